import { MINUTE } from "../../src/core/time.ts";
import { ok } from "./client.ts";

/** So few that buyers compete for the last of them. */
export const UNITS = 4;

const MAX_ORDERS = 30;

const JOURNEYS = [
  [],
  ["cancelled"],
  ["paid"],
  ["paid", "cancelled"],
  ["paid", "accepted"],
  ["paid", "accepted", "cancelled"],
];

/** The product that is on sale during one life of the server. */
export const goodOf = (life) => `good-${life}`;

export function stockGood({ api, account }, life) {
  const body = { name: "Good", price: 5, stock: UNITS };
  return ok(api(`PUT /v1/stores/${account.storeId}/products/${goodOf(life.number)}`, body));
}

/** Places an order and takes it through these statuses. False if it cannot be had. */
export async function order({ api, market, account, orders }, line, journey) {
  const reply = await market("POST /v1/orders", { store_id: account.storeId, lines: [line] });
  if (["INSUFFICIENT_STOCK", "NOT_ORDERABLE"].includes(reply.error?.code)) return false;
  const { id } = await ok(reply);
  for (const status of journey) {
    await ok(
      status === "paid"
        ? market(`POST /v1/orders/${id}/pay`)
        : api(`PATCH /v1/orders/${id}`, { status }),
    );
  }
  orders.push({ id, ...line, journey, status: journey.at(-1) ?? "pending", at: Date.now() });
  return true;
}

/** An unpaid order expires after 30 minutes, and a long run outlasts that. So it is paid well before. */
export async function payOldOrders({ market, orders }) {
  const old = orders.filter(
    ({ status, at }) => status === "pending" && at < Date.now() - 10 * MINUTE,
  );
  for (const each of old) {
    await ok(market(`POST /v1/orders/${each.id}/pay`));
    Object.assign(each, { journey: ["paid"], status: "paid" });
  }
}

/** Orders the life's good again and again, until `life` is over. */
export async function buy(partner, random, life) {
  for (let n = 0; n < MAX_ORDERS && !life.over; n++) {
    const line = { ref: goodOf(life.number), quantity: random.between(1, 3) };
    if (!(await order(partner, line, random.pick(JOURNEYS)))) partner.soldOut++;
  }
}
