import { and, eq, inArray } from "drizzle-orm";
import { differenceBetween, OPERATOR } from "../audit/entry.ts";
import { auditAfter } from "../audit/log.ts";
import { notFound } from "../core/errors.ts";
import { newId, randomToken } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { among } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { newestFirst } from "../db/newest-first.ts";
import { partners } from "../db/schema/accounts.ts";
import type { Env } from "../env.ts";

export type Partner = typeof partners.$inferSelect;

export const PARTNER_STATUSES = partners.status.enumValues;

function slugOf(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (
    plain
      .slice(0, 40)
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "partner"
  );
}

async function audited(env: Env, before: Partner | null, after: Partner): Promise<Partner> {
  const told = ({ name, currency, status }: Partner): object => ({ name, currency, status });
  const difference = differenceBetween("partner", after.id, before && told(before), told(after));
  await auditAfter(env, { partnerId: after.id, storeId: null, author: OPERATOR }, difference);
  return after;
}

export async function createPartner(
  env: Env,
  input: { name: string; currency: string; approved: boolean },
): Promise<Partner> {
  const { name, currency, approved } = input;
  const status = approved ? "approved" : "pending";
  const base = slugOf(name);
  for (let slug = base; ; slug = `${base}-${randomToken(4)}`) {
    const [partner] = await accountsDb(env)
      .insert(partners)
      .values({ id: newId("ptr"), slug, name, currency, status, createdAt: Date.now() })
      .onConflictDoNothing()
      .returning();
    if (partner) return audited(env, null, partner);
  }
}

export async function getPartner(env: Env, id: string): Promise<Partner> {
  const [partner] = await accountsDb(env).select().from(partners).where(eq(partners.id, id));
  if (!partner) throw notFound("Partner");
  return partner;
}

export function listPartners(env: Env, page: PageRequest): Promise<Page<Partner>> {
  return newestFirst(accountsDb(env).select().from(partners), partners, undefined, page);
}

export async function setPartnerStatus(
  env: Env,
  id: string,
  status: Partner["status"],
): Promise<Partner> {
  const before = await getPartner(env, id);
  await accountsDb(env).update(partners).set({ status }).where(eq(partners.id, id));
  return audited(env, before, { ...before, status });
}

/** The names of those of the partners that may sell, by id. */
export async function approvedAmong(env: Env, ids: string[]): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const approved = await accountsDb(env)
    .select({ id: partners.id, name: partners.name })
    .from(partners)
    .where(and(inArray(partners.id, among(ids)), eq(partners.status, "approved")));
  return new Map(approved.map(({ id, name }) => [id, name]));
}
