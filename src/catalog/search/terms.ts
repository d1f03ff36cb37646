import { hash } from "../../core/hash.ts";
import type { Field, Values } from "../model/fields.ts";
import { gtinKey, isGtinKey } from "../model/gtin.ts";
import { categoryTrail, nameKey } from "../model/names.ts";
import { shapeOf } from "../model/shapes.ts";
import { type SoughtWord, type Spelling, soughtIn } from "./spellings.ts";
import { INHERITED_BUDGET, startOf, TERMS_BUDGET, withinBudget } from "./term-budget.ts";
import { fold, wordsToIndex } from "./words.ts";

// The terms of the FTS5 table `product_search`. Each starts with its catalog's number, so a search
// reads only its own catalog's entries, however many others there are. A letter gives its kind:
// w for a word, r for a word of the ref, b for a barcode, and f for a facet. Facets make the table
// the index of every filter that has many values, at no further cost in rows.

/** A change to one of these changes a product's terms. */
export const SEARCHED_FIELDS: Field[] = [
  "gtin",
  "barcodes",
  "name",
  "translations",
  "brand",
  "category",
  "tags",
  "options",
  "taxRate",
  "properties",
  "modifierGroups",
  "impulseBuy",
  "parentRef",
];

/** A variant is found by these of its parent too. A brand or category of its own replaces the parent's. */
export const INHERITED_FIELDS: Field[] = ["name", "translations", "tags", "brand", "category"];

export type Facet =
  | "code"
  | "brand"
  | "category"
  | "tag"
  | "option"
  | "tax_rate"
  | "property"
  | "modifier_group"
  | "impulse_buy";

const REF_APART = "x";
const DIGITS = /^\d+$/;

/** The GTIN-14 of a code under GS1's prefixes 02 and 20 to 29, or of an EAN-8 that starts with 2. */
const IN_STORE_KEY = /^(\d(02|2\d)\d{11}|0{6}2\d{7})$/;

function facet(kind: Facet, value: string): string {
  return `f${hash(`${kind}:${nameKey(value)}`)}`;
}

function barcode(code: string): string {
  const key = gtinKey(code);
  return isGtinKey(key) || DIGITS.test(key) ? `b${key}` : facet("code", key);
}

function words(text: string): string[] {
  return wordsToIndex(startOf(text));
}

function eachAfter(prefix: string, texts: string[]): string {
  return texts.length > 0 ? prefix + texts.join(prefix) : "";
}

function rareTerms(values: Values): string[] {
  const tags = shapeOf(values, "tags") ?? [];
  const translations = Object.values(shapeOf(values, "translations") ?? {});
  const options = Object.entries(shapeOf(values, "options") ?? {});
  return [
    ...(shapeOf(values, "barcodes") ?? []).map(barcode),
    ...words([...tags, ...translations.map((text) => text?.name ?? "")].join(" ")).map(
      (word) => `w${word}`,
    ),
    ...tags.map((tag) => facet("tag", tag)),
    ...options.map(([name, value]) => facet("option", `${name}:${value}`)),
    ...Object.keys(shapeOf(values, "properties") ?? {}).map((name) => facet("property", name)),
    ...(shapeOf(values, "modifierGroups") ?? []).map((name) => facet("modifier_group", name)),
    ...(values.taxRate ? [facet("tax_rate", values.taxRate)] : []),
    ...(values.impulseBuy ? [facet("impulse_buy", "")] : []),
  ];
}

/**
 * Gives a product's terms. Products repeat brands, categories and parents, so theirs are worked out
 * once. A parent's values must not change between calls.
 */
export function termMaker(
  catalogNumber: number,
): (ref: string, values: Values, parent?: Values) => string {
  const known = { brand: new Map<string, string>(), category: new Map<string, string>() };
  const parents = new Map<Values, { name: string; rare: string }>();
  const before = {
    term: ` ${catalogNumber}`,
    word: ` ${catalogNumber}w`,
    ref: ` ${catalogNumber}r`,
  };

  function shared(kind: "brand" | "category", name: string | null | undefined): string {
    if (!name) return "";
    let terms = known[kind].get(name);
    if (terms !== undefined) return terms;
    terms = eachAfter(before.word, words(name));
    for (const each of kind === "brand" ? [name] : categoryTrail(name))
      terms += before.term + facet(kind, each);
    known[kind].set(name, terms);
    return terms;
  }

  function inherited(parent: Values): { name: string; rare: string } {
    const { name, tags, translations } = parent;
    const terms = parents.get(parent) ?? {
      name: eachAfter(before.word, words(name ?? "")),
      rare: withinBudget(
        eachAfter(before.term, rareTerms({ tags, translations })),
        catalogNumber,
        INHERITED_BUDGET,
      ),
    };
    parents.set(parent, terms);
    return terms;
  }

  return (ref, values, parent) => {
    const { gtin, name, brand, category, tags, translations, options, properties } = values;
    // Many a POS uses the barcode as its ref, and sends no other.
    let own = eachAfter(before.word, words(name ?? "")) + before.term + barcode(ref);
    if (gtin !== ref) own += eachAfter(before.ref, words(ref));
    if (gtin && gtin !== ref && gtinKey(gtin) !== gtinKey(ref))
      own += before.term + barcode(gtin) + before.term + REF_APART;
    const { barcodes, modifierGroups, taxRate, impulseBuy } = values;
    const hasRare =
      tags ||
      translations ||
      options ||
      properties ||
      barcodes ||
      modifierGroups ||
      taxRate ||
      impulseBuy;
    const rare = hasRare ? eachAfter(before.term, rareTerms(values)) : "";
    const { name: parentName = "", rare: parentRare = "" } = parent ? inherited(parent) : {};
    const groups =
      shared("brand", brand ?? parent?.brand) + shared("category", category ?? parent?.category);
    const all = own + rare + parentName + parentRare + groups;
    if (all.length <= TERMS_BUDGET) return all;
    // What comes last is left out first: the words of tags and translations.
    return withinBudget(own + parentName + groups + rare + parentRare, catalogNumber);
  };
}

// The rest make FTS5 expressions. A caller's text reaches one only as letters and digits in quotes.

/** Products with any one of these values. */
export function byFacet(catalogNumber: number, kind: Facet, values: string[]): string {
  return `(${values.map((value) => `"${catalogNumber}${facet(kind, value)}"`).join(" OR ")})`;
}

/** Products with this barcode in any spelling, or with it as their ref. */
export function byBarcode(catalogNumber: number, code: string): string {
  return `"${catalogNumber}${barcode(code)}"`;
}

/** Products that have a GTIN, and a ref that is no spelling of it. */
export function byRefApart(catalogNumber: number): string {
  return `"${catalogNumber}${REF_APART}"`;
}

/** The start of the expression for all barcodes whose GTIN-14 starts with the digits that follow. */
export function barcodeStem(catalogNumber: number): string {
  return `${catalogNumber}b`;
}

function group(operator: "AND" | "OR", parts: string[]): string {
  return parts.length > 1 ? `(${parts.join(` ${operator} `)})` : parts.join("");
}

/** A ref is matched only as it was typed, or "500mg" would find any "200 mg" whose ref is `A-500`. */
function byWord(n: number, { typed, pieces }: SoughtWord, inRefs: boolean): string {
  const term = ({ text, isStart }: Spelling): string => `"${n}w${text}"${isStart ? "*" : ""}`;
  const byPieces = pieces.map((spellings) => group("OR", spellings.map(term)));
  return group("OR", [
    ...(pieces.length > 1 ? [term({ text: typed, isStart: true })] : []),
    group("AND", byPieces),
    ...(inRefs ? [`"${n}r${typed}"*`] : []),
  ]);
}

/** A barcode without the spaces and hyphens that it is printed with. */
export function ungrouped(text: string): string {
  return fold(text)
    .replace(/(?<=\d)[\s-]+(?=\d)/g, "")
    .trim();
}

/**
 * Gives, for a catalog, the products with these words or this barcode. The words of refs, and in-store
 * barcodes, are a shop's own, so only a search within one store goes by them.
 */
export function searchFor(
  text: string,
  { inOneStore = false } = {},
): (catalogNumber: number) => string {
  const sought = soughtIn(text);
  const codes = [...new Set([text.trim(), ungrouped(text)])]
    .filter((code) => sought.length === 0 || /\d/.test(code))
    .filter((code) => inOneStore || !IN_STORE_KEY.test(gtinKey(code)));
  return (n) => {
    const words = sought.map((word) => byWord(n, word, inOneStore));
    const byWords = words.length > 0 ? [group("AND", words)] : [];
    return `(${[...byWords, ...codes.map((code) => byBarcode(n, code))].join(" OR ")})`;
  };
}
