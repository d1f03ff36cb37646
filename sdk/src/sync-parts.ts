import type { Body, CallOptions } from "./routes.ts";
import { envelope, failureOfCall, keyAt, type Piece, requireSendable, split } from "./split.ts";
import type { Sync } from "./sync-status.ts";
import type { Transport } from "./transport.ts";
import type { SyncItem } from "./types.ts";

const ROUTE = "POST /v1/stores/{store}/syncs";

type Head = Omit<Body<typeof ROUTE>, "items">;

/** `continues` goes with the first part, and `more` with the last. */
export type SyncInput = Head & { items: readonly SyncItem[] };

/** Keeps room for an operation's id, which is not known until the part before is accepted. */
const LONGEST_ID = "x".repeat(100);

/** The body around the items of a part. `previous` is the operation of the part before it. */
function headOf(head: Head, previous: string | undefined, isLast: boolean): Head {
  // A dry run stores no definitions, so each of its parts needs them.
  const definitions = previous === undefined || head.dry_run ? head.definitions : undefined;
  if (head.mode !== "snapshot") return { ...head, definitions };
  const more = isLast ? head.more : true;
  return { ...head, definitions, more, continues: previous ?? head.continues };
}

function piecesOf({ items, ...head }: SyncInput): Piece[] {
  const link = head.mode === "snapshot" && { more: false, continues: LONGEST_ID };
  const pieces = split(items, envelope("items", { ...head, ...link }));
  // An item that was left out of a snapshot would be delisted.
  requireSendable(pieces, "item");
  // The server judges an empty list: it may close a snapshot, and is otherwise refused.
  return pieces.length > 0 ? pieces : [{ offset: 0, items: [], tooLarge: false }];
}

/**
 * Only a snapshot's last part closes it, and that is sent once every other has been accepted. So a
 * call that fails or is aborted midway leaves the snapshot open, and nothing is removed.
 */
export async function submitParts(
  transport: Transport,
  store: string,
  input: SyncInput,
  { signal, idempotencyKey: key = crypto.randomUUID() }: CallOptions = {},
): Promise<Sync> {
  const { items: _, ...head } = input;
  const pieces = piecesOf(input);
  const sync: Sync = { parts: [] };
  for (const piece of pieces) {
    const { offset, items } = piece;
    const own = headOf(head, sync.parts.at(-1)?.operation_id, piece === pieces.at(-1));
    const json = envelope("items", own)(items);
    const request = { params: [store], json, idempotencyKey: keyAt(key, offset), signal };
    const { data } = await transport.send(ROUTE, request).catch((error: unknown) => {
      throw failureOfCall(error, piece, key, sync);
    });
    sync.parts.push({ operation_id: data.id, offset });
  }
  return sync;
}
