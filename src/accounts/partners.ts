import { and, eq, inArray, ne, type SQL } from "drizzle-orm";
import type { Partner } from "../access/actor.ts";
import { differenceBetween, OPERATOR } from "../audit/entry.ts";
import { auditAfter } from "../audit/log.ts";
import { AppError, notFound } from "../core/errors.ts";
import { newId, randomToken } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { among, runBatch } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { isDuplicate } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { partners } from "../db/schema/accounts.ts";
import { databaseFor } from "./databases.ts";

export const PARTNER_STATUSES = partners.status.enumValues;

export interface NewPartner {
  name: string;
  currency: string;
  approved: boolean;
  database?: string | undefined;
}

export interface PartnerQuery extends PageRequest {
  status?: Partner["status"] | undefined;
  parentId?: string | undefined;
}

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

/** The statement `alongside` is stored in the same transaction. If it clashes with what exists, there is no partner. */
export async function createPartner(
  env: Env,
  input: NewPartner & { parentId?: string | null },
  alongside?: { author: string; statementFor?: (partnerId: string) => SQL },
): Promise<Partner> {
  const { name, currency, approved, parentId = null } = input;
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
      parentId,
      createdAt: Date.now(),
    };
    try {
      await runBatch(db, [
        db.insert(partners).values(partner).getSQL(),
        ...(alongside?.statementFor ? [alongside.statementFor(partner.id)] : []),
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
  { status, parentId, ...page }: PartnerQuery,
): Promise<Page<Partner>> {
  return newestFirst(
    accountsDb(env).select().from(partners),
    partners,
    and(
      status && eq(partners.status, status),
      parentId === undefined ? undefined : eq(partners.parentId, parentId),
    ),
    page,
  );
}

export async function partnerNames(env: Env, ids: string[]): Promise<Map<string, string>> {
  const found = await accountsDb(env)
    .select({ id: partners.id, name: partners.name })
    .from(partners)
    .where(inArray(partners.id, among(ids)));
  return new Map(found.map(({ id, name }) => [id, name]));
}

export async function setPartnerStatus(
  env: Env,
  id: string,
  status: Partner["status"],
  author = OPERATOR,
): Promise<Partner> {
  const before = await getPartner(env, id);
  const mayLift = author === OPERATOR || status === "suspended";
  // The update itself checks, so that a vendor's approval cannot undo a suspension made just before it.
  const [after] = await accountsDb(env)
    .update(partners)
    .set({ status })
    .where(and(eq(partners.id, id), mayLift ? undefined : ne(partners.status, "suspended")))
    .returning();
  if (!after) throw new AppError("INSUFFICIENT_SCOPE", "Only the operator lifts a suspension");
  return audited(env, before, after, author);
}
