/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { Child } from "hono/jsx";
import { type Actor, holds } from "../../../access/actor.ts";
import { reasonsOf } from "../../../buyers/reasons.ts";
import { testableStores } from "../../../buyers/test-orders.ts";
import { listProducts } from "../../../catalog/read/products.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import type { HttpContext } from "../../../http/context.ts";
import type { Point } from "../../../nearby/geo.ts";
import { findNearby, someStorePoint, storesWithin } from "../../../nearby/nearby.ts";
import type { Store } from "../../../stores/store.ts";
import { allowPictures, picturesOf } from "../../request/pictures.ts";
import { changed, productUrl, url } from "../../request/urls.ts";
import { Field, Filters, Select } from "../../ui/forms.tsx";
import type { View } from "../../ui/layout.tsx";
import { figure, LinkButton, Notice, Section } from "../../ui/parts.tsx";
import { Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { StoreHits } from "./hits.tsx";
import { Plot, whereIs } from "./plot.tsx";
import { SIDES, type Side } from "./sides.ts";

export const buyers = new Pages();

const RADII_KM = [1, 2, 5, 10, 25, 50, 100];
const USUAL_RADIUS_KM = 10;

interface Search {
  centre: Point;
  radiusKm: number;
  text: string | undefined;
  openNow: true | undefined;
}

/** Reads a point as maps copy it: `45.5019, -73.5674`. */
function pointIn(text: string): Point | undefined {
  const parts = /^([+-]?\d{1,2}(?:\.\d+)?)(?:\s*,\s*|\s+)([+-]?\d{1,3}(?:\.\d+)?)$/.exec(text);
  const [lat, lng] = [Number(parts?.[1]), Number(parts?.[2])];
  return Math.abs(lat) <= 90 && Math.abs(lng) <= 180 ? { lat, lng } : undefined;
}

function pointOf({ lat, lng }: Store): Point | undefined {
  return lat === null || lng === null ? undefined : { lat, lng };
}

async function results(c: HttpContext, side: Side, search: Search): Promise<Child> {
  const caller = side.callerOf(c);
  const { centre, radiusKm, text, openNow } = search;
  const [stores, isTestable] = await Promise.all([
    storesWithin(c.env, centre, radiusKm, openNow),
    testableStores(caller),
  ]);
  if (stores.length === 0)
    return (
      <p class="empty">{`No ${openNow ? "open " : ""}store is within ${radiusKm} km of this point.`}</p>
    );
  // One large store can fill many pages, so the reader may pass over the nearest few.
  const skipped = Math.max(0, Number(c.req.query("skip")) || 0);
  const { items, nextCursor } = await findNearby(c.env, stores.slice(skipped), {
    ...pageAsked(c),
    text,
  });
  allowPictures(
    c,
    items.map(({ product }) => picturesOf(product)[0]),
  );
  const byStore = Map.groupBy(items, ({ store }) => store.id);
  const numbered = stores.filter(({ id }) => byStore.has(id));
  const isOwn = (store: Store): boolean => store.partnerId === caller.partner?.id;
  const lacksLeave =
    holds(caller, "orders:write") && items.some(({ store }) => isOwn(store) && !isTestable(store));
  const cards = numbered.map((candidate, at) => {
    const hits = byStore.get(candidate.id) ?? [];
    const orderUrl = (ref: string): string =>
      url(`${side.path}/order`, { ...c.req.query(), store: candidate.id, ref });
    return (
      <StoreHits
        hits={hits}
        number={at + 1}
        where={whereIs(centre, candidate)}
        isOwn={hits.some(({ store }) => isOwn(store))}
        orderUrl={hits.some(({ store }) => isTestable(store)) ? orderUrl : undefined}
      />
    );
  });
  const seen = stores.findLastIndex(({ id }) => byStore.has(id)) + 1;
  const skipping = (skip: number | null): string => changed(c.req.url, { skip, cursor: null });
  const inRange = stores.length === 1 ? "1 store" : `${figure(stores.length)} stores`;
  return (
    <div class="nearby">
      <div class="stack">
        <div class="heading">
          <span>{`Searched ${inRange} within ${radiusKm} km, nearest first`}</span>
          <div class="actions">
            {skipped > 0 && <LinkButton to={skipping(null)}>Nearest store</LinkButton>}
            {nextCursor && seen < stores.length && (
              <LinkButton to={skipping(seen)}>Next store</LinkButton>
            )}
          </div>
        </div>
        {cards.length > 0 ? (
          cards
        ) : (
          <p class="empty">
            Buyers find nothing{skipped > 0 && " further away"}. A product must be on sale, in stock
            and lately counted.
          </p>
        )}
        <Pager next={nextCursor} />
        {lacksLeave && (
          <small>
            To place test orders at your stores, ask the operator for a key with the scope
            orders:place.
          </small>
        )}
      </div>
      <Plot centre={centre} stores={stores} numbered={numbered} />
    </div>
  );
}

const MATCHES_CHECKED = 100;
const MISSING_SHOWN = 10;

/** The store's own products that fit the words, and that nearby search leaves out. */
async function missing(actor: Actor, store: Store, search: string): Promise<Child> {
  const query = { search, hasVariants: false, brief: true, limit: MATCHES_CHECKED };
  const { items, nextCursor } = await listProducts(actor.env, store, query);
  const rows = items.flatMap((product) => {
    const why = reasonsOf(actor, store, product).filter(({ blocks }) => blocks.includes("nearby"));
    const name = <Entry to={productUrl(store.id, product.ref)} name={fullName(product)} />;
    return why.length > 0 ? [[name, why.map(({ message }) => `${message}.`).join(" ")]] : [];
  });
  const all = (nextCursor || rows.length > MISSING_SHOWN) && (
    <LinkButton to={url("/products", { store: store.id, search })}>All your matches</LinkButton>
  );
  return (
    rows.length > 0 && (
      <Section title={`What buyers do not find at ${store.name}`} aside={all}>
        <Table heads={["Product", "Why not"]} rows={rows.slice(0, MISSING_SHOWN)} empty="" />
      </Section>
    )
  );
}

async function show(c: HttpContext, side: Side): Promise<View> {
  const caller = side.callerOf(c);
  const stores = caller.partner && (await Stores.of(c));
  const store = stores?.current;
  const { product = "", near = "", radius, open } = c.req.query();
  const typed = near.trim();
  const home = stores
    ? (store ? [store] : stores.all).map(pointOf).find(Boolean)
    : await someStorePoint(c.env);
  const centre = typed ? pointIn(typed) : home;
  const radiusKm = RADII_KM.find((km) => km === Number(radius)) ?? USUAL_RADIUS_KM;
  const text = product.trim().slice(0, 200) || undefined;
  const [found, unfound] = await Promise.all([
    centre && results(c, side, { centre, radiusKm, text, openNow: open ? true : undefined }),
    caller.partner && store && text && missing(caller, store, text),
  ]);
  const body = (
    <>
      <Filters>
        <Field name="product" label="Product or barcode" type="search" value={product} />
        <Field
          name="near"
          label="Latitude, longitude"
          value={typed}
          placeholder={home ? `${home.lat}, ${home.lng}` : undefined}
        />
        <Select
          name="radius"
          label="Within"
          value={radiusKm}
          choices={RADII_KM.map((km) => [String(km), `${km} km`])}
        />
        <Select
          name="open"
          label="Stores"
          value={open && "now"}
          choices={[
            ["", "Open or closed"],
            ["now", "Open now"],
          ]}
        />
      </Filters>
      {store && !home && (
        <Notice tone="warn">
          <p>
            <bdi>{store.name}</bdi> has no location, so no buyer finds it.{" "}
            <LinkButton to={url(`/stores/${store.id}`)} needs="stores:manage">
              Set its location
            </LinkButton>
          </p>
        </Notice>
      )}
      {found ?? (
        <p class="empty">
          {typed ? "That is not a point on the map. " : ""}
          Say where the buyer stands, as in 45.5019, -73.5674.
        </p>
      )}
      {unfound}
    </>
  );
  return {
    title: "What buyers see",
    lead: "Nearby search as a buyer's app gets it, from every approved partner.",
    wide: true,
    actions: !caller.partner && <LinkButton to={url("/operator")}>Partners</LinkButton>,
    body,
  };
}

for (const side of SIDES) buyers.page(side.path, side.toSearch, (c) => show(c, side));
