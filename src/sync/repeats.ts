import { and, eq } from "drizzle-orm";
import type { ReceiptKey, WritePosition, WriteResult } from "../catalog/model/change.ts";
import { partnerDb } from "../db/connection.ts";
import { receipts } from "../db/schema/catalog.ts";
import type { Store } from "../stores/store.ts";
import type { Operation } from "./model/operation.ts";
import { callTracker } from "./tracker/client.ts";

// A request can be applied and still answer with an error. Its repeat must then succeed, even if
// what it checks before it writes has changed since. These find the first try by its token.

/** The direct write that was committed under this token, if any. */
export async function earlierWrite(
  env: Env,
  store: Store,
  token: string | undefined,
  { chunk, round }: ReceiptKey = { chunk: 0, round: 0 },
): Promise<{ position: WritePosition; result: WriteResult } | undefined> {
  if (token === undefined) return undefined;
  const { id, catalogId } = store;
  const position = await callTracker<WritePosition | undefined>(env, catalogId, (tracker) =>
    tracker.positionOf(token, id),
  );
  if (!position) return undefined;
  const [receipt] = await partnerDb(env, store)
    .select({ result: receipts.result })
    .from(receipts)
    .where(
      and(
        eq(receipts.catalogId, catalogId),
        eq(receipts.sequence, position.sequence),
        eq(receipts.chunk, chunk),
        eq(receipts.round, round),
      ),
    );
  return receipt && { position, result: JSON.parse(receipt.result) };
}

/** The operation that was accepted under this token, if any. */
export async function earlierOperation(
  env: Env,
  { catalogId }: Store,
  token: string | undefined,
): Promise<Operation | undefined> {
  if (token === undefined) return undefined;
  return callTracker<Operation | undefined>(env, catalogId, (tracker) =>
    tracker.operationOf(token),
  );
}
