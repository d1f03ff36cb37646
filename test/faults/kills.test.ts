import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { MINUTE, SECOND } from "../../src/core/time.ts";
import { newServer, poll } from "../support/server.ts";
import { buy, payOldOrders, stockGood } from "./buyers.ts";
import { newClients, ok } from "./client.ts";
import {
  expectCatalogsAsModelled,
  expectEventsDelivered,
  expectNoOversell,
  expectOperationsEnded,
} from "./guarantees.ts";
import { newPartner } from "./partner.ts";
import { seeded } from "./random.ts";
import { longSync, snapshot, write } from "./writers.ts";

const KILLS = Number(process.env.KILLS || 20);
/** It fixes what each client sends. Where a kill lands also depends on the machine's pace. */
const SEED = process.env.SEED || "1";

/** Each has one seller. */
const DATABASES = ["DB", "DB_2", "DB_3"];
const BUYERS_PER_SELLER = 2;
const LONGEST_WAIT = 5 * SECOND;
/** A kill that comes too late to interrupt anything does not count. */
const MAX_LIVES = 2 * KILLS + 2;

const timeout = 5 * MINUTE + KILLS * MINUTE;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)));

test(`the guarantees hold through ${KILLS} kills, with seed ${SEED}`, { timeout }, async () => {
  const server = await newServer({ databases: DATABASES.length });
  const finished = new AbortController();
  onTestFinished(() => {
    finished.abort();
    return server.remove();
  });
  const { client, tally, underWay } = newClients(server.url, finished.signal);
  const sellers = await times(DATABASES.length, (n) =>
    newPartner(server, client, ["order.*", "operation.completed"], DATABASES[n]),
  );
  const chain = await newPartner(server, client, ["*"], "DB_2");
  const wholesaler = await newPartner(server, client, ["operation.completed"], "DB_3");
  const clients = [];
  const failures = [];

  /** Kills the server at work and restarts it. True if that cut off both a write and a sync. */
  async function live(number) {
    const life = { number, over: false };
    const random = (name) => seeded(SEED, `${name} in life ${number}`);
    const newStore = ({ api }) => ok(api("POST /v1/stores", { ref: `${number}`, name: "Branch" }));
    const [branch, depot] = await Promise.all([chain, wholesaler].map(newStore));
    await Promise.all(sellers.map((seller) => stockGood(seller, life)));
    await Promise.all(sellers.map(payOldOrders));

    // A request that a kill cuts off holds its key for a while, so each life brings new clients.
    const started = sellers.flatMap((seller, n) => [
      write(seller, random(`writer ${n}`), life),
      times(BUYERS_PER_SELLER, (buyer) => buy(seller, random(`buyer ${buyer} of ${n}`), life)),
    ]);
    started.push(snapshot(chain, branch.id, random("chain"), life));
    clients.push(...started.map((running) => running.catch(({ stack }) => failures.push(stack))));

    const killer = random("killer");
    const enough = tally.answered + killer.between(15, 70);
    const deadline = Date.now() + LONGEST_WAIT;
    await poll(() => tally.answered >= enough || Date.now() > deadline);
    const id = await longSync(wholesaler, depot.id, random("wholesaler"));
    const sync = () => ok(wholesaler.api(`GET /v1/operations/${id}`));
    await poll(async () => (await sync()).started_at);
    await sleep(killer.between(0, 200));

    life.over = true;
    const writes = [...underWay];
    await server.kill();
    const deadAt = Date.now();
    await server.start();

    const cutOff = writes.filter((request) => request.cutOff).length;
    const { ended_at } = await sync();
    const inMidSync = ended_at === null || Date.parse(ended_at) > deadAt;
    process.stdout.write(`Kill ${number + 1}: ${cutOff} writes cut off, mid-sync: ${inMidSync}\n`);
    return cutOff > 0 && inMidSync;
  }

  let [lives, hits] = [0, 0];
  while (hits < KILLS && lives < MAX_LIVES) {
    if (await live(lives++)) hits++;
    expect(failures).toEqual([]);
  }
  await Promise.all(clients);
  expect(failures).toEqual([]);
  expect(hits, "kills that found work in flight").toBe(KILLS);

  const partners = [...sellers, chain, wholesaler];
  const each = (check) => Promise.all(partners.map(check));
  const fireCron = () => fetch(`${server.url}/cdn-cgi/local/scheduled`).then((r) => r.text());
  await each(expectOperationsEnded);
  const products = sum(await each(expectCatalogsAsModelled));
  await Promise.all(sellers.map((seller) => expectNoOversell(seller, lives)));
  const events = sum(await each((partner) => expectEventsDelivered(partner, fireCron)));

  const total = (count) => sum(partners.map(count));
  const figures = {
    kills: lives,
    ...tally,
    operations: total(({ operations }) => operations.size),
    items: total(({ operations }) => sum([...operations.values()])),
    writes: total(({ writes }) => [...writes.values()].flat().length),
    products,
    orders: total(({ orders }) => orders.length),
    soldOut: total(({ soldOut }) => soldOut),
    events,
    deliveries: total(({ receiver }) => receiver.requests.length),
  };
  process.stdout.write(`${JSON.stringify(figures)}\n`);
});
