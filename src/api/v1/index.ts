import { createRouter } from "../../http/context.ts";
import { account } from "./account.ts";
import { definitions } from "./definitions.ts";
import { deliveries } from "./deliveries.ts";
import { events } from "./events.ts";
import { files } from "./files.ts";
import { history } from "./history.ts";
import { inventory } from "./inventory.ts";
import { invoices } from "./invoices.ts";
import { keys } from "./keys.ts";
import { operations } from "./operations.ts";
import { orders } from "./orders.ts";
import { partners } from "./partners.ts";
import { productEdits } from "./product-edits.ts";
import { products } from "./products.ts";
import { stores } from "./stores.ts";
import { supplierEntries } from "./supplier-entries.ts";
import { suppliers } from "./suppliers.ts";
import { syncs } from "./syncs.ts";
import { users } from "./users.ts";
import { webhooks } from "./webhooks.ts";

export const v1 = createRouter();

for (const routes of [
  partners,
  // Ahead of `users`, whose `/users/{id}` would take `/users/me`.
  account,
  users,
  stores,
  keys,
  products,
  productEdits,
  definitions,
  history,
  inventory,
  syncs,
  files,
  operations,
  orders,
  webhooks,
  deliveries,
  events,
  suppliers,
  supplierEntries,
  invoices,
])
  v1.route("/", routes);
