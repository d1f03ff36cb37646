import { z } from "@hono/zod-openapi";
import { FIELDS, MAX_REF_LENGTH } from "../../catalog/fields.ts";
import { countTime } from "../../http/count-time.ts";
import { decimal } from "../../http/numbers.ts";
import { requiredText, text } from "../../http/validation.ts";
import { MAX_ITEMS } from "../../sync/operation.ts";

/** A POS's ids are often numbers. */
function code(schema: z.ZodString): z.ZodType<string, string | number> {
  return z
    .union([z.string(), z.int().nonnegative()], {
      error: ({ input }) => (input === undefined || input === null ? undefined : "must be text"),
    })
    .transform(String)
    .pipe(schema);
}

export const externalRef = code(requiredText(MAX_REF_LENGTH));

const money = decimal("money");

/** Only `external_ref` is always required. What a new item needs too is in RULES. */
const itemSchema = z.object({
  external_ref: externalRef,
  title: requiredText(FIELDS.name.maxLength).optional(),
  description: text(FIELDS.description.maxLength).nullish(),
  brand: text(FIELDS.brand.maxLength).nullish(),
  gtin: code(text(FIELDS.gtin.maxLength).trim()).nullish(),
  category_key: code(text(FIELDS.categoryKey.maxLength)).nullish(),
  category_label: requiredText(FIELDS.category.maxLength).optional(),
  image_url: text(FIELDS.imageUrl.maxLength).nullish(),
  currency: z.string().toUpperCase().nullish(),
  price: money,
  price_naira: money,
  compare_at_price: money,
  compare_at_price_naira: money,
  discount_percent: decimal("percent"),
  availability: z.enum(FIELDS.availability.column.enumValues).optional(),
  status: z.enum(FIELDS.status.column.enumValues).optional(),
  stock_quantity: decimal("quantity"),
  inventory_verified_at: z
    .string()
    .transform((time) => time || undefined)
    .pipe(countTime.optional())
    .nullish(),
  inventory_verification_source: text(FIELDS.stockSource.maxLength).nullish(),
});

export type ConnectItem = z.infer<typeof itemSchema>;

/** Compiled here because Workers allow generated code only while a script starts. */
export const compiledItemSchema: z.ZodType<ConnectItem> = z.compile(itemSchema);

const documented = itemSchema.openapi("ItemInput");

export const bodySchema = z.union([
  z.object({ items: z.array(documented).min(1).max(MAX_ITEMS) }),
  documented,
]);
