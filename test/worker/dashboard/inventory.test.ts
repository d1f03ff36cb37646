import { expect, test } from "vitest";
import { lotsOf } from "../../support/inventory.ts";
import { newBranch, newShop } from "../../support/shop.ts";
import { newUser } from "../../support/users.ts";

test("stock is received, transferred and given a recipe in the dashboard", async () => {
  const shop = await newShop();
  const branch = await newBranch(shop, "b");
  const { visit } = await newUser(shop, "manager");
  await shop.load([
    { ref: "a:b", name: "Flour" },
    { ref: "bun", name: "Bun" },
  ]);
  const store = `store=${shop.store.id}`;

  const receipt = {
    type: "receipt",
    ref: "a:b",
    quantity: 5,
    lot: "L1",
    expires_at: "2001-01-31",
    once: "1",
  };
  for (const sent of [receipt, receipt, { ...receipt, lot: "L2", expires_at: "2999-01-31" }])
    await visit(`POST /inventory/new?${store}`, sent);
  const moving = { type: "transfer", ref: "a:b", to_store_id: branch.store.id };
  expect((await visit(`POST /inventory/new?${store}`, { ...moving, quantity: 6 })).body).toContain(
    "Only 5 of a:b is fresh and free",
  );
  await visit(`POST /inventory/new?${store}`, { ...moving, quantity: 2 });
  expect([await lotsOf(shop, "a:b"), await lotsOf(branch, "a:b")]).toEqual([
    { L1: 5, L2: 3 },
    { L2: 2 },
  ]);
  expect((await visit(`GET /inventory?${store}`)).body).toMatch(
    /L1.*2001-01-31.*Expired.*Transfer/,
  );

  await visit(`POST /products/inventory?${store}&ref=bun`, {
    type: "dish",
    recipe: "a:b: 0.25 / 0.2\r\n",
    packages: "Tray: 6",
    flags: "perishable",
  });
  expect(await shop.product("bun")).toMatchObject({
    recipe: [{ ref: "a:b", gross: 0.25, net: 0.2 }],
    packages: [{ name: "Tray", quantity: 6 }],
    perishable: true,
    available: 12,
  });
});
