import { RouteGroup } from "./route-group.ts";
import type { Query, ReadOptions, Reply } from "./routes.ts";

const ROUTE = "GET /v1/stores/{store}/changes";

export type FeedPage = Reply<typeof ROUTE>;

/** A store's change feed. It comes in pages, because only a page has a cursor to keep. */
export class Feed extends RouteGroup {
  readonly page = this.whole(ROUTE);

  /**
   * Gives pages until it has caught up, and always at least one. Store each `next_cursor` after
   * applying its page. Without a cursor it starts with every product, and with `"now"`, with none.
   */
  async *pages(
    store: string,
    query: Query<typeof ROUTE> = {},
    options?: ReadOptions,
  ): AsyncGenerator<FeedPage, void> {
    let { cursor } = query;
    for (;;) {
      const page = await this.page(store, { ...query, cursor }, options);
      yield page;
      if (!page.has_more) return;
      cursor = page.next_cursor;
    }
  }
}
