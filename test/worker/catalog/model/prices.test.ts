import { describe, expect, test } from "vitest";
import { DAY, HOUR } from "../../../../src/core/time.ts";
import { advanceClock, ago } from "../../../support/clock.ts";
import { call, codeOf, ok } from "../../../support/http.ts";
import { newBranch, newShop } from "../../../support/shop.ts";

const inDays = (days) => ago(-days * DAY);

test.for([
  ["the catalog's, with no other", null, [], [{ price: 1 }], 1],
  [
    "the group's over the catalog's",
    null,
    [],
    [{ price: 2, store_group: "city" }, { price: 1 }],
    2,
  ],
  ["no other group's", null, [], [{ price: 1 }, { price: 2, store_group: "airport" }], 1],
  ["the store's over its group's", 3, [], [{ price: 2, store_group: "city" }], 3],
  ["a dated one over the store's own", 3, [], [{ price: 4, ends_at: inDays(1) }], 4],
  [
    "the store's dated over the catalog's",
    3,
    [{ price: 5, starts_at: inDays(-2) }],
    [{ price: 4, starts_at: inDays(-1) }],
    5,
  ],
  [
    "the later start",
    3,
    [
      { price: 6, starts_at: inDays(-1) },
      { price: 5, starts_at: inDays(-2) },
    ],
    [],
    6,
  ],
  [
    "none that has ended or not begun",
    3,
    [
      { price: 5, ends_at: inDays(-1) },
      { price: 6, starts_at: inDays(1) },
    ],
    [],
    3,
  ],
  [
    "the channel's over a dated one",
    3,
    [{ price: 5, ends_at: inDays(1) }],
    [{ price: 7, channel: "app" }],
    7,
  ],
  ["no other channel's", 3, [{ price: 7, channel: "kiosk" }], [], 3],
])(
  "reads, filters, nearby and orders all take %s",
  async ([, price, prices, shared_prices, expected]) => {
    const place = { lat: 80 * Math.random(), lng: 170 * Math.random() };
    const shop = await newShop({ ...place, groups: ["city"], storefront: true });
    await shop.put("P", { name: "P", stock: 5, price, prices, shared_prices });

    const seen = [
      (await ok(shop.at("GET /products/P?channel=app"))).current_price,
      (await ok(call(`GET /storefront/${shop.store.id}/products/P?channel=app`))).price,
      (
        await ok(
          shop.api(
            `GET /inventory/nearby?lat=${place.lat}&lng=${place.lng}&radius_km=0.1&channel=app`,
          ),
        )
      )[0].item.price,
      (await ok(shop.buy([{ ref: "P", quantity: 1 }], { channel: "app" }))).total,
    ];
    expect(seen).toEqual(Array(4).fill(`${expected}.00`));
    expect(await shop.refs(`channel=app&min_price=${expected}&max_price=${expected}`)).toEqual([
      "P",
    ]);
  },
);

test("a dated price starts and ends by itself", async () => {
  const shop = await newShop();
  await shop.put("P", {
    name: "P",
    price: 10,
    prices: [{ price: 8, starts_at: inDays(1), ends_at: inDays(2) }],
  });
  const seen = [];
  for (let day = 0; day < 3; day++) {
    seen.push((await shop.product("P")).current_price);
    advanceClock(DAY + HOUR);
  }
  expect(seen).toEqual(["10.00", "8.00", "10.00"]);
  const backwards = { prices: [{ price: 8, starts_at: inDays(2), ends_at: inDays(1) }] };
  expect(await codeOf(shop.at("PATCH /products/P", backwards))).toBe("VALIDATION_FAILED");
});

describe("a tax rate", () => {
  test("gives net and gross, whether prices hold it or not", async () => {
    const shop = await newShop();
    await shop.load([
      { ref: "IN", name: "In", price: 11.5, tax_rate: { name: "VAT", percent: 15 } },
      {
        ref: "OUT",
        name: "Out",
        price: 0.1,
        tax_rate: { name: "QST", percent: 9.975, included: false },
      },
    ]);
    expect(await shop.catalog()).toMatchObject([
      { net_price: "10.00", gross_price: "11.50" },
      { net_price: "0.10", gross_price: "0.11" },
    ]);
    // 9.975% of the line's 100.00, not 1,000 × 0.01.
    expect((await ok(shop.order({ IN: 1, OUT: 1000 }))).lines).toMatchObject([
      { tax: "1.50", total: "11.50" },
      { tax: "9.98", total: "109.98" },
    ]);
  });

  test("is made by its first mention, and changed only by defining it", async () => {
    const shop = await newShop();
    await shop.put("A", { name: "A", price: 10, tax_rate: { name: "VAT", percent: 25 } });
    const { body } = await shop.at("PUT /products/B", {
      name: "B",
      tax_rate: { name: "VAT", percent: 5 },
    });
    expect(body).toMatchObject({
      data: { tax_percent: 25 },
      warnings: [{ code: "TAX_RATE_DIFFERS" }],
    });

    await ok(shop.at("PUT /tax-rates/VAT", { percent: 10, included: false }));
    expect((await shop.product("A")).gross_price).toBe("11.00");
  });
});

test("a bulk update records each real change of price, with its reason", async () => {
  const shop = await newShop();
  const branch = await newBranch(shop, "branch");
  await shop.load(["A", "B", "C"].map((ref) => ({ ref, name: ref, price: 15.5 })));
  const items = [
    { ref: "A", price: 18.5, price_reason: "Supplier's increase" },
    { ref: "B", price: 25 },
    { ref: "C", price: "15.50" },
    { ref: "D", price: 1 },
  ];

  const result = await ok(shop.at("POST /updates", { reason: "Spring review", items }));
  await branch.patch("A", { price: 99, shared_prices: [{ price: 20 }] });

  expect(result.items.map(({ outcome }) => outcome)).toEqual([
    "updated",
    "updated",
    "unchanged",
    "failed",
  ]);
  const history = (ref) => ok(shop.at(`GET /products/${ref}/price-history`));
  expect(await history("A")).toMatchObject([
    { store_id: null, changes: { shared_prices: { before: null, after: [{ price: "20.00" }] } } },
    {
      changes: { price: { before: "15.50", after: "18.50" } },
      reason: "Supplier's increase",
      author: shop.bearerKey.id,
    },
  ]);
  expect(await history("B")).toMatchObject([{ reason: "Spring review" }]);
  expect(await history("C")).toEqual([]);
});
