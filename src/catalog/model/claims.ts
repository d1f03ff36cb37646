import { hash } from "../../core/hash.ts";
import type { Values } from "./fields.ts";
import { nameKey } from "./names.ts";
import { shapeOf } from "./shapes.ts";

/** The fields that make claims. */
export type Claimant = "slug" | "options" | "isDefault";

export function slugClaim(slug: string): string {
  return `slug ${slug}`;
}

const NONE: [Claimant, string][] = [];

/** What no other product of the catalog may have. The table `claims` holds them, under a unique key. */
export function claimsOf(values: Values): [Claimant, string][] {
  const { slug, parentRef, isDefault, deleted } = values;
  if (deleted || (!slug && !parentRef)) return NONE;
  const claims: [Claimant, string][] = slug ? [["slug", slugClaim(slug)]] : [];
  if (!parentRef) return claims;
  const options = Object.entries(shapeOf(values, "options") ?? {}).map((pair) => pair.map(nameKey));
  if (options.length > 0)
    claims.push(["options", `options ${JSON.stringify([parentRef, options.sort()])}`]);
  if (isDefault) claims.push(["isDefault", `default ${parentRef}`]);
  return claims;
}

/** Short names for the claims that make a second product fail. No ref holds a NUL, so none equals one. */
export function claimMarks(values: Values): string[] {
  return claimsOf(values).flatMap(([field, claim]) =>
    field === "isDefault" ? [] : `\0${hash(claim)}`,
  );
}
