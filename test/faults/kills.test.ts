import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { MINUTE, SECOND } from "../../src/core/time.ts";
import { newServer } from "../support/server.ts";
import { buy, stockGoods } from "./buyers.ts";
import { newClients, ok } from "./client.ts";
import {
  expectCatalogsAsModelled,
  expectEventsDelivered,
  expectNoOversell,
  expectOperationsEnded,
} from "./guarantees.ts";
import { newPartner } from "./partner.ts";
import { seeded } from "./random.ts";
import { snapshot, write } from "./writers.ts";

const KILLS = Number(process.env.KILLS || 20);
/** It fixes what each client sends. Where a kill lands also depends on the machine's pace. */
const SEED = process.env.SEED || "1";

const SELLERS = 3;
const BUYERS_PER_SELLER = 2;
const LONGEST_LIFE = 5 * SECOND;

const timeout = 5 * MINUTE + KILLS * 30 * SECOND;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)));

test(`the guarantees hold through ${KILLS} kills, with seed ${SEED}`, { timeout }, async () => {
  const server = await newServer();
  const finished = new AbortController();
  onTestFinished(() => {
    finished.abort();
    return server.remove();
  });
  const { client, tally } = newClients(server.url, finished.signal);
  const sellers = await times(SELLERS, () =>
    newPartner(server, client, ["order.*", "operation.completed"]),
  );
  await Promise.all(sellers.map((seller) => stockGoods(seller, KILLS)));
  const chain = await newPartner(server, client, ["*"]);
  const branches = await times(KILLS, (n) =>
    ok(chain.api("POST /v1/stores", { ref: `branch-${n}`, name: "Branch" })),
  );

  // A request that a kill cuts off holds its key for a while, so each life brings new clients.
  const clients = [];
  const failures = [];
  for (let number = 0; number < KILLS; number++) {
    const life = { number, over: false };
    const random = (name) => seeded(SEED, `${name} in life ${number}`);
    const started = sellers.flatMap((seller, n) => [
      write(seller, random(`writer ${n}`), life),
      times(BUYERS_PER_SELLER, (buyer) => buy(seller, random(`buyer ${buyer} of ${n}`), life)),
    ]);
    started.push(snapshot(chain, branches[number].id, random("chain"), life));
    clients.push(...started.map((running) => running.catch(({ stack }) => failures.push(stack))));

    const enough = tally.answered + random("killer").between(15, 70);
    const deadline = Date.now() + LONGEST_LIFE;
    while (tally.answered < enough && Date.now() < deadline) await sleep(20);
    life.over = true;
    await server.kill();
    process.stdout.write(`Kill ${number + 1}, after ${tally.answered} answers\n`);
    expect(failures).toEqual([]);
    await server.start();
  }
  await Promise.all(clients);
  expect(failures).toEqual([]);
  expect(tally.cutOff, "requests that a kill cut off").toBeGreaterThan(0);

  const partners = [...sellers, chain];
  const each = (check) => Promise.all(partners.map(check));
  const fireCron = () => fetch(`${server.url}/cdn-cgi/local/scheduled`).then((r) => r.text());
  await each(expectOperationsEnded);
  const products = sum(await each(expectCatalogsAsModelled));
  await Promise.all(sellers.map((seller) => expectNoOversell(seller, KILLS)));
  const events = sum(await each((partner) => expectEventsDelivered(partner, fireCron)));

  const total = (count) => sum(partners.map(count));
  const figures = {
    ...tally,
    operations: total(({ operations }) => operations.size),
    items: total(({ operations }) => sum([...operations.values()])),
    writes: total(({ writes }) => [...writes.values()].flat().length),
    products,
    orders: total(({ orders }) => orders.length),
    events,
    deliveries: total(({ receiver }) => receiver.requests.length),
  };
  process.stdout.write(`${JSON.stringify(figures)}\n`);
});
