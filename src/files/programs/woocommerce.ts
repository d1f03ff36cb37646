import type { Row } from "../formats/table.ts";
import { OPTION_NUMBERS } from "../model/roles.ts";
import { keepFirstCategory, type Layout, says } from "./layout.ts";

/** The fixed parts of the export, before the visibility, from it on, and from the weight on. */
const BEFORE = ["Name", "Published", "Is featured?"];
const FROM_VISIBILITY = `Visibility in catalog,Short description,Description,Date sale price starts,Date sale price ends,Tax status,Tax class,In stock?,Stock`;
const FROM_WEIGHT = `Weight,Length,Width,Height,Allow customer reviews?,Purchase note,Sale price,Regular price,Categories,Tags,Shipping class,Images,Download limit,Download expiry days,Parent`;

/**
 * WooCommerce translates its headers, but neither their order nor values such as `simple` and `taxable`.
 * Gives the English headers of an export in any language.
 */
export function wooHeadersOf(headers: string[], sample: Row[]): string[] | undefined {
  const holds = (at: number, pattern: RegExp): boolean =>
    sample.filter(({ cells }) => says(cells[at], pattern)).length * 2 > sample.length;
  if (headers.includes("Regular price") || !holds(1, /^(simple|varia|grouped|external)/))
    return undefined;
  const visibility = [6, 7].find(
    (at) =>
      holds(at, /^(visible|hidden|catalog|search)$/) && holds(at + 5, /^(taxable|none|shipping)$/),
  );
  if (!visibility) return undefined;
  // The weight and the three lengths each end with their unit.
  const weight = [11, 12]
    .map((offset) => visibility + offset)
    .find((at) => [0, 1, 2, 3].every((next) => says(headers[at + next], /[)）]$/)));
  if (!weight || headers.length < weight + 15) return undefined;

  const names = [...headers];
  const call = (from: number, english: string[]): unknown =>
    names.splice(from, english.length, ...english);
  call(0, ["ID", "Type", "SKU", ...(visibility === 7 ? ["GTIN"] : []), ...BEFORE]);
  call(visibility, FROM_VISIBILITY.split(","));
  call(weight, FROM_WEIGHT.split(","));
  for (const n of OPTION_NUMBERS) {
    const isOwn = (header = ""): boolean =>
      !header.includes(":") && header.match(/\d+/)?.[0] === `${n}`;
    const at = headers.findIndex(
      (header, at) => at > weight + 14 && isOwn(header) && isOwn(headers[at + 1]),
    );
    if (at < 0) continue;
    const parts = ["name", "value(s)", "visible", "global"].filter((_, next) =>
      isOwn(headers[at + next]),
    );
    call(
      at,
      parts.map((part) => `Attribute ${n} ${part}`),
    );
  }
  return names;
}

export const WOOCOMMERCE: Layout[] = [
  {
    name: "woocommerce",
    signs: [
      ["Regular price", "Parent"],
      ["Regular price", "Type", "SKU"],
      ["Regulärer Preis", "Übergeordnetes Produkt"],
      ["Tarif régulier", "Parent"],
      ["Precio normal", "Superior"],
      ["Reguliere prijs", "Hoofd"],
      ["Prezzo di listino", "Genitore"],
    ],
    columns: {
      row_type: ["Type", "Typ", "Tipo"],
      parent_ref: ["Parent", "Übergeordnetes Produkt", "Superior", "Hoofd", "Genitore"],
      stock: ["Stock", "Lager", "Bestand", "Inventario", "Voorraad", "Magazzino"],
      in_stock: ["In stock?", "Vorrätig?", "En stock ?", "¿En inventario?", "Op voorraad?"],
      visibility: ["Visibility in catalog"],
      featured: ["Is featured?"],
      sale_starts_at: ["Date sale price starts"],
      sale_ends_at: ["Date sale price ends"],
    },
    ignores: /^meta\b|^attribut|^atribut|tax status|low stock|backorder/i,
    ungrouped: true,
    endsSales: true,
    inherits: true,
    adjust(values): void {
      keepFirstCategory(values);
      if (values.visibility) values.visible = !says(values.visibility, /^hidden$/i);
      if (values.description)
        values.description = String(values.description).replaceAll("\\n", "\n");
      // Any product may have attributes, but only a variation's are options.
      if (/variation/i.test(String(values.row_type ?? (values.parent_ref && "variation")))) return;
      for (const role in values) if (/^(option\d|parent_ref)/.test(role)) values[role] = undefined;
    },
  },
];
