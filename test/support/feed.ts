import { ok } from "./http.ts";

/** A reader that knows a store's catalog from its change feed alone. */
export function feedReader(shop, limit = 1000) {
  const products = new Map();
  let cursor = "";

  async function readPage() {
    const reply = await shop.at(`GET /changes?limit=${limit}&cursor=${cursor}`);
    for (const { type, ref, product } of await ok(reply)) {
      if (type === "deleted") products.delete(ref);
      else products.set(ref, product);
    }
    cursor = reply.body.next_cursor;
    return reply.body.has_more;
  }

  async function catchUp() {
    while (await readPage());
    return [...products.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  return { readPage, catchUp };
}
