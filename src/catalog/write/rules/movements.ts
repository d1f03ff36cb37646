import type { Cause, Flaw, ProductChange, Write } from "../../model/change.ts";
import { quantityOf } from "../../model/decimal.ts";
import { MAX_WHOLE_DIGITS } from "../../model/fields.ts";
import {
  draw,
  expiredIn,
  fitTo,
  type Lot,
  lotKey,
  lotsIn,
  MAX_LOTS,
  storedLots,
  totalOf,
  withShares,
} from "../../model/lots.ts";
import { current, type DraftRow, put } from "../draft/row.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import type { Precedence } from "../ordering/stamps.ts";
import { isCountedSince, isOverruled, moveStock } from "../ordering/stock.ts";

// The rules for a change of stock by an amount: what may move, and which lots it touches.

/** A movement that a plan has made, for the ledger. */
export interface NewMovement extends Omit<Cause, "lots"> {
  draft: Draft;
  row: number;
  quantity: number;
  /** Null if a later count has overruled it, or the stock is not tracked. */
  stockAfter: number | null;
  /** When it counts as having happened. */
  movedAt: number;
  untracked: boolean;
  lots: Lot[];
  /** For stock that leaves: the most that orders may have reserved when this is committed. */
  maxReserved: number | undefined;
}

const ADJUSTMENT: Cause = { type: "adjustment" };
const MAX_STOCK = 10 ** (MAX_WHOLE_DIGITS.quantity + 3);

function startsTracking({ stockDelta = 0, cause }: ProductChange): boolean {
  return stockDelta > 0 && (cause?.type === "receipt" || cause?.type === "transfer");
}

/** What goes to a buyer or another store must be fresh, and not another order's. */
function isHandedOver({ stockDelta = 0, cause }: ProductChange): boolean {
  return stockDelta < 0 && (cause?.type === "sale" || cause?.type === "transfer");
}

function mayBackorder({ listing }: Draft, { cause }: ProductChange): boolean {
  return cause?.type === "sale" && !!listing.values.allowBackorders;
}

/** The lots that an outflow draws on, in order. Only waste, or naming it, reaches an expired one. */
function sourcesOf(lots: Lot[], change: ProductChange, now: number): Lot[] {
  const { type, lotCode, lots: undone } = change.cause ?? ADJUSTMENT;
  if (type === "adjustment" && undone)
    return lots.filter((lot) => undone.some((share) => lotKey(share) === lotKey(lot)));
  const takesExpired = type === "waste" || (lotCode !== undefined && !isHandedOver(change));
  return lots.filter(
    ({ code, expiresAt }) => (lotCode ?? code) === code && (takesExpired || expiresAt > now),
  );
}

function shortOf(left: number, what: string, field = "quantity"): Flaw {
  return {
    code: "INSUFFICIENT_STOCK",
    field,
    message: `Only ${quantityOf(Math.max(left, 0))} ${what}`,
  };
}

function outflowFlaw(
  change: ProductChange,
  draft: Draft,
  stock: number,
  now: number,
): Flaw | undefined {
  const { type, lotCode, reserved } = change.cause ?? ADJUSTMENT;
  const amount = -(change.stockDelta ?? 0);
  if (lotCode !== undefined) {
    const inLot = totalOf(sourcesOf(lotsIn(draft.listing.values), change, now));
    if (inLot < amount) return shortOf(inLot, `can be taken from the lot ${lotCode}`, "lot");
  }
  if (type === "waste") {
    const onShelf = Math.max(stock, totalOf(lotsIn(draft.listing.values)));
    return onShelf < amount ? shortOf(onShelf, `of ${draft.ref} is in stock`) : undefined;
  }
  if (!isHandedOver(change) || mayBackorder(draft, change)) return undefined;
  const expired = expiredIn(draft.listing.values, now);
  // The shop may accept an order though a count has since come in short, but not from expired lots.
  if (reserved && expired === 0) return undefined;
  const left = stock - expired - (reserved ? 0 : draft.reserved);
  return left < amount ? shortOf(left, `of ${draft.ref} is fresh and free`) : undefined;
}

function inflowFlaw({ cause }: ProductChange, { product, listing }: Draft): Flaw | undefined {
  const invalid = (problem: string): Flaw => ({
    code: "INVALID_FIELD",
    field: "lot",
    message: `lot ${problem}`,
  });
  if (cause?.type === "receipt" && product.values.perishable && !cause.lots)
    return invalid("is required, as the product is perishable");
  const count =
    cause?.lots && !cause.reserved ? withShares(lotsIn(listing.values), cause.lots).length : 0;
  return count > MAX_LOTS
    ? invalid(`would be one more than the ${MAX_LOTS} that a product can have`)
    : undefined;
}

export function movementFlaw(
  change: ProductChange,
  draft: Draft | undefined,
  { acceptedAt }: Write,
): Flaw | undefined {
  const { stockDelta, cause } = change;
  if (stockDelta === undefined) return undefined;
  const field = cause ? "quantity" : "stock_delta";
  const stock = draft?.listing.values.stock ?? null;
  if (draft && stock === null && !startsTracking(change)) {
    const message = "The stock is not tracked, so there is nothing to add to; send a count first";
    return cause?.ifTracked ? undefined : { code: "STOCK_NOT_TRACKED", field, message };
  }
  if (Math.abs((stock ?? 0) + stockDelta) >= MAX_STOCK)
    return { code: "INVALID_FIELD", field, message: `${field} makes the stock too large` };
  return (
    draft &&
    (stockDelta < 0
      ? outflowFlaw(change, draft, stock ?? 0, acceptedAt)
      : inflowFlaw(change, draft))
  );
}

/** The POS's count is the truth about how much there is. Lots only say when it expires. */
export function fitLots(listing: DraftRow, now: number): void {
  if (!listing.values.lots) return;
  const lots = lotsIn(listing.values);
  fitTo(lots, listing.values.stock ?? 0, now);
  put(listing, "lots", storedLots(lots));
}

/** Applies a change's delta. Undefined for a cancellation whose sale a count has seen: that count stands. */
export function applyDelta(
  working: WorkingSet,
  draft: Draft,
  change: ProductChange,
  write: Write,
  precedence: Precedence,
): NewMovement | undefined {
  const { listing } = draft;
  const { acceptedAt } = write;
  const { row, stockDelta: quantity = 0, cause = ADJUSTMENT } = change;
  const { undoesSaleAt } = cause;
  if (undoesSaleAt !== undefined && isCountedSince(working, draft, undoesSaleAt)) return undefined;
  // A cancellation is dated at its sale, so a count from between the two stands even if it arrives
  // last.
  const movedAt = undoesSaleAt ?? acceptedAt;
  const overruled = isOverruled(working, draft, movedAt, precedence);
  if (!overruled) {
    if (current(listing, "stock") === null && startsTracking(change)) put(listing, "stock", 0);
    moveStock(listing, quantity, write);
  }
  // The same commit releases what the order had reserved.
  if (cause.reserved && quantity < 0) draft.reserved += quantity;
  const untracked = !overruled && current(listing, "stock") === null;
  const made = { ...cause, draft, row, quantity, movedAt, untracked };
  if (untracked) return { ...made, stockAfter: null, lots: [], maxReserved: undefined };

  const held = lotsIn(listing.values);
  const lots =
    quantity > 0
      ? (cause.lots ?? [])
      : overruled
        ? []
        : draw(sourcesOf(held, change, acceptedAt), -quantity);
  const kept = quantity > 0 ? withShares(held, lots) : held;
  const stock = current(listing, "stock") ?? 0;
  // Stock that comes in first fills backorders. Only fresh lots are used for that, never expired ones.
  const fresh = kept.filter(({ expiresAt }) => expiresAt > acceptedAt);
  if (overruled || (quantity < 0 && cause.type === "adjustment")) fitTo(kept, stock, acceptedAt);
  else if (quantity > 0) draw(fresh, totalOf(kept) - stock);
  put(listing, "lots", storedLots(kept));

  const stockAfter = overruled ? null : current(listing, "stock");
  const sparesOrders =
    stockAfter !== null && isHandedOver(change) && !cause.reserved && !mayBackorder(draft, change);
  const maxReserved = sparesOrders ? stockAfter - expiredIn(listing.values, acceptedAt) : undefined;
  return { ...made, stockAfter, lots, maxReserved };
}
