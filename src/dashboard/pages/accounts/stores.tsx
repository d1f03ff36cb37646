/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { detailsSchema, newStoreSchema } from "../../../api/v1/accounts/stores.ts";
import { camelKeys } from "../../../core/casing.ts";
import type { Store } from "../../../stores/store.ts";
import { createStore, getStore, listStores, updateStore } from "../../../stores/stores.ts";
import { checked, type Sent } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Form, Row, Select, Shown } from "../../ui/forms.tsx";
import { LinkButton } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const stores = new Pages();

function StoreFields({ of }: { of?: Store }): JSX.Element {
  return (
    <>
      <Row>
        <Field name="name" label="Name" value={of?.name} required />
        <Field name="ref" label="Ref" value={of?.ref} hint="Your own id for the store." required />
      </Row>
      <Row>
        <Field
          name="lat"
          label="Latitude"
          value={of?.lat}
          hint="Such as 45.5019. Nearby search needs it."
        />
        <Field name="lng" label="Longitude" value={of?.lng} hint="Such as -73.5674." />
      </Row>
      <Field
        name="address"
        label="Street address"
        value={of?.address}
        hint="Never shown to buyers."
      />
      <Row>
        <Field name="city" label="City" value={of?.city} />
        <Field name="state_region" label="Region" value={of?.stateRegion} />
        <Field name="country_name" label="Country" value={of?.countryName} />
      </Row>
      <Field
        name="preparation_minutes"
        label="Minutes to prepare an order"
        type="decimal"
        value={of?.preparationMinutes ?? 15}
      />
      <Checks
        name="storefront"
        label="Storefront"
        choices={[["on", "Anyone may read this store's live products"]]}
        values={of?.storefront ? ["on"] : []}
      />
      <Checks
        name="whole_units"
        label="Whole units"
        choices={[
          ["on", "Only products that are sold by weight or portion can be ordered in fractions"],
        ]}
        values={of?.wholeUnits ? ["on"] : []}
      />
      {of && (
        <Shown
          of={{
            name: of.name,
            ref: of.ref,
            lat: of.lat,
            lng: of.lng,
            address: of.address,
            city: of.city,
            state_region: of.stateRegion,
            country_name: of.countryName,
            preparation_minutes: of.preparationMinutes,
            storefront: of.storefront ? "on" : "",
            whole_units: of.wholeUnits ? "on" : "",
          }}
        />
      )}
    </>
  );
}

function detailsIn(sent: Sent): object {
  return {
    ...sent.pick(["name", "ref", "address", "city", "state_region", "country_name"], null),
    lat: sent.number("lat") ?? null,
    lng: sent.number("lng") ?? null,
    preparation_minutes: sent.number("preparation_minutes"),
    storefront: sent.has("storefront"),
    whole_units: sent.has("whole_units"),
  };
}

stores.page("/stores", "catalog:read", async (c) => {
  const { items, nextCursor } = await listStores(c.var.actor, pageAsked(c));
  const rows = items.map(({ id, name, ref, city, lat, lng, currency, closedAt }) => [
    <Entry to={url("/products", { store: id })} name={name} below={id} />,
    ref,
    lat === null ? (
      <span class="quiet">No location</span>
    ) : (
      [city ?? [], `${lat}, ${lng}`].flat().join(" · ")
    ),
    currency,
    closedAt === null ? (
      <LinkButton to={url(`/stores/${id}`)} needs="stores:manage">
        Edit
      </LinkButton>
    ) : (
      <span class="quiet">Closed for good</span>
    ),
  ]);
  return {
    title: "Stores",
    actions: (
      <LinkButton to={url("/stores/new")} needs="stores:manage" kind="primary">
        Create a store
      </LinkButton>
    ),
    body: (
      <>
        <Table
          heads={["Store", "Ref", "Location", "Currency", "Actions"]}
          rows={rows}
          empty="No stores yet. Each shop or branch is a store, with its own prices and stock."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

stores.form(
  "/stores/new",
  "stores:manage",
  async (c) => {
    const byCatalog = Map.groupBy((await Stores.of(c)).all, ({ catalogId }) => catalogId);
    const shared = Array.from(byCatalog, ([id, [first]]): [string, string] => [
      id,
      `Those of ${first?.name}`,
    ]);
    return {
      title: "Create a store",
      body: (
        <Form submit="Create store" cancel={url("/stores")}>
          <StoreFields />
          <Row>
            <Select
              name="catalog_id"
              label="Products"
              choices={[["", "Its own"], ...shared]}
              hint="A chain's branches share theirs."
            />
            <Field
              name="currency"
              label="Currency"
              hint={`Blank for ${c.var.actor.partner.currency}, or that of the shared products.`}
            />
          </Row>
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const input = checked(newStoreSchema, {
      ...detailsIn(sent),
      ...sent.pick(["catalog_id", "currency"]),
    });
    await createStore(c.var.actor, camelKeys(input));
    return { to: url("/stores"), notice: "The store is created." };
  },
);

stores.form(
  "/stores/:id",
  "stores:manage",
  async (c) => {
    const store = await getStore(c.var.actor, idIn(c));
    return {
      title: store.name,
      lead: <code>{store.id}</code>,
      body: (
        <Form submit="Save" cancel={url("/stores")}>
          <StoreFields of={store} />
        </Form>
      ),
    };
  },
  async (c, sent) => {
    await updateStore(
      c.var.actor,
      idIn(c),
      camelKeys(checked(detailsSchema.partial(), sent.edited(detailsIn(sent)))),
    );
    return { to: url("/stores"), notice: "The store is saved." };
  },
);
