/**
 * JSON.stringify would turn NaN into null, which clears a field. As text it reaches the server,
 * which refuses it. A bigint, as some database drivers give, goes as text too.
 */
function keepOddNumbers(_key: string, value: unknown): unknown {
  const odd = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
  return odd ? String(value) : value;
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, keepOddNumbers) ?? "null";
}
