import { expect, test } from "vitest";
import { faults } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

test("numbering a hundred variants reads the refs that are taken once", async () => {
  const shop = await newShop();
  await shop.load(Array.from({ length: 1000 }, (_, n) => ({ ref: `T-V${n + 1}`, name: "Taken" })));
  let read = 0;
  faults.d1 = async (call, [{ sql }]) => {
    const results = await call();
    if (sql.includes("INTO counters")) for (const { meta } of results) read += meta.rows_read;
    return results;
  };

  const variants = Array.from({ length: 100 }, (_, n) => ({
    name: "New",
    options: { Size: `${n}` },
  }));
  await ok(shop.at("POST /products", { ref: "T", name: "Shirt", variants }));

  expect(read).toBeLessThan(3000);
  expect((await shop.refs("search=new")).sort()).toEqual(variants.map((_, n) => `T-V${1001 + n}`));
});
