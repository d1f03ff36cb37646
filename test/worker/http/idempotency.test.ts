import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { DAY, MINUTE } from "../../../src/core/time.ts";
import { product, products } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { clearFaults, failD1, faults, holdMessages } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { newPartner, newShop } from "../../support/shop.ts";

const KEY = { "Idempotency-Key": "one" };
const STORE = { ref: "a", name: "A" };

test("the same request gets the first reply, and a different one a 409", async () => {
  const { admin } = await newPartner();
  const first = await admin("POST /v1/stores", STORE, KEY);
  const again = await admin("POST /v1/stores", STORE, KEY);
  const other = await admin("POST /v1/stores", { ...STORE, name: "B" }, KEY);

  expect([again.status, again.body]).toEqual([201, first.body]);
  expect(again.headers.get("Idempotent-Replayed")).toBe("true");
  expect([other.status, other.body.error.code]).toEqual([409, "IDEMPOTENCY_KEY_REUSED"]);
});

test("two partners may use the same key", async () => {
  const create = async () => ok((await newPartner()).admin("POST /v1/stores", STORE, KEY));
  expect((await create()).id).not.toBe((await create()).id);
});

test("submissions that race under one key make one operation", async () => {
  const shop = await newShop();
  const submit = () => ok(shop.pos("POST /products", shop.payload([product(1)]), KEY));
  const replies = await Promise.all([submit(), submit(), submit(), submit()]);

  expect(new Set(replies.map((reply) => reply.request_id)).size).toBe(1);
  expect(await ok(shop.api("GET /v1/operations"))).toHaveLength(1);
});

describe("a command whose tracker's reply is lost", () => {
  async function heldSnapshot(shop) {
    await shop.sync(products(12));
    return (await shop.load([{ ref: "A", name: "A" }], { mode: "snapshot" })).id;
  }
  const queued = (shop) => holdMessages() && shop.submit([product(1)]);
  const failed = async (shop) => (await shop.sync([product(1)], "update")).id;

  function loseReply(flags) {
    faults.tracker = async (call, method) => {
      const answer = await call();
      if (method !== "obey") return answer;
      faults.tracker = null;
      throw Object.assign(new Error("Durable Object reset"), flags);
    };
  }

  describe.for([
    ["confirm", heldSnapshot, { held_removals: 0, counts: { removed: 12 } }],
    ["dismiss", heldSnapshot, { held_removals: 0, counts: { removed: 0 } }],
    ["cancel", queued, { cancelled: true }],
    ["retry", failed, { retries: 1 }],
  ])("%s", ([command, prepare, outcome]) => {
    test("is obeyed once when the Worker repeats the call", async () => {
      const shop = await newShop();
      const id = await prepare(shop);
      loseReply({ retryable: true });

      await ok(shop.api(`POST /v1/operations/${id}/${command}`));

      expect(faults.tracker).toBeNull();
      expect(await shop.ended(id)).toMatchObject(outcome);
    });

    test("is obeyed once when the client repeats the request", async () => {
      const shop = await newShop();
      const id = await prepare(shop);
      const send = () => shop.api(`POST /v1/operations/${id}/${command}`, undefined, KEY);
      loseReply({ overloaded: true });
      expect((await send()).status).toBe(503);
      await shop.ended(id);

      await ok(send());

      expect(await shop.ended(id)).toMatchObject(outcome);
    });
  });
});

test("a 5xx is not remembered", async () => {
  const { admin } = await newPartner();
  failD1(([{ sql }]) => sql.startsWith('insert into "catalogs"'));
  expect((await admin("POST /v1/stores", STORE, KEY)).status).toBe(503);
  clearFaults();
  expect((await admin("POST /v1/stores", STORE, KEY)).status).toBe(201);
});

test("a key is free again after 24 hours, and the cron deletes its record", async () => {
  const { admin } = await newPartner({ database: "DB_2" });
  await ok(admin("POST /v1/stores", STORE, KEY));
  advanceClock(DAY + MINUTE);
  await ok(admin("POST /v1/stores", { ...STORE, ref: "b" }, KEY));

  advanceClock(DAY + MINUTE);
  await fireCron();

  expect(await env.DB_2.prepare("SELECT count(*) AS n FROM idempotency_records").first("n")).toBe(
    0,
  );
});
