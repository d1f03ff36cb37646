import { and, eq, gte, lt, or } from "drizzle-orm";
import type { Caller } from "../access/actor.ts";
import { IDEMPOTENCY_WINDOW } from "../accounts/idempotency.ts";
import { authorOf } from "../audit/entry.ts";
import { findProducts } from "../catalog/read/products.ts";
import { newId } from "../core/ids.ts";
import { runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { untilSettled } from "../db/failures.ts";
import { type Customer, orders } from "../db/schema/orders.ts";
import { sellingStore } from "./access.ts";
import type { Order } from "./order.ts";
import { type Basket, priceLines, serviceFeeOn } from "./pricing.ts";
import { reserve } from "./reservations.ts";
import { auditOrder } from "./steps.ts";

export interface NewOrder extends Basket {
  storeId: string;
  customer?: Customer | undefined;
  note?: string | undefined;
  /** Repeats of one request share a token, and make one order. */
  token: string | undefined;
}

/** Reserves every line or none. If the reservation fails, the next read says which line is short. */
export async function placeOrder(caller: Caller, input: NewOrder): Promise<Order> {
  const { env } = caller;
  const { token = null, customer = null, note = null } = input;
  const store = await sellingStore(caller, input.storeId);
  const db = partnerDb(env, store.partnerId);
  const id = newId("ord");
  const tokenExpiry = Date.now() - IDEMPOTENCY_WINDOW;
  const sameToken = eq(orders.token, token ?? id);

  return untilSettled(async () => {
    // Products first: if they show this very order's reservation, the order is found below.
    const found = await findProducts(
      env,
      store,
      input.lines.map(({ ref }) => ref),
      input.channel,
    );
    const [placed] = await db
      .select()
      .from(orders)
      .where(or(eq(orders.id, id), and(sameToken, gte(orders.createdAt, tokenExpiry))));
    if (placed) return placed;

    const lines = await priceLines(env, store, input, found);
    const now = Date.now();
    const order: Order = {
      id,
      partnerId: store.partnerId,
      storeId: store.id,
      placedBy: caller.grant?.partnerId ?? null,
      token,
      status: "pending",
      version: 1,
      channel: input.channel ?? null,
      currency: store.currency,
      currencyExponent: store.currencyExponent,
      lines,
      serviceFee: serviceFeeOn(env, lines),
      customer,
      note,
      paymentReference: null,
      cancelReason: null,
      createdAt: now,
      updatedAt: now,
      paidAt: null,
    };
    const expiredToken = and(sameToken, lt(orders.createdAt, tokenExpiry));
    await runBatch(db, [
      db.update(orders).set({ token: null }).where(expiredToken).getSQL(),
      db.insert(orders).values(order).getSQL(),
      ...reserve(order),
      ...auditOrder(authorOf(caller), null, order),
    ]);
    return order;
  });
}
