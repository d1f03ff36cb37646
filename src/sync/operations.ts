import { z } from "zod";
import type { Actor } from "../accounts/actor.ts";
import type { Problem, ProductChange, Rules } from "../catalog/change.ts";
import { findCatalog, type Store } from "../catalog/stores.ts";
import { writeTo } from "../catalog/write/terms.ts";
import { AppError, notFound } from "../core/errors.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { DAY } from "../core/time.ts";
import type { Env } from "../env.ts";
import { toChunks } from "./chunks.ts";
import { findSummary } from "./history.ts";
import {
  addressOf,
  type Operation,
  type OperationAddress,
  RETENTION,
  type Submission,
} from "./operation.ts";
import { callTracker } from "./tracker/client.ts";

export interface Sync extends Pick<Submission, "source" | "requestId"> {
  rules: Rules;
  /** Read once, to its end, before anything is stored: if it throws, nothing is accepted. */
  changes: Iterable<ProductChange>;
  /** Repeats of one request share a token, and make one operation. */
  token: string | undefined;
}

/** Once this returns, every change is stored and will reach an outcome. */
export function submitOperation(actor: Actor, store: Store, sync: Sync): Promise<Operation> {
  const chunks = toChunks(sync.changes);
  const submission: Submission = {
    ...writeTo(actor.env, store, sync.rules),
    machineId: actor.key?.machineId ?? null,
    source: sync.source,
    requestId: sync.requestId,
  };
  return callTracker<Operation>(actor.env, store.catalogId, (tracker) =>
    tracker.accept(submission, chunks, sync.token ?? sync.requestId),
  );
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
    const ownStore = actor.key?.storeId ?? operation?.storeId;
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
  const offset = positionIn(cursor, z.int().nonnegative()) ?? 0;
  const problems = await callTracker<Problem[] | null>(actor.env, catalogId, (tracker) =>
    tracker.problems(sequence, { severity, offset, limit: limit + 1 }),
  );
  if (!problems) throw expired();
  return pageOf(problems, limit, () => offset + limit);
}

/** Runs the failed items again, in their operation's original place in the order. */
export async function retryOperation(
  actor: Actor,
  id: string,
): Promise<{ operation: Operation; chunks: number }> {
  const [, { catalogId, sequence }] = await locate(actor, id);
  const retried = await callTracker(actor.env, catalogId, async (tracker) =>
    tracker.retry(sequence),
  );
  if (!retried) throw expired();
  if (retried.chunks === 0) {
    const message = `Only a failed operation can be retried; this one is ${retried.operation.status}`;
    throw new AppError("OPERATION_NOT_FAILED", message);
  }
  return retried;
}
