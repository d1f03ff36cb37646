import { quantityOf, thousandthsOf } from "./decimal.ts";
import { type Shape, shapeOf } from "./shapes.ts";

// A listing's lots say when parts of its stock expire. Stock that is in none has no known date.

/** A lot, or a share of one. */
export interface Lot {
  code: string;
  expiresAt: number;
  /** In thousandths. */
  quantity: number;
}

export const MAX_LOTS = 200;

/** Earliest expiry first. */
export function lotsIn(holder: { lots?: string | null }): Lot[] {
  return (shapeOf(holder, "lots") ?? []).map(({ code, expires_at, quantity }) => ({
    code,
    expiresAt: Date.parse(expires_at),
    quantity: thousandthsOf(quantity),
  }));
}

export function presentLot({ code, expiresAt, quantity }: Lot): Shape<"lots">[number] {
  return { code, expires_at: new Date(expiresAt).toISOString(), quantity: quantityOf(quantity) };
}

export function storedLots(lots: Lot[]): string | null {
  const kept = lots
    .filter(({ quantity }) => quantity > 0)
    .sort((a, b) => a.expiresAt - b.expiresAt);
  return kept.length > 0 ? JSON.stringify(kept.map(presentLot)) : null;
}

export function totalOf(lots: Lot[]): number {
  return lots.reduce((sum, { quantity }) => sum + quantity, 0);
}

export function expiredIn(holder: { lots?: string | null }, now: number): number {
  return holder.lots ? totalOf(lotsIn(holder).filter(({ expiresAt }) => expiresAt <= now)) : 0;
}

/** The same in SQL, for the listing of that name at the ISO time `now`. */
export function expiredSql(listing: string, now: string): string {
  return `iif(${listing}.lots IS NULL, 0, (SELECT total(round((lot.value ->> 'quantity') * 1000))
    FROM json_each(${listing}.lots) AS lot WHERE lot.value ->> 'expires_at' <= ${now}))`;
}

/** Takes up to `amount` out of these lots, in their order, and gives the shares that it took. */
export function draw(lots: Lot[], amount: number): Lot[] {
  let left = amount;
  return lots.flatMap((lot) => {
    const quantity = Math.min(left, lot.quantity);
    if (quantity <= 0) return [];
    lot.quantity -= quantity;
    left -= quantity;
    return { ...lot, quantity };
  });
}

export function lotKey({ code, expiresAt }: Lot): string {
  return `${expiresAt} ${code}`;
}

export function withShares(lots: Lot[], shares: Lot[]): Lot[] {
  const all = Map.groupBy([...lots, ...shares], lotKey);
  return all
    .values()
    .flatMap((same) => same.slice(0, 1).map((lot) => ({ ...lot, quantity: totalOf(same) })))
    .toArray();
}

/**
 * Cuts lots down to a stock that has less than they hold. What is gone is taken to have been sold, so
 * expired lots are cut last: were it the other way round, one could end up on sale.
 */
export function fitTo(lots: Lot[], stock: number, now: number): void {
  const { fresh = [], expired = [] } = Object.groupBy(lots, ({ expiresAt }) =>
    expiresAt > now ? "fresh" : "expired",
  );
  draw([...fresh, ...expired], totalOf(lots) - Math.max(stock, 0));
}
