// No message here quotes a value: it may be a secret, even one passed in the wrong place.

/** Checked early because fetch, given a bad header value, throws an error that quotes it. */
export function headerValue(name: string, value: unknown): string {
  const text = typeof value === "string" ? value.trim() : "";
  if (/^[ -~]+$/.test(text)) return text;
  throw new TypeError(`${name} must be one line of ASCII text, and not empty`);
}

/** The URL that paths are appended to. */
export function rootOf(baseUrl: string): string {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    throw new TypeError("baseUrl must be an http or https URL with no credentials and no query");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}
