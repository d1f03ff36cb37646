import type { ShelfwireConnect } from "../connect.ts";
import { type ErrorCode, ShelfwireError } from "../errors.ts";
import type { Change, Entry, Refusal } from "./backlog.ts";

export type Outcome =
  | { refusals: Refusal[] }
  /** `keySpent`: the server remembers this failure under the key, and would only repeat it. */
  | { error: ShelfwireError; keySpent: boolean };

/** The client's settings are at fault, and every later entry would fail in the same way. */
const MISCONFIGURED: ErrorCode[] = [
  "STORE_REQUIRED",
  "PARTNER_REQUIRED",
  "NOT_FOUND",
  "IDEMPOTENCY_KEY_REUSED",
];

export function refusal(
  entry: Entry,
  change: Change,
  { code, message }: Pick<Refusal, "code" | "message">,
): Refusal {
  return { id: crypto.randomUUID(), entryId: entry.id, change, code, message };
}

function blamesEntry({ status, code, retryable }: ShelfwireError): boolean {
  if (retryable || status === 401 || status === 403 || MISCONFIGURED.includes(code)) return false;
  // A reply without a code came from something in between, which can judge only an entry's size.
  return status === 413 || !code.startsWith("HTTP_");
}

async function send(
  client: ShelfwireConnect,
  entry: Entry,
  signal?: AbortSignal,
): Promise<Outcome> {
  const { change, idempotencyKey } = entry;
  if (change.type === "delete") {
    await client.deleteCatalogItem(change.external_ref, { idempotencyKey, signal });
    return { refusals: [] };
  }
  const { failures } = await client.upsertCatalogItems(change.items, { idempotencyKey, signal });
  const unapplied = failures.find(({ code }) => code === "NOT_APPLIED");
  if (unapplied) {
    const facts = { code: "NOT_APPLIED", message: unapplied.message, retryable: true } as const;
    return { error: new ShelfwireError(facts), keySpent: true };
  }
  const only = (index: number): Change => ({
    type: "upsert",
    items: change.items.slice(index, index + 1),
  });
  return { refusals: failures.map((failure) => refusal(entry, only(failure.index), failure)) };
}

/** Sends an entry, and says whether it is done with or must stay. */
export async function deliver(
  client: ShelfwireConnect,
  entry: Entry,
  signal?: AbortSignal,
): Promise<Outcome> {
  try {
    return await send(client, entry, signal);
  } catch (error) {
    if (!(error instanceof ShelfwireError)) throw error;
    if (blamesEntry(error)) return { refusals: [refusal(entry, entry.change, error)] };
    return { error, keySpent: MISCONFIGURED.includes(error.code) };
  }
}
