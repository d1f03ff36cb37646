import { evictDurableObject, runDurableObjectAlarm } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { DAY, MINUTE, SECOND } from "../../../src/core/time.ts";
import { gtin, product, products } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { clearFaults, commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { counts, newShop, newStore } from "../../support/shop.ts";

/** A catalog without what depends on when, and in which order, its rows were stored. */
const contents = (catalog) =>
  catalog
    .map(({ id, created_at, updated_at, stock_counted_at, stock_verified_at, ...values }) => values)
    .sort((a, b) => a.ref.localeCompare(b.ref));

describe("the queue", () => {
  test("nine copies of a message, delivered together, run their chunk once", async () => {
    const shop = await newShop();
    faults.queue = (send, messages) => send(messages.flatMap((message) => Array(9).fill(message)));
    let attempts = 0;
    faults.d1 = (call, queries) => {
      if (commits(queries)) attempts++;
      return call();
    };

    const operation = await shop.sync(products(1200));

    expect(attempts).toBe(3);
    expect(operation).toMatchObject({ status: "completed", counts: counts({ created: 1200 }) });
    expect(await shop.catalog()).toHaveLength(1200);
  });

  test("a chunk delivered again after a newer sync changes nothing", async () => {
    const shop = await newShop();
    const sent = [];
    faults.queue = (send, messages) => sent.push(...messages) && send();
    const first = await shop.sync([product(1, { stock: 1 })]);
    await shop.sync([product(1, { stock: 2 })]);

    await env.SYNC_QUEUE.sendBatch([sent[0]]);
    await shop.sync([product(2)]);

    expect((await shop.product(gtin(1))).stock).toBe(2);
    expect(await shop.ended(first.id)).toEqual(first);
  });

  test.for(["012", "021", "102", "120", "201", "210"])(
    "chunks in the order %s give the same catalog",
    async (order) => {
      const [plain, shuffled] = [await newShop(), await newShop()];
      const before = products(700);
      const after = products(1100, { stock: 7 });
      after[600] = product(5000, { old_gtin: gtin(600) });
      await plain.sync(before);
      const expected = await plain.sync(after);
      await shuffled.sync(before);

      const held = holdMessages();
      const id = await shuffled.submit(after);
      await until(() => held.length === 3);
      for (const [done, chunk] of [...order].entries()) {
        await env.SYNC_QUEUE.sendBatch([held[chunk]]);
        const status = () => ok(shuffled.pos(`GET /operations/${id}/status`));
        await until(async () => (await status()).completed_chunks === done + 1);
      }

      expect((await shuffled.ended(id)).counts).toEqual(expected.counts);
      expect(contents(await shuffled.catalog())).toEqual(contents(await plain.catalog()));
    },
  );

  test("an update posted straight after a create finds its products", async () => {
    const shop = await newShop();
    const held = holdMessages();
    const create = await shop.submit(products(2000));
    const update = await shop.submit(products(2000, { stock: 500 }).reverse(), "update");
    await until(() => held.length === 3);
    expect(await ok(shop.api(`GET /v1/operations/${update}`))).toMatchObject({ status: "queued" });

    clearFaults();
    await env.SYNC_QUEUE.sendBatch(held);

    expect((await shop.ended(update)).counts).toEqual(counts({ updated: 2000 }));
    expect((await shop.ended(create)).counts).toEqual(counts({ created: 2000 }));
  });

  test("a stuck catalog does not hold up another", async () => {
    const stuck = await newShop();
    const free = await newStore(stuck, { ref: "second" });
    faults.queue = (send, [{ body }]) => body.catalogId !== stuck.store.catalog_id && send();
    const id = await stuck.submit(products(1));

    expect((await free.sync(products(1))).status).toBe("completed");
    expect((await ok(stuck.api(`GET /v1/operations/${id}`))).status).toBe("queued");
  });

  test("a large sync that is stuck before it is accepted does not keep another out", async () => {
    const [stuck, free] = [await newShop(), await newShop()];
    let state = "sent";
    faults.tracker = async (call, method) => {
      if (method !== "accept" || state !== "sent") return call();
      state = "stuck";
      await until(() => state === "released");
      return call();
    };
    const submitted = stuck.submit(products(1000));
    await until(() => state === "stuck");

    expect((await free.sync(products(1000))).status).toBe("completed");
    state = "released";
    expect((await stuck.ended(await submitted)).status).toBe("completed");
  });

  test("a chunk of 500 long descriptions stays within production's byte limits", async () => {
    // About 10 MB in one chunk, where a stored value holds 2 MB. The setup checks every value.
    const shop = await newShop();
    const description = (n) => `${n} ${'"é€😀\\'.repeat(1500)}`;
    const long = (from) =>
      products(500).map((p, n) => ({ ...p, description: description(from + n) }));
    expect(Buffer.byteLength(JSON.stringify(long(0)))).toBeGreaterThan(9_500_000);

    expect((await shop.sync(long(0))).counts).toEqual(counts({ created: 500 }));
    expect((await shop.sync(long(500))).counts).toEqual(counts({ updated: 500 }));

    const stored = (await shop.catalog()).map((row) => row.description);
    expect(stored).toEqual(long(500).map((row) => row.description));
  });
});

describe("a chunk that fails", () => {
  test("is tried again until D1 is back", async () => {
    const shop = await newShop();
    let failures = 0;
    failD1((queries) => commits(queries) && failures++ < 4);

    expect((await shop.sync(products(10))).counts).toEqual(counts({ created: 10 }));
    expect(failures).toBe(5);
  });

  test("waits before its next attempt", async () => {
    const shop = await newShop();
    faults.env.CHUNK_RETRY_SECONDS = 3600;
    let attempts = 0;
    failD1((queries) => commits(queries) && ++attempts);
    await shop.submit(products(1));
    await until(() => attempts === 1);

    // The queue is first in, first out here, so a retry with no delay would come before this ends.
    faults.d1 = (call, queries) => {
      if (commits(queries) && queries[0].params[0] === shop.store.catalog_id) attempts++;
      return call();
    };
    await (await newShop()).sync(products(1));

    expect(attempts).toBe(1);
  });

  test("ends after eight attempts, and a retry runs that chunk alone", async () => {
    const shop = await newShop();
    failD1((queries) => commits(queries, 1));
    const { id, ...failed } = await shop.sync(products(1200));

    expect(failed).toMatchObject({
      status: "failed",
      counts: counts({ created: 700, failed: 500 }),
    });
    const problems = await shop.problems(id);
    expect(problems).toHaveLength(500);
    expect(problems[0]).toMatchObject({ row: 501, ref: gtin(500), code: "NOT_APPLIED" });
    expect(problems[0].message).toContain("Database is currently unavailable");

    clearFaults();
    const sent = [];
    faults.queue = (send, messages) => sent.push(...messages) && send();
    const retried = await shop.pos(`POST /operations/${id}/retry`);

    expect(retried.status).toBe(202);
    expect(retried.data).toMatchObject({ failed_chunks_retried: 1, retry_attempt: 1 });
    expect(await shop.ended(id)).toMatchObject({
      status: "completed",
      counts: counts({ created: 1200 }),
    });
    expect(sent.map(({ body }) => body.chunk)).toEqual([1]);
    expect(await shop.problems(id)).toEqual([]);
  });

  test("does not stop the operations behind it", async () => {
    const shop = await newShop();
    failD1((queries) => commits(queries) && queries[0].params[1] === 1);
    const doomed = await shop.submit([product(1)]);

    expect((await shop.sync([product(2)])).status).toBe("completed");
    expect((await shop.ended(doomed)).status).toBe("failed");
  });
});

describe("the watchdog", () => {
  test("sends again what the queue lost, also after the tracker was evicted", async () => {
    const shop = await newShop();
    const lost = holdMessages();
    const id = await shop.submit(products(1600));
    await until(() => lost.length === 3);
    clearFaults();
    await evictDurableObject(shop.tracker());

    advanceClock(11 * SECOND);
    expect(await runDurableObjectAlarm(shop.tracker())).toBe(true);

    expect((await shop.ended(id)).counts).toEqual(counts({ created: 1600 }));
  });

  test("fails a chunk that the queue never takes, so that its operation ends", async () => {
    const shop = await newShop();
    faults.queue = () => Promise.reject(new Error("Queue is unavailable"));
    const id = await shop.submit(products(2));

    for (let rings = 0; rings < 10; rings++) {
      advanceClock(16 * MINUTE);
      await runDurableObjectAlarm(shop.tracker());
    }

    expect(await shop.ended(id)).toMatchObject({ status: "failed", counts: counts({ failed: 2 }) });
    expect((await shop.problems(id))[0].message).toContain("the queue never delivered");
  });

  test("copies a summary to the history once D1 takes it", async () => {
    const shop = await newShop();
    failD1(([{ sql }]) => sql.startsWith('insert into "operations"'));
    const { id } = await shop.sync(products(1));
    expect(await ok(shop.api("GET /v1/operations"))).toEqual([]);

    clearFaults();
    await runDurableObjectAlarm(shop.tracker());

    expect(await ok(shop.api("GET /v1/operations"))).toMatchObject([{ id, status: "completed" }]);
  });

  test("keeps only the summary after seven days", async () => {
    const shop = await newShop();
    const operation = await shop.sync(products(1), "update");
    await runDurableObjectAlarm(shop.tracker());
    advanceClock(7 * DAY - MINUTE);
    await runDurableObjectAlarm(shop.tracker());
    expect(await shop.problems(operation.id)).toHaveLength(1);

    advanceClock(2 * MINUTE);
    await runDurableObjectAlarm(shop.tracker());

    expect(await shop.ended(operation.id)).toEqual(operation);
    expect((await shop.pos(`POST /operations/${operation.id}/retry`)).status).toBe(410);
    expect((await shop.pos(`GET /operations/${operation.id}/errors`)).status).toBe(410);
  });
});
