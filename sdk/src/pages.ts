import type { ApiRequest } from "./request.ts";
import type { Route, Row } from "./routes.ts";
import type { Transport } from "./transport.ts";

/** Ingest keeps its cursor in `pagination`, and every other surface in `next_cursor`. */
interface Page<T> {
  data: T[];
  next_cursor?: string | null;
  /** The change feed gives a cursor with its last page too. */
  has_more?: boolean;
  pagination?: { cursor: string | null };
}

/** Asks for a page only once the one before it has been used up. */
export async function* rowsOf<R extends Route>(
  transport: Transport,
  route: R,
  request: ApiRequest,
): AsyncGenerator<Row<R>, void> {
  let { query } = request;
  for (;;) {
    const page = (await transport.send(route, { ...request, query })) as Page<Row<R>>;
    yield* page.data;
    const cursor = page.next_cursor ?? page.pagination?.cursor;
    if (!cursor || page.has_more === false) return;
    query = { ...query, cursor };
  }
}
