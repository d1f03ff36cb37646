import type { Scope } from "../../../access/scopes.ts";
import type { IssuedKey } from "../../../accounts/keys.ts";
import type { Store } from "../../../stores/store.ts";

/** A read that each scope allows, so that trying a key changes nothing. */
const READS: [Scope, string][] = [
  ["catalog:read", "/v1/stores"],
  ["catalog:write", "/v1/operations"],
  ["orders:read", "/v1/orders"],
  ["inventory:read", "/inventory/nearby?lat=0&lng=0&product=tea"],
  ["stores:manage", "/v1/stores"],
  ["keys:manage", "/v1/keys"],
  ["webhooks:manage", "/v1/webhooks"],
  ["users:read", "/v1/users"],
  ["users:manage", "/v1/users"],
  ["audit:read", "/v1/audit"],
  ["purchasing:read", "/v1/suppliers"],
];

/**
 * Shell commands that use a new key, if it may read anything. They hold only ids of ours, and none
 * of a user's text.
 */
export function snippetFor(
  origin: string,
  { key, secret }: IssuedKey,
  store: Store | undefined,
): string | undefined {
  if (key.kind === "signing") {
    if (!key.scopes.some((scope) => scope.startsWith("catalog:"))) return undefined;
    return [
      `signature=$(printf '' | openssl dgst -sha256 -hmac '${secret}' | sed 's/.* //')`,
      `curl '${origin}/operations/machine' \\`,
      `  -H 'X-API-Key: ${key.id}' -H "X-Hook-Signature: $signature"`,
    ].join("\n");
  }
  const products =
    store && key.scopes.includes("catalog:read") && `/v1/stores/${store.id}/products?limit=3`;
  const path = products || READS.find(([scope]) => key.scopes.includes(scope))?.[1];
  return path && `curl '${origin}${path}' \\\n  -H 'Authorization: Bearer ${secret}'`;
}
