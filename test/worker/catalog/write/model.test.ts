import * as fc from "fast-check";
import { expect, test } from "vitest";
import { gtin } from "../../../support/catalog.ts";
import { commits, faults } from "../../../support/faults.ts";
import { feedReader } from "../../../support/feed.ts";
import { seeded } from "../../../support/fuzz.ts";
import { ok } from "../../../support/http.ts";
import { compared, modelOf } from "../../../support/model.ts";
import { newShop } from "../../../support/shop.ts";

// Few products and few values, so that writes collide and often change nothing.
const FIELDS = {
  name: fc.constantFrom("Tea", "Rice"),
  brand: fc.constantFrom("Acme", "Zenith"),
  price: fc.constantFrom(1, 2),
  stock: fc.constantFrom(0, 5),
};
const whole = fc.record({ values: fc.record(FIELDS) });
const partial = fc.oneof(
  fc.record({ values: fc.record(FIELDS, { requiredKeys: [] }) }),
  fc.constant({ values: { brand: null } }),
  fc.record({ values: fc.constant({}), delta: fc.constantFrom(-1, 3) }),
);
const nothing = fc.constant({ values: {} });

const v1 = ({ ref, values, delta }) => ({ ref, gtin: ref, ...values, stock_delta: delta });
const patch = ({ ref, values, delta }) => ({ ref, ...values, stock_delta: delta });
const ingest = ({ ref, old, values }) => ({ gtin: ref, old_gtin: old, sale_price: 0.5, ...values });
const connect = ({ ref, values: { name, stock, ...values } }) => ({
  ...values,
  external_ref: ref,
  gtin: ref,
  title: name,
  stock_quantity: stock,
  category_label: "Food",
  availability: "in_stock",
  status: "live",
});

/** Items that fail put a chunk's length between the real ones. */
const CHUNK_GAP = Array(499).fill({ ref: "GAP", stock: "none" });

function sync(mode, toWire) {
  return async (shop, items, wide) => {
    const sent = items.flatMap((item) => [toWire(item), ...(wide ? CHUNK_GAP : [])]);
    return (await ok(shop.at("POST /syncs", { mode, items: sent }))).id;
  };
}

const submit = (shop, items) => shop.submit(items.map(ingest));

/** `queue` gives an operation's id, and `call` a reply. */
const DOORS = {
  ingest: { effect: "upsert", item: whole, queue: submit },
  rename: { effect: "upsert", item: whole, queue: submit },
  sync: { effect: "upsert", item: whole, queue: sync("upsert", v1) },
  syncUpdate: { effect: "update", item: partial, queue: sync("update", patch) },
  snapshot: { effect: "snapshot", item: whole, queue: sync("snapshot", v1) },
  syncDelete: {
    effect: "remove",
    item: nothing,
    queue: sync("upsert", ({ ref }) => ({ ref, action: "delete", force: true })),
  },
  connect: { effect: "upsert", item: whole, call: (shop, item) => shop.send(connect(item)) },
  put: {
    effect: "upsert",
    item: whole,
    call: (shop, item) => shop.at(`PUT /products/${item.ref}`, v1(item)),
  },
  patch: {
    effect: "update",
    item: partial,
    call: (shop, item) => shop.at(`PATCH /products/${item.ref}`, patch(item)),
  },
  delete: {
    effect: "remove",
    item: nothing,
    call: (shop, { ref }) => shop.at(`DELETE /products/${ref}?force=true`),
  },
  delist: { effect: "remove", item: nothing, call: (shop, { ref }) => shop.remove(ref) },
};

const step = fc.constantFrom(...Object.keys(DOORS)).chain((door) =>
  fc.record({
    door: fc.constant(door),
    items: fc.uniqueArray(
      fc.tuple(fc.nat(2), DOORS[door].item).map(([slot, item]) => ({ slot, ...item })),
      { minLength: 1, maxLength: DOORS[door].queue ? 3 : 1, selector: ({ slot }) => slot },
    ),
    wide: fc.nat(5).map((draw) => draw === 5),
    // A rename that waits for a manual retry can find its new name taken, and then only warns.
    fault: fc.constantFrom(
      "none",
      "repeated",
      "reply lost",
      ...(door === "rename" ? [] : ["down"]),
    ),
    after: fc.constantFrom("go on", "go on", "wait", "retry"),
  }),
);

/** Each step takes one sequence number, by which its chunks and commits are known. */
function injectFaults(writes) {
  faults.queue = async (send, messages) => {
    const { fault } = writes[messages[0].body.sequence - 1];
    await scheduler.wait(3);
    for (const message of messages.toReversed()) {
      await send(fault === "repeated" ? [message, message] : [message]);
    }
  };
  faults.d1 = async (call, queries) => {
    const write = commits(queries) && writes[queries[0].params[1] - 1];
    if (write?.fault === "down") throw new Error("D1_ERROR: D1 DB is overloaded.");
    const results = await call();
    if (write?.fault === "reply lost") throw new Error("D1_ERROR: Network connection lost.");
    return results;
  };
}

async function run(steps) {
  const shop = await newShop();
  const reader = feedReader(shop, 2);
  const refs = [0, 1, 2].map(gtin);
  const writes = [];
  injectFaults(writes);

  /** Leaves out the items that the operation failed, which may only be for want of a product. */
  async function settle(write) {
    await shop.ended(write.id);
    const failed = (await shop.problems(write.id)).filter(
      ({ ref, severity }) => ref !== "GAP" && severity === "error",
    );
    for (const { code } of failed) expect(code).toBe("PRODUCT_NOT_FOUND");
    write.items = write.items.filter(({ ref }) => !failed.some((item) => item.ref === ref));
  }

  async function retry(write) {
    const { status } = await shop.ended(write.id);
    write.fault = "none";
    if (status === "failed") await shop.retry(write.id);
  }

  for (const { door, wide, fault, after, ...sent } of steps) {
    const { effect, queue, call } = DOORS[door];
    const items = sent.items.map((item) => {
      const old = door === "rename" ? refs[item.slot] : undefined;
      if (old) refs[item.slot] = gtin(10 * (writes.length + 1) + item.slot);
      return { ...item, ref: refs[item.slot], old };
    });
    const write = { effect, items, fault: queue ? fault : "none" };
    writes.push(write);
    if (queue) {
      write.id = await queue(shop, items, wide);
    } else {
      const { status, body } = await call(shop, items[0]);
      expect(status < 300 || (status === 404 && effect !== "upsert"), body.error?.message).toBe(
        true,
      );
      if (status === 404) write.items = [];
    }
    const down = writes.findLast((each) => each.fault === "down");
    if (after === "retry" && down) await retry(down);
    if (after === "wait" && queue) await shop.ended(write.id);
    await reader.readPage();
  }
  for (const write of writes) if (write.fault === "down") await retry(write);
  for (const write of writes) if (write.id) await settle(write);

  const catalog = await shop.catalog();
  const byRef = (a, b) => a.ref.localeCompare(b.ref);
  expect(catalog.map(compared).sort(byRef)).toEqual(modelOf(writes).sort(byRef));
  expect(await reader.catchUp()).toEqual(catalog);
}

test("writes through any door, repeated, reordered or failed, end as if run one by one", async () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 12, size: "max" });
  await fc.assert(fc.asyncProperty(steps, run), seeded(20));
});
