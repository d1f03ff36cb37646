export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  readOnly?: boolean;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

const SCALARS: Record<string, string> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "boolean",
  null: "null",
};

export function block(lines: string[]): string {
  return `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`;
}

export function union(types: string[]): string {
  return [...new Set(types)].join(" | ") || "never";
}

/** A member that an input takes and ignores. In a reply, a read-only member has a type. */
function isIgnored(schema: Schema): boolean {
  return schema.readOnly === true && typeOf(schema) === "unknown";
}

/** zod-to-openapi writes a nullable reference as `allOf: [reference, {type: ["object", "null"]}]`. */
function onlyAllowsNull({ type, properties, additionalProperties }: Schema): boolean {
  return [type].flat().includes("null") && !properties && !additionalProperties;
}

function objectType({ properties = {}, required = [], additionalProperties }: Schema): string {
  const members = Object.entries(properties).flatMap(([name, schema]) => {
    if (isIgnored(schema)) return [];
    const key = /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
    const member = `${key}${required.includes(name) ? "" : "?"}: ${typeOf(schema)};`;
    const comment = schema.description?.replaceAll("*/", "*\\/");
    return comment ? [`/** ${comment} */`, member] : [member];
  });
  if (!additionalProperties) return members.length > 0 ? block(members) : "Record<string, never>";
  const rest = `Record<string, ${typeOf(additionalProperties === true ? {} : additionalProperties)}>`;
  return members.length > 0 ? `${block(members)} & ${rest}` : rest;
}

function typeNamed(name: string, schema: Schema): string {
  if (name === "object") return objectType(schema);
  if (name === "array") {
    const { prefixItems, items = {} } = schema;
    return prefixItems ? `[${prefixItems.map(typeOf).join(", ")}]` : `Array<${typeOf(items)}>`;
  }
  const scalar = SCALARS[name];
  if (!scalar) throw new Error(`No TypeScript type is known for the JSON Schema type "${name}".`);
  return scalar;
}

/** The TypeScript for a JSON Schema. */
export function typeOf(schema: Schema): string {
  if (schema.$ref) return `Schemas[${JSON.stringify(schema.$ref.split("/").at(-1))}]`;
  if ("const" in schema) return JSON.stringify(schema.const);
  const names = [schema.type ?? []].flat();
  if (schema.enum) {
    const values = names.includes("null") ? [...schema.enum, null] : schema.enum;
    return union(values.map((value) => JSON.stringify(value)));
  }
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return union(choices.map(typeOf));
  const { allOf = [] } = schema;
  const parts = allOf
    .filter((part) => !onlyAllowsNull(part))
    .map(typeOf)
    .filter((part) => part !== "unknown");
  if (parts.length > 0) {
    const all = parts.map((part) => (part.includes(" | ") ? `(${part})` : part)).join(" & ");
    return allOf.some(onlyAllowsNull) ? `${all} | null` : all;
  }
  return names.length > 0 ? union(names.map((name) => typeNamed(name, schema))) : "unknown";
}
