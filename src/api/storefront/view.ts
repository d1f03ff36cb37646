import { z } from "@hono/zod-openapi";
import { formatUnits } from "../../catalog/decimal.ts";
import { DEFINITIONS_OUT, type Definition } from "../../catalog/definitions/kinds.ts";
import { optionIn } from "../../catalog/definitions/menu.ts";
import { presentProduct, productSchema } from "../../catalog/document.ts";
import { FIELDS } from "../../catalog/fields.ts";
import { safeUrl } from "../../catalog/links.ts";
import {
  availabilityOf,
  availableStock,
  crossedOutPrice,
  sellingPrice,
} from "../../catalog/offer.ts";
import { attributesOf, groupsOf, variantsOf } from "../../catalog/relations.ts";
import type { Store } from "../../catalog/stores.ts";
import type { ListedProduct } from "../../catalog/view.ts";
import type { Env } from "../../env.ts";
import { attributesSchema } from "../product-query.ts";

/** A field is private until it is named here. */
const PUBLIC =
  `ref name full_name description translations brand category tags images gtin type unit
  sold_by_weight featured is_new rates template options is_default slug seo_title seo_description
  canonical_url currency`.split(/\s+/);

function publicPart<T>(whole: Record<string, T>): Record<never, T> {
  return Object.fromEntries(Object.entries(whole).filter(([name]) => PUBLIC.includes(name)));
}

const offerSchema = z
  .object({
    ...publicPart(productSchema.shape),
    image_url: z.string().nullable(),
    price: z.string().nullable().describe("What a buyer pays."),
    compare_at_price: z.string().nullable(),
    availability: z.enum(FIELDS.availability.column.enumValues),
  })
  .openapi("StorefrontVariant");

export const storefrontProductSchema = offerSchema
  .extend({
    variants: z.array(offerSchema),
    attributes: attributesSchema,
    modifier_groups: z.array(DEFINITIONS_OUT.modifier_group),
  })
  .openapi("StorefrontProduct");

function presentOffer(product: ListedProduct, store: Store): z.infer<typeof offerSchema> {
  return {
    ...publicPart(presentProduct(product, store)),
    image_url: safeUrl(product.imageUrl),
    price: formatUnits(sellingPrice(product), store.currencyExponent),
    compare_at_price: formatUnits(crossedOutPrice(product), store.currencyExponent),
    availability: (availableStock(product) ?? 1) > 0 ? availabilityOf(product) : "out_of_stock",
  };
}

function asOffered(
  group: Definition<"modifier_group">,
  channel: string | undefined,
): Definition<"modifier_group"> {
  return { ...group, options: group.options.flatMap((option) => optionIn(option, channel) ?? []) };
}

/** Gives the function that shows each of these products, with all that a buyer needs to order it. */
export async function presenterFor(
  env: Env,
  store: Store,
  products: ListedProduct[],
  channel: string | undefined,
): Promise<(product: ListedProduct) => z.infer<typeof storefrontProductSchema>> {
  const [variants, groups] = await Promise.all([
    variantsOf(env, store, products, { channel, onShow: true }),
    groupsOf(env, store, products),
  ]);
  return (product) => ({
    ...presentOffer(product, store),
    variants: variants(product).map((variant) => presentOffer(variant, store)),
    attributes: attributesOf(variants(product)),
    modifier_groups: groups(product).map((group) => asOffered(group, channel)),
  });
}
