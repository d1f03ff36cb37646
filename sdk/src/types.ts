import type { Schemas } from "./wire.ts";

export type Counts = Schemas["Counts"];
export type Delivery = Schemas["Delivery"];
export type IngestCreate = Schemas["IngestCreate"];
export type IngestOperation = Schemas["IngestOperation"];
export type IngestProblem = Schemas["IngestProblem"];
export type IngestProduct = Schemas["IngestProduct"];
export type IngestUpdate = Schemas["IngestUpdate"];
export type Item = Schemas["Item"];
export type ItemInput = Schemas["ItemInput"];
export type Key = Schemas["Key"];
export type NearbyItem = Schemas["NearbyItem"];
export type Operation = Schemas["Operation"];
export type Order = Schemas["Order"];
export type Partner = Schemas["Partner"];
export type Product = Schemas["Product"];
export type Store = Schemas["Store"];
export type Webhook = Schemas["Webhook"];

type EventType = Schemas["Event"]["type"];

type EventData<Type> = Type extends `order.${string}`
  ? Order
  : Type extends `catalog.item.${string}`
    ? Item
    : Schemas["Event"]["data"];

/** The body of a delivery. Checking `type` narrows `data`. */
export type WebhookEvent = {
  [Type in EventType]: Omit<Schemas["Event"], "type" | "data"> & {
    type: Type;
    data: EventData<Type>;
  };
}[EventType];
