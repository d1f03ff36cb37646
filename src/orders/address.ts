import { type SQL, sql } from "drizzle-orm";
import type { Home } from "../core/databases.ts";
import { notFound } from "../core/errors.ts";
import { randomToken } from "../core/ids.ts";
import { homeOfStore } from "../stores/directory.ts";

// An order's id spells out its store's, and the directory knows where the store is. So placing an order
// writes nothing to the first database, and the id still holds after its seller has moved.

const ID = /^ord_([0-9a-z]{16})[0-9a-z]{12}$/;

/** The length of an id of release 0.1.0, which is all random. */
const OLD_ID_LENGTH = 20;

export interface OrderAddress extends Home {
  id: string;
}

export function newOrderId(storeId: string): string {
  return `ord_${storeId.slice(-16)}${randomToken(12)}`;
}

function storeOf(id: string): SQL {
  const named = ID.exec(id)?.[1];
  if (named) return sql`${`sto_${named}`}`;
  return sql`coalesce((SELECT store_id FROM order_stores WHERE order_id = ${id}),
    (SELECT store_id FROM orders WHERE orders.id = ${id}))`;
}

/** Where the order is, if it exists. This says nothing of who may see it. */
export async function locateOrder(env: Env, id: string): Promise<OrderAddress> {
  const home = await homeOfStore(env, storeOf(id));
  if (!home) throw notFound("Order");
  return { ...home, id };
}

/** For the first database, as a partner leaves it: keeps the stores of the orders whose ids name none. */
export function keepOldAddresses(partnerId: string): SQL {
  return sql`INSERT OR IGNORE INTO order_stores (order_id, store_id)
    SELECT id, store_id FROM orders WHERE partner_id = ${partnerId} AND length(id) = ${OLD_ID_LENGTH}`;
}
