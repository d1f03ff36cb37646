import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { type Caller, holds, visibleTo } from "../access/actor.ts";
import type { Scope } from "../access/scopes.ts";
import { notFound } from "../core/errors.ts";
import { partnerDb } from "../db/connection.ts";
import { orders } from "../db/schema/orders.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import { STORE_COLUMNS, type Store } from "../stores/store.ts";
import type { OrderAddress } from "./address.ts";
import type { Order } from "./order.ts";

// An order has two sides. Its seller is the store's partner. Its buyer's side is the operator, or a
// partner whose key has `orders:place`; such a key sees the orders that its partner placed.

const NONE = sql`0`;

export function isSeller(caller: Caller, order: Order): boolean {
  if (!caller.grant) return true;
  const ownStore = (caller.grant.storeId ?? order.storeId) === order.storeId;
  return holds(caller, "orders:write") && caller.partner.id === order.partnerId && ownStore;
}

/** Limits a query to the orders that the caller may see. */
export function reach(caller: Caller, sellerScopes: Scope[]): SQL | undefined {
  if (!caller.partner) return undefined;
  const sells = sellerScopes.some((scope) => holds(caller, scope));
  const boundTo = caller.grant?.storeId;
  const placed = and(
    eq(orders.placedBy, caller.partner.id),
    boundTo ? eq(orders.storeId, boundTo) : undefined,
  );
  const sold = sells ? visibleTo(caller, orders.partnerId, orders.storeId) : undefined;
  return or(sold, holds(caller, "orders:place") ? placed : undefined) ?? NONE;
}

/** Passes if the caller may order from this store. Acting for a partner, or bound to a store, narrows that. */
export function requireSelling(caller: Caller, store: Store | undefined): asserts store is Store {
  const ownOnly =
    caller.partner !== null && (caller.grant === null || caller.grant.storeId !== null);
  const isOwn =
    store?.partnerId === caller.partner?.id && (caller.grant?.storeId ?? store?.id) === store?.id;
  if (!store || (ownOnly && !isOwn)) throw notFound("Store");
}

/** `sellerScopes` are those by which the order's seller reaches it here. */
export async function getOrder(
  caller: Caller,
  address: OrderAddress,
  sellerScopes: Scope[],
): Promise<Order> {
  return (await getOrderAtStore(caller, address, sellerScopes)).order;
}

export interface OrderAtStore {
  order: Order;
  store: Store;
}

export async function getOrderAtStore(
  caller: Caller,
  address: OrderAddress,
  sellerScopes: Scope[],
): Promise<OrderAtStore> {
  if (!holds(caller, "orders:place") && caller.partner?.id !== address.partnerId)
    throw notFound("Order");
  const [found] = await partnerDb(caller.env, address)
    .select({ order: orders, store: STORE_COLUMNS })
    .from(orders)
    .innerJoin(stores, eq(stores.id, orders.storeId))
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(and(eq(orders.id, address.id), reach(caller, sellerScopes)));
  if (!found) throw notFound("Order");
  return { order: found.order, store: { ...found.store, database: address.database } };
}
