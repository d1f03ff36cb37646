import assert from "node:assert/strict";
import { createAccount } from "../src/cli/local/demo.ts";
import { product } from "../test/support/catalog.ts";
import { client, inTurns, json, median, ratio } from "./measure.ts";

const PART = 25_000;
const PAGE = 100;

/** A store with this many products, and the reads that are timed on it. */
async function readsOf(server, count) {
  const { storeId, bearerSecret } = await createAccount(server.url, server.adminToken, "Benchmark");
  const api = client(server, bearerSecret);
  for (let from = 0; from < count; from += PART) {
    const items = Array.from({ length: PART }, (_, n) => ({
      ref: `R${from + n}`,
      ...product(from + n),
    }));
    if (from === 0) items[PART - 1].name = "Quinine tonic";
    const { id } = await api(`POST /v1/stores/${storeId}/syncs`, { items: items.map(brief) });
    assert.equal((await api(`GET /v1/operations/${id}?wait=60`)).counts.created, PART);
  }

  const path = `${server.url}/v1/stores/${storeId}/products`;
  const get = (query) =>
    json(`${path}?${query}`, { headers: { Authorization: `Bearer ${bearerSecret}` } });
  const read = (query, hits) => async () => assert.equal((await get(query)).data.length, hits);

  /** Walks there as a client would. */
  async function lastPage(sort) {
    let cursor = "";
    for (let left = count - PAGE; left > 0; left -= 1000) {
      const limit = Math.min(left, 1000);
      cursor = (await get(`sort=${sort}&fields=ref&limit=${limit}&cursor=${cursor}`)).next_cursor;
    }
    return read(`sort=${sort}&cursor=${cursor}`, PAGE);
  }

  return {
    "Filtered page": read("category=Vitamins&in_stock=true&min_price=20", PAGE),
    "Search, common word": read("search=vitamin", PAGE),
    "Search, rare word": read("search=quinine", 1),
    "Last page": await lastPage("created_at"),
    "Last page by ref": await lastPage("ref"),
    "First page by price": read("sort=price", PAGE),
  };
}

/** Keeps 25,000 of them within one request. */
function brief({ distributor, ...item }) {
  return item;
}

export async function catalog(server) {
  const [small, large] = [await readsOf(server, PART), await readsOf(server, 10 * PART)];
  const figures = [];
  for (const name of Object.keys(small)) {
    const scans = name.endsWith("by price");
    const times = await inTurns(scans ? 10 : 100, { small: small[name], large: large[name] });
    figures.push(
      ratio(name, median(times.large), ["25,000", median(times.small)], scans ? undefined : 2),
    );
  }
  return figures;
}
