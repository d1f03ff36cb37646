import { and, eq, inArray } from "drizzle-orm";
import { among } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { partners } from "../db/schema/accounts.ts";

/** The names of those of the partners that may sell, by id. */
export async function approvedAmong(env: Env, ids: string[]): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const approved = await accountsDb(env)
    .select({ id: partners.id, name: partners.name })
    .from(partners)
    .where(and(inArray(partners.id, among(ids)), eq(partners.status, "approved")));
  return new Map(approved.map(({ id, name }) => [id, name]));
}
