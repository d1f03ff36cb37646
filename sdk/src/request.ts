import { toJson } from "./json.ts";
import type { CallOptions, Route } from "./routes.ts";

export interface ApiRequest extends CallOptions {
  params?: readonly unknown[];
  query?: object | undefined;
  /** The body, already as JSON. */
  json?: string | undefined;
  /** A body that is not JSON. */
  file?: Blob | undefined;
  ifMatch?: string | undefined;
}

const PARAM = /{(\w+)}/g;

/** Any other list in a query repeats its parameter. */
const COMMA_SEPARATED = ["expand", "fields"];

/** Makes a request from arguments in the order of `Args`. */
export function requestFrom(route: Route, args: readonly unknown[]): ApiRequest {
  const count = route.match(PARAM)?.length ?? 0;
  const params = args.slice(0, count);
  const [input, options] = args.slice(count) as [object?, ApiRequest?];
  if (route.startsWith("GET ")) {
    return { ...options, params, query: { ...options?.query, ...input } };
  }
  return { ...options, params, json: input === undefined ? undefined : toJson(input) };
}

export function methodOf(route: Route): string {
  return route.slice(0, route.indexOf(" "));
}

export function urlFor(root: string, route: Route, { params = [], query = {} }: ApiRequest): URL {
  const values = [...params];
  const path = route.slice(route.indexOf(" ") + 1).replace(PARAM, (_, name: string) => {
    const value = String(values.shift() ?? "");
    // A URL drops these segments, escaped or not, and the request would reach another route.
    if (/^\.{0,2}$/.test(value)) throw new TypeError(`${name} must not be empty, "." or ".."`);
    return encodeURIComponent(value);
  });
  const url = new URL(root + path);
  for (const [name, value] of Object.entries(query)) {
    const list = [value ?? []].flat();
    const joined = list.length > 1 && COMMA_SEPARATED.includes(name);
    for (const each of joined ? [list.join(",")] : list)
      url.searchParams.append(name, String(each));
  }
  return url;
}
