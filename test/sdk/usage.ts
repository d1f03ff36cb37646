// Never run: `npm run typecheck` fails if the SDK's types stop accepting or refusing these calls.
import type {
  Order,
  ShelfwireConnect,
  ShelfwireIngest,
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
