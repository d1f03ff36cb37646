import { z } from "@hono/zod-openapi";
import type { Partner } from "../../../access/actor.ts";
import { ROLE_SCOPES } from "../../../access/scopes.ts";
import { ROLES, type User } from "../../../accounts/users.ts";
import { snakeKeys } from "../../../core/casing.ts";
import { iso } from "../../../core/time.ts";
import { requiredText, text, timeSchema } from "../../../core/validation.ts";
import { currencySchema } from "../../conventions.ts";

const MIN_PASSWORD_LENGTH = 8;

const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(250)
  .check(z.email("must be an email address"));
const passwordSchema = text(256).min(
  MIN_PASSWORD_LENGTH,
  `must have at least ${MIN_PASSWORD_LENGTH} characters`,
);

const optionalText = text(100).nullish();
export const profileSchema = z.strictObject({
  first_name: optionalText,
  last_name: optionalText,
  department: optionalText,
  sub_department: optionalText,
});

export const newUserSchema = profileSchema.extend({
  email: emailSchema,
  password: passwordSchema,
  role: z.enum(ROLES),
  active: z.boolean().optional(),
  user_type: optionalText.describe("Your own way of classing users."),
});

export const userChangesSchema = newUserSchema.omit({ password: true }).partial();

export const registrationSchema = profileSchema.extend({
  email: emailSchema,
  password: passwordSchema,
  partner_name: requiredText(255),
  currency: currencySchema,
});

export const signInSchema = z.strictObject({ email: emailSchema, password: text(256) });
export const newPasswordSchema = z.strictObject({ new_password: passwordSchema });
export const passwordChangeSchema = newPasswordSchema.extend({ current_password: text(256) });
export const resetRequestSchema = z.strictObject({ email: emailSchema });
export const resetSchema = newPasswordSchema.extend({ token: text(100).trim() });

const nullableText = z.string().nullable();
export const userSchema = z
  .object({
    id: z.string(),
    email: z.string(),
    first_name: nullableText,
    last_name: nullableText,
    user_type: nullableText,
    department: nullableText,
    sub_department: nullableText,
    role: z.enum(ROLES),
    scopes: z.array(z.string()),
    active: z.boolean(),
    partner_id: z.string(),
    partner_name: z.string(),
    created_at: timeSchema,
  })
  .openapi("User");

export function presentUser(
  { passwordHash, createdAt, ...shown }: User,
  partner: Partner,
): z.infer<typeof userSchema> {
  return {
    ...snakeKeys(shown),
    scopes: ROLE_SCOPES[shown.role],
    partner_name: partner.name,
    created_at: iso(createdAt),
  };
}
