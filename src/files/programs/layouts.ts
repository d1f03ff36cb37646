import { keyOf } from "../headings/headings.ts";
import { BIGCOMMERCE } from "./bigcommerce.ts";
import type { Layout } from "./layout.ts";
import { LEDGERS } from "./ledgers.ts";
import { MAGENTO } from "./magento.ts";
import { PRESTASHOP } from "./prestashop.ts";
import { SHELFWIRE, V1_NAMES } from "./shelfwire.ts";
import { SHOPIFY } from "./shopify.ts";
import { TILLS } from "./tills.ts";
import { WEB_SHOPS } from "./web-shops.ts";
import { WOOCOMMERCE } from "./woocommerce.ts";

const LAYOUTS: Layout[] = [
  SHELFWIRE,
  SHOPIFY,
  WOOCOMMERCE,
  PRESTASHOP,
  BIGCOMMERCE,
  MAGENTO,
  WEB_SHOPS,
  TILLS,
  LEDGERS,
].flat();

export function layoutOf(headers: string[]): Layout {
  const keys = new Set(headers.map(keyOf));
  const known = LAYOUTS.find(
    ({ signs, fits }) =>
      signs.some((all) => all.every((sign) => keys.has(keyOf(sign)))) || fits?.(headers),
  );
  return known ?? (headers.includes("ref") ? V1_NAMES : { name: null, signs: [] });
}
