import type { MiddlewareHandler } from "hono";
import type { HttpContext, HttpEnv } from "./context.ts";

/** A read that need not wait for the key to be checked. Making the two together saves a trip. */
export interface Early<T> {
  /** Goes ahead of authentication. It tells the caller nothing: only `of` gives the result, or the failure. */
  start: MiddlewareHandler<HttpEnv>;
  of(c: HttpContext): Promise<T>;
}

export function early<T>(read: (c: HttpContext) => Promise<T>): Early<T> {
  const reads = new WeakMap<HttpContext, Promise<T>>();
  function of(c: HttpContext): Promise<T> {
    const result = reads.get(c) ?? read(c);
    reads.set(c, result);
    return result;
  }
  return {
    of,
    start(c, next): Promise<void> {
      if (c.req.header("Authorization")) of(c).catch(() => {});
      return next();
    },
  };
}
