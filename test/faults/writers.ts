import { ingestBody } from "../../src/cli/local/demo.ts";
import { gtin, item, product } from "../support/catalog.ts";
import { order } from "./buyers.ts";
import { ok } from "./client.ts";

// A writer has products of its own, and waits for each write to be accepted but not for it to run.
// So the order of its writes is known, while direct ones overtake those that are still queued.

/** Two chunks, and more than Connect applies at once. */
const PRODUCTS = 520;
const LONG_SYNC_PRODUCTS = 5000;
const SNAPSHOT_PRODUCTS = 20;
const MAX_WRITES = 30;

const flat = (items) => items.map(({ ref, values }) => ({ ref, gtin: ref, ...values }));

const connect = ({ api, account }, items) =>
  api(`POST /connect/v1/catalog/items?store_id=${account.storeId}`, {
    items: flat(items).map(({ ref, name, price, stock }) =>
      item(ref, { title: name, price, stock_quantity: stock }),
    ),
  });

/** Each gives the id of its operation. */
const SYNCS = {
  async ingest({ pos, account }, items) {
    // Only this door requires a brand. The others must leave it alone.
    for (const { values } of items) values.brand = "Acme";
    const products = flat(items).map(({ ref, ...values }) =>
      product(0, { ...values, sale_price: 1 }),
    );
    return (await ok(pos("POST /products", ingestBody(account, products)))).request_id;
  },
  connect: async (partner, items) => (await ok(connect(partner, items))).id,
  v1: async ({ api, account }, items) =>
    (await ok(api(`POST /v1/stores/${account.storeId}/syncs`, { items: flat(items) }))).id,
  async file({ api, account }, items) {
    const rows = flat(items).map(({ ref, name, price, stock }) => [ref, ref, name, price, stock]);
    const file = ["ref,gtin,name,price,stock", ...rows].join("\n");
    return (await ok(api(`POST /v1/stores/${account.storeId}/imports`, file))).id;
  },
};

function itemOf(random, number) {
  const ref = gtin(number);
  const name = `Product ${random.between(1, 3)}`;
  const values = { name, price: random.between(2, 4), stock: random.between(1, 50) };
  return { slot: ref, ref, values };
}

export function record({ writes }, storeId, effect, items) {
  writes.set(storeId, [...(writes.get(storeId) ?? []), { effect, items }]);
}

/** Syncs through every door, and writes directly in between, until `life` is over. */
export async function write(partner, random, life) {
  const { api, account, operations } = partner;
  const first = life.number * PRODUCTS;
  const one = () => itemOf(random, first + random.between(0, 3));
  const patch = (ref, body) => ok(api(`PATCH /v1/stores/${account.storeId}/products/${ref}`, body));

  async function sync(doors = Object.values(SYNCS)) {
    const items = Array.from({ length: PRODUCTS }, (_, n) => itemOf(random, first + n));
    operations.set(await random.pick(doors)(partner, items), PRODUCTS);
    return items;
  }
  async function upsert() {
    const items = [one()];
    await ok(connect(partner, items));
    return items;
  }
  async function count() {
    const { ref, values } = one();
    await patch(ref, { stock: values.stock });
    return [{ slot: ref, ref, values: { stock: values.stock } }];
  }
  async function move() {
    const { ref } = one();
    const delta = random.between(1, 9);
    await patch(ref, { stock_delta: delta });
    return [{ slot: ref, ref, values: {}, delta }];
  }
  // The sync that creates the product may still be queued, and then there is nothing to sell.
  async function sell() {
    const { ref } = one();
    const sold = await order(partner, { ref, quantity: 1 }, ["paid", "accepted"]);
    return sold ? [{ slot: ref, ref, values: {}, delta: -1 }] : [];
  }

  // These doors give a new product its GTIN, by which ingest finds it later.
  record(partner, account.storeId, "upsert", await sync([SYNCS.ingest, SYNCS.v1, SYNCS.file]));
  for (let n = 1; n < MAX_WRITES && !life.over; n++) {
    const next = random.pick([sync, upsert, count, move, sell]);
    record(partner, account.storeId, "upsert", await next());
  }
}

/** Submits a sync that is long enough to be killed halfway, and gives its id. */
export async function longSync(partner, storeId, random) {
  const items = Array.from({ length: LONG_SYNC_PRODUCTS }, (_, n) => itemOf(random, n));
  // A chunk with options runs alone, so every third one does, and the sync takes several waves.
  const sent = flat(items).map((each, n) =>
    n % 1500 ? each : { ...each, options: { Size: "M" } },
  );
  const { id } = await ok(partner.api(`POST /v1/stores/${storeId}/syncs`, { items: sent }));
  partner.operations.set(id, items.length);
  record(partner, storeId, "upsert", items);
  return id;
}

/** Sends snapshots of a store, each lacking too few products for its removals to be held. */
export async function snapshot(partner, storeId, random, life) {
  for (let n = 0; n < MAX_WRITES / 3 && !life.over; n++) {
    const items = Array.from({ length: SNAPSHOT_PRODUCTS }, (_, at) => itemOf(random, at));
    items.splice(random.between(0, SNAPSHOT_PRODUCTS - 1), 3);
    const body = { mode: "snapshot", items: flat(items) };
    const { id } = await ok(partner.api(`POST /v1/stores/${storeId}/syncs`, body));
    partner.operations.set(id, items.length);
    record(partner, storeId, "snapshot", items);
  }
}
