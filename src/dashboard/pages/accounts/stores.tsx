/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { detailsSchema, newStoreSchema } from "../../../api/v1/accounts/stores.ts";
import { camelKeys } from "../../../core/casing.ts";
import { fieldError } from "../../../core/errors.ts";
import type { Store } from "../../../stores/store.ts";
import { closeStore, createStore, listStores, updateStore } from "../../../stores/stores.ts";
import { checked, type Sent } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Form, Row, Select, Shown } from "../../ui/forms.tsx";
import { LinkButton, Section } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { OpeningBadge } from "../orders/pause.tsx";
import { storeInPath } from "./store-in-path.ts";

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
      <Row>
        <Field
          name="preparation_minutes"
          label="Minutes to prepare an order"
          type="decimal"
          value={of?.preparationMinutes ?? 15}
        />
        <Field
          name="accept_within_minutes"
          label="Minutes to accept an order"
          type="decimal"
          value={of?.acceptWithinMinutes}
          hint="After that it is cancelled. Blank for no limit."
        />
      </Row>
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
      <Checks
        name="pause_inactive_categories"
        label="Inactive categories"
        choices={[["on", "Their products are off sale at this store"]]}
        values={of?.pauseInactiveCategories ? ["on"] : []}
      />
      <Field
        name="scale_label_formats"
        label="Scale label formats"
        value={of?.scaleLabelFormats.join(", ")}
        hint={
          <>
            How your scales lay out a barcode, such as <code>21IIIIIVVVVVC</code>: I is the item
            code, V the price or weight, X any digit and C the check digit. Put commas between
            formats.
          </>
        }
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
            accept_within_minutes: of.acceptWithinMinutes,
            pause_inactive_categories: of.pauseInactiveCategories ? "on" : "",
            scale_label_formats: of.scaleLabelFormats.join(", "),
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
    accept_within_minutes: sent.number("accept_within_minutes") ?? null,
    pause_inactive_categories: sent.has("pause_inactive_categories"),
    scale_label_formats:
      sent
        .get("scale_label_formats")
        ?.toUpperCase()
        .match(/[^\s,]+/g) ?? [],
  };
}

stores.page("/stores", "catalog:read", async (c) => {
  const { items, nextCursor } = await listStores(c.var.actor, pageAsked(c));
  const rows = items.map((store) => {
    const { id, name, ref, city, lat, lng, currency, closedAt } = store;
    return [
      <Entry to={url("/products", { store: id })} name={name} below={id} />,
      <OpeningBadge store={store} />,
      ref,
      lat === null ? (
        <span class="quiet">No location</span>
      ) : (
        [city ?? [], `${lat}, ${lng}`].flat().join(" · ")
      ),
      currency,
      closedAt === null && (
        <div class="actions">
          <LinkButton to={url(`/stores/${id}`)} needs="stores:manage">
            Edit
          </LinkButton>
          <LinkButton to={url(`/stores/${id}/hours`)} needs="stores:manage">
            Hours
          </LinkButton>
        </div>
      ),
    ];
  });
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
          heads={["Store", "Status", "Ref", "Location", "Currency", "Actions"]}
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
    const store = await storeInPath(c);
    const heading = { title: store.name, lead: <code>{store.id}</code> };
    if (store.closedAt !== null) {
      const body = <p class="empty">This store has closed for good, and cannot be changed.</p>;
      return { ...heading, body };
    }
    return {
      ...heading,
      actions: <LinkButton to={url(`/stores/${store.id}/hours`)}>Opening hours</LinkButton>,
      body: (
        <>
          <Form submit="Save" cancel={url("/stores")}>
            <StoreFields of={store} />
          </Form>
          <Section title="Closing">
            <p>
              To close for a while,{" "}
              <a href={url("/orders", { store: store.id })}>pause its orders</a>. Closing for good
              cannot be undone.
            </p>
            <p>
              <LinkButton to={url(`/stores/${store.id}/close`)}>Close for good</LinkButton>
            </p>
          </Section>
        </>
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

stores.confirmed(
  "/stores/:id/close",
  "stores:manage",
  async (c) => {
    const { id, name, ref } = await storeInPath(c);
    return {
      title: `Close ${name} for good?`,
      consequence:
        "Buyers will no longer find it, and its products, stock and details can never change again, so transfer its stock first. Its paid orders can still be filled, and its history stays. This cannot be undone.",
      more: (
        <Field
          name="confirmation"
          label="The store's ref"
          hint={
            <>
              Type <code>{ref}</code> to confirm.
            </>
          }
          required
        />
      ),
      button: "Close for good",
      back: url(`/stores/${id}`),
    };
  },
  async (c, sent) => {
    const store = await storeInPath(c);
    if (sent.get("confirmation")?.trim() !== store.ref.trim())
      throw fieldError("VALIDATION_FAILED", "confirmation", "That is not this store's ref");
    await closeStore(c.var.actor, store);
    return { to: url("/stores"), notice: "The store has closed for good." };
  },
);
