import { keyOf } from "../headings/headings.ts";
import type { Layout } from "./layout.ts";
import { SHELFWIRE, V1_NAMES } from "./shelfwire.ts";
import { TILLS } from "./tills.ts";
import { WEB_SHOPS } from "./web-shops.ts";

const LAYOUTS: Layout[] = [...SHELFWIRE, ...WEB_SHOPS, ...TILLS];

export function layoutOf(headers: string[]): Layout {
  const keys = new Set(headers.map(keyOf));
  const known = LAYOUTS.find(
    ({ signs, fits }) =>
      signs.some((all) => all.every((sign) => keys.has(keyOf(sign)))) || fits?.(headers),
  );
  return known ?? (headers.includes("ref") ? V1_NAMES : { name: null, signs: [] });
}
