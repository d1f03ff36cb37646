import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { type Caller, holds, visibleTo } from "../access/actor.ts";
import type { Scope } from "../access/scopes.ts";
import { notFound } from "../core/errors.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { marketDb } from "../db/connection.ts";
import { newestFirst } from "../db/newest-first.ts";
import { orders } from "../db/schema/orders.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import { approvedStore, STORE_COLUMNS, type Store } from "../stores/stores.ts";
import type { Order, OrderStatus } from "./order.ts";

// An order has two sides. Its seller is the store's partner. Its buyer's side is the operator, or a
// partner whose key has `orders:place`; such a key sees the orders that its partner placed.

const NONE = sql`0`;

export function isSeller(caller: Caller, order: Order): boolean {
  if (!caller.grant) return true;
  const ownStore = (caller.grant.storeId ?? order.storeId) === order.storeId;
  return holds(caller, "orders:write") && caller.partner.id === order.partnerId && ownStore;
}

function reach(caller: Caller, sellerScopes: Scope[]): SQL | undefined {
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

/** A store that the caller may order from. Acting for a partner, or bound to a store, narrows that. */
export async function sellingStore(caller: Caller, id: string): Promise<Store> {
  const ownOnly =
    caller.partner !== null && (caller.grant === null || caller.grant.storeId !== null);
  const store = await approvedStore(caller.env, id);
  const isOwn = store?.partnerId === caller.partner?.id && (caller.grant?.storeId ?? id) === id;
  if (store && (isOwn || !ownOnly)) return store;
  throw notFound("Store");
}

/** `sellerScopes` are those by which the order's seller reaches it here. */
export async function getOrder(caller: Caller, id: string, sellerScopes: Scope[]): Promise<Order> {
  return (await getOrderAtStore(caller, id, sellerScopes)).order;
}

export interface OrderAtStore {
  order: Order;
  store: Store;
}

export async function getOrderAtStore(
  caller: Caller,
  id: string,
  sellerScopes: Scope[],
): Promise<OrderAtStore> {
  const [found] = await marketDb(caller.env)
    .select({ order: orders, store: STORE_COLUMNS })
    .from(orders)
    .innerJoin(stores, eq(stores.id, orders.storeId))
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(and(eq(orders.id, id), reach(caller, sellerScopes)));
  if (!found) throw notFound("Order");
  return found;
}

export function listOrders(
  caller: Caller,
  { storeId, status, ...page }: PageRequest & { storeId?: string; status?: OrderStatus },
): Promise<Page<Order>> {
  const filter = and(
    reach(caller, ["orders:read"]),
    storeId === undefined ? undefined : eq(orders.storeId, storeId),
    status && eq(orders.status, status),
  );
  return newestFirst(marketDb(caller.env).select().from(orders), orders, filter, page);
}
