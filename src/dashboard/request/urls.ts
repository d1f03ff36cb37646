export type Query = Record<string, string | number | null | undefined>;

function withQuery(path: string, search: URLSearchParams, query: Query): string {
  for (const [name, value] of Object.entries(query)) {
    if (value === null || value === undefined || value === "") search.delete(name);
    else search.set(name, String(value));
  }
  return search.size > 0 ? `${path}?${search}` : path;
}

/** A page of the dashboard. Only our own ids go into `path`: a user's text goes into the query. */
export function url(path: string, query: Query = {}): string {
  return withQuery(`/dashboard${path}`, new URLSearchParams(), query);
}

/** The same page, with these parameters changed. */
export function changed(current: string, query: Query): string {
  const { pathname, searchParams } = new URL(current);
  return withQuery(pathname, searchParams, query);
}

export function productUrl(storeId: string, ref: string, page = "view"): string {
  return url(`/products/${page}`, { store: storeId, ref });
}
