import type { Actor } from "../access/actor.ts";
import type { Cause, ReceiptKey } from "../catalog/model/change.ts";
import {
  isFailure,
  type MovementChange,
  type Problem,
  type Rules,
  type WriteResult,
} from "../catalog/model/change.ts";
import { lotsIn } from "../catalog/model/lots.ts";
import { applyChanges, type Job, prepare } from "../catalog/write/apply.ts";
import type { Plan } from "../catalog/write/plan.ts";
import { referenceOf } from "../catalog/write/records/ledger.ts";
import { writeTo } from "../catalog/write/request.ts";
import { AppError, type ErrorCode, invalidField } from "../core/errors.ts";
import { requireNotClosed, type Store, targetOf } from "../stores/store.ts";
import { withDirectJob, withDirectJobs } from "../sync/direct.ts";
import { CHUNK_SIZE } from "../sync/model/chunks.ts";
import { earlierWrite } from "../sync/repeats.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { EMPTY_TRANSACTION } from "../webhooks/outbox.ts";
import { type Movement, movementsOf } from "./ledger.ts";
import { changesFor, type Line, lineRefused, transferChanges } from "./lines.ts";

/** Movements go through the one write path, all of a request's or none. */
export const MOVEMENT_RULES: Rules = {
  mode: "update",
  matchBy: "ref",
  required: [],
  verifiesOnArrival: false,
  single: true,
};

const LINE_REFUSALS: ErrorCode[] = ["PRODUCT_NOT_FOUND", "VALIDATION_FAILED"];

interface Posting {
  /** The id of what the movements are a part of. Without it they get one of their own. */
  reference?: string | undefined;
  /** Repeats of one request share a token, and are applied once. */
  token: string | undefined;
  /** Gives more for the same transaction. It is asked at each try; what it throws ends the posting. */
  alongside?: ((planned: Plan) => Promise<Transaction>) | undefined;
}

export interface Posted {
  movements: Movement[];
  warnings: Problem[];
}

/** A posting that has been committed: what its movements refer to, and a result for each store. */
interface Committed {
  reference: string;
  results: WriteResult[];
}

/** Throws a write's first failure, before anything is committed with it. */
export function requireApplied({ problems }: WriteResult): void {
  const failure = problems.find(isFailure);
  if (failure)
    throw lineRefused(failure.row - 1, failure.code, failure.field ?? "ref", failure.message);
}

function withCause(changes: MovementChange[], more: Partial<Cause>): MovementChange[] {
  if (changes.length > CHUNK_SIZE)
    throw invalidField("lines", `must move at most ${CHUNK_SIZE} stocks, ingredients included`);
  return changes.map((change) => ({
    ...change,
    cause: { ...change.cause, ...more },
  }));
}

async function readBack(env: Env, stores: Store[], committed: Committed): Promise<Posted> {
  const { reference, results } = committed;
  const movements = await Promise.all(stores.map((store) => movementsOf(env, store, reference)));
  const warnings = results.flatMap(({ problems }) => problems.filter((each) => !isFailure(each)));
  return { movements: movements.flat(), warnings };
}

/**
 * Lines are checked against the products as they are now. If that refuses a repeat, as for a product
 * that has been deleted since, a first try that was committed still stands.
 */
async function firstTryDespite(
  error: unknown,
  actor: Actor,
  store: Store,
  { token, reference }: Posting,
): Promise<Committed> {
  const isRefusal = error instanceof AppError && LINE_REFUSALS.includes(error.code);
  const earlier = isRefusal && (await earlierWrite(actor.env, store, token));
  if (!earlier) throw error;
  const write = { ...writeTo(actor.env, store, MOVEMENT_RULES, actor), ...earlier.position };
  return { reference: reference ?? referenceOf(write), results: [earlier.result] };
}

export async function postMovements(
  actor: Actor,
  store: Store,
  { lines, ...posting }: Posting & { lines: Line[] },
): Promise<Posted> {
  const { env } = actor;
  const committed = await changesFor(env, store, lines)
    .then((changes) => commitChanges(actor, store, changes, posting))
    .catch((error: unknown) => firstTryDespite(error, actor, store, posting));
  return readBack(env, [store], committed);
}

/**
 * Takes back what came in under a reference: out of its lots, and as a count would where those are short.
 * What was deducted under it is put back first, as that may be a part of what came in.
 */
export async function reverseReceipts(
  actor: Actor,
  store: Store,
  { note, ...posting }: Posting & { reference: string; note: string },
): Promise<Posted> {
  const changes = (await movementsOf(actor.env, store, posting.reference))
    .filter(({ stockAfter }) => stockAfter !== null)
    .sort((a, b) => Math.sign(a.quantity) - Math.sign(b.quantity))
    .map(
      (receipt, at): MovementChange => ({
        kind: "movement",
        row: at + 1,
        ref: receipt.ref,
        productId: receipt.productId,
        values: {},
        stockDelta: -receipt.quantity,
        cause: { type: "adjustment", note, lots: lotsIn(receipt), ifTracked: true },
      }),
    );
  return readBack(actor.env, [store], await commitChanges(actor, store, changes, posting));
}

function commitChanges(
  actor: Actor,
  store: Store,
  planned: MovementChange[],
  posting: Posting,
): Promise<Committed> {
  requireNotClosed(store);
  const { env } = actor;
  const { reference, token } = posting;
  const changes = withCause(planned, { reference });
  async function alongside(plan: Plan): Promise<Transaction> {
    requireApplied(plan.result);
    return (await posting.alongside?.(plan)) ?? EMPTY_TRANSACTION;
  }
  return withDirectJob(
    env,
    store,
    { rules: MOVEMENT_RULES, caller: actor, changes, token, alongside },
    async (job) => {
      const { result } = await applyChanges(env, job);
      return { reference: reference ?? referenceOf(job.write), results: [result] };
    },
  );
}

interface Transfer {
  lines: Omit<Line, "type">[];
  token: string | undefined;
}

/** Within one catalog a transfer's halves share a place in its order, and differ by their receipts. */
function arrivalReceipt(from: Store, to: Store): ReceiptKey {
  return { chunk: Number(from.catalogId === to.catalogId), round: 0 };
}

/** A repeat finds the receipt of the half that leaves, and so has no result for the other. */
async function commitTransfer(
  actor: Actor,
  from: Store,
  to: Store,
  { lines, token }: Transfer,
): Promise<Committed> {
  const { env } = actor;
  const halves = await transferChanges(env, from, to, lines);
  const terms = { rules: MOVEMENT_RULES, caller: actor, token };
  const leaving = { ...terms, changes: withCause(halves.outgoing, { otherStoreId: to.id }) };
  const { arriving } = halves;

  async function commitBoth(out: Job, into: Job): Promise<Committed> {
    const reference = referenceOf(out.write);
    let arrived: WriteResult[] = [];
    async function alongside({ result, movements }: Plan): Promise<Transaction> {
      requireApplied(result);
      const changes = withCause(arriving, {
        type: "transfer",
        reference,
        otherStoreId: from.id,
      }).map((change) => {
        const lots = movements.find(({ row }) => row === change.row)?.lots;
        return { ...change, cause: { ...change.cause, lots } };
      });
      const second = await prepare(env, { ...into, changes, receipt: arrivalReceipt(from, to) });
      requireApplied(second.result);
      arrived = [second.result];
      return second.transaction ?? EMPTY_TRANSACTION;
    }
    const { result } = await applyChanges(env, { ...out, alongside });
    return { reference, results: [result, ...arrived] };
  }

  if (from.catalogId !== to.catalogId)
    return withDirectJobs(env, [from, leaving], [to, { ...terms, changes: arriving }], commitBoth);
  return withDirectJob(env, from, leaving, (out) =>
    commitBoth(out, { ...out, write: { ...out.write, ...targetOf(to) } }),
  );
}

/** Moves stock, and its lots with it, out of one store and into another in one transaction. */
export async function transfer(
  actor: Actor,
  from: Store,
  to: Store,
  input: Transfer,
): Promise<Posted> {
  const { env } = actor;
  if (from.id === to.id) throw invalidField("to_store_id", "must be another store");
  for (const store of [from, to]) requireNotClosed(store);
  const committed = await commitTransfer(actor, from, to, input).catch((error: unknown) =>
    firstTryDespite(error, actor, from, input),
  );
  if (committed.results.length === 1) {
    const arrival = await earlierWrite(env, to, input.token, arrivalReceipt(from, to));
    if (arrival) committed.results.push(arrival.result);
  }
  return readBack(env, [from, to], committed);
}
