import assert from "node:assert/strict";
import { createAccount } from "../src/cli/local/demo.ts";
import { product, products } from "../test/support/catalog.ts";
import { sync } from "./ingest.ts";
import { client, json, median, timed } from "./measure.ts";

export const MODEL = { call: 20, message: 500 };
export const LOCAL = { call: 0, message: 0, threadPerCall: 0, threadPerRow: 0 };
const ROUNDS = 5;

const range = (length) => Array.from({ length }, (_, n) => n);

const FAMILIES = range(5000).flatMap((n) => [
  { ref: `P${n}`, name: product(n).name, price: 20 },
  ...["S", "M", "L", "XL"].map((Size) => ({
    ref: `P${n}-${Size}`,
    name: Size,
    parent_ref: `P${n}`,
    options: { Size },
    price: 20,
    stock: 3,
  })),
]);

async function newShop(server) {
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const api = client(server, account.bearerSecret);
  const submit = (items) => api(`POST /v1/stores/${account.storeId}/syncs`, { items });
  async function ended({ id }) {
    const operation = await api(`GET /v1/operations/${id}?wait=60`);
    assert.equal(operation.status, "completed");
    return operation;
  }
  return { account, api, submit, ended };
}

export const delay = ({ url }, delays) =>
  json(`${url}/bench/delays`, { method: "POST", body: JSON.stringify(delays) });

/** Each takes a new shop and gives the time of each piece of work in it. */
const WORKS = [
  async (server, { account }) => {
    const items = products(25_000);
    return {
      "25,000 flat products": (await sync(server, account, items, "created")).total,
      "The same, unchanged": (await sync(server, account, items, "unchanged")).total,
    };
  },
  async (_, { submit, ended }) => ({
    "5,000 parents of four": await timed(async () => ended(await submit(FAMILIES))),
  }),
  async (_, { submit, ended }) => ({
    "Twenty one-item syncs": await timed(async () => {
      const operations = [];
      for (const n of range(20)) operations.push(await submit([{ ref: `A${n}`, name: "Tea" }]));
      await ended(operations.at(-1));
    }),
  }),
];

const LIMITS = {
  "25,000 flat products": 1500,
  "The same, unchanged": 1500,
  "5,000 parents of four": 3000,
  "Twenty one-item syncs": 2500,
};

/** The time of a one-item sync, alone and behind another partner's backlog of 100 full chunks. */
async function besideBacklog(server) {
  const [busy, other] = [await newShop(server), await newShop(server)];
  await delay(server, MODEL);
  const small = (ref) => timed(async () => other.ended(await other.submit([{ ref, name: "Tea" }])));
  const alone = await small("A");
  const backlog = await Promise.all(
    range(100).map((n) =>
      busy.submit(range(500).map((at) => ({ ref: `${n}-${at}`, name: "Tea" }))),
    ),
  );
  const beside = await small("B");
  for (const operation of backlog) await busy.ended(operation);
  await delay(server, LOCAL);
  return {
    name: "Beside a backlog",
    value: beside,
    unit: `ms, modelled (${alone.toFixed(0)} alone)`,
  };
}

export async function network(server) {
  const times = { local: {}, modelled: {} };
  for (let round = -1; round < ROUNDS; round++) {
    for (const work of WORKS) {
      for (const [kind, delays] of [
        ["local", LOCAL],
        ["modelled", MODEL],
      ]) {
        const shop = await newShop(server);
        await delay(server, delays);
        const taken = await work(server, shop);
        await delay(server, LOCAL);
        for (const [name, ms] of Object.entries(round < 0 ? {} : taken))
          times[kind][name] = [...(times[kind][name] ?? []), ms];
      }
    }
  }
  const added = Object.entries(LIMITS).map(([name, limit]) => {
    const [local, modelled] = [median(times.local[name]), median(times.modelled[name])];
    const unit = `ms added (${modelled.toFixed(0)} modelled, ${local.toFixed(0)} local)`;
    return { name, value: modelled - local, unit, limit };
  });
  return [...added, await besideBacklog(server)];
}
