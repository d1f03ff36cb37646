/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Scope } from "../../../access/scopes.ts";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { availableStock } from "../../../catalog/model/offer.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import { verificationWindow } from "../../../core/settings.ts";
import type { HttpContext } from "../../../http/context.ts";
import { milestonesOf } from "../../../overview/readiness.ts";
import { aboutToLapse, lowOnStock, type Watched } from "../../../overview/watchlist.ts";
import type { Store } from "../../../stores/store.ts";
import { listOperations } from "../../../sync/history.ts";
import { productUrl, url } from "../../request/urls.ts";
import { Filters } from "../../ui/forms.tsx";
import { figure, Notice, Section, Time } from "../../ui/parts.tsx";
import { Pages } from "../../ui/routes.tsx";
import { useMay } from "../../ui/state.ts";
import { StoreSelect, Stores } from "../../ui/stores.tsx";
import { Entry, Table } from "../../ui/table.tsx";
import { CHARTED_SYNCS, SyncChart } from "./sync-chart.tsx";

export const overview = new Pages();

type Step = [done: boolean, words: string, path?: string, needs?: Scope];

function StepItem({ step: [done, words, path, needs] }: { step: Step }): JSX.Element {
  const may = useMay(needs);
  return (
    <li class={done ? "done" : undefined}>
      <span class="unseen">{done ? "Done: " : "To do: "}</span>
      {!done && path && may ? <a href={url(path)}>{words}</a> : words}
    </li>
  );
}

async function checklist(c: HttpContext, store: Store | undefined): Promise<JSX.Element> {
  const { actor } = c.var;
  const seen = await milestonesOf(actor, store);
  const isPlaced = typeof store?.lat === "number";
  const steps: Step[] = [
    [actor.partner.status === "approved", "Get approved by the operator"],
    [
      isPlaced,
      "Create a store, with its location",
      store ? `/stores/${store.id}` : "/stores/new",
      "stores:manage",
    ],
    [seen.hasKey, "Create a key", "/keys/new", "keys:manage"],
    [seen.usedKey, "Call the API from your POS"],
    [seen.synced, "Sync the whole catalog", "/import", "catalog:write"],
    [seen.restocked, "Update a stock count"],
    [seen.repriced, "Update a price"],
    [seen.removed, "Hide or delete a product"],
    [isPlaced && seen.verified, "Have verified stock for nearby search"],
    [
      seen.delivered,
      "Receive a webhook, if you use them",
      seen.hasWebhook ? "/webhooks" : "/webhooks/new",
      "webhooks:manage",
    ],
  ];
  return (
    <Section
      title="Going live"
      aside={
        <small>
          {steps.filter(([done]) => done).length} of {steps.length} done
        </small>
      }
    >
      <ol class="card checklist">
        {steps.map((step) => (
          <StepItem step={step} />
        ))}
      </ol>
    </Section>
  );
}

function watchlist(
  store: Store,
  { total, products }: Watched,
  [title, head, empty]: [string, string, string],
  cell: (product: ListedProduct) => Child,
): JSX.Element {
  const rows = products.map((product) => [
    <Entry to={productUrl(store.id, product.ref)} name={fullName(product)} />,
    cell(product),
  ]);
  return (
    <Section
      title={title}
      aside={
        total > products.length && (
          <small>
            {products.length} of {figure(total)}
          </small>
        )
      }
    >
      <Table heads={["Product", head]} numbers={[head]} rows={rows} empty={empty} />
    </Section>
  );
}

async function activity(c: HttpContext, store: Store): Promise<JSX.Element> {
  const [{ items }, low, lapsing] = await Promise.all([
    listOperations(c.var.actor, { storeId: store.id }, { limit: 2 * CHARTED_SYNCS }),
    lowOnStock(c.env, store),
    aboutToLapse(c.env, store),
  ]);
  const syncs = items.filter(({ dryRun }) => !dryRun).slice(0, CHARTED_SYNCS);
  return (
    <>
      <Section
        title="Recent syncs"
        aside={<a href={url("/syncs", { store: store.id })}>All syncs</a>}
      >
        {syncs.length > 0 ? (
          <SyncChart newestFirst={syncs} />
        ) : (
          <p class="empty">
            No syncs yet. Connect a POS or import a file, and they are charted here.
          </p>
        )}
      </Section>
      <div class="halves">
        {watchlist(store, low, ["Low stock", "Left", "Nothing is running low."], (product) =>
          quantityOf(availableStock(product)),
        )}
        {watchlist(
          store,
          lapsing,
          [
            "Counts about to lapse",
            "Leaves nearby search",
            "None. A count that is not sent again drops out of nearby search in time.",
          ],
          (product) => (
            <Time at={(product.stockVerifiedAt ?? 0) + verificationWindow(c.env)} />
          ),
        )}
      </div>
    </>
  );
}

overview.page("/", "user", async (c) => {
  const { status } = c.var.actor.partner;
  const stores = status === "approved" ? await Stores.of(c) : undefined;
  const store = stores?.current;
  const [steps, recent] = await Promise.all([checklist(c, store), store && activity(c, store)]);
  return {
    title: "Overview",
    lead: store && <bdi>{store.name}</bdi>,
    actions: stores && stores.all.length > 1 && (
      <Filters>
        <StoreSelect stores={stores} value={store?.id} />
      </Filters>
    ),
    body: (
      <>
        {status === "pending" && (
          <Notice tone="warn">
            Your account awaits the operator's approval. Then you can create stores and keys.
          </Notice>
        )}
        {status === "suspended" && (
          <Notice tone="bad">
            Your account is suspended, and its keys do not work. Ask the operator why.
          </Notice>
        )}
        {steps}
        {recent}
      </>
    ),
  };
});
