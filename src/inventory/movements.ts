import type { Actor } from "../accounts/actor.ts";
import { isFailure, type ProductChange, type Rules, type WriteResult } from "../catalog/change.ts";
import { lotsIn } from "../catalog/lots.ts";
import { type Store, targetOf } from "../catalog/stores.ts";
import { applyChanges, type Job, prepare } from "../catalog/write/apply.ts";
import { referenceOf } from "../catalog/write/ledger.ts";
import type { Plan } from "../catalog/write/plan.ts";
import { invalidField } from "../core/errors.ts";
import { CHUNK_SIZE } from "../sync/chunks.ts";
import { inBothTurns, inTurn } from "../sync/direct.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { type Movement, movementsOf } from "./ledger.ts";
import { changesFor, type Line, lineRefused, transferChanges } from "./lines.ts";

/** Movements go through the one write path, all of a request's or none. */
export const MOVEMENT_RULES: Rules = {
  mode: "update",
  matchBy: "ref",
  required: [],
  vouches: false,
  single: true,
};

const NOTHING: Transaction = { statements: [], events: [] };

interface Posting {
  /** The id of what the movements are a part of. Without it they get one of their own. */
  reference?: string | undefined;
  /** Repeats of one request share a token, and are applied once. */
  token: string | undefined;
  /** Gives more for the same transaction. It is asked at each try; what it throws ends the posting. */
  alongside?: (() => Promise<Transaction>) | undefined;
}

/** Throws a write's first failure, before anything is committed with it. */
export function requireApplied({ problems }: WriteResult): void {
  const failure = problems.find(isFailure);
  if (failure)
    throw lineRefused(failure.row - 1, failure.code, failure.field ?? "ref", failure.message);
}

function withCause(
  changes: ProductChange[],
  more: Partial<NonNullable<ProductChange["cause"]>>,
): ProductChange[] {
  if (changes.length > CHUNK_SIZE)
    throw invalidField("lines", `must move at most ${CHUNK_SIZE} stocks, ingredients included`);
  return changes.map((change) => ({
    ...change,
    cause: change.cause && { ...change.cause, ...more },
  }));
}

export async function postMovements(
  actor: Actor,
  store: Store,
  { lines, ...posting }: Posting & { lines: Line[] },
): Promise<Movement[]> {
  return postChanges(actor, store, await changesFor(actor.env, store, lines), posting);
}

/** Takes back what came in under a reference: out of its lots, and as a count would where those are short. */
export async function reverseReceipts(
  actor: Actor,
  store: Store,
  { note, ...posting }: Posting & { reference: string; note: string },
): Promise<Movement[]> {
  const changes = (await movementsOf(actor.env, store, posting.reference))
    .filter(({ type, stockAfter }) => type === "receipt" && stockAfter !== null)
    .map(
      (receipt, at): ProductChange => ({
        row: at + 1,
        ref: receipt.ref,
        productId: receipt.productId,
        values: {},
        stockDelta: -receipt.quantity,
        cause: { type: "adjustment", note, lots: lotsIn(receipt), ifTracked: true },
      }),
    );
  return postChanges(actor, store, changes, posting);
}

async function postChanges(
  actor: Actor,
  store: Store,
  planned: ProductChange[],
  posting: Posting,
): Promise<Movement[]> {
  const { env } = actor;
  const { reference, token } = posting;
  const changes = withCause(planned, { reference });
  async function alongside({ result }: Plan): Promise<Transaction> {
    requireApplied(result);
    return (await posting.alongside?.()) ?? NOTHING;
  }
  const posted = await inTurn(
    env,
    store,
    { rules: MOVEMENT_RULES, caller: actor, changes, token, alongside },
    async (job) => {
      await applyChanges(env, job);
      return reference ?? referenceOf(job.write);
    },
  );
  return movementsOf(env, store, posted);
}

/** Moves stock, and its lots with it, out of one store and into another in one transaction. */
export async function transfer(
  actor: Actor,
  from: Store,
  to: Store,
  { lines, token }: { lines: Omit<Line, "type">[]; token: string | undefined },
): Promise<Movement[]> {
  const { env } = actor;
  if (from.id === to.id) throw invalidField("to_store_id", "must be another store");
  const halves = await transferChanges(env, from, to, lines);
  const outgoing = withCause(halves.outgoing, { otherStoreId: to.id });
  const { arriving } = halves;
  const terms = { rules: MOVEMENT_RULES, caller: actor, token };

  async function commitBoth(out: Job, into: Job): Promise<string> {
    const reference = referenceOf(out.write);
    async function alongside({ result, moves }: Plan): Promise<Transaction> {
      requireApplied(result);
      const changes = withCause(arriving, {
        type: "transfer",
        reference,
        otherStoreId: from.id,
      }).map((change) => {
        const lots = moves.find(({ row }) => row === change.row)?.lots;
        return { ...change, cause: change.cause && { ...change.cause, lots } };
      });
      const second = await prepare(env, { ...into, changes });
      requireApplied(second.result);
      return second.transaction ?? NOTHING;
    }
    await applyChanges(env, { ...out, alongside });
    return reference;
  }

  function commitInTurn(): Promise<string> {
    const leaving = { ...terms, changes: outgoing };
    if (from.catalogId !== to.catalogId)
      return inBothTurns(env, [from, leaving], [to, { ...terms, changes: arriving }], commitBoth);
    // Within one catalog the two halves share a place in its order, and differ by their receipts.
    const receipt = { chunk: 1, round: 0 };
    return inTurn(env, from, leaving, (out) =>
      commitBoth(out, { ...out, write: { ...out.write, ...targetOf(to) }, receipt }),
    );
  }

  const reference = await commitInTurn();
  return (await Promise.all([from, to].map((store) => movementsOf(env, store, reference)))).flat();
}
