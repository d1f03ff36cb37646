import {
  type ClientOptions,
  type Operation,
  type ShelfwireConnect,
  ShelfwireIngest,
  type Store,
} from "#sdk";
import { MINUTE, SECOND } from "../../core/time.ts";
import { GTIN, NAME, PLACE } from "./practice.ts";

const STOCK = 100;

/** The key is needed for one request. If the run is killed, it ends by itself. */
const KEY_LIFETIME = 5 * MINUTE;

/** A POS for the store, with a new key. `now` is the server's time, since ours may be wrong. */
export async function newTill(
  api: ShelfwireConnect,
  store: Store,
  now: number,
  options: ClientOptions,
): Promise<ShelfwireIngest> {
  const { id, secret } = await api.keys.create({
    label: NAME,
    kind: "signing",
    scopes: ["catalog:write"],
    expires_at: new Date(now + KEY_LIFETIME).toISOString(),
  });
  const key = { apiKey: id, secretKey: secret };
  return new ShelfwireIngest({ ...options, ...key, storeId: store.id, storeRef: store.ref });
}

/** Gives the operation's id. It only updates, because a product that it created would be live. */
export async function submitCount(till: ShelfwireIngest): Promise<string> {
  const { parts } = await till.submit([{ gtin: GTIN, stock: STOCK }], { action: "update" });
  return parts[0]?.request_id ?? "";
}

/** Waits for the sync, and requires that it changed the product. */
export async function awaitSync(
  api: ShelfwireConnect,
  id: string,
  seconds: number,
  stopped: AbortSignal,
): Promise<Operation> {
  const late = AbortSignal.timeout(seconds * SECOND);
  const signal = AbortSignal.any([stopped, late]);
  const operation = await api.operations
    .wait(id, { signal })
    .catch((error) => (late.aborted ? api.operations.get(id) : Promise.reject(error)));
  const { status, counts } = operation;
  if (status === "queued") {
    throw new Error(
      `No consumer took ${id} within ${seconds} s. The queue is paused, has no consumer, or is far behind`,
    );
  }
  if (status === "processing") {
    throw new Error(`${id} did not end within ${seconds} s. Its chunk lines in the logs say why`);
  }
  if (counts.updated === 1) return operation;
  for await (const { code, message } of api.operations.items(id)) {
    throw new Error(`${id} did not apply its product: ${message} (${code})`);
  }
  throw new Error(`${id} ended as ${status}, but changed nothing. Is another doctor running?`);
}

/** How long the sync waited for a consumer, and how long it then ran, by the server's clock. */
export function phasesOf({ created_at, started_at, ended_at }: Operation): [number, number] {
  const started = Date.parse(started_at ?? created_at);
  return [started - Date.parse(created_at), Date.parse(ended_at ?? created_at) - started];
}

export async function search(api: ShelfwireConnect, store: Store, channel: string): Promise<void> {
  for await (const hit of api.nearby({ ...PLACE, radius_km: 1, product: NAME, channel })) {
    if (hit.store_id === store.id) return;
  }
  throw new Error(
    "The search did not find the product that was synced. After a restore, run shelfwire reindex",
  );
}

/** It is never paid, so it counts as no sale, and expires if it is not cancelled. */
export async function order(api: ShelfwireConnect, store: Store, channel: string): Promise<void> {
  await api.orders.place({ store_id: store.id, channel, lines: [{ ref: GTIN, quantity: 1 }] });
}
