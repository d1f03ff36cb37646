/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { availableStock } from "../../../catalog/model/offer.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import { verificationWindow } from "../../../core/settings.ts";
import { businessConcerns } from "../../../overview/business.ts";
import { priceJumps } from "../../../overview/price-jumps.ts";
import { syncConcerns } from "../../../overview/sync-concerns.ts";
import { aboutToLapse, type Watched } from "../../../overview/watchlist.ts";
import type { Store } from "../../../stores/store.ts";
import { productUrl, url } from "../../request/urls.ts";
import { moneyOf } from "../../ui/money.tsx";
import { figure, Section, Time } from "../../ui/parts.tsx";
import { Pages } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { Entry, Table } from "../../ui/table.tsx";

// The lists behind the overview's lines.

export const watchlists = new Pages();

const LISTED = 200;

interface List {
  heads: string[];
  numbers: string[];
  rows: (JSX.Element | string | number | null)[][];
  total: number;
}

function watch(
  path: string,
  [title, lead]: [string, string],
  list: (env: Env, store: Store) => Promise<List>,
): void {
  watchlists.page(`/watch/${path}`, "catalog:read", async (c) => {
    const store = (await Stores.of(c)).current;
    if (!store) return withoutStore(title);
    const { total, ...table } = await list(c.env, store);
    const body = (
      <>
        <Table {...table} empty="Nothing here needs attention." />
        {total > LISTED && (
          <p class="quiet">
            These are the first {LISTED} of {figure(total)}.
          </p>
        )}
      </>
    );
    return { title, lead, body };
  });
}

watch(
  "prices",
  ["Price jumps", "These prices were applied. Each leaves this list once it is put right."],
  async (env, store) => {
    const { total, jumps } = await priceJumps(env, store, LISTED);
    const rows = jumps.map(({ ref, name, was, price, at }) => [
      <Entry to={productUrl(store.id, ref)} name={name} below={ref} />,
      <Time at={at} />,
      moneyOf(store, was),
      moneyOf(store, price),
    ]);
    return { heads: ["Product", "Changed", "Was", "Now"], numbers: ["Was", "Now"], rows, total };
  },
);

watch(
  "counts",
  [
    "Counts about to lapse",
    "Count or send each product's stock again to keep it in nearby search.",
  ],
  async (env, store) => {
    const { total, products } = await aboutToLapse(env, store, LISTED);
    const rows = products.map((product) => [
      <Entry to={productUrl(store.id, product.ref)} name={fullName(product)} below={product.ref} />,
      <Time at={(product.stockVerifiedAt ?? 0) + verificationWindow(env)} />,
      quantityOf(availableStock(product)),
    ]);
    return { heads: ["Product", "Leaves nearby search", "Left"], numbers: ["Left"], rows, total };
  },
);

watch(
  "syncs",
  ["Syncs to check", "These had failed items or doubts, and have not been sent again."],
  async (env, store) => {
    const { failed, doubted } = await syncConcerns(env, store);
    const syncs = [...new Set([...failed, ...doubted])].sort((a, b) => b.endedAt - a.endedAt);
    const rows = syncs
      .slice(0, LISTED)
      .map((sync) => [
        <Entry
          to={url(`/syncs/${sync.id}`, { store: store.id })}
          name={sync.source === "import" ? "Import" : "Sync"}
        />,
        <Time at={sync.endedAt} />,
        ...[sync.received, sync.failed, sync.doubts].map(figure),
      ]);
    const numbers = ["Items", "Failed", "Doubts"];
    return { heads: ["Sync", "Ended", ...numbers], numbers, rows, total: syncs.length };
  },
);

watchlists.page("/watch/orders", "orders:read", async (c) => {
  const { waiting } = await businessConcerns(c.var.actor);
  const rows = waiting.map(({ storeId, storeName, since, orders }) => [
    <Entry to={url("/orders", { store: storeId })} name={storeName} />,
    <Time at={since} />,
    figure(orders),
  ]);
  return {
    title: "Paid orders waiting",
    lead: "At every store, the longest wait first.",
    body: (
      <Table
        heads={["Store", "Since", "Orders"]}
        numbers={["Orders"]}
        rows={rows}
        empty="No order is waiting."
      />
    ),
  };
});

export function LowStock({ at, low }: { at: Store; low: Watched }): JSX.Element {
  const rows = low.products.map((product) => [
    <Entry to={productUrl(at.id, product.ref)} name={fullName(product)} />,
    quantityOf(availableStock(product)),
  ]);
  const share = low.total > rows.length && (
    <small>
      {rows.length} of {figure(low.total)}
    </small>
  );
  return (
    <Section title="Low stock" aside={share}>
      <Table
        heads={["Product", "Left"]}
        numbers={["Left"]}
        rows={rows}
        empty="Nothing is running low."
      />
    </Section>
  );
}
