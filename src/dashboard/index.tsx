/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { asAppError, notFound } from "../core/errors.ts";
import { requireConfiguration } from "../http/configuration.ts";
import { createRouter } from "../http/context.ts";
import { assets } from "./assets.ts";
import { account } from "./pages/account.tsx";
import { audit } from "./pages/audit.tsx";
import { imports } from "./pages/import.tsx";
import { inventory } from "./pages/inventory.tsx";
import { invoiceSteps } from "./pages/invoice-steps.tsx";
import { invoices } from "./pages/invoices.tsx";
import { keys } from "./pages/keys.tsx";
import { operator } from "./pages/operator.tsx";
import { orders } from "./pages/orders.tsx";
import { overview } from "./pages/overview.tsx";
import { productPage } from "./pages/product.tsx";
import { productEdits } from "./pages/product-edits.tsx";
import { productInventory } from "./pages/product-inventory.tsx";
import { products } from "./pages/products.tsx";
import { profile } from "./pages/profile.tsx";
import { stores } from "./pages/stores.tsx";
import { supplierEntries } from "./pages/supplier-entries.tsx";
import { suppliers } from "./pages/suppliers.tsx";
import { syncs } from "./pages/syncs.tsx";
import { team } from "./pages/team.tsx";
import { webhookEdits } from "./pages/webhook-edits.tsx";
import { webhooks } from "./pages/webhooks.tsx";
import { publicPages } from "./public.tsx";
import { render } from "./routes.tsx";
import { admit, sameOriginWrites, securityHeaders } from "./security.ts";
import { Document } from "./ui/layout.tsx";
import { LinkButton } from "./ui/parts.tsx";
import { url } from "./urls.ts";

const TITLES: Record<string, string> = {
  NOT_FOUND: "Not found",
  INSUFFICIENT_SCOPE: "Not allowed",
  PARTNER_NOT_APPROVED: "Not available yet",
};

const dashboard = createRouter();

dashboard.use(async (c, next) => {
  await next();
  for (const [name, value] of Object.entries(securityHeaders())) c.header(name, value);
});
dashboard.use(requireConfiguration, sameOriginWrites);
// Those with paths such as `/webhooks/new` come before those with `/webhooks/:id`.
for (const { router } of [
  account,
  operator,
  overview,
  profile,
  products,
  productPage,
  productEdits,
  productInventory,
  inventory,
  imports,
  syncs,
  orders,
  suppliers,
  supplierEntries,
  invoices,
  invoiceSteps,
  keys,
  webhookEdits,
  webhooks,
  stores,
  team,
  audit,
]) {
  dashboard.route("/", router);
}
dashboard.get("/*", admit("user"), (c) => {
  if (c.req.path === url("/")) return c.redirect(url(""));
  throw notFound("Page");
});

dashboard.onError((thrown, c) => {
  const error = asAppError(thrown);
  const view = {
    title: TITLES[error.code] ?? "That did not work",
    lead: error.message,
    body: (
      <p>
        <LinkButton to={url("")}>Go to the overview</LinkButton>{" "}
        <small>Request {c.var.requestId}</small>
      </p>
    ),
  };
  return render(c, <Document view={view} />, { error });
});

/** Everything that is for a browser. */
export const site = createRouter()
  .route("/", assets)
  .route("/", publicPages)
  .route("/dashboard", dashboard);
