import { gtinKey } from "../../catalog/model/gtin.ts";
import { fold, wordsToIndex } from "../../catalog/search/words.ts";
import { parsePack } from "./pack.ts";

// The forms in which entries and invoice lines are compared. Stored keys depend on them.

/** How an entry or an invoice's line names its goods. */
export interface Naming {
  description: string;
  sku: string | null;
  upc: string | null;
  pack_size: string | null;
}

export type Keys = Record<"upc" | "sku" | "pack", string | null> & { name: string };

/** Without case, accents or spare spaces. */
export function plain(text: string): string {
  return fold(text).trim().replace(/\s+/g, " ");
}

/** Suppliers print UPCs in groups, and pad with zeros even those that have lost their check digit. */
export function upcKey(upc: string): string {
  const key = gtinKey(plain(upc).replace(/[ -]/g, ""));
  return `upc ${/^\d{9,11}$/.test(key) ? key.padStart(14, "0") : key}`;
}

function packKey(text: string): string {
  const pack = parsePack(text);
  return pack ? `${pack.count}/${pack.size} ${pack.measure}` : plain(text);
}

/** Numbers keep their signs and inner marks, so that 1/2 and 1.2, +1.5 and -1.5, or S2 and S2+ stay apart. */
const WORD = /[\p{L}\p{M}]+|(?:(?<![\p{L}\p{N}])[-−])?\p{N}+(?:[.,/-]\p{N}+)*|\+/gu;

/** What exports put where there is no SKU. It would match lines to whichever entry has the same. */
const NO_SKU = /^(?:n\/a|none|null|[^\p{L}\p{N}]+)$/u;

export function keysOf({ description, sku, upc, pack_size }: Naming): Keys {
  return {
    upc: upc && upcKey(upc),
    sku: sku && !NO_SKU.test(plain(sku)) ? plain(sku) : null,
    pack: pack_size && packKey(pack_size),
    name: fold(description).replace(/['’]/g, "").match(WORD)?.join(" ") ?? plain(description),
  };
}

/** What makes two of a supplier's entries the same one: the UPC, or else description, SKU and pack. */
export function identityOf(naming: Naming): string {
  const { upc, sku, pack } = keysOf(naming);
  return upc ?? JSON.stringify([plain(naming.description), sku, pack]);
}

/** A confirmed match holds for later lines that say all the same. */
export function wordingOf(naming: Naming): string {
  const { upc, sku, name, pack } = keysOf(naming);
  return JSON.stringify([upc, sku, name, pack]);
}

/** Each word follows a space, so that a search can ask for its start. */
export function searchWords(texts: (string | null)[]): string {
  return ` ${[...new Set(wordsToIndex(texts.join(" ")))].join(" ")}`;
}
