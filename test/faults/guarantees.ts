import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { compared, modelOf } from "../support/model.ts";
import { goodOf, UNITS } from "./buyers.ts";
import { all, ok } from "./client.ts";

const byRef = (products) => products.toSorted((a, b) => a.ref.localeCompare(b.ref));
const isGood = ({ ref }) => ref.startsWith(goodOf(""));
const idsOf = (list) => list.map(({ id }) => id).sort();

export async function expectOperationsEnded({ api, operations }) {
  for (const [id, sent] of operations) {
    let operation = { ended_at: null, status: "", counts: null };
    while (!operation.ended_at) operation = await ok(api(`GET /v1/operations/${id}?wait=30`));
    const { received, created, updated, unchanged, stale, failed } = operation.counts;
    expect([operation.status, received, failed], id).toEqual(["completed", sent, 0]);
    expect(created + updated + unchanged + stale, id).toBe(sent);
  }
}

/** Gives the number of products compared. */
export async function expectCatalogsAsModelled({ api, writes }) {
  let products = 0;
  for (const [storeId, accepted] of writes) {
    const stored = (await all(api, `/v1/stores/${storeId}/products`)).filter((p) => !isGood(p));
    expect(byRef(stored.map(compared))).toEqual(byRef(modelOf(accepted)));
    expect(stored.filter(({ reserved }) => reserved !== 0)).toEqual([]);
    products += stored.length;
  }
  return products;
}

export async function expectNoOversell({ api, account, orders }, lives) {
  const statuses = (list) => Object.fromEntries(list.map(({ id, status }) => [id, status]));
  expect(statuses(await all(api, "/v1/orders"))).toEqual(statuses(orders));
  for (let life = 0; life < lives; life++) {
    const ref = goodOf(life);
    const units = (...wanted) =>
      orders
        .filter((order) => order.ref === ref && wanted.includes(order.status))
        .reduce((sum, { quantity }) => sum + quantity, 0);
    const { stock, reserved } = await ok(api(`GET /v1/stores/${account.storeId}/products/${ref}`));
    expect([stock, reserved], ref).toEqual([UNITS - units("accepted"), units("pending", "paid")]);
    expect(reserved, ref).toBeLessThanOrEqual(stock);
  }
}

/** Each end and each step of an order made one event, and all events arrived. Gives their number. */
export async function expectEventsDelivered(partner, fireCron) {
  const { api, webhook, receiver, operations, orders } = partner;
  const ends = (events) => events.filter(({ type }) => type === "operation.completed");
  while (ends(await all(api, "/v1/events")).length < operations.size) await sleep(500);
  const pending = `GET /v1/webhooks/${webhook.id}/deliveries?status=pending&limit=1`;
  while ((await ok(api(pending))).length > 0) await Promise.all([fireCron(), sleep(500)]);

  const events = (await all(api, "/v1/events")).sort((a, b) => a.sequence - b.sequence);
  expect(idsOf(ends(events).map(({ data }) => data))).toEqual([...operations.keys()].sort());
  expect(idsOf(await all(api, "/v1/operations"))).toEqual([...operations.keys()].sort());
  for (const { id, journey } of orders) {
    const told = events.filter(({ data }) => data.id === id).map(({ data }) => data.status);
    expect(told, id).toEqual(journey);
  }
  const byId = (list) => Object.fromEntries(list.map((event) => [event.id, event]));
  expect(byId(receiver.requests.map(({ json }) => json))).toEqual(byId(events));
  return events.length;
}
