import { z } from "zod";
import type { Actor } from "../access/actor.ts";
import { authorOf, type Difference, differenceBetween } from "../audit/entry.ts";
import { auditAfter } from "../audit/log.ts";
import type { Problem, ProductChange, Rules } from "../catalog/model/change.ts";
import { writeTo } from "../catalog/write/request.ts";
import { MEGABYTE } from "../core/bytes.ts";
import { snakeKeys } from "../core/casing.ts";
import { AppError, invalidField, notFound, RateLimited } from "../core/errors.ts";
import { cursorAt, type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { DAY } from "../core/time.ts";
import { requireNotClosed, type Store } from "../stores/store.ts";
import { findCatalog, getStore } from "../stores/stores.ts";
import { findSummary } from "./history.ts";
import { takeIntakeSlot } from "./intake.ts";
import { type Chunk, toChunks } from "./model/chunks.ts";
import {
  addressOf,
  type Operation,
  type OperationAddress,
  RETENTION,
  type Submission,
} from "./model/operation.ts";
import { jsonBytesOf } from "./model/payload.ts";
import type { GroupQuery, ProblemGroup } from "./model/problems.ts";
import { Spool } from "./spool.ts";
import { callTracker } from "./tracker/client.ts";
import type { Command, Refusal } from "./tracker/lifecycle.ts";
import type { PlacedProblem } from "./tracker/tables/problems.ts";
import type { Obeyed } from "./tracker/tracker.ts";

/** Enough for a full JSON request, which then reaches its tracker in one call. */
const HELD_CHUNK_BYTES = 10 * MEGABYTE;

export interface Sync extends Pick<Submission, "source" | "requestId" | "snapshot" | "file"> {
  rules: Rules;
  /** It is read to its end before anything is stored, so if it throws, nothing is accepted. */
  changes: Iterable<ProductChange> | AsyncIterable<ProductChange>;
  /** Repeats of one request share a token, and make one operation. */
  token: string | undefined;
  /** Runs last, once nothing stands in the way of accepting. */
  beforeAccepting?: (() => Promise<unknown>) | undefined;
  /** For a dry run: what its definitions would change. */
  differences?: Difference[] | undefined;
}

const RETRY_AFTER_SECONDS = 30;

function refused({ code, message }: Refusal): AppError {
  return code === "RATE_LIMITED"
    ? new RateLimited(message, RETRY_AFTER_SECONDS)
    : new AppError(code, message);
}

/** Once this returns, every change is stored and will reach an outcome. */
export async function submitOperation(actor: Actor, store: Store, sync: Sync): Promise<Operation> {
  requireNotClosed(store);
  const { source, requestId, snapshot, file, token = requestId } = sync;
  using chunks = new Spool<Chunk>(actor.env, store.catalogId, HELD_CHUNK_BYTES);
  using intakeSlot = new DisposableStack();
  let size = 0;
  for await (const chunk of toChunks(sync.changes, { withRefs: snapshot !== undefined })) {
    size += chunk.size;
    // A chunk counts at its size before compression, since the match keys beside it can be that long.
    await chunks.add(chunk, jsonBytesOf(chunk));
    if (chunks.length === 2) intakeSlot.defer(await takeIntakeSlot());
    // Lets the isolate's other requests in.
    else if (chunks.length % 4 === 0) await scheduler.wait(0);
  }
  // An empty list is nearly always a failed export. Only a snapshot's closing part may be one.
  if (chunks.length === 0 && (snapshot?.continues === undefined || snapshot.more)) {
    throw invalidField("items", "must not be empty");
  }
  const submission: Submission = {
    ...writeTo(actor.env, store, sync.rules, actor),
    machineId: actor.grant?.machineId ?? null,
    source,
    requestId,
    snapshot,
    file,
  };
  if (sync.beforeAccepting) {
    const refusal = await callTracker<Refusal | undefined>(actor.env, store.catalogId, (tracker) =>
      tracker.refusal(submission, size, token),
    );
    if (refusal) throw refused(refusal);
  }
  await sync.beforeAccepting?.();
  const accepted = await callTracker<Operation | Refusal>(actor.env, store.catalogId, (tracker) =>
    tracker.accept(submission, chunks.contents, token, sync.differences),
  );
  if ("code" in accepted) throw refused(accepted);
  return accepted;
}

function summaryAt(env: Env, address: OperationAddress, wait: number): Promise<Operation | null> {
  return callTracker<Operation | null>(env, address.catalogId, (tracker) =>
    tracker.summary(address.sequence, wait),
  );
}

async function locate(actor: Actor, id: string): Promise<[Operation, OperationAddress]> {
  const address = addressOf(id);
  if (address && (await findCatalog(actor, address.catalogId))) {
    const operation = (await summaryAt(actor.env, address, 0)) ?? (await findSummary(actor, id));
    const ownStore = actor.grant?.storeId ?? operation?.storeId;
    if (operation && operation.storeId === ownStore) return [operation, address];
  }
  throw notFound("Operation");
}

function expired(): AppError {
  const message = `The operation ended over ${RETENTION / DAY} days ago; only its summary is kept`;
  return new AppError("OPERATION_EXPIRED", message);
}

/** Waits up to `wait` milliseconds for the operation to end. */
export async function getOperation(actor: Actor, id: string, wait = 0): Promise<Operation> {
  const [operation, address] = await locate(actor, id);
  if (operation.endedAt !== null || wait === 0) return operation;
  return (await summaryAt(actor.env, address, wait)) ?? operation;
}

export async function listProblems(
  actor: Actor,
  id: string,
  { severity, limit, cursor }: PageRequest & { severity?: Problem["severity"] | undefined },
): Promise<Page<Problem>> {
  const [, { catalogId, sequence }] = await locate(actor, id);
  const position = z.object({ chunk: z.int(), index: z.int().nonnegative() });
  const after = positionIn(cursor, position) ?? { chunk: 0, index: -1 };
  const problems = await callTracker<PlacedProblem[] | null>(actor.env, catalogId, (tracker) =>
    tracker.problems(sequence, { severity, after, limit: limit + 1 }),
  );
  if (!problems) throw expired();
  const { items, nextCursor } = pageOf(problems, limit, ({ place }) => place);
  return { items: items.map(({ problem }) => problem), nextCursor };
}

/** An operation's problems by kind: failures before warnings, and the commonest first. */
export async function listProblemGroups(
  actor: Actor,
  id: string,
  query: GroupQuery,
): Promise<ProblemGroup[]> {
  const [, { catalogId, sequence }] = await locate(actor, id);
  const groups = await callTracker<ProblemGroup[] | null>(actor.env, catalogId, (tracker) =>
    tracker.problemGroups(sequence, query),
  );
  if (!groups) throw expired();
  return groups;
}

/** What a dry run would change, or the removals that a snapshot has held. */
export async function listDifferences(
  actor: Actor,
  id: string,
  { limit, cursor }: PageRequest,
): Promise<Page<Difference>> {
  const [, { catalogId, sequence }] = await locate(actor, id);
  const offset = positionIn(cursor, z.int().nonnegative()) ?? 0;
  const json = await callTracker<string | null>(actor.env, catalogId, (tracker) =>
    tracker.differences(sequence, offset, limit),
  );
  if (json === null) throw expired();
  const { items, more }: { items: Difference[]; more: boolean } = JSON.parse(json);
  return { items, nextCursor: more ? cursorAt(offset + items.length) : null };
}

function refusalOf(command: Command, { status }: Operation): AppError {
  if (command === "retry") {
    return new AppError(
      "OPERATION_NOT_FAILED",
      `This operation is ${status}, and has nothing to retry`,
    );
  }
  if (command === "cancel") {
    return new AppError(
      "OPERATION_NOT_QUEUED",
      "Only an operation that has never started can be cancelled",
    );
  }
  return new AppError("NOTHING_HELD", "This operation has no removals that wait for an answer");
}

/**
 * Retries, cancels, confirms or dismisses. Any chunks that it runs keep their original sequence
 * number.
 */
export async function commandOperation(
  actor: Actor,
  id: string,
  command: Command,
  token: string = crypto.randomUUID(),
): Promise<Obeyed> {
  const [before, { catalogId, sequence }] = await locate(actor, id);
  if (command === "retry" || command === "confirm")
    requireNotClosed(await getStore(actor, before.storeId));
  const obeyed = await callTracker<Obeyed | null>(actor.env, catalogId, (tracker) =>
    tracker.obey(command, sequence, token),
  );
  if (!obeyed) throw expired();
  if (obeyed.chunks === 0) throw refusalOf(command, obeyed.operation);
  const told = ({ status, cancelled, heldRemovals, retries }: Operation): object =>
    snakeKeys({ status, cancelled, heldRemovals, retries });
  const entry = {
    storeId: before.storeId,
    author: authorOf(actor),
    operationId: id,
  };
  await auditAfter(
    actor.env,
    actor.partner,
    entry,
    differenceBetween("operation", id, told(before), told(obeyed.operation)),
  );
  return obeyed;
}
