import { keyOf } from "../headings/headings.ts";
import { ITEM_ROLES } from "../model/roles.ts";
import type { Layout } from "./layout.ts";
import { TILLS } from "./tills.ts";
import { WEB_SHOPS } from "./web-shops.ts";

const OWN_NAMES = Object.fromEntries(ITEM_ROLES.keys().map((role) => [role, [role]]));

const LAYOUTS: Layout[] = [
  {
    name: "shelfwire",
    signs: [["ref", "parent_ref", "price_adjustment", "stock_source"]],
    columns: OWN_NAMES,
    ungrouped: true,
    exact: true,
  },
  ...WEB_SHOPS,
  ...TILLS,
];

/** A file that calls its ref `ref` may call any other field by its name on /v1 too. */
const V1_NAMES: Layout = { name: null, signs: [], columns: OWN_NAMES };

export function layoutOf(headers: string[]): Layout {
  const keys = new Set(headers.map(keyOf));
  const known = LAYOUTS.find(
    ({ signs, fits }) =>
      signs.some((all) => all.every((sign) => keys.has(keyOf(sign)))) || fits?.(headers),
  );
  return known ?? (headers.includes("ref") ? V1_NAMES : { name: null, signs: [] });
}
