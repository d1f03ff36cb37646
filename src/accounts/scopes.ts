/** What a POS needs, and what a key gets when it is created without `scopes`. */
export const POS_SCOPES = [
  "catalog:read",
  "catalog:write",
  "orders:read",
  "orders:write",
  "inventory:read",
] as const;

export const SCOPES = [
  ...POS_SCOPES,
  "keys:manage",
  "stores:manage",
  "users:manage",
  "webhooks:manage",
  "audit:read",
  "orders:place",
] as const;

export type Scope = (typeof SCOPES)[number];

/** Placing and paying orders reaches every partner's stock, so only the operator grants it. */
export const OPERATOR_GRANTED_SCOPES: readonly Scope[] = ["orders:place"];
