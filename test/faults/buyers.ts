import { expect } from "vitest";
import { ok } from "./client.ts";

/** So few that buyers compete for the last of them. */
export const UNITS = 6;

const MAX_ORDERS = 6;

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

export async function stockGoods({ api, account }, lives) {
  const items = Array.from({ length: lives }, (_, life) => ({
    ref: goodOf(life),
    name: "Good",
    price: 5,
    stock: UNITS,
  }));
  for (const { ref, ...body } of items) {
    await ok(api(`PUT /v1/stores/${account.storeId}/products/${ref}`, body));
  }
}

/** Places orders and takes each some way along, until `life` is over. */
export async function buy({ api, market, account, orders }, random, life) {
  for (let n = 0; n < MAX_ORDERS && !life.over; n++) {
    const line = { ref: goodOf(life.number), quantity: random.between(1, 3) };
    const journey = random.pick(JOURNEYS);
    const reply = await market("POST /v1/orders", { store_id: account.storeId, lines: [line] });
    if (reply.status === 409) {
      expect(reply.error.code).toBe("INSUFFICIENT_STOCK");
      continue;
    }
    const { id } = await ok(reply);
    for (const status of journey) {
      await ok(
        status === "paid"
          ? market(`POST /v1/orders/${id}/pay`)
          : api(`PATCH /v1/orders/${id}`, { status }),
      );
    }
    orders.push({ id, ...line, journey, status: journey.at(-1) ?? "pending" });
  }
}
