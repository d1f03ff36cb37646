import type { Caller } from "../../access/actor.ts";
import { ONE, quantityOf } from "../../catalog/model/decimal.ts";
import { cleanRef } from "../../catalog/model/refs.ts";
import { findProducts } from "../../catalog/read/products.ts";
import type { ListedProduct } from "../../catalog/read/view.ts";
import { AppError } from "../../core/errors.ts";
import type { OrderLine } from "../../db/schema/orders.ts";
import { lineRefused } from "../../inventory/lines.ts";
import type { Store } from "../../stores/store.ts";
import type { OrderAddress } from "../address.ts";
import type { Advanced } from "../advance.ts";
import { changesBetween } from "../holdings.ts";
import type { Order, OrderStatus } from "../order.ts";
import { priceLines } from "../pricing.ts";
import {
  type Asked,
  linesAsked,
  type RevisionRequest,
  requireSoldIn,
  resized,
  revise,
  withLines,
} from "./revise.ts";

const AMENDABLE: OrderStatus[] = ["paid", "accepted", "ready"];

/** A final weight may be this much of what was ordered. */
const MAX_WEIGHT_PERCENT = 120;

export interface AmendmentRequest extends RevisionRequest<{ substituteRef?: string | undefined }> {
  /** As for a cancellation: whether an accepted order's units go back into stock. */
  restock?: boolean | undefined;
}

type Wanted = Asked<AmendmentRequest["lines"][number]>;

function withQuantity({ at, sent: { quantity }, line }: Wanted): OrderLine {
  requireSoldIn(line, quantity, at);
  const ordered = (line.first ?? line).quantity;
  const isWeighed = line.terms?.isWeighed ?? ordered % ONE !== 0;
  const most = isWeighed ? Math.floor((ordered * MAX_WEIGHT_PERCENT) / 100) : ordered;
  if (quantity > most) {
    const why = isWeighed
      ? `${MAX_WEIGHT_PERCENT - 100}% over the weight that was ordered`
      : "what was ordered";
    throw lineRefused(
      at,
      "INVALID_FIELD",
      "quantity",
      `quantity must be at most ${quantityOf(most)}, which is ${why}`,
    );
  }
  return quantity === line.quantity ? line : resized(line, { quantity });
}

/** Prices substitutes as a new order's lines would be, and gives them in the order asked. */
async function substitutes(
  env: Env,
  store: Store,
  order: Order,
  wanted: Wanted[],
): Promise<OrderLine[]> {
  const lines = wanted.map(({ at, sent: { substituteRef: ref = "", quantity }, line }) => {
    if (line.noSubstitute) {
      throw lineRefused(
        at,
        "NO_SUBSTITUTE",
        "substitute_ref",
        `The buyer wants no substitute for ${line.ref}`,
      );
    }
    if (quantity === 0)
      throw lineRefused(
        at,
        "INVALID_FIELD",
        "quantity",
        "quantity must be above zero for a substitute",
      );
    return { ref, quantity };
  });
  if (lines.length === 0) return [];
  const channel = order.channel ?? undefined;
  const found = await findProducts(
    env,
    store,
    lines.map(({ ref }) => ref),
    channel,
  );
  return priceLines(env, store, { lines, channel }, found).catch((error: unknown) => {
    // Its faults count the substitutes, and the caller's count the request's lines.
    for (const fault of (error instanceof AppError && error.details) || []) {
      if (fault.index !== undefined) fault.index = wanted[fault.index]?.at;
      if (fault.field === "ref") fault.field = "substitute_ref";
    }
    throw error;
  });
}

/** Says which line lacks stock. The commit checks again, but can only abort. */
async function requireStock(
  env: Env,
  store: Store,
  before: Order,
  after: Order,
  asked: Wanted[],
): Promise<void> {
  const more = changesBetween(before, after)
    .map((change) => ({ ...change, needed: change.reserved + change.taken }))
    .filter(({ needed, sold }) => needed > 0 || sold > 0);
  const found = await findProducts(
    env,
    store,
    more.map(({ ref }) => ref),
  );
  for (const { productId, ref, index, needed } of more) {
    const product = found.get(ref);
    const isOnOffer = product?.id === productId && product.availability !== "out_of_stock";
    const left = isOnOffer ? freeStockOf(product) : 0;
    if (isOnOffer && (needed <= 0 || needed <= left)) continue;
    const at = asked.find(({ sent }) => sent.index === index)?.at ?? 0;
    throw lineRefused(
      at,
      "INSUFFICIENT_STOCK",
      "quantity",
      `${ref} has ${quantityOf(Math.max(left, 0))} left`,
    );
  }
}

function freeStockOf({
  stock,
  reserved,
  expired,
  heldBack,
  allowBackorders,
}: ListedProduct): number {
  return stock === null || allowBackorders ? Infinity : stock - reserved - expired - heldBack;
}

/** Sets lines' quantities, or puts other products in their place. With no line left, the order is cancelled. */
export function amendOrder(
  caller: Caller,
  address: OrderAddress,
  request: AmendmentRequest,
): Promise<Advanced> {
  const { env } = caller;
  return revise(caller, address, request, async (order, store, record) => {
    if (!AMENDABLE.includes(order.status)) {
      const message = `An order can be amended from when it is paid until it is dispatched, and this one is ${order.status}`;
      throw new AppError("INVALID_TRANSITION", message);
    }
    const asked = linesAsked(order, request.lines);
    // A substitute that is in place already is only resized, so that sending an amendment again changes nothing.
    const { replaced = [], kept = [] } = Object.groupBy(asked, ({ sent, line }) =>
      cleanRef(sent.substituteRef ?? line.ref) === cleanRef(line.ref) ? "kept" : "replaced",
    );
    const lines = [...order.lines];
    for (const wanted of kept) lines[wanted.sent.index] = withQuantity(wanted);
    const priced = await substitutes(env, store, order, replaced);
    for (const [n, { sent, line }] of replaced.entries()) {
      const { ref, name, quantity } = { ...line, ...line.first };
      lines[sent.index] = {
        ...(priced[n] as OrderLine),
        substituteFor: line.substituteFor ?? { ref, name, quantity },
      };
    }

    const told = asked.flatMap(({ sent: { index }, line }) => {
      const now = lines[index] ?? line;
      if (now === line) return [];
      return {
        index,
        ref: now.ref,
        quantity: now.quantity,
        previousRef: line.ref,
        previousQuantity: line.quantity,
      };
    });
    if (told.length === 0) return null;
    await requireStock(env, store, order, { ...order, lines }, asked);
    const isEmpty = lines.every(({ quantity }) => quantity === 0);
    return {
      ...withLines(order, lines),
      amendments: [...order.amendments, { ...record, lines: told }],
      ...(isEmpty && { status: "cancelled", cancelReason: record.reason }),
      restock: request.restock,
    };
  });
}
