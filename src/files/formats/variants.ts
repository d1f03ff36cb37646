import { MAX_COLUMNS } from "../model/limits.ts";
import { OPTION_NUMBERS } from "../model/roles.ts";
import { type Fields, fieldsOf, isGiven, isRecord, recordsIn } from "./fields.ts";
import { keyHasRole, MAX_KEY_LENGTH, rolesOfKey } from "./key-roles.ts";
import type { Cell } from "./table.ts";

// A product that lists its variants inside itself, as rows that share a handle.

export const VARIANTS = /^(product_?)?(variants|variations|varianten|variantes|varianti|skus)$/i;

const OPTION_LISTS = /^(options|attributes|selected_?options|option_?values)$/i;
const OPTION_KEYS =
  /^(option_?\d|size|colou?r|material|style|flavou?r|scent|größe|farbe|taille|couleur|talla|tamanho|cor)$/i;

/** Any key that may bear on what a variant costs, such as `price_modifier`. */
const PRICE_LIKE = /price|preis|prix|precio|pre[cç]o|prezzo|surcharge|extra|modifier|adjust/i;

const ALIASED_ROLES = ["ref", "price", "sale_price", "compare_at_price", "stock", "gtin", "cost"];

export interface Variants {
  key: string;
  list: Fields[];
}

/**
 * A list that only names colours or sizes holds nothing that could be sold or counted apart.
 * `judged` keeps what the file's keys have been found to say, as looking one up is slow.
 */
export function variantsOf(product: Fields, judged: Map<string, boolean>): Variants | undefined {
  function isOfGoods(key: string): boolean {
    if (!judged.has(key) && judged.size < MAX_COLUMNS && key.length < MAX_KEY_LENGTH)
      judged.set(key, /sku|price/i.test(key) || keyHasRole(key, "price", "stock", "gtin"));
    return judged.get(key) === true;
  }
  for (const key in product) {
    if (typeof product[key] !== "object" || !VARIANTS.test(key)) continue;
    const list = recordsIn(product[key]);
    if (list.some((variant) => Object.keys(variant).some(isOfGoods))) return { key, list };
  }
  return undefined;
}

/**
 * A role is read from one column, but a product may call its count `stock` where a variant says `qty`.
 * This learns both keys in the first pass over a file, and then gives the two values one key.
 */
export class Aliases {
  /** For each role, the surest key of products and that of variants. */
  readonly #best = [0, 1].map(() => new Map<string, { key: string; rank: number }>());
  readonly #seen = [new Set<string>(), new Set<string>()];
  #renames: Map<string, string>[] | undefined;

  /** `level` is 0 for a product and 1 for a variant. */
  apply(fields: Fields, level: 0 | 1): Fields {
    if (!this.#renames) {
      for (const key in fields) this.#learn(key, fields[key], level);
      return fields;
    }
    const renames = this.#renames[level];
    if (!renames?.size) return fields;
    return Object.fromEntries(
      Object.entries(fields).map(([key, cell]) => {
        const alias = renames.get(key);
        return [alias && !(alias in fields) ? alias : key, cell];
      }),
    );
  }

  /** Ends the first pass. Returns the keys that values will be moved to. */
  settle(): string[] {
    const renames = [new Map<string, string>(), new Map<string, string>()];
    for (const [role, outer] of this.#best[0] ?? []) {
      const inner = this.#best[1]?.get(role);
      if (!inner || inner.key === outer.key) continue;
      if (inner.rank <= outer.rank) renames[0]?.set(outer.key, inner.key);
      else renames[1]?.set(inner.key, outer.key);
    }
    this.#renames = renames;
    return renames.flatMap((some) => [...some.values()]);
  }

  #learn(key: string, cell: Cell, level: 0 | 1): void {
    const [seen, best] = [this.#seen[level], this.#best[level]];
    if (seen?.has(key) || !isGiven(cell) || typeof cell === "boolean") return;
    if (seen && seen.size < MAX_COLUMNS) seen.add(key);
    for (const { role, rank, doubt, tax } of rolesOfKey(key)) {
      if (!ALIASED_ROLES.includes(role) || (doubt && role !== "stock")) continue;
      // A price with tax and one without are not the same thing.
      const kind = `${role} ${tax}`;
      if (rank < (best?.get(kind)?.rank ?? Infinity)) best?.set(kind, { key, rank });
    }
  }
}

function isScalar(cell: Cell): boolean {
  return isGiven(cell) && typeof cell !== "object";
}

/** The value of the surest key for a role. */
function valueFor(fields: Fields, wanted: string): Cell {
  const ranked = Object.keys(fields).flatMap((key) =>
    rolesOfKey(key)
      .filter(({ role }) => role === wanted && isScalar(fields[key]))
      .map(({ rank }) => ({ key, rank })),
  );
  const [best] = ranked.sort((a, b) => a.rank - b.rank);
  return best && fields[best.key];
}

function optionsOf(variant: Fields): [name: Cell, value: Cell][] {
  const pairs = Object.entries(variant).flatMap(([key, cell]): [Cell, Cell][] => {
    const [list = "", name] = key.split(".");
    if (!OPTION_LISTS.test(list)) return OPTION_KEYS.test(key) ? [[key, cell]] : [];
    if (name) return [[name, cell]];
    if (!Array.isArray(cell)) return Object.entries(fieldsOf(cell));
    return cell.map((one) =>
      isRecord(one) ? [one.name ?? one.key, one.value ?? one.option] : [undefined, one],
    );
  });
  return pairs.filter(([, value]) => isScalar(value));
}

function without(fields: Fields, isLeftOut: (key: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !isLeftOut(key)));
}

/** What a variant says, over what its product does. A blank does not hide the product's value. */
function merged(product: Fields, variant: Fields): Fields {
  return { ...product, ...without(variant, (key) => !isGiven(variant[key]) && key in product) };
}

/** Each variant takes what it leaves unsaid from its product, except codes and counts. */
export function* variantRows(
  nested: Fields,
  { key, list }: Variants,
  aliases: Aliases,
): Generator<Fields> {
  const product = aliases.apply(
    without(nested, (name) => name === key),
    0,
  );
  const name = valueFor(product, "name");
  const handle = ["ref", "id", "handle", "name"]
    .map((role) => valueFor(product, role))
    .find(isGiven);
  const isName = (key: string): boolean =>
    isGiven(name) && keyHasRole(key, "name") && !keyHasRole(key, "description", "ref");
  const common = without(
    product,
    (key) => !isName(key) && keyHasRole(key, "ref", "id", "gtin", "stock", "handle"),
  );
  const unpriced = (fields: Fields): Fields =>
    without(fields, (key) => keyHasRole(key, "price", "sale_price", "compare_at_price"));
  const commonUnpriced = unpriced(common);
  // A count that only the product has cannot be shared out. As a column, it is reported as left out.
  const isCount = (key: string, fields: Fields): boolean =>
    keyHasRole(key, "stock") && typeof fields[key] !== "boolean" && isGiven(fields[key]);
  const total = Object.keys(product).find((key) => isCount(key, product));
  const areCounted = list.some((variant) =>
    Object.keys(variant).some((key) => isCount(key, variant)),
  );

  for (const given of list) {
    const variant = aliases.apply(given, 1);
    const label = valueFor(variant, "name");
    const options = optionsOf(variant).filter(
      ([, value]) => !/^default( title)?$/i.test(String(value)),
    );
    const own = without(variant, (key) => isName(key) || OPTION_LISTS.test(key));
    // With a price or a surcharge of its own, neither its product's price nor its sale applies.
    const isPriced = Object.keys(own).some(
      (key) =>
        (PRICE_LIKE.test(key) || keyHasRole(key, "price")) &&
        !/sale|compare|cost/i.test(key) &&
        isGiven(own[key]) &&
        Number(own[key]) !== 0,
    );
    if (list.length === 1 && options.length === 0) {
      yield merged(
        isPriced ? unpriced(product) : product,
        without(own, (key) => keyHasRole(key, "id") && key in product),
      );
      return;
    }
    const code =
      label ?? valueFor(variant, "ref") ?? valueFor(variant, "id") ?? valueFor(variant, "gtin");
    if (options.length === 0) options.push(["Variant", code]);
    const row = merged(isPriced ? commonUnpriced : common, own);
    row.handle = handle;
    if (total && !areCounted) row[`${total} shared by variants`] = product[total];
    for (const [at, [option, value]] of options.slice(0, OPTION_NUMBERS.length).entries())
      Object.assign(row, { [`option${at + 1} name`]: option, [`option${at + 1} value`]: value });
    yield row;
  }
}
