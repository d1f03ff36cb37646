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
  "users:read",
  "users:manage",
  "webhooks:manage",
  "audit:read",
  "purchasing:read",
  "purchasing:write",
  "orders:place",
  "partners:manage",
] as const;

export type Scope = (typeof SCOPES)[number];

/** Whether these scopes give that one. Whoever manages users also reads them. */
export function allows(scopes: readonly string[], scope: string): boolean {
  return scopes.includes(scope) || (scope === "users:read" && scopes.includes("users:manage"));
}

/** Placing orders reaches every partner's stock, and a vendor approves the partners that it creates. */
export const OPERATOR_GRANTED_SCOPES: readonly Scope[] = ["orders:place", "partners:manage"];

const VIEWER: Scope[] = ["catalog:read", "orders:read", "inventory:read", "purchasing:read"];
const MANAGER: Scope[] = [
  ...VIEWER,
  "catalog:write",
  "orders:write",
  "keys:manage",
  "stores:manage",
  "webhooks:manage",
  "audit:read",
  "purchasing:write",
];

/** A user's role is a set of the scopes that keys have. */
export const ROLE_SCOPES = {
  owner: [...MANAGER, "users:manage"],
  manager: MANAGER,
  viewer: VIEWER,
} satisfies Record<string, Scope[]>;
