const PLACEHOLDER = /\{(store_id|partner_id|external_ref|gtin)\}/g;

/** Fills in a store's link template. A value cannot break out of its place in the URL. */
export function linkFrom(
  template: string | null,
  values: Record<"store_id" | "partner_id" | "external_ref" | "gtin", string | null>,
): string | null {
  const fill = (_: string, name: keyof typeof values): string =>
    encodeURIComponent(values[name] ?? "");
  return template?.replace(PLACEHOLDER, fill) ?? null;
}

/** An image's address is stored as it was sent, but only one on the web is passed on to buyers. */
export function safeUrl(url: string | null): string | null {
  return url !== null && /^(https?:)?\/\//i.test(url) ? url : null;
}
