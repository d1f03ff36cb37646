// Says what a client that was written to one OpenAPI document would trip on in another.

const UPPER_LIMITS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const LOWER_LIMITS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];

/** Whether one of these is looser than another cannot be told, so any new one counts as narrower. */
const RULES = ["pattern", "format", "multipleOf", "uniqueItems"];

const absentFrom = (list, others) => list.filter((each) => !others.includes(each));
const entries = (object) => Object.entries(object ?? {});

function merged(a, b) {
  const properties = { ...a.properties, ...b.properties };
  return { ...a, ...b, properties, required: [...(a.required ?? []), ...(b.required ?? [])] };
}

/** The alternatives that a schema allows, each of one type. */
function variantsOf(document, schema) {
  const { $ref, anyOf, oneOf, allOf, ...own } = schema;
  const expand = (part) => variantsOf(document, part).map((variant) => ({ ...variant, ...own }));
  if ($ref) return expand(document.components.schemas[$ref.split("/").at(-1)]);
  if (anyOf ?? oneOf) return (anyOf ?? oneOf).flatMap(expand);
  if (allOf) {
    return allOf
      .map(expand)
      .reduce((all, next) => all.flatMap((a) => next.map((b) => merged(a, b))));
  }
  const values = "const" in own ? [own.const] : own.enum;
  return [own.type]
    .flat()
    .map((type) => (type === "null" ? { type } : { ...own, type, enum: values }));
}

function holds(wide, narrow) {
  return (
    !wide.type || wide.type === narrow.type || (wide.type === "number" && narrow.type === "integer")
  );
}

function* narrowings(old, now) {
  for (const limit of UPPER_LIMITS)
    if (now[limit] < (old[limit] ?? Infinity)) yield `has a lower ${limit}`;
  for (const limit of LOWER_LIMITS)
    if (now[limit] > (old[limit] ?? -Infinity)) yield `has a higher ${limit}`;
  for (const rule of RULES) if (now[rule] && now[rule] !== old[rule]) yield `has a new ${rule}`;
  if (now.enum && !old.enum) yield "takes only some values";
  if ("default" in old && JSON.stringify(old.default) !== JSON.stringify(now.default))
    yield "has another default";
  if (now.additionalProperties === false && old.additionalProperties !== false)
    yield "refuses unknown fields";
  for (const name of absentFrom(now.required ?? [], old.required ?? [])) yield `requires ${name}`;
}

function* brokenPromises(old, now) {
  if (old.format && old.format !== now.format) yield "has another format";
  for (const name of absentFrom(old.required ?? [], now.required ?? [])) {
    if (now.properties?.[name]) yield `may lack ${name}`;
  }
}

function* variantBreaks(context, at, old, now) {
  for (const fault of (context.isInput ? narrowings : brokenPromises)(old, now))
    yield `${at} ${fault}`;
  for (const value of absentFrom(old.enum ?? [], now.enum ?? old.enum)) {
    if (value !== null) yield `${at} has lost the value ${value}`;
  }
  for (const [name, schema] of entries(old.properties)) {
    if (!now.properties?.[name]) yield `${at}.${name} is gone`;
    else yield* schemaBreaks(context, `${at}.${name}`, schema, now.properties[name]);
  }
  for (const part of ["items", "additionalProperties", "propertyNames"]) {
    if (typeof now[part] !== "object" || old[part] === false) continue;
    yield* schemaBreaks(context, `${at}[]`, old[part] ?? {}, now[part]);
  }
}

/** All that could be sent must still be taken, and all that can now come back must have been expected. */
function schemaBreaks(context, at, old, now) {
  const { before, after, isInput, within } = context;
  if (old.$ref && within.includes(old.$ref)) return [];
  const inner = { ...context, within: [...within, old.$ref] };
  const [olds, nows] = [variantsOf(before, old), variantsOf(after, now)];
  const fits = (was, is) => (isInput ? holds(is, was) : holds(was, is));
  const closest = (pairs) =>
    pairs
      .filter(([was, is]) => fits(was, is))
      .map(([was, is]) => [...variantBreaks(inner, at, was, is)])
      .sort((a, b) => a.length - b.length)[0];

  const lost = olds.flatMap(
    (was) =>
      closest(nows.map((is) => [was, is])) ??
      (isInput ? [`${at} no longer takes ${was.type}`] : []),
  );
  const unexpected = isInput ? [] : nows.filter((is) => !olds.some((was) => fits(was, is)));
  return [...lost, ...unexpected.map(({ type }) => `${at} may now be ${type}`)];
}

function* contentBreaks(context, at, old, now) {
  for (const [type, { schema = {} }] of entries(old?.content)) {
    if (!now?.content?.[type]) yield `${at} as ${type} is gone`;
    else yield* schemaBreaks(context, at, schema, now.content[type].schema ?? {});
  }
}

/** A route's parameters, as the schema of one object. */
function parametersOf({ parameters = [] }) {
  const nameOf = (parameter) => `${parameter.in}.${parameter.name}`;
  return {
    type: "object",
    properties: Object.fromEntries(parameters.map((each) => [nameOf(each), each.schema])),
    required: parameters.filter(({ required }) => required).map(nameOf),
  };
}

function waysIn({ security = [] }) {
  return security.length > 0 ? security.map((way) => JSON.stringify(way)) : ["anyone"];
}

function* routeBreaks(documents, old, now) {
  const [input, output] = [true, false].map((isInput) => ({ ...documents, isInput, within: [] }));
  if (!waysIn(now).includes("anyone")) {
    for (const way of absentFrom(waysIn(old), waysIn(now))) yield `no longer admits ${way}`;
  }
  yield* schemaBreaks(input, "request", parametersOf(old), parametersOf(now));
  if (now.requestBody?.required && !old.requestBody?.required) yield "requires a body";
  yield* contentBreaks(input, "body", old.requestBody, now.requestBody);
  for (const [status, reply] of entries(old.responses)) {
    if (!now.responses[status]) yield `${status} is gone`;
    else yield* contentBreaks(output, status, reply, now.responses[status]);
  }
}

export function breaksBetween(before, after) {
  return entries(before.paths).flatMap(([path, methods]) =>
    entries(methods).flatMap(([method, old]) => {
      const now = after.paths[path]?.[method];
      const faults = now ? [...routeBreaks({ before, after }, old, now)] : ["is gone"];
      return [...new Set(faults)].map((fault) => `${method.toUpperCase()} ${path}: ${fault}`);
    }),
  );
}
