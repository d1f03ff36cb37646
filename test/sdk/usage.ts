// Never run: `npm run typecheck` fails if the SDK's types stop accepting or refusing these calls.
import type {
  FeedChange,
  Order,
  Product,
  ProductInput,
  ShelfwireConnect,
  ShelfwireIngest,
  ShelfwireStorefront,
  SyncItem,
  WebhookEvent,
} from "../../sdk/src/index.ts";

export async function accepted(api: ShelfwireConnect, ingest: ShelfwireIngest): Promise<Order[]> {
  await api.upsertCatalogItems({ external_ref: 1, price_naira: "1500", status: "live" });
  await api.keys.revoke("key_1");
  await api.products.get("store_1", "ref", {}, { signal: AbortSignal.abort() });
  await ingest.submit([{ gtin: "1", stock: 3 }], { action: "update" });
  for await (const hit of api.nearby({ lat: 1, lng: 2 })) hit.distance_km.toFixed();
  for await (const order of api.paginate("GET /v1/orders", { status: "paid" })) return [order];
  return [await api.call("GET /v1/orders/{id}", "ord_1"), await api.orders.pay("ord_1")];
}

export function totalIn(event: WebhookEvent): string | undefined {
  if (event.type === "operation.completed") return event.data.counts.failed.toFixed();
  return event.type === "order.paid" ? event.data.total : undefined;
}

export function refused(api: ShelfwireConnect, ingest: ShelfwireIngest): void {
  // @ts-expect-error The id is missing.
  api.orders.get();
  // @ts-expect-error The body is missing.
  api.orders.place();
  // @ts-expect-error There is no such status.
  api.orders.update("ord_1", { status: "lost" });
  // @ts-expect-error The longitude is missing.
  api.nearby({ lat: 1 });
  // @ts-expect-error Options come after the input.
  api.keys.revoke("key_1", { idempotencyKey: "k" });
  // @ts-expect-error A bearer key does not open ingest.
  api.call("GET /operations/machine");
  // @ts-expect-error It is not a list.
  api.paginate("GET /v1/orders/{id}", "ord_1");
  // @ts-expect-error A new product needs more than a GTIN.
  ingest.submit([{ gtin: "1" }]);
}

type Untyped<T> = { [K in keyof T]-?: unknown extends T[K] ? K : never }[keyof T];

export const everyFieldIsTyped: Record<
  Untyped<Product> | Untyped<ProductInput> | Untyped<SyncItem>,
  never
> = {};

export const deletion: FeedChange = { type: "deleted", ref: "A", product: null };

export async function catalogAccepted(
  api: ShelfwireConnect,
  shop: ShelfwireStorefront,
  items: readonly SyncItem[],
): Promise<string[]> {
  const { product, etag } = await api.products.getWithEtag("s", "A", { expand: ["variants"] });
  await api.products.replace("s", "A", { ...product, price: 2 }, { ifMatch: etag });
  await api.products.create("s", { name: "Tee", variants: [{ options: { Size: "M" } }] });
  await api.products.delete("s", "A", { force: true }, { ifMatch: etag });
  await api.products.restore("s", "A");
  await api.products.updateMany("s", { items, reason: "Sale" });
  await api.taxRates.put("s", "VAT", { percent: "7.5" });
  const sync = await api.syncs.submit("s", {
    mode: "snapshot",
    items,
    definitions: { brands: [{ name: "Acme" }] },
  });
  await api.syncs.wait(sync, { onProgress: ({ counts }) => counts.removed.toFixed() });
  for await (const group of api.modifierGroups.list("s")) return [group.type];
  for await (const page of api.changes.pages("s", { cursor: "now" })) return [page.next_cursor];
  for await (const row of api.products.list("s", { tag: ["a"], fields: ["name"] }))
    return [row.ref, row.name];
  return [product.full_name, (await shop.getBySlug("s", "tee")).availability];
}

export async function catalogRefused(
  api: ShelfwireConnect,
  shop: ShelfwireStorefront,
): Promise<void> {
  // @ts-expect-error The server works it out.
  api.products.update("s", "A", { reserved: 1 });
  // @ts-expect-error So it does in a sync.
  api.syncs.submit("s", { items: [{ ref: "A", current_price: "1" }] });
  // @ts-expect-error An item needs a ref.
  api.syncs.submit("s", { items: [{ name: "A" }] });
  // @ts-expect-error The body is missing.
  api.products.replace("s", "A");
  // @ts-expect-error A new product has no ETag to match.
  api.products.create("s", { name: "A" }, { ifMatch: "x" });
  // @ts-expect-error There is no such field.
  api.products.list("s", { fields: ["colour"] });
  // @ts-expect-error It was not asked for.
  (await api.products.get("s", "A", { fields: ["name"] })).price;
  // @ts-expect-error A tax rate's component needs its percent.
  api.taxRates.put("s", "VAT", { components: [{ name: "GST" }] });
  // @ts-expect-error Rows alone would lose the feed's cursor.
  api.paginate("GET /v1/stores/{store}/changes", "s");
  // @ts-expect-error A storefront hides it.
  (await shop.get("s", "A")).cost;
}
