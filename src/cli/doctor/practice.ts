import type { Partner, ShelfwireConnect, Store } from "#sdk";

// The partner that `doctor` works on. Partners cannot be deleted, so every run uses the same one.

export const NAME = "Shelfwire doctor";
const STORE_REF = "shelfwire-doctor";

/** The point of the ocean that is farthest from land. */
export const PLACE = { lat: -48.877, lng: -123.393 };

/** The one product's ref and barcode, from the range that is kept for use within a store. */
export const GTIN = "2000000000015";

/** A client with the admin token, that acts for this partner or for none. */
export type Operator = (partnerId?: string) => ShelfwireConnect;

async function every<Row>(rows: AsyncIterable<Row>, test: (row: Row) => boolean): Promise<boolean> {
  for await (const row of rows) if (!test(row)) return false;
  return true;
}

/** Anyone can register under our name, and must not get approved by it. But they then have a user. */
async function isOurs(api: ShelfwireConnect): Promise<boolean> {
  return (
    (await every(api.users.list(), () => false)) &&
    (await every(api.stores.list(), ({ ref }) => ref === STORE_REF)) &&
    (await every(api.keys.list(), ({ label }) => label === NAME))
  );
}

/** Finds the partner, or makes it. A new one is not approved. */
export async function ownPartner(operator: Operator): Promise<Partner> {
  for await (const partner of operator().partners.list({ limit: 1000 })) {
    if (partner.name === NAME && (await isOurs(operator(partner.id)))) return partner;
  }
  return operator().partners.create({ name: NAME, currency: "USD" });
}

export async function ownStore(api: ShelfwireConnect): Promise<Store> {
  for await (const store of api.stores.list()) return store;
  return api.stores.create({ ref: STORE_REF, name: NAME, ...PLACE });
}

/**
 * Makes the product a draft that is out of stock, and live only in a channel whose name nobody can
 * guess. So no buyer can find or order it at any moment, even if this run is killed.
 */
export async function stageProduct(
  api: ShelfwireConnect,
  store: Store,
): Promise<{ channel: string; stagedAt: number }> {
  const channel = crypto.randomUUID();
  const { product } = await api.products.replace(store.id, GTIN, {
    name: NAME,
    gtin: GTIN,
    price: 1,
    stock: 0,
    status: "draft",
    channels: { [channel]: { status: "live" } },
  });
  return { channel, stagedAt: Date.parse(product.updated_at) };
}

async function removeKeys(api: ShelfwireConnect): Promise<void> {
  for await (const { id } of api.keys.list()) {
    await api.keys.revoke(id);
    await api.keys.delete(id);
  }
}

async function cancelOrders(api: ShelfwireConnect): Promise<void> {
  for await (const { id } of api.orders.list({ status: "pending" })) {
    await api.orders.update(id, { status: "cancelled", reason: NAME });
  }
}

/**
 * Suspends the partner, and takes away its keys and open orders. It asks the server what there is,
 * so it also finds what a lost reply or a killed run has left. One part that fails stops no other.
 */
export async function tidy(operator: Operator, partnerId: string): Promise<void> {
  const api = operator(partnerId);
  const parts = [operator().partners.suspend(partnerId), removeKeys(api), cancelOrders(api)];
  await Promise.allSettled(parts);
  await Promise.all(parts);
}
