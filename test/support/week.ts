import { expect } from "vitest";
import { gtin } from "./catalog.ts";
import { advanceClock } from "./clock.ts";
import { codeOf, ok, operator } from "./http.ts";
import { post } from "./inventory.ts";
import { Goods } from "./shop-floor.ts";
import { ROUTES, rulesOf } from "./till.ts";

const MINUTE = 60_000;
const TIMED_ROUTES = Object.keys(ROUTES).filter((route) => route !== "ingest");

/**
 * What can happen in a shop. Each method changes the goods, and tells Shelfwire as much as a real
 * shop would. `roll(n)` gives a whole number below n, and `note(kind, detail)` keeps the diary.
 */
export class Week {
  now = Math.ceil(Date.now() / MINUTE) * MINUTE;
  range = [];
  /** Counts that the till has taken, and not yet got through. */
  outbox = [];
  #delivered = [];
  #waiting = [];
  #picked = [];
  /** Each paid order's price for a unit, what was paid, and the units that its buyer keeps. */
  bills = new Map();
  #products = 0;
  #turns = {};

  constructor(shop, roll, note) {
    Object.assign(this, { shop, roll, note });
  }

  /** Sets the clock to a whole minute, so that a slow machine has the same week as a fast one. */
  pass(minutes) {
    this.now += minutes * MINUTE;
    advanceClock(this.now - Date.now());
  }

  #pick(list) {
    return list[this.roll(list.length)];
  }

  #take(list) {
    return list.splice(this.roll(list.length), 1)[0];
  }

  /** The next of these choices in turn, so that even a short run has them all. */
  #next(what, choices) {
    this.#turns[what] = (this.#turns[what] ?? this.roll(choices.length)) + 1;
    return choices[this.#turns[what] % choices.length];
  }

  #tell(route, goods, news) {
    const record = this.range.find(({ sku }) => sku === goods.sku);
    return ROUTES[route](this.shop, { sku: goods.sku, record, saysSoldOut: true, ...news });
  }

  #newPrice() {
    return 600 + 50 * this.roll(8);
  }

  async introduce(slot) {
    const [name, price, shelf] = [`Product ${++this.#products}`, this.#newPrice(), this.roll(7)];
    const goods = new Goods({ sku: gtin(slot), name, price, shelf, at: this.now });
    this.range[slot] = goods;
    const route = this.#next("new", Object.keys(ROUTES));
    this.note("new product", goods, `${shelf} at ${price} by ${route}`);
    const sale = route === "ingest" ? null : undefined;
    await this.#tell(route, goods, { name, price, sale, count: shelf, at: this.now });
    return goods;
  }

  async reuseSku() {
    const slot = this.roll(this.range.length);
    this.note("reused SKU", this.range[slot]);
    await ok(this.shop.at(`DELETE /products/${this.range[slot].sku}?force=true`));
    this.pass(5);
    return this.introduce(slot);
  }

  /** The till counts a minute after whatever made it look. */
  count(goods = this.#pick(this.range)) {
    this.pass(1);
    this.note("count taken", goods, goods.shelf);
    this.outbox.push({ goods, count: goods.shelf, at: this.now });
    return goods;
  }

  async #deliver(sent, kind) {
    const { goods, count, at } = sent;
    const route = this.#next("count", TIMED_ROUTES);
    this.note(`count by ${route}`, goods, `${count}, taken ${(this.now - at) / MINUTE} min ago`);
    await this.#tell(route, goods, { count, at });
    const isNews = goods.reported(at);
    this.note(kind ?? (isNews ? "late count" : "overtaken count"), goods);
    return goods;
  }

  sendCount() {
    if (this.outbox.length === 0) return undefined;
    this.#delivered.push(this.#take(this.outbox));
    return this.#deliver(this.#delivered.at(-1));
  }

  repeatCount() {
    const sent = this.#pick(this.#delivered.slice(-4));
    return sent && this.#deliver(sent, "repeated count");
  }

  /** A count with no time is only true if it is sent at once. */
  async countLive() {
    const goods = this.#pick(this.range);
    const route = this.#next("live", ["ingest", this.#pick(TIMED_ROUTES)]);
    this.note(route === "ingest" ? "count by ingest" : "count with no time", goods, route);
    await this.#tell(route, goods, { count: goods.shelf });
    goods.reported(this.now);
    return goods;
  }

  walkIn() {
    const goods = this.#pick(this.range.filter(({ shelf }) => shelf > 0));
    if (!goods) return undefined;
    const units = Math.min(goods.shelf, 1 + this.roll(4));
    this.note("walk-in sale", goods, units);
    goods.moveUnannounced(-units, this.now);
    return this.count(goods);
  }

  async delivery() {
    const [goods, quantity] = [this.#pick(this.range), 2 + this.roll(5)];
    const kind = this.#next("delivery", ["posted delivery", "delivery seen by the till"]);
    this.note(kind, goods, quantity);
    if (kind === "posted delivery") {
      goods.shelf += quantity;
      await ok(post(this.shop, { type: "receipt", ref: goods.sku, quantity }));
      return goods;
    }
    goods.moveUnannounced(quantity, this.now);
    return this.count(goods);
  }

  /** `judge(goods, units, reply)` sees Shelfwire's answer before the shop acts on it. */
  async order(judge) {
    const [goods, units] = [this.#pick(this.range), 1 + this.roll(2)];
    const reply = await this.shop.order({ [goods.sku]: units });
    this.note(reply.data ? "order" : "refused order", goods, units);
    judge(goods, units, reply);
    if (!reply.data) return goods;
    await ok(operator(`POST /v1/orders/${reply.data.id}/pay`));
    goods.promised += units;
    this.#waiting.push({ id: reply.data.id, goods, units });
    const price = goods.priceAt(this.now);
    this.bills.set(reply.data.id, { price, paid: price * units, kept: units });
    return goods;
  }

  /** Picks an order from the shelf. A walk-in may have got there first, or the buyer may back out. */
  async pickOrder() {
    const order = this.#take(this.#waiting);
    if (!order) return undefined;
    const { goods, units } = order;
    const accepts = goods.shelf >= units && this.#next("pick", [true, true, true, true, false]);
    this.note(accepts ? "acceptance" : "cancellation before picking", goods, units);
    await ok(this.shop.advance(order, accepts ? "accepted" : "cancelled"));
    goods.promised -= units;
    if (!accepts) {
      this.bills.get(order.id).isCancelled = true;
      return goods;
    }
    goods.shelf -= units;
    this.#picked.push({ ...order, at: this.now });
    return goods;
  }

  async cancelPicked() {
    const order = this.#picked.pop();
    if (!order) return undefined;
    const { goods, units, at } = order;
    const restock = this.#next("restock", [undefined, true, false]);
    this.note(`cancellation with restock ${restock ?? "unsaid"}`, goods, units);
    await ok(this.shop.advance(order, "cancelled", { restock }));
    this.bills.get(order.id).isCancelled = true;
    if (restock === false) return goods;
    if (restock) goods.shelf += units;
    else goods.putBackSilently(units, at, this.now);
    return this.range.includes(goods) ? this.count(goods) : goods;
  }

  /** The shop can spare one unit fewer than was ordered. */
  async amend() {
    const order = this.#pick(this.#waiting);
    if (!order) return undefined;
    const { id, goods } = order;
    const quantity = --order.units;
    this.note(quantity > 0 ? "amendment" : "amendment to nothing", goods, quantity);
    await ok(
      this.shop.api(`POST /v1/orders/${id}/amendments`, { lines: [{ index: 0, quantity }] }),
    );
    goods.promised--;
    this.bills.get(id).kept = quantity;
    if (quantity === 0) this.#waiting = this.#waiting.filter((other) => other !== order);
    return goods;
  }

  /** An order is delivered, and a while later its buyer brings one unit back. */
  async takeBack() {
    const order = this.#picked.shift();
    if (!order) return undefined;
    const { id, goods } = order;
    for (const status of ["ready", "delivered"]) await ok(this.shop.advance(order, status));
    const restock = this.#next("return", [true, false]);
    this.note(`return with restock ${restock}`, goods);
    await ok(
      this.shop.api(`POST /v1/orders/${id}/returns`, {
        lines: [{ index: 0, quantity: 1, restock }],
      }),
    );
    this.bills.get(id).kept--;
    if (restock) goods.shelf++;
    return goods;
  }

  /** The shop shuts its door for a few minutes, and a buyer tries to order meanwhile. */
  async closeBriefly() {
    const goods = this.#pick(this.range);
    this.note("closing", goods);
    const paused_until = new Date(this.now + 4.5 * MINUTE).toISOString();
    await ok(this.shop.admin(`PATCH /v1/stores/${this.shop.store.id}`, { paused_until }));
    expect(await codeOf(this.shop.order({ [goods.sku]: 1 }))).toBe("STORE_CLOSED");
    this.pass(5);
    return goods;
  }

  async retag() {
    const goods = this.#pick(this.range);
    const route = this.#next("price", Object.keys(ROUTES));
    const news = {};
    if (goods.sale) news.sale = null;
    else if (this.roll(2)) news.sale = 400 + 50 * this.roll(3);
    news.price = news.sale === undefined ? this.#newPrice() : goods.price;
    Object.assign(goods, news);
    this.note(`price by ${route}`, goods, JSON.stringify(news));
    if (news.sale === undefined) this.note("new price", goods);
    else this.note(news.sale ? "sale" : "end of a sale", goods);
    await this.#tell(route, goods, news);
    return goods;
  }

  /** Its dates fall on half minutes, when nothing else happens. */
  async planPromotion() {
    const goods = this.#pick(this.range);
    const from = this.now + (this.roll(120) - 60.5) * MINUTE;
    const until = from + (120 + this.roll(1200)) * MINUTE;
    goods.promotion = { price: 200 + 50 * this.roll(3), from, until };
    const prices = rulesOf(goods.promotion);
    this.note("promotion", goods, JSON.stringify(prices));
    await this.shop.patch(goods.sku, { prices });
    return goods;
  }
}
