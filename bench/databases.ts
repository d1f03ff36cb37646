import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { createAccount } from "../src/cli/local/demo.ts";
import { item, products } from "../test/support/catalog.ts";
import { ITEMS, items, nearbySearches, newAccount, stockNeighbourhood } from "./connect.ts";
import { bareWrite, sync } from "./ingest.ts";
import { client, inTurns, json, median, ratio, timed } from "./measure.ts";
import { delay, LOCAL, MODEL } from "./network.ts";
import { withServer } from "./server.ts";

// Each benchmark here is given a server with one database, and starts a second with several beside it.

const SYNC_ROUNDS = 7;
const PARTNERS = 8;
const PRODUCTS_EACH = 10_000;

/** Makes the next partner go to a database other than the first, if there is one. */
const fillFirst = (server) => createAccount(server.url, server.adminToken, "Filler");

async function updater(server) {
  await fillFirst(server);
  const { api, ended } = await newAccount(server);
  await ended(await api(ITEMS, { items: items(25_000) }));
  return async (round) => {
    const { counts } = await api(ITEMS, { external_ref: "R7", stock_quantity: 1000 + round });
    assert.equal(counts.updated, 1);
  };
}

/** What a partner pays for there being 32 databases. */
export function manyDatabases(one) {
  return withServer(async (many) => {
    const updates = await inTurns(400, { one: await updater(one), many: await updater(many) });
    const catalog = products(25_000);
    const syncs = { one: [], many: [] };
    for (let round = -1; round < SYNC_ROUNDS; round++) {
      for (const [name, server] of Object.entries({ one, many })) {
        const account = await createAccount(server.url, server.adminToken, "Benchmark");
        const { total } = await sync(server, account, catalog, "created");
        if (round >= 0) syncs[name].push(total);
      }
    }
    return Object.entries({ "A stock update": updates, "A first load": syncs }).map(
      ([name, times]) =>
        ratio(name, median(times.many), ["with one database", median(times.one)], 1.2),
    );
  }, 32);
}

export function nearbyAcross(one) {
  return withServer(async (eight) => {
    const searches = {};
    for (const [name, server] of Object.entries({ one, eight })) {
      const accounts = [];
      while (accounts.length < 8) accounts.push(await newAccount(server));
      await stockNeighbourhood(accounts);
      for (const [word, search] of Object.entries(nearbySearches(accounts[0])))
        searches[`${word} ${name}`] = search;
    }
    const times = await inTurns(200, searches);
    return ["rare", "common"].map((word) =>
      ratio(
        `Nearby, ${word} word`,
        median(times[`${word} eight`]),
        ["on one database", median(times[`${word} one`])],
        2,
      ),
    );
  }, 8);
}

/** Eight partners load their catalogs at once. `thread` is what each call, and each row that it writes, keeps its database busy for. */
async function together(server, thread) {
  const accounts = [];
  while (accounts.length < PARTNERS)
    accounts.push(await createAccount(server.url, server.adminToken, "Benchmark"));
  const catalog = products(PRODUCTS_EACH);
  await delay(server, { ...MODEL, ...thread });
  const ms = await timed(() =>
    Promise.all(accounts.map((account) => sync(server, account, catalog, "created"))),
  );
  await delay(server, LOCAL);
  return ms;
}

/**
 * Locally the Worker and all databases share one real thread, which hides what threads of their own
 * would gain. So this also runs with modelled databases that are ten times slower than the local one.
 */
export function ownThreads(one) {
  return withServer(async (eight) => {
    await json(`${one.url}/bench/setup`);
    const account = await createAccount(one.url, one.adminToken, "Benchmark");
    const bare = [];
    while (bare.length < 5) bare.push(await bareWrite(one, account, products(25_000)));
    // The bare write writes a row and an index entry for each product.
    const rowMs = median(bare) / 50_000;
    const figures = [{ name: "A row written", value: 1000 * rowMs, unit: "µs, locally" }];
    for (const [slower, limit] of [[1], [10, 0.25]]) {
      const thread = { threadPerCall: 0.2 * slower, threadPerRow: rowMs * slower };
      const onOne = await together(one, thread);
      figures.push(
        ratio(
          `Databases ${slower}× as slow`,
          await together(eight, thread),
          ["on one database", onOne],
          limit,
        ),
      );
    }
    return figures;
  }, 8);
}

/** How long a partner of 25,000 products cannot write. */
export function moving() {
  return withServer(async (server) => {
    const account = await createAccount(server.url, server.adminToken, "Benchmark");
    await sync(server, account, products(25_000), "created");
    const [operator, api] = [
      client(server, server.adminToken),
      client(server, account.bearerSecret),
    ];
    const path = `/v1/partners/${account.partnerId}/move`;
    const figures = [];
    for (const [name, delays, database] of [
      ["A move, local", LOCAL, "DB_2"],
      ["A move, modelled", MODEL, "DB_3"],
    ]) {
      await delay(server, delays);
      let move = await operator(`POST ${path}`, { database });
      while (!move.ended_at) move = await sleep(250).then(() => operator(`GET ${path}`));
      assert.equal(move.status, "moved");
      await api(ITEMS, item(database));
      const value = Date.parse(move.ended_at) - Date.parse(move.started_at);
      figures.push({ name, value, unit: `ms for ${move.rows_copied} rows` });
    }
    return figures;
  }, 3);
}
