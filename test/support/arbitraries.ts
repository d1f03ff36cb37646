// Requests made from a route's OpenAPI schemas.
import * as fc from "fast-check";
import { anyValue, oddNumber, oddText } from "./fuzz.ts";
import { requestFor } from "./requests.ts";
import { resolved } from "./routes.ts";

const mostly = (usual, rare, weight = 4) =>
  fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: rare });

const TIMES = ["2020-01-01T00:00:00Z", "2099-01-01T00:00:00+05:30", "1969-12-31T23:59:59Z"];
const EXTREME_TIMES = ["0000-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59"];
const WORDS = ["tea", "rum", "Acme", "Drinks", "VAT", "Spice", "origin", "1", "2.5", "EUR"];

function texts({ format, minLength = 0, maxLength = 300 }, name, ids) {
  if (format === "date-time" || /_at$|^since$/.test(name))
    return fc.constantFrom(...TIMES, ...EXTREME_TIMES);
  if (format === "date") return fc.constantFrom("2030-01-15", "0000-01-01", "9999-12-31");
  if (/(^|_)id$|^continues$/.test(name)) return fc.constantFrom(...Object.values(ids));
  if (/url|image/.test(name)) return oddText.map((text) => `https://pos.example.com/${text}`);
  const edges = [minLength, maxLength, maxLength + 1].flatMap((length) =>
    ["x", "語"].map((letter) => letter.repeat(length)),
  );
  return fc.oneof(fc.constantFrom(...WORDS), oddText, fc.constantFrom(...edges));
}

function numbers({ minimum, maximum }) {
  const edges = [minimum, minimum - 1, maximum, maximum + 1].filter(Number.isFinite);
  return fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constantFrom(1, ...edges), oddNumber);
}

/** Values of the schema's type: ordinary ones, odd ones, and those at and just past its bounds. */
function valuesOf(reference, name, ids) {
  const schema = resolved(reference);
  const of = (inner, key = name) => valuesOf(inner, key, ids);
  const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices) return fc.oneof(...choices.map((choice) => of(choice)));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  const byType = {
    null: () => fc.constant(null),
    boolean: () => fc.boolean(),
    string: () => texts(schema, name, ids),
    number: () => numbers(schema),
    integer: () => numbers(schema),
    array: () => fc.array(of(schema.items ?? {}), { maxLength: 3 }),
    object() {
      const { properties, required = [], additionalProperties = {} } = schema;
      if (!properties) return fc.dictionary(oddText, of(additionalProperties), { maxKeys: 2 });
      const fields = Object.entries(properties).map(([key, inner]) => [key, of(inner, key)]);
      const optional =
        fields.length > 0
          ? fc.subarray(fields, { maxLength: Math.min(2, fields.length) })
          : fc.constant([]);
      return optional.chain((some) =>
        fc.record(
          Object.fromEntries([...fields.filter(([key]) => required.includes(key)), ...some]),
        ),
      );
    },
  };
  return fc.oneof(...[schema.type].flat().map((type) => byType[type]?.() ?? anyValue));
}

/** Each place in a valid value where its schema allows something, as a path and that schema. */
function placesIn(value, reference, path) {
  const schema = resolved(reference);
  const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices) return choices.flatMap((choice) => placesIn(value, choice, path));
  const parts = Array.isArray(value)
    ? schema.items && { 0: schema.items }
    : value instanceof Object && schema.properties;
  const inner = Object.entries(parts || {}).flatMap(([key, part]) =>
    placesIn(value[key], part, [...path, key]),
  );
  return [{ path, schema }, ...inner];
}

function withValue(whole, [key, ...rest], value) {
  if (key === undefined) return value;
  const inner = withValue(whole?.[key], rest, value);
  return Array.isArray(whole)
    ? Object.assign([...whole], { [key]: inner })
    : { ...whole, [key]: inner };
}

/**
 * The route's valid request with one to three places changed. One that was random throughout would
 * never get past validation.
 */
export function requestsFor(route, ids) {
  const valid = requestFor(route, ids);
  const at = (part, place) =>
    route.parameters(place).map(({ name, schema }) => ({ path: [part, name], schema }));
  const inBody = route.body ? placesIn(valid.body, route.body, ["body"]) : [];
  const change = ({ path, schema }) =>
    mostly(valuesOf(schema, path.at(-1), ids), anyValue).map((value) => [path, value]);
  const changes = [...at("query", "query"), ...inBody].map(change);
  // An empty segment would make it another route's path.
  const segments = oddText.filter((text) => !/^\.{0,2}$/.test(text));
  const inPath = at("params", "path").map(({ path }) => segments.map((text) => [path, text]));
  if (route.body) changes.push(anyValue.map((value) => [["body", "__proto__"], value]));
  const [usual, rare] = [changes, inPath].map((list) =>
    list.length > 0 ? fc.oneof(...list) : fc.constant([["none"], null]),
  );
  return fc
    .array(mostly(usual, rare, changes.length > 0 ? 12 : 1), { minLength: 1, maxLength: 3 })
    .map((list) => list.reduce((request, [path, value]) => withValue(request, path, value), valid));
}
