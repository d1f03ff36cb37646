import { env } from "cloudflare:workers";
import { all, bearer, ok, operator, signed } from "./http.ts";

/** A new approved partner. `admin` is the operator acting for it; the keys have a POS's scopes. */
export async function newPartner(details = {}) {
  const partner = await ok(
    operator("POST /v1/partners", {
      name: "Pharmacy",
      currency: "CAD",
      approved: true,
      ...details,
    }),
  );
  const admin = bearer(env.ADMIN_TOKEN, { "Shelfwire-Partner": partner.id });
  const newKey = (kind, more = {}) => ok(admin("POST /v1/keys", { label: "Till", kind, ...more }));
  const [bearerKey, signingKey] = [await newKey("bearer"), await newKey("signing")];
  const [api, pos] = [bearer(bearerKey.secret), signed(signingKey)];
  return { partner, admin, newKey, bearerKey, signingKey, api, pos };
}

/** A new store of a partner, with the calls that most tests make on it. */
export async function newStore(account, details = {}) {
  const { admin, api, pos } = account;
  const store = await ok(admin("POST /v1/stores", { ref: "main", name: "Main", ...details }));
  const itemsPath = `/connect/v1/catalog/items?store_id=${store.id}`;
  const shop = {
    ...account,
    store,
    /** The body of POST /products. */
    payload: (products, action = "create") => ({
      pharmacy_id: store.ref,
      medaki_pharmacy_id: store.id,
      action,
      products,
    }),
    /** Posts products, and gives their operation's id. */
    submit: async (products, action?) =>
      (await ok(pos("POST /products", shop.payload(products, action)))).request_id,
    ended: (id) => ok(api(`GET /v1/operations/${id}?wait=30`)),
    sync: async (products, action?) => shop.ended(await shop.submit(products, action)),
    async retry(id) {
      await ok(pos(`POST /operations/${id}/retry`));
      return shop.ended(id);
    },
    problems: (id) => all(api, `/v1/operations/${id}/items`),
    catalog: () => all(api, `/v1/stores/${store.id}/products`),
    product: (ref) => ok(api(`GET /v1/stores/${store.id}/products/${encodeURIComponent(ref)}`)),
    /** Sends items through Connect, and gives the whole reply. */
    send: (...items) => api(`POST ${itemsPath}`, { items }),
    /** The same, for their outcomes. */
    upsert: async (...items) => (await ok(shop.send(...items))).items.map((row) => row.outcome),
    remove: (ref) => api(`DELETE ${itemsPath}`, { external_ref: ref }),
    items: () => all(api, itemsPath),
    /** Orders these quantities, by ref, as the marketplace. */
    order(quantities, headers?) {
      const lines = Object.entries(quantities).map(([ref, quantity]) => ({ ref, quantity }));
      return operator("POST /v1/orders", { store_id: store.id, lines }, headers);
    },
    async paidOrder(quantities) {
      const { id } = await ok(shop.order(quantities));
      return ok(operator(`POST /v1/orders/${id}/pay`));
    },
    advance: (order, status, more = {}) => api(`PATCH /v1/orders/${order.id}`, { status, ...more }),
    events: () => all(admin, "/v1/events"),
    /** Calls a route under this store, as in "GET /products". */
    at: (route, body?, headers?) =>
      api(route.replace(" ", ` /v1/stores/${store.id}`), body, headers),
    put: (ref, body) => ok(shop.at(`PUT /products/${ref}`, body)),
    patch: (ref, body) => ok(shop.at(`PATCH /products/${ref}`, body)),
    /** The refs that a query on the products finds. */
    refs: async (query = "") =>
      (await all(api, `/v1/stores/${store.id}/products?${query}`)).map(({ ref }) => ref),
    /** Runs a /v1 sync to its end. */
    load: async (items, more = {}) =>
      shop.ended((await ok(shop.at("POST /syncs", { items, ...more }))).id),
    /** Runs an import to its end. */
    importFile: async (file, query = "") =>
      shop.ended((await ok(shop.at(`POST /imports?${query}`, file))).id),
    /** Orders these whole lines, as the marketplace. */
    buy: (lines, more = {}) => operator("POST /v1/orders", { store_id: store.id, lines, ...more }),
    audit: (query = "") => all(admin, `/v1/audit?${query}`),
    tracker: () => env.TRACKER.getByName(store.catalog_id),
  };
  return shop;
}

/** A new partner with one store. Partners take the three databases in turn, unless one is named. */
export async function newShop({ currency = "CAD", database = undefined, ...store } = {}) {
  return newStore(await newPartner({ currency, database }), store);
}

/** An operation's counts, given those that are not zero. */
export function counts(outcomes) {
  const { removed = 0, ...items } = outcomes;
  const received = Object.values(items).reduce((sum, count) => sum + count, 0);
  return { received, created: 0, updated: 0, unchanged: 0, stale: 0, failed: 0, removed, ...items };
}

/** Another store on a shop's catalog. */
export function newBranch(shop, ref, details = {}) {
  return newStore(shop, { ref, catalog_id: shop.store.catalog_id, ...details });
}
