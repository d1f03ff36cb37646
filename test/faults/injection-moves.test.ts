import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import { MINUTE } from "../../src/core/time.ts";
import { Steps } from "../../src/moves/steps.ts";
import { item } from "../support/catalog.ts";
import { dataIn, moveOf, startMove } from "../support/databases.ts";
import { clearFaults, faults } from "../support/faults.ts";
import { ok, operator } from "../support/http.ts";
import { newReceiver } from "../support/receivers.ts";
import { newShop } from "../support/shop.ts";
import { FAILURES, settle, watchCalls } from "./injection.ts";

const STEPS = ["fence", "clear", "copy", "index", "compare", "switch", "purge"];

/** A step makes the same call for each table, so a kind of call leaves the table out. */
const ANY_TABLE = /^(SELECT|DELETE FROM|INSERT OR \w+ INTO) "/;

/** Gives the function that tells a call's kind, which begins with the step that makes it. */
function kindsOfCall() {
  let step = "start";
  for (const name of STEPS) {
    const run = Steps.prototype[name];
    vi.spyOn(Steps.prototype, name).mockImplementation(function () {
      step = name;
      return run.call(this);
    });
  }
  return (queries) => {
    // Most batches begin by setting the fence.
    const { sql } = queries.find((query) => !query.sql.includes("INTO fences")) ?? queries[0];
    const words = ANY_TABLE.exec(sql)?.[1] ?? sql.replace(/\s+/g, " ").trim().slice(0, 40);
    // Each alarm begins by reading the move, at whichever step.
    return /^select .* from "moves"/.test(sql) ? words : `${step}: ${words}`;
  };
}

/** How many of each table's rows went over unchanged, only left the source, or are new in the target. */
function changesBetween([source, target], [sourceAfter, targetAfter]) {
  const only = (one, other) => new Set(one).difference(new Set(other));
  const changes = Object.keys(source).map((table) => {
    const left = only(source[table], sourceAfter[table]);
    const came = only(targetAfter[table], target[table]);
    const moved = left.intersection(came).size;
    return [table, { moved, left: left.size - moved, came: came.size - moved }];
  });
  return Object.fromEntries(changes);
}

async function runMove(from, to, planned = []) {
  const shop = await newShop({ database: from });
  const { partner } = shop;
  const receiver = await newReceiver(shop, ["order.*"]);
  await shop.upsert(item("A", { title: "Apple" }), item("B"));
  const order = await shop.paidOrder({ A: 3 });
  const run = { partner, stores: [shop.store], receiver };
  await settle(watchCalls(run), async () => (await receiver.log())[0].status === "delivered");
  const data = () => Promise.all([from, to].map(dataIn));
  const before = await data();

  faults.env.PURGE_AFTER_MINUTES = 0;
  const watch = watchCalls(run, planned, kindsOfCall());
  // Each try gets past one more fault.
  for (let tries = 0; (await startMove(shop, to)).status !== 202; tries++) {
    expect(tries, "tries to start the move").toBeLessThan(watch.struck.length);
    watch.crashed = false;
  }
  const unfinished = env.DB.prepare("SELECT 1 FROM moves WHERE partner_id = ? AND step != 'done'");
  await settle(watch, async () => !(await unfinished.bind(partner.id).first()), 0);
  clearFaults();
  vi.restoreAllMocks();

  const { status, step, rows_copied, error } = await moveOf(shop);
  const { database, moving_to } = await ok(operator(`GET /v1/partners/${partner.id}`));
  const fenceIn = (name) =>
    env[name].prepare("SELECT state FROM fences WHERE partner_id = ?").bind(partner.id).first();
  const outcome = {
    move: { status, step, rows_copied, error },
    partner: { database, moving_to },
    fences: await Promise.all([from, to].map(fenceIn)),
    rows: changesBetween(before, await data()),
    found: await shop.refs("search=apple"),
    cancelling: (await shop.advance(order, "cancelled")).status,
  };
  // Or its delivery would be among the next run's changes.
  await receiver.got(2);
  await settle(watchCalls(run), async () => (await receiver.log())[0].status === "delivered");
  clearFaults();
  return { ...watch, outcome };
}

const WAYS = Object.keys(FAILURES);

// The first database differs in a few calls only, so there each fails just before and after its effect.
test.for([
  ["DB_2", "DB_3", WAYS],
  ["DB", "DB_2", WAYS.slice(0, 2)],
  ["DB_3", "DB", WAYS.slice(0, 2)],
])(
  "a move from %s to %s ends as a clean one does, whichever kind of call fails",
  { timeout: 5 * MINUTE },
  async ([from, to, ways]) => {
    const clean = await runMove(from, to);
    const moved = (count) => ({ moved: count, left: 0, came: 0 });
    expect(clean.outcome).toMatchObject({
      move: { status: "moved", step: "done", error: null },
      partner: { database: to, moving_to: null },
      fences: [{ state: "closed" }, { state: "open" }],
      rows: { products: moved(2), product_search: moved(2), listings: moved(2), orders: moved(1) },
      found: ["A"],
      cancelling: 200,
    });
    const firsts = clean.calls.filter((name) => name.includes(" #1 "));
    const failed = new Set(firsts.map((name) => name.split(":")[0]));
    expect([...failed]).toEqual(expect.arrayContaining(STEPS));

    // A move takes hundreds of calls, so one run meets many faults. Any that another has
    // kept from being reached are left for the next run.
    for (const how of ways) {
      for (let left = firsts; left.length > 0; ) {
        const planned = left.map((name) => ({ name, how }));
        const { struck, outcome } = await runMove(from, to, planned);
        expect(outcome, `when each of these ${how}:\n${struck.join("\n")}`).toEqual(clean.outcome);
        expect(struck, `calls that did not recur:\n${left.join("\n")}`).not.toEqual([]);
        left = left.filter((name) => !struck.includes(name));
      }
    }
  },
);
