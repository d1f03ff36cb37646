import type { Routes } from "./wire.ts";

/** A method and a path as /openapi.json has them, such as `"GET /v1/orders/{id}"`. */
export type Route = keyof Routes;

export type Params<R extends Route> = Routes[R]["params"];
export type Query<R extends Route> = Routes[R]["query"];
export type Body<R extends Route> = Routes[R]["body"];
export type Reply<R extends Route> = Routes[R]["reply"];

export type Data<R extends Route> = Reply<R> extends { data: infer D } ? D : never;
export type Row<R extends Route> = Data<R> extends (infer T)[] ? T : never;

/** The change feed is not one: its cursor is never null, so it has no last page. */
export type ListRoute = {
  [R in Route]: Reply<R> extends { next_cursor: infer C } ? (null extends C ? R : never) : never;
}[Route];

export interface CallOptions {
  signal?: AbortSignal | undefined;
  /** A write gets a random one if this is left out. */
  idempotencyKey?: string | undefined;
}

export type ReadOptions = Pick<CallOptions, "signal">;

export interface RouteOptions<R extends Route> extends CallOptions {
  /** For a write that takes a query beside its body. */
  query?: Query<R>;
}

type Input<R extends Route> = R extends `GET ${string}` ? Query<R> : Body<R>;

/** The path's values in order, then the query of a read or the body of a write, then options. */
export type Args<R extends Route> = [
  ...Params<R>,
  ...(Record<never, never> extends Input<R>
    ? [input?: Input<R>, options?: RouteOptions<R>]
    : [input: Input<R>, options?: RouteOptions<R>]),
];

export type Method<R extends Route> = (...args: Args<R>) => Promise<Data<R>>;
export type ListMethod<R extends ListRoute> = (...args: Args<R>) => AsyncGenerator<Row<R>, void>;
