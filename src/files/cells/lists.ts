// Cells that hold several values.

export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A JSON list, or values between commas or bars. A comma that follows a backslash is part of its value. */
export function listIn(text: string): unknown[] {
  const json = text[0] === "[" && parsedJson(text);
  if (Array.isArray(json)) return json;
  // An address may hold commas of its own.
  const between = /^https?:/i.test(text) ? /[\s,;|]+(?=https?:)/i : /(?<!\\)[,;|]/;
  return text
    .split(between)
    .map((part) => part.replaceAll("\\,", ",").trim())
    .filter(Boolean);
}

/** A JSON object, or as in `Color: Red, Size: M`. */
export function optionsIn(text: string): unknown {
  if (text[0] === "{") return parsedJson(text);
  const pairs = text.split(/[,;](?=[^,;:=]+[:=])/).map((pair) => /^([^:=]+)[:=](.+)$/s.exec(pair));
  if (pairs.includes(null)) return { Option: text };
  return Object.fromEntries(pairs.map((pair) => [pair?.[1]?.trim(), pair?.[2]?.trim()]));
}
