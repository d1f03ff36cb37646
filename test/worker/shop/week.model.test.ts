import * as fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../support/fuzz.ts";
import { all, call, codeOf, ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";
import { money, ROUTES } from "../../support/till.ts";
import { Week } from "../../support/week.ts";

/** How often each thing happens in a day. The order is left to chance. */
const DAY = {
  walkIn: 3,
  delivery: 2,
  count: 1,
  sendCount: 4,
  repeatCount: 1,
  countLive: 1,
  order: 7,
  amend: 2,
  takeBack: 1,
  closeBriefly: 1,
  pickOrder: 4,
  cancelPicked: 1,
  retag: 2,
};
const EVERY_OTHER_DAY = ["planPromotion", "reuseSku"];
/** These send nothing, so they leave nothing new to inspect. */
const UNSEEN = ["walkIn", "count"];

/** A run that lacked one of these could pass without having tried it. */
const MUST_HAPPEN = [
  ...Object.keys(ROUTES).flatMap((route) => [`count by ${route}`, `price by ${route}`]),
  ...["late count", "overtaken count", "repeated count", "count with no time"],
  ...["walk-in sale", "posted delivery", "delivery seen by the till", "reused SKU"],
  ...["order", "acceptance", "cancellation before picking"],
  ...["unsaid", true, false].map((restock) => `cancellation with restock ${restock}`),
  ...[
    "closing",
    "amendment",
    "amendment to nothing",
    "return with restock true",
    "return with restock false",
  ],
  ...["new price", "sale", "end of a sale", "promotion"],
  ...["charged the tag", "charged a sale", "charged a promotion", "sold out", "found nearby"],
];

const unpromised = (goods) => Math.max(0, goods.told - goods.promised);

function judgeOrder(week, goods, units, reply) {
  if (!reply.data) return expect(reply.body.error.code).toBe("INSUFFICIENT_STOCK");
  expect(units, "units sold online").toBeLessThanOrEqual(unpromised(goods));
  const price = goods.priceAt(week.now);
  expect(reply.data.lines, "the order's price").toMatchObject([
    { unit_price: money(price), total: money(price * units) },
  ]);
  if (goods.isPromotedAt(week.now)) week.note("charged a promotion", goods);
  else week.note(goods.sale ? "charged a sale" : "charged the tag", goods);
}

/** Looks at a product as its seller and its buyers do, and gives its stock. */
async function inspect(week, goods) {
  const { shop } = week;
  const { lat, lng, id } = shop.store;
  const [product, shown, hits, oneTooMany] = await Promise.all([
    shop.product(goods.sku),
    ok(call(`GET /storefront/${id}/products/${goods.sku}`)),
    ok(shop.api(`GET /inventory/nearby?lat=${lat}&lng=${lng}&product=${goods.sku}`)),
    shop.order({ [goods.sku]: unpromised(goods) + 1 }),
  ]);
  expect(oneTooMany.status, "an order for a unit that is gone").toBe(409);
  expect(await codeOf(oneTooMany)).toBe("INSUFFICIENT_STOCK");

  if (goods.isInDoubt) expect(product.stock, "stock").toBeLessThanOrEqual(goods.told);
  else expect(product.stock, "stock").toBe(goods.told);
  expect(product).toMatchObject({ name: goods.name, reserved: goods.promised });

  const price = money(goods.priceAt(week.now));
  expect(shown.price, "the storefront's price").toBe(price);
  if (unpromised(goods) === 0) {
    expect(shown.availability).toBe("out_of_stock");
    week.note("sold out", goods);
  }
  for (const { item, verified_inventory } of hits.filter((hit) => hit.store_id === id)) {
    expect(item.price, "the price nearby").toBe(price);
    expect(verified_inventory.quantity, "units nearby").toBeLessThanOrEqual(unpromised(goods));
    week.note("found nearby", goods);
  }
  return product.stock;
}

/** The till catches up. Now Shelfwire must have the whole shelf on sale, and no more. */
async function closeUp(week) {
  while (week.outbox.length > 0) {
    week.pass(1);
    await week.sendCount();
  }
  for (const goods of week.range) {
    expect(await inspect(week, goods), "stock at closing").toBe(goods.shelf);
    const units = goods.shelf - goods.promised;
    if (units <= 0) continue;
    week.note("order for the whole shelf", goods, units);
    const reply = await week.shop.order({ [goods.sku]: units });
    await ok(week.shop.advance(await ok(reply), "cancelled"));
    judgeOrder(week, goods, units, reply);
  }
}

/** What was paid for each order is what its buyer keeps, plus what is due back. A cancelled one is due back whole. */
async function doTheBooks({ shop, bills }) {
  const paidOrders = (await all(shop.api, "/v1/orders")).filter(({ paid_at }) => paid_at);
  expect(paidOrders).toHaveLength(bills.size);
  for (const order of paidOrders) {
    const { price, paid, kept, isCancelled } = bills.get(order.id);
    expect(order).toMatchObject({
      amount_paid: money(paid),
      total: money(price * kept),
      refund_due: money(isCancelled ? paid : paid - price * kept),
    });
  }
}

async function live(week) {
  week.pass(1);
  for (const slot of [0, 1]) await week.introduce(slot);
  for (let day = 0; day < 7; day++) {
    const morning = week.now;
    const agenda = Object.entries(DAY).flatMap(([event, times]) => Array(times).fill(event));
    agenda.push(EVERY_OTHER_DAY[day % 2]);
    while (agenda.length > 0) {
      const [event] = agenda.splice(week.roll(agenda.length), 1);
      week.pass(2 + week.roll(30));
      const goods = await (event === "order"
        ? week.order((...seen) => judgeOrder(week, ...seen))
        : week[event]());
      // Whatever befalls a discontinued product must leave the new one under its SKU alone.
      const listed = week.range.find(({ sku }) => sku === goods?.sku);
      if (listed && !UNSEEN.includes(event)) await inspect(week, listed);
    }
    // Some nights the till stays offline, and its counts wait for the next day.
    if (day === 6 || week.roll(3) > 0) await closeUp(week);
    week.pass(24 * 60 - (week.now - morning) / 60_000);
  }
  await doTheBooks(week);
}

const dice = fc.array(fc.noBias(fc.nat()), { minLength: 2000, maxLength: 2000 });
const weeks = await fc.sample(dice, seeded(1, "week"));

test("through a shop's week, buyers pay its prices and are offered only what its shelf may hold", {
  timeout: weeks.length * 60_000,
}, async () => {
  const happened = new Set();
  for (const [index, rolls] of weeks.entries()) {
    const shop = await newShop({ storefront: true, lat: 45, lng: index % 180 });
    const diary = [];
    const week = new Week(
      shop,
      (sides) => rolls.pop() % sides,
      (kind, goods, detail = "") => {
        happened.add(kind);
        const time = new Date(week.now).toISOString().slice(5, 16);
        diary.push(`${time} ${goods.name} (shelf ${goods.shelf}): ${kind} ${detail}`);
      },
    );
    // Shrinking a week would take minutes, so a failure tells its story instead.
    await live(week).catch((error) => {
      error.message += `\nin week ${index + 1}, after:\n${diary.slice(-60).join("\n")}`;
      throw error;
    });
  }
  expect(MUST_HAPPEN.filter((kind) => !happened.has(kind))).toEqual([]);
});
