import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import { MINUTE } from "../../src/core/time.ts";
import { clearFaults } from "../support/faults.ts";
import { ok } from "../support/http.ts";
import { newShop } from "../support/shop.ts";
import { DOORWAY, FAILURES, insist, settle, watchCalls } from "./injection.ts";

const branch = { ref: "branch", name: "Branch", lat: 45, lng: -73 };

/** The partner has the store "main". `leaves` has the refs of its stores afterwards. */
const PATHS = [
  {
    name: "a new store",
    leaves: ["branch", "main"],
    send: ({ admin }, headers) => admin("POST /v1/stores", branch, headers),
  },
  {
    name: "a new store on a shared catalog",
    leaves: ["branch", "main"],
    send: ({ admin, store }, headers) =>
      admin("POST /v1/stores", { ...branch, catalog_id: store.catalog_id }, headers),
  },
  {
    name: "a change to a store",
    leaves: ["branch"],
    send: ({ admin, store }, headers) => admin(`PATCH /v1/stores/${store.id}`, branch, headers),
  },
];

/** The second of the three steps, which writes the store itself. */
const MAKES_STORE = /^insert into "catalogs".* in DB_2$/;

async function storesIn(db, { partner }) {
  const { results } = await db
    .prepare(
      `SELECT stores.*, number, currency FROM stores JOIN catalogs ON catalogs.id = catalog_id
      WHERE stores.partner_id = ? ORDER BY ref`,
    )
    .bind(partner.id)
    .all();
  return results;
}

async function runPath(path, planned = []) {
  const shop = await newShop({ database: "DB_2" });
  const watch = watchCalls({ partner: shop.partner, stores: [shop.store] }, planned);
  const send = (headers) => path.send(shop, headers);
  const reply = await insist(watch, send, { "Idempotency-Key": crypto.randomUUID() });
  const calls = watch.calls.filter((name) => !DOORWAY.test(name));
  watch.crashed = false;
  // Readers must be right at once, and not only after the cron.
  const listed = await ok(shop.admin("GET /v1/stores"));
  const read = await Promise.all(listed.map(({ id }) => ok(shop.api(`GET /v1/stores/${id}`))));
  await settle(watch, async () =>
    (await storesIn(env.DB, shop)).every((copy) => copy.unsettled_since === null),
  );
  clearFaults();
  vi.restoreAllMocks();

  const stores = await storesIn(env.DB_2, shop);
  expect(await storesIn(env.DB, shop), "the directory").toEqual(stores);
  expect(read, "what a key read before the cron").toEqual(listed);
  const outcome = {
    stores: stores.map(({ ref, name, lat, lng }) => ({ ref, name, lat, lng })),
    audited: (await shop.audit()).length,
  };
  return { ...watch, calls, answer: reply.body.error?.code ?? reply.status, outcome };
}

test.for(PATHS)(
  "$name is stored once and reaches the directory, whichever call fails",
  { timeout: 5 * MINUTE },
  async (path) => {
    const clean = await runPath(path);
    expect(clean.outcome.stores.map(({ ref }) => ref)).toEqual(path.leaves);
    expect(clean.answer).toBeLessThan(300);
    expect(clean.outcome.stores[0]).toEqual(branch);

    const making = clean.calls.findIndex((name) => MAKES_STORE.test(name));
    for (const [at, name] of clean.calls.entries()) {
      for (const [how, { runs }] of Object.entries(FAILURES)) {
        const faulty = await runPath(path, [{ name, how }]).catch((cause) => {
          throw Object.assign(cause, { message: `When ${name} ${how}: ${cause.message}` });
        });
        expect(faulty.struck).toEqual([name]);
        expect(faulty.outcome, `when ${name} ${how}`).toEqual(clean.outcome);
        // A repeat that finds the store made is told that its ref is taken.
        const isMade = making >= 0 && at >= making + Number(!runs);
        expect([clean.answer, isMade && "REF_TAKEN"], `when ${name} ${how}`).toContain(
          faulty.answer,
        );
      }
    }
  },
);
