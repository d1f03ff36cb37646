import { expect, test } from "vitest";
import { faults } from "../../../support/faults.ts";
import { codeOf, ok } from "../../../support/http.ts";
import { counts, newShop } from "../../../support/shop.ts";

const shirt = (ref, Colour, Size, more = {}) => ({
  ref,
  name: `${Colour} ${Size}`,
  parent_ref: "T",
  options: { Colour, Size },
  ...more,
});

async function withShirts() {
  const shop = await newShop();
  // The variants come before their parent.
  const operation = await shop.load([
    shirt("RED-S", "Red", "S", { price_adjustment: 0, stock: 75, is_default: true }),
    shirt("BLU-XL", "Blue", "XL", { price_adjustment: "3.00", stock: 45 }),
    { ref: "T", name: "Plain tee", price: "19.99" },
  ]);
  expect(operation.counts).toEqual(counts({ created: 3 }));
  return shop;
}

const priceOf = async (shop, ref) => (await shop.product(ref)).current_price;

test("an adjustment follows the parent's price, never below zero, until an absolute price is set", async () => {
  const shop = await withShirts();
  expect([await priceOf(shop, "RED-S"), await priceOf(shop, "BLU-XL")]).toEqual(["19.99", "22.99"]);

  await shop.patch("T", { sale_price: 15 });
  await shop.patch("RED-S", { price_adjustment: -20 });
  expect([await priceOf(shop, "RED-S"), await priceOf(shop, "BLU-XL")]).toEqual(["0.00", "18.00"]);

  expect((await shop.patch("BLU-XL", { price: 30 })).current_price).toBe("30.00");
  expect((await shop.patch("BLU-XL", { price_adjustment: 1 })).current_price).toBe("16.00");
  expect(await codeOf(shop.at("PATCH /products/BLU-XL", { price: 1, price_adjustment: 1 }))).toBe(
    "VALIDATION_FAILED",
  );
});

test("stock and units sold roll up, and the parent itself cannot be ordered", async () => {
  const shop = await withShirts();
  expect(await codeOf(shop.order({ T: 1 }))).toBe("NOT_ORDERABLE");
  await ok(shop.advance(await shop.paidOrder({ "BLU-XL": 5 }), "accepted"));
  await ok(shop.order({ "RED-S": 2 }));
  await ok(shop.advance(await ok(shop.order({ "RED-S": 10 })), "cancelled"));

  expect(await ok(shop.at("GET /products/T?expand=variants,attributes"))).toMatchObject({
    has_variants: true,
    stock: 115,
    reserved: 2,
    sold: 7,
    expanded: {
      variants: [
        { ref: "BLU-XL", sold: 5 },
        { ref: "RED-S", sold: 2 },
      ],
      attributes: [
        { name: "Colour", values: ["Red", "Blue"] },
        { name: "Size", values: ["S", "XL"] },
      ],
    },
  });
});

test("option values are unique within the parent, whatever their case and order", async () => {
  const shop = await withShirts();
  const twin = { name: "Twin", parent_ref: "T", options: { size: "s", COLOUR: "red" } };
  expect(await codeOf(shop.at("PUT /products/TWIN", twin))).toBe("DUPLICATE_OPTIONS");
  await shop.put("U", { name: "Other tee" });
  await shop.put("TWIN", { ...twin, parent_ref: "U" });

  await shop.patch("RED-S", { options: { Colour: "Red", Size: "M" } });
  await shop.patch("TWIN", { parent_ref: "T" });
  expect(await shop.refs("option=Colour:Red&option=Size:S")).toEqual(["TWIN"]);
  expect(await shop.refs("parent_ref=T")).toEqual(["RED-S", "BLU-XL", "TWIN"]);
});

test("of twins in different chunks, the earlier row wins", async () => {
  const shop = await newShop();
  const filler = Array.from({ length: 1000 }, (_, n) => ({ ref: `F${n}`, name: "Filler" }));
  faults.queue = (send, messages) => send(messages.toReversed());
  const { id } = await shop.load([shirt("A", "Red", "S"), ...filler, shirt("B", "Red", "S")]);
  expect(await shop.problems(id)).toMatchObject([{ row: 1002, code: "DUPLICATE_OPTIONS" }]);
});

test("a variant under a new ref takes the options of one that the store has dropped", async () => {
  const shop = await withShirts();
  await ok(shop.remove("RED-S"));
  expect((await shop.load([shirt("RED-S2", "Red", "S")])).counts).toEqual(counts({ created: 1 }));
});

test("a new default takes over from the old", async () => {
  const shop = await withShirts();
  await shop.patch("BLU-XL", { is_default: true });
  expect((await shop.catalog()).filter((row) => row.is_default)).toMatchObject([{ ref: "BLU-XL" }]);
});

test("variants are one level deep", async () => {
  const shop = await withShirts();
  await shop.put("U", { name: "Other" });
  for (const [ref, parent_ref] of [
    ["U", "RED-S"],
    ["T", "U"],
    ["U", "U"],
  ]) {
    expect((await shop.at(`PATCH /products/${ref}`, { parent_ref })).status).toBe(400);
  }
});

test("a draft parent hides its variants from buyers", async () => {
  const shop = await withShirts();
  await shop.patch("T", { status: "draft" });
  expect(await codeOf(shop.order({ "RED-S": 1 }))).toBe("NOT_ORDERABLE");
});

test("variants are deleted with their parent, by force, and only those come back with it", async () => {
  const shop = await withShirts();
  await ok(shop.at("DELETE /products/RED-S?force=true"));
  expect((await shop.at("DELETE /products/T")).body.error.message).toContain("has variants");

  const { counts: removal } = await shop.load([{ ref: "T", action: "delete", force: true }]);
  expect([removal, await shop.refs()]).toEqual([counts({ updated: 1, removed: 2 }), []]);

  await ok(shop.at("POST /products/T/restore"));
  expect(await shop.refs()).toEqual(["BLU-XL", "T"]);
});
