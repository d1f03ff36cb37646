import { ok } from "./http.ts";

/** The codes of the warnings in a reply about one product or order, or about a list of items. */
export async function warningsOf(pending) {
  const reply = await pending;
  const { items = [] } = await ok(reply);
  return [reply.body, ...items].flatMap(({ warnings = [] }) => warnings.map(({ code }) => code));
}

/** The codes of an operation's failures and warnings. */
export async function problemsOf(shop, pending) {
  return (await shop.problems((await pending).id)).map(({ code }) => code);
}

/** What a buyer is charged for one of a product. The order is cancelled again. */
export async function chargeFor(shop, ref, quantity = 1) {
  const order = await ok(shop.order({ [ref]: quantity }));
  await ok(shop.advance(order, "cancelled"));
  return order.total;
}

export const stockOf = async (shop, ref) => (await shop.product(ref)).stock;
