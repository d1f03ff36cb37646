import { expect, test } from "vitest";
import { shirts } from "../../support/catalog.ts";
import { ok } from "../../support/http.ts";
import { sell } from "../../support/inventory.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newBranch, newShop } from "../../support/shop.ts";

const told = async (shop) =>
  (await shop.events())
    .filter(({ type }) => type.startsWith("catalog."))
    .map(({ type, data }) => [
      type.split(".").at(-1),
      data.store_id,
      data.external_ref,
      data.price,
    ]);

test("an event has the price that a buyer pays, and the availability after an acceptance", async () => {
  const shop = await newShop();
  await newReceiver(shop, ["catalog.*"]);
  const [parent, ...variants] = shirts();
  await shop.load([
    { ...parent, tax_rate: { name: "GST", percent: 10, included: false } },
    ...variants,
  ]);
  await sell(shop, { "T-M": 4 });
  expect((await told(shop)).map((event) => event.at(-1))).toEqual([
    "22.00",
    "22.00",
    "24.20",
    "24.20",
  ]);
  const latest = (await shop.events()).findLast(({ type }) => type === "catalog.item.upserted");
  expect(latest.data).toEqual((await shop.items()).at(-1));
});

test("deleting and restoring a product tell of each store that lists it, with its own price", async () => {
  const shop = await newShop();
  const [north, south] = [await newBranch(shop, "north"), await newBranch(shop, "south")];
  await north.put("A", { name: "Tea", price: 4 });
  await south.patch("A", { price: 5 });
  await ok(shop.remove("A"));
  await newReceiver(shop, ["catalog.*"]);

  await ok(shop.at("DELETE /products/A"));
  await ok(north.at("POST /products/A/restore"));

  const expected = ["deleted", "upserted"].flatMap((type) => [
    [type, north.store.id, "A", "4.00"],
    [type, south.store.id, "A", "5.00"],
  ]);
  expect((await told(shop)).sort()).toEqual(expected.sort());
});
