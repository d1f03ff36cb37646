import { DAY } from "../../src/core/time.ts";
import { all, ok } from "./http.ts";

export const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();

export const post = (shop, ...lines) => shop.at("POST /movements", { lines });

/** Receives lots, each `[code, days until it expires, quantity]`. */
export function receive(shop, ref, ...lots) {
  const lines = lots.map(([code, days, quantity]) => ({
    type: "receipt",
    ref,
    quantity,
    lot: { code, expires_at: inDays(days) },
  }));
  return ok(post(shop, ...lines));
}

export const byCode = (lots) =>
  Object.fromEntries((lots ?? []).map(({ code, quantity }) => [code, quantity]));
export const lotsOf = async (shop, ref) => byCode((await shop.product(ref)).lots);
export const historyOf = (shop, ref) =>
  all(shop.api, `/v1/stores/${shop.store.id}/products/${ref}/stock-history`);

export async function sell(shop, quantities) {
  return ok(shop.advance(await shop.paidOrder(quantities), "accepted"));
}
