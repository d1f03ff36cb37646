import type { EventType, NewEvent } from "../../webhooks/event.ts";
import type { Write } from "../change.ts";
import { ALL_FIELDS, BLANK, type FullValues } from "../fields.ts";
import { presentItem } from "../item.ts";
import type { Draft } from "./shelf.ts";

function typeOf({ product, listing }: Draft): EventType | undefined {
  if (listing.values.delisted) return listing.before.delisted ? undefined : "catalog.item.deleted";
  return product.changed || listing.changed ? "catalog.item.upserted" : undefined;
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
    const data = presentItem({ ...valuesOf(draft), ref, reserved }, write);
    return { partnerId, storeId, type, subject: ref, data };
  });
}
