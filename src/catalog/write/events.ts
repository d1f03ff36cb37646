import type { EventType, NewEvent } from "../../webhooks/event.ts";
import type { Write } from "../change.ts";
import { quantityOf } from "../decimal.ts";
import { ALL_FIELDS, BLANK, type FullValues } from "../fields.ts";
import { presentItem } from "../item.ts";
import { expiredIn } from "../lots.ts";
import { hasChanged } from "./differences.ts";
import { isPresent } from "./presence.ts";
import type { Draft } from "./shelf.ts";

function typeOf(draft: Draft): EventType | undefined {
  if (isPresent(draft)) return hasChanged(draft) ? "catalog.item.upserted" : undefined;
  return draft.id !== null && isPresent(draft, "before") ? "catalog.item.deleted" : undefined;
}

function valuesOf({ product, listing }: Draft): FullValues {
  const values = { ...product.values, ...listing.values };
  const entries = ALL_FIELDS.map((field) => [field, values[field] ?? BLANK[field]]);
  return Object.fromEntries(entries);
}

/** One event for each product that really changed, if an endpoint wants its type. */
export function eventsOf(write: Write, drafts: Draft[], wanted: EventType[]): NewEvent[] {
  if (wanted.length === 0) return [];
  const { partnerId, storeId } = write;
  return drafts.flatMap((draft) => {
    const { ref, reserved } = draft;
    const type = typeOf(draft);
    if (!type || !wanted.includes(type)) return [];
    const values = valuesOf(draft);
    // An event tells of a write, so it has the store's own price, and none that a rule gives.
    const own = [values.price, values.salePrice].filter((price) => price !== null);
    const currentPrice = own.length > 0 ? Math.min(...own) : null;
    const data = presentItem(
      {
        ...values,
        ref,
        reserved,
        currentPrice,
        tax: null,
        parts: null,
        expired: expiredIn(values, write.acceptedAt),
      },
      write,
    );
    return { partnerId, storeId, type, subject: ref, data };
  });
}

/** One event each time a product's stock falls from above its threshold to it or below. */
export function lowStockEvents({ partnerId, storeId }: Write, drafts: Draft[]): NewEvent[] {
  return drafts.flatMap(({ ref, product, listing }) => {
    const { stock, lowStockThreshold: threshold } = listing.values;
    if (typeof threshold !== "number" || typeof stock !== "number") return [];
    if (stock > threshold || (listing.before.stock ?? threshold) <= threshold) return [];
    const data = {
      store_id: storeId,
      ref,
      name: product.values.name,
      stock: quantityOf(stock),
      low_stock_threshold: quantityOf(threshold),
    };
    return { partnerId, storeId, type: "inventory.low", subject: ref, data };
  });
}
