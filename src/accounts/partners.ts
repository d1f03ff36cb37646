import { eq, type SQL } from "drizzle-orm";
import type { Partner } from "../access/actor.ts";
import { differenceBetween, OPERATOR } from "../audit/entry.ts";
import { auditAfter } from "../audit/log.ts";
import { notFound } from "../core/errors.ts";
import { newId, randomToken } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { runBatch } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { isDuplicate } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { partners } from "../db/schema/accounts.ts";
import { databaseFor } from "./databases.ts";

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

async function audited(
  env: Env,
  before: Partner | null,
  after: Partner,
  author = OPERATOR,
): Promise<Partner> {
  const told = ({ name, currency, status }: Partner): object => ({ name, currency, status });
  const difference = differenceBetween("partner", after.id, before && told(before), told(after));
  await auditAfter(env, after, { storeId: null, author }, difference);
  return after;
}

/** `alongside` is stored in the same transaction. If it clashes with what exists, there is no partner. */
export async function createPartner(
  env: Env,
  input: { name: string; currency: string; approved: boolean; database?: string | undefined },
  alongside?: { author: string; statementFor: (partnerId: string) => SQL },
): Promise<Partner> {
  const { name, currency, approved } = input;
  const db = accountsDb(env);
  const database = await databaseFor(env, input.database);
  const base = slugOf(name);
  for (let slug = base; ; slug = `${base}-${randomToken(4)}`) {
    const partner: Partner = {
      id: newId("ptr"),
      slug,
      name,
      currency,
      status: approved ? "approved" : "pending",
      database,
      movingTo: null,
      parentId: null,
      createdAt: Date.now(),
    };
    try {
      await runBatch(db, [
        db.insert(partners).values(partner).getSQL(),
        ...(alongside ? [alongside.statementFor(partner.id)] : []),
      ]);
      return await audited(env, null, partner, alongside?.author);
    } catch (error) {
      if (!isDuplicate(error) || (await db.$count(partners, eq(partners.slug, slug))) === 0)
        throw error;
    }
  }
}

export async function getPartner(env: Env, id: string): Promise<Partner> {
  const [partner] = await accountsDb(env).select().from(partners).where(eq(partners.id, id));
  if (!partner) throw notFound("Partner");
  return partner;
}

export function listPartners(
  env: Env,
  { status, ...page }: PageRequest & { status?: Partner["status"] | undefined },
): Promise<Page<Partner>> {
  return newestFirst(
    accountsDb(env).select().from(partners),
    partners,
    status && eq(partners.status, status),
    page,
  );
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
