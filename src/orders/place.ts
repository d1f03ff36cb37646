import { and, eq, gte, lt, or, sql } from "drizzle-orm";
import type { Caller } from "../access/actor.ts";
import { IDEMPOTENCY_WINDOW } from "../accounts/idempotency.ts";
import { authorOf } from "../audit/entry.ts";
import { byRefAsSent } from "../catalog/read/by-ref.ts";
import { selectOrdered } from "../catalog/read/products.ts";
import { followRecipes } from "../catalog/read/recipe-book.ts";
import { listedProduct } from "../catalog/read/view.ts";
import { AppError } from "../core/errors.ts";
import { rowsOf, runBatch, unpacked } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { untilSettled } from "../db/failures.ts";
import { type Customer, orders } from "../db/schema/orders.ts";
import { whyClosed } from "../stores/hours.ts";
import type { Store } from "../stores/store.ts";
import { requireSelling } from "./access.ts";
import { newOrderId } from "./address.ts";
import type { Order } from "./order.ts";
import { type Basket, feeRateOf, priceLines, serviceFeeOn } from "./pricing.ts";
import { adjustReservations } from "./reservations.ts";
import { auditOrder } from "./steps.ts";

export interface NewOrder extends Basket {
  customer?: Customer | undefined;
  note?: string | undefined;
  /** Repeats of one request share a token, and make one order. */
  token: string | undefined;
}

const FIRST_NUMBER = 1001;

/** Reserves every line or none. If the reservation fails, the next read says which line is short. */
export async function placeOrder(
  caller: Caller,
  store: Store | undefined,
  input: NewOrder,
): Promise<Order> {
  requireSelling(caller, store);
  const { env } = caller;
  const { token = null, customer = null, note = null } = input;
  const db = partnerDb(env, store);
  const refs = input.lines.map(({ ref }) => ref);
  const id = newOrderId(store.id);
  const tokenExpiry = Date.now() - IDEMPOTENCY_WINDOW;
  const sameToken = eq(orders.token, token ?? id);
  const series = `orders at ${store.id}`;
  const number = sql`(SELECT value FROM counters WHERE catalog_id = ${store.catalogId} AND name = ${series})`;

  return untilSettled(async () => {
    const earlier = or(eq(orders.id, id), and(sameToken, gte(orders.createdAt, tokenExpiry)));
    // In one transaction, so that products which show this very order's reservation come with the order.
    const [rows, repeats] = await runBatch(db, [
      selectOrdered(store.id, refs, input.channel),
      sql`SELECT 1 FROM orders WHERE ${earlier}`,
    ]);
    const [placed] =
      rowsOf(repeats).length > 0 ? await db.select().from(orders).where(earlier) : [];
    if (placed) return placed;

    // After the look for a repeat, which must get its order though the store has closed since.
    const closed = whyClosed(store, Date.now());
    if (closed) throw new AppError("STORE_CLOSED", `The store ${closed}`);

    const products = unpacked(rows).map(listedProduct);
    await followRecipes(db, products);
    const found = byRefAsSent(refs, products);
    const lines = await priceLines(env, store, input, found);
    const now = Date.now();
    const order: Order = {
      id,
      number: null,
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
      serviceFee: serviceFeeOn(lines, feeRateOf(env)),
      feeRate: feeRateOf(env),
      amountPaid: null,
      borneByShop: 0,
      amendments: [],
      returns: [],
      customer,
      note,
      paymentReference: null,
      cancelReason: null,
      createdAt: now,
      updatedAt: now,
      paidAt: null,
      acceptBy: null,
      stepTimes: {},
    };
    const expiredToken = and(sameToken, lt(orders.createdAt, tokenExpiry));
    const [, counted] = await runBatch(db, [
      db.update(orders).set({ token: null }).where(expiredToken).getSQL(),
      sql`INSERT INTO counters (catalog_id, name, value) VALUES (${store.catalogId}, ${series}, ${FIRST_NUMBER})
        ON CONFLICT DO UPDATE SET value = value + 1 RETURNING value`,
      db
        .insert(orders)
        .values({ ...order, number })
        .getSQL(),
      ...adjustReservations([{ before: null, after: order }]),
      ...auditOrder(authorOf(caller), null, order),
    ]);
    return { ...order, number: rowsOf<{ value: number }>(counted)[0]?.value ?? null };
  });
}
