import { createRouter } from "../../http/context.ts";
import { deliveries } from "./deliveries.ts";
import { events } from "./events.ts";
import { keys } from "./keys.ts";
import { operations } from "./operations.ts";
import { orders } from "./orders.ts";
import { partners } from "./partners.ts";
import { products } from "./products.ts";
import { stores } from "./stores.ts";
import { webhooks } from "./webhooks.ts";

export const v1 = createRouter();

for (const routes of [
  partners,
  stores,
  keys,
  products,
  operations,
  orders,
  webhooks,
  deliveries,
  events,
])
  v1.route("/", routes);
