/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { MINUTE } from "../../../core/time.ts";
import type { HttpContext } from "../../../http/context.ts";
import { CHARTED_DAYS, syncActivity } from "../../../overview/activity.ts";
import { businessConcerns } from "../../../overview/business.ts";
import { DISMISSIBLE, dismiss } from "../../../overview/dismissals.ts";
import { priceJumps } from "../../../overview/price-jumps.ts";
import { quietPos } from "../../../overview/quiet-pos.ts";
import { syncConcerns } from "../../../overview/sync-concerns.ts";
import { aboutToLapse, lowOnStock } from "../../../overview/watchlist.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import type { View } from "../../ui/layout.tsx";
import { Notice, Section } from "../../ui/parts.tsx";
import { Pages } from "../../ui/routes.tsx";
import { Stores, StoreWanted } from "../../ui/stores.tsx";
import { Attention, type Concern } from "./attention.tsx";
import { goingLive } from "./checklist.tsx";
import {
  failingWebhooks,
  jumpedPrices,
  lapsingCounts,
  silence,
  unsettledSyncs,
  waitingOrders,
} from "./concerns.tsx";
import { SyncChart } from "./sync-chart.tsx";
import { LowStock } from "./watchlists.tsx";

export const overview = new Pages();

const LOW_STOCK_SHOWN = 6;

/** A closed store takes no writes, so nothing about its catalog can be put right. */
async function concernsAt(env: Env, store: Store): Promise<Concern[]> {
  if (store.closedAt !== null) return [];
  const [quiet, jumps, syncs, lapsing] = await Promise.all([
    quietPos(env, store),
    priceJumps(env, store, 1),
    syncConcerns(env, store),
    aboutToLapse(env, store, 1),
  ]);
  return [
    ...silence(store, quiet),
    ...jumpedPrices(store, jumps),
    ...unsettledSyncs(store, syncs),
    ...lapsingCounts(store, lapsing),
  ];
}

async function recentAt(env: Env, store: Store): Promise<JSX.Element> {
  const [activity, low] = await Promise.all([
    syncActivity(env, store),
    lowOnStock(env, store, LOW_STOCK_SHOWN),
  ]);
  return (
    <>
      <Section
        title="Recent syncs"
        aside={<a href={url("/syncs", { store: store.id })}>All syncs</a>}
      >
        {activity ? (
          <SyncChart of={activity} />
        ) : (
          <p class="empty">
            No syncs in the last {CHARTED_DAYS} days. Connect a POS or import a file, and they are
            charted here.
          </p>
        )}
      </Section>
      <LowStock at={store} low={low} />
    </>
  );
}

async function beforeApproval({ var: { actor } }: HttpContext): Promise<View> {
  const body = (
    <>
      {actor.partner.status === "pending" ? (
        <Notice tone="warn">
          Your account awaits the operator's approval. Then you can create stores and keys.
        </Notice>
      ) : (
        <Notice tone="bad">
          Your account is suspended, and its keys do not work. Ask the operator why.
        </Notice>
      )}
      {(await goingLive(actor, undefined)).view}
    </>
  );
  return { title: "Overview", body };
}

overview.page("/", "user", async (c) => {
  const { actor } = c.var;
  if (actor.partner.status !== "approved") return beforeApproval(c);
  const { all, current: store } = await Stores.of(c);
  const mustChoose = !store && all.length > 0;
  const [{ waiting, webhooks }, own, checklist, recent] = await Promise.all([
    businessConcerns(actor),
    store ? concernsAt(c.env, store) : [],
    mustChoose ? undefined : goingLive(actor, store),
    store && recentAt(c.env, store),
  ]);
  const concerns = [...waitingOrders(waiting, store), ...failingWebhooks(webhooks), ...own];
  const allClear = mustChoose
    ? "No store has a paid order waiting. Choose a store to check its prices, stock and syncs."
    : all.length > 1
      ? "Nothing needs attention at this store, and no store has a paid order waiting."
      : "Nothing needs attention.";
  return {
    title: "Overview",
    lead: store && <bdi>{store.name}</bdi>,
    body: (
      <>
        {(all.length > 0 || concerns.length > 0) && <Attention to={concerns} allClear={allClear} />}
        {mustChoose && <StoreWanted />}
        {!checklist?.isDone && checklist?.view}
        {recent}
        {checklist?.isDone && checklist.view}
      </>
    ),
  };
});

const dismissalSchema = z.object({
  kind: z.enum(DISMISSIBLE),
  // A time to come would silence what has not happened yet. Clocks differ a little.
  through: z.coerce
    .number()
    .int()
    .refine((time) => time < Date.now() + MINUTE, "must be in the past"),
});

overview.action("/dismiss", "catalog:write", async (c) => {
  const store = await getStore(c.var.actor, c.req.query("store") ?? "");
  await dismiss(c.var.actor, store, checked(dismissalSchema, c.req.query()));
  return {
    to: url("", { store: store.id }),
    notice: "Dismissed. It comes back if it happens again.",
  };
});
