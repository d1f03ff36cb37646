import type { Next } from "hono";
import { z } from "zod";
import { validationFailed } from "../../core/errors.ts";
import { faultsIn } from "../../core/validation.ts";
import { createRouter, type HttpContext, type Router } from "../../http/context.ts";
import { idempotencyHeaders } from "../../http/idempotency.ts";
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
import { upkeep } from "./upkeep.ts";
import { users } from "./users.ts";
import { webhooks } from "./webhooks.ts";

export const v1 = createRouter();

/** Passing over `?dry_run=true` on a route that has no such parameter would apply the write. */
function refuseQuery(c: HttpContext, next: Next): Promise<void> {
  const { error } = z.strictObject({}).safeParse(c.req.query());
  if (error) throw validationFailed(faultsIn(error));
  return next();
}

/** What holds for every route, whether or not its definition says so. */
function applyConventions({ openAPIRegistry }: Router): void {
  for (const definition of openAPIRegistry.definitions) {
    if (definition.type !== "route") continue;
    const { route } = definition;
    const { method, path, request } = route;
    if (!request?.query) v1.on(method, path.replace(/{(\w+)}/g, ":$1"), refuseQuery);
    if (method !== "get") route.request = { headers: idempotencyHeaders, ...request };
  }
}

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
  upkeep,
]) {
  applyConventions(routes);
  v1.route("/", routes);
}
