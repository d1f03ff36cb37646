import { and, count, eq, lt, type SQL } from "drizzle-orm";
import { type Actor, visibleTo } from "../access/actor.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { violatesConstraint } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { receipts } from "../db/schema/catalog.ts";
import { operations } from "../db/schema/sync.ts";
import type { Env } from "../env.ts";
import { commit, wantedTypes } from "../webhooks/outbox.ts";
import { presentOperation } from "./model/document.ts";
import { addressOf, type Operation } from "./model/operation.ts";
import { callTracker } from "./tracker/client.ts";

export interface HistoryFilter {
  storeId?: string | undefined;
  machineId?: string | undefined;
}

/** Its receipt lets each end make one event, however often the summary is copied. */
async function announceEnd(env: Env, operation: Operation, endedRevision: number): Promise<void> {
  const { id, partnerId, storeId } = operation;
  const db = partnerDb(env, partnerId);
  const type = "operation.completed";
  const [wanted] = await runBatch(db, [wantedTypes(operation)]);
  const address = addressOf(id);
  if (!address || !rowsOf<{ type: string }>(wanted).some((row) => row.type === type)) return;
  const receipt = db
    .insert(receipts)
    .values({ ...address, chunk: -1, round: endedRevision, result: "", createdAt: Date.now() });
  const event = {
    partnerId,
    storeId,
    type,
    subject: id,
    data: presentOperation(operation),
  } as const;
  await commit(env, db, { statements: [receipt.getSQL()], events: [event] }).catch(
    (error: unknown) => {
      if (!violatesConstraint(error)) throw error;
    },
  );
}

export async function recordSummary(
  env: Env,
  operation: Operation,
  endedRevision: number | null,
): Promise<void> {
  // Naming an indexed column in the update would bill a row for its index.
  const { id, partnerId, machineId, createdAt, ...changing } = operation;
  await partnerDb(env, partnerId)
    .insert(operations)
    .values(operation)
    .onConflictDoUpdate({
      target: operations.id,
      set: changing,
      setWhere: lt(operations.revision, operation.revision),
    });
  if (operation.endedAt !== null && endedRevision !== null)
    await announceEnd(env, operation, endedRevision);
}

function matching(actor: Actor, { storeId, machineId }: HistoryFilter): SQL | undefined {
  return and(
    visibleTo(actor, operations.partnerId, operations.storeId),
    storeId === undefined ? undefined : eq(operations.storeId, storeId),
    machineId === undefined ? undefined : eq(operations.machineId, machineId),
  );
}

export async function findSummary(actor: Actor, id: string): Promise<Operation | undefined> {
  const [operation] = await partnerDb(actor.env, actor.partner.id)
    .select()
    .from(operations)
    .where(and(eq(operations.id, id), matching(actor, {})));
  return operation;
}

/** D1 hears of an operation when it starts and ends. In between, only its tracker knows. */
async function withLiveProgress(env: Env, summaries: Operation[]): Promise<Operation[]> {
  const open = summaries.flatMap(({ id, endedAt }) => (endedAt === null && addressOf(id)) || []);
  const byCatalog = Map.groupBy(open, ({ catalogId }) => catalogId);
  const answers = await Promise.all(
    Array.from(byCatalog, ([catalogId, addresses]) =>
      callTracker<Operation[]>(env, catalogId, (tracker) =>
        tracker.summaries(addresses.map(({ sequence }) => sequence)),
      ),
    ),
  );
  const live = new Map(answers.flat().map((operation) => [operation.id, operation]));
  return summaries.map((summary) => live.get(summary.id) ?? summary);
}

export async function listOperations(
  actor: Actor,
  filter: HistoryFilter,
  request: PageRequest,
): Promise<Page<Operation>> {
  const query = partnerDb(actor.env, actor.partner.id).select().from(operations);
  const page = await newestFirst(query, operations, matching(actor, filter), request);
  return { ...page, items: await withLiveProgress(actor.env, page.items) };
}

export async function countOperations(actor: Actor, filter: HistoryFilter): Promise<number> {
  const [row] = await partnerDb(actor.env, actor.partner.id)
    .select({ total: count() })
    .from(operations)
    .where(matching(actor, filter));
  return row?.total ?? 0;
}
