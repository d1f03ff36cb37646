import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { clearFaults, commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { all, codeOf, ok } from "../../support/http.ts";
import { newReceiver } from "../../support/receivers.ts";
import { counts, newBranch, newShop } from "../../support/shop.ts";

const shelf = (count, from = 0) =>
  Array.from({ length: count }, (_, n) => ({ ref: `R${from + n}`, name: "Thing", price: 1 }));
const SNAPSHOT = { mode: "snapshot" };

async function stocked(count) {
  const shop = await newShop();
  await shop.load(shelf(count));
  return shop;
}

const command = (shop, { id }, name) => shop.api(`POST /v1/operations/${id}/${name}`);
const differences = (shop, { id }) => all(shop.api, `/v1/operations/${id}/differences`);

/** Submits a sync that stays queued until the returned function is called. */
async function queued(shop, items, more = {}) {
  const held = holdMessages();
  const operation = await ok(shop.at("POST /syncs", { items, ...more }));
  await until(() => held.length > 0);
  async function release() {
    faults.queue = null;
    await env.SYNC_QUEUE.sendBatch(held);
    return shop.ended(operation.id);
  }
  return { operation, release };
}

test.for([
  ["upsert", { created: 1, updated: 1 }, []],
  ["create", { created: 1, failed: 1 }, [{ row: 1, code: "REF_TAKEN" }]],
  ["update", { updated: 1, failed: 1 }, [{ row: 2, code: "PRODUCT_NOT_FOUND" }]],
])("mode %s gives each item its outcome", async ([mode, outcomes, problems]) => {
  const shop = await stocked(1);
  const operation = await shop.load(
    [
      { ref: "R0", name: "Changed" },
      { ref: "new", name: "New" },
    ],
    { mode },
  );
  expect(operation).toMatchObject({ mode, source: "api", counts: counts(outcomes) });
  expect(await shop.problems(operation.id)).toMatchObject(problems);
});

test("bad items fail by row, and stop no others", async () => {
  const shop = await stocked(1);
  const operation = await shop.load([
    { ref: "A", name: "First", stock_delta: 2 },
    { ref: "A", name: "Second" },
    { ref: "A", stock_delta: 3 },
    { name: "No ref" },
    { ref: "B" },
    { ref: "R0", price: "free" },
    "junk",
    { ref: 70, name: "Numbered", price: 0 },
  ]);
  expect(operation).toMatchObject({
    status: "completed_with_errors",
    counts: counts({ created: 2, updated: 1, failed: 5 }),
  });
  expect(
    (await shop.problems(operation.id)).map(({ row, code, field }) => [row, code, field]),
  ).toEqual([
    [2, "DUPLICATE_REF", "ref"],
    [4, "INVALID_FIELD", "ref"],
    [5, "INVALID_FIELD", "name"],
    [6, "INVALID_FIELD", "price"],
    [7, "INVALID_FIELD", "item"],
    [8, "ZERO_PRICE", "price"],
  ]);
  expect(await shop.product("A")).toMatchObject({ name: "First", stock: 5 });
});

test.for([
  [{ items: [] }],
  [{ items: [], mode: "snapshot" }],
  [{ mode: "replace" }],
  [{ more: true }],
  [{ dryrun: true }],
])("%j is a 400", async ([fault]) => {
  const shop = await newShop();
  const definitions = { brands: [{ name: "Acme" }] };
  expect((await shop.at("POST /syncs", { items: shelf(1), definitions, ...fault })).status).toBe(
    400,
  );
  expect(await ok(shop.at("GET /brands"))).toEqual([]);
});

describe("a snapshot", () => {
  test("delists what it lacks, at its own store, but not what it sent and failed", async () => {
    const shop = await stocked(5);
    const branch = await newBranch(shop, "branch");
    const operation = await shop.load([...shelf(2), { ref: "R2", price: "free" }], SNAPSHOT);

    expect(operation.counts).toEqual(counts({ unchanged: 2, failed: 1, removed: 2 }));
    expect(await shop.refs()).toEqual(["R0", "R1", "R2"]);
    expect(await branch.refs()).toHaveLength(5);
    expect((await shop.load(shelf(5), SNAPSHOT)).counts).toEqual(
      counts({ unchanged: 3, created: 2 }),
    );
  });

  test("spares what was written after it was accepted, even with no change, and a sent variant's parent", async () => {
    const shop = await stocked(6);
    const { release } = await queued(
      shop,
      [{ ref: "V", name: "Variant", parent_ref: "R0" }],
      SNAPSHOT,
    );
    await shop.patch("R1", { price: 2 });
    await shop.patch("R2", { price: 1 });
    await shop.put("later", { name: "Later" });
    const behind = await ok(shop.at("POST /syncs", { items: [{ ref: "R3", stock: 1 }] }));

    expect((await release()).counts.removed).toBe(2);
    expect((await shop.ended(behind.id)).counts).toEqual(counts({ updated: 1 }));
    expect(await shop.refs()).toEqual(["R0", "R1", "R2", "R3", "later", "V"]);
  });

  test("is not undone by an older sync that is retried after it", async () => {
    const shop = await stocked(2);
    failD1(commits);
    const old = await shop.load(shelf(3));
    clearFaults();
    await shop.load(shelf(1), SNAPSHOT);

    await shop.retry(old.id);

    expect(await shop.refs()).toEqual(["R0"]);
  });

  test.for([
    [100, 20, false],
    [100, 21, true],
    [12, 10, false],
    [12, 11, true],
  ])("of %i listings that lacks %i is held: %s", async ([listings, missing, held]) => {
    const shop = await stocked(listings);
    const operation = await shop.load([...shelf(listings - missing), ...shelf(50, 1000)], SNAPSHOT);
    expect(operation).toMatchObject({
      status: "completed",
      held_removals: held ? missing : 0,
      counts: { created: 50, removed: held ? 0 : missing },
    });
  });

  test("that is held removes on confirmation, but for what was written meanwhile", async () => {
    const shop = await stocked(700);
    const operation = await shop.load(shelf(1), SNAPSHOT);
    expect(await differences(shop, operation)).toHaveLength(699);
    expect(await shop.refs()).toHaveLength(700);
    await shop.patch("R600", { price: 1 });

    await ok(command(shop, operation, "confirm"));

    expect(await shop.ended(operation.id)).toMatchObject({
      held_removals: 0,
      counts: counts({ unchanged: 1, removed: 698 }),
    });
    expect(await shop.refs()).toEqual(["R0", "R600"]);
    expect(await codeOf(command(shop, operation, "confirm"))).toBe("NOTHING_HELD");
  });

  test("that is held can be dismissed", async () => {
    const shop = await stocked(20);
    const operation = await shop.load(shelf(1), SNAPSHOT);
    expect(await ok(command(shop, operation, "dismiss"))).toMatchObject({ held_removals: 0 });
    expect(await codeOf(command(shop, operation, "confirm"))).toBe("NOTHING_HELD");
    expect(await shop.refs()).toHaveLength(20);
  });

  test("in parts removes only after its last, and takes each part once", async () => {
    const shop = await stocked(6);
    const first = await shop.load(shelf(2), { ...SNAPSHOT, more: true });
    await shop.patch("R5", { price: 1 });
    const second = await shop.load(shelf(2, 2), { ...SNAPSHOT, more: true, continues: first.id });
    expect(await shop.refs()).toHaveLength(6);
    const skipping = shop.at("POST /syncs", { items: [], ...SNAPSHOT, continues: first.id });
    expect(await codeOf(skipping)).toBe("SNAPSHOT_NOT_OPEN");

    const last = await shop.load([], { ...SNAPSHOT, continues: second.id });

    expect(last.counts.removed).toBe(1);
    expect(await shop.refs()).toEqual(["R0", "R1", "R2", "R3", "R5"]);
  });

  test("in parts removes nothing if one was cancelled", async () => {
    const shop = await stocked(3);
    const { operation, release } = await queued(shop, shelf(1), { ...SNAPSHOT, more: true });
    const last = await ok(
      shop.at("POST /syncs", { items: shelf(1, 1), ...SNAPSHOT, continues: operation.id }),
    );
    await ok(command(shop, operation, "cancel"));
    await until(async () => (await ok(shop.api(`GET /v1/operations/${operation.id}`))).cancelled);
    await release();

    expect((await shop.ended(last.id)).status).toBe("failed");
    expect(await shop.refs()).toHaveLength(3);
  });

  test("whose sweep fails says so, and sweeps on a retry", async () => {
    const shop = await stocked(2);
    failD1(([{ sql }]) => sql.startsWith("SELECT max(id)"));
    const { id, status } = await shop.load(shelf(1), SNAPSHOT);
    clearFaults();
    expect([status, await shop.problems(id)]).toMatchObject([
      "failed",
      [{ row: 0, code: "NOT_APPLIED" }],
    ]);
    expect(await shop.retry(id)).toMatchObject({ status: "completed", counts: { removed: 1 } });
  });
});

test("a dry run gives the counts and differences of the real one, and touches nothing", async () => {
  const shop = await stocked(3);
  const [catalog, log] = [await shop.catalog(), await shop.audit()];
  const items = [
    { ref: "R0", price: 2, properties: { width: 3 } },
    ...shelf(1, 1),
    { ref: "new", name: "New", brand: "Acme" },
    { ref: "bad" },
  ];
  const settings = {
    ...SNAPSHOT,
    definitions: { properties: [{ name: "width", type: "number" }] },
  };

  const dry = await shop.load(items, { ...settings, dry_run: true });

  expect(await differences(shop, dry)).toEqual([
    expect.objectContaining({ type: "property", id: "width", action: "created" }),
    {
      type: "product",
      id: "R0",
      action: "updated",
      changes: {
        price: { before: "1.00", after: "2.00" },
        properties: { before: null, after: { width: 3 } },
      },
    },
    {
      type: "product",
      id: "new",
      action: "created",
      changes: { name: { before: null, after: "New" }, brand: { before: null, after: "Acme" } },
    },
    { type: "product", id: "R2", action: "delisted", changes: {} },
  ]);
  expect([await shop.catalog(), await shop.audit(), await ok(shop.at("GET /brands"))]).toEqual([
    catalog,
    log,
    [],
  ]);
  expect(dry.counts).toEqual(
    counts({ created: 1, updated: 1, unchanged: 1, failed: 1, removed: 1 }),
  );
  expect((await shop.load(items, settings)).counts).toEqual(dry.counts);
});

test("a queued operation can be cancelled, and its items are accounted for", async () => {
  const shop = await newShop();
  const { operation, release } = await queued(shop, shelf(600));

  expect(await ok(command(shop, operation, "cancel"))).toMatchObject({
    status: "failed",
    cancelled: true,
    counts: counts({ failed: 600 }),
  });
  await release();

  const done = await shop.load(shelf(1, 1000));
  expect(await shop.refs()).toEqual(["R1000"]);
  expect((await shop.problems(operation.id))[599]).toMatchObject({ row: 600, code: "CANCELLED" });
  expect(await codeOf(command(shop, operation, "retry"))).toBe("OPERATION_NOT_FAILED");
  expect(await codeOf(command(shop, done, "cancel"))).toBe("OPERATION_NOT_QUEUED");
});

test("operation.completed comes once for each end, even if its commit's reply is lost", async () => {
  const shop = await newShop();
  const receiver = await newReceiver(shop, ["operation.completed"]);
  faults.d1 = async (call, queries) => {
    const results = await call();
    if (!queries[0].sql.startsWith('insert into "receipts"')) return results;
    clearFaults();
    throw new Error("D1_ERROR: Network connection lost.");
  };
  const first = await shop.load(shelf(1));
  await until(() => faults.d1 === null);
  const second = await shop.load(shelf(2));

  await receiver.got(2);
  expect((await shop.events()).map(({ data }) => data)).toEqual([first, second]);
});
