import { z } from "zod";
import { call } from "./http.ts";

export const { body: document } = await call("GET /openapi.json");

/** Every route of /openapi.json. `scopes` are those of which a key needs one. */
export const routes = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, { security = [], parameters = [], ...operation }]) => ({
    name: `${method.toUpperCase()} ${path}`,
    method: method.toUpperCase(),
    path,
    /** The first credential that it names: a security scheme, or none. */
    door: Object.keys(security[0] ?? {})[0],
    scopes: security.flatMap((way) => Object.values(way).flat()),
    parameters: (place) => parameters.filter((parameter) => parameter.in === place),
    body: operation.requestBody?.content["application/json"]?.schema,
    responses: operation.responses,
  })),
);

export function resolved(schema) {
  return schema.$ref ? document.components.schemas[schema.$ref.split("/").at(-1)] : schema;
}

/** The schema with its references filled in, and with no room for a field that it does not name. */
function closed(reference) {
  if (Array.isArray(reference)) return reference.map(closed);
  if (!(reference instanceof Object)) return reference;
  const { allOf = [], properties = {}, default: _, ...own } = resolved(reference);
  const parts = allOf.map(closed);
  const schema = Object.assign({}, ...parts, own);
  for (const key of ["anyOf", "oneOf", "items", "additionalProperties"]) {
    if (own[key]) schema[key] = closed(own[key]);
  }
  const fields = [
    ...parts.flatMap((part) => Object.entries(part.properties ?? {})),
    ...Object.entries(properties).map(([name, field]) => [name, closed(field)]),
  ];
  if (fields.length === 0) return schema;
  const required = [...parts, own].flatMap((part) => part.required ?? []);
  const additionalProperties = schema.additionalProperties ?? false;
  return { ...schema, properties: Object.fromEntries(fields), required, additionalProperties };
}

const validators = new Map();

/** How a reply departs from what its route documents for its status, if it does. */
export function departure({ responses }, { status, headers, body }) {
  const { content } = responses[status] ?? responses[`${String(status)[0]}XX`] ?? {};
  const type = headers.get("Content-Type")?.split(";")[0];
  const schema = content?.[type]?.schema;
  if (!schema) return `${status} as ${type} is not documented`;
  if (type !== "application/json") return undefined;
  if (!validators.has(schema)) {
    validators.set(schema, z.fromJSONSchema(closed(schema)));
  }
  const { error } = validators.get(schema).safeParse(body);
  return error && z.prettifyError(error);
}
