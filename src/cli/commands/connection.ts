import { type ConnectOptions, ShelfwireConnect, type Store } from "#sdk";
import { runningInstance, stateFolder } from "../local/instance.ts";

export const CREDENTIALS_HELP = `
Environment:
  SHELFWIRE_URL      the server's address
  SHELFWIRE_API_KEY  a bearer key's secret, or the admin token
  SHELFWIRE_STORE    a store's id or ref, if the key reaches several
  SHELFWIRE_PARTNER  the id of the partner that the admin token or a vendor's key acts for

With none set, commands use the demo key of the \`shelfwire dev\` that is running
in this folder.`;

/** Someone is waiting: give up after a few seconds rather than the SDK's fifteen. */
const MAX_RETRIES = 3;

const STORE_ID = /^sto_[0-9a-z]{16}$/;
const STORES_NAMED = 10;

export function credentials(url = process.env.SHELFWIRE_URL): { baseUrl: string; apiKey: string } {
  const apiKey = process.env.SHELFWIRE_API_KEY;
  if (url && apiKey) return { baseUrl: url, apiKey };

  const local = runningInstance(stateFolder());
  // The demo key goes to the server that issued it, and to no other.
  if (local && (!url || url.replace(/\/+$/, "") === local.url)) {
    return { baseUrl: local.url, apiKey: apiKey || local.demo.bearerSecret };
  }
  if (url) throw new Error("A server's address is given, so SHELFWIRE_API_KEY must be set too.");
  throw new Error(
    "No server to talk to. Start `shelfwire dev` in this folder, or set SHELFWIRE_URL and SHELFWIRE_API_KEY.",
  );
}

export function connect(given: ConnectOptions = credentials()): ShelfwireConnect {
  const partnerId = process.env.SHELFWIRE_PARTNER || undefined;
  const options = { partnerId, maxRetries: MAX_RETRIES, ...given };
  try {
    return new ShelfwireConnect(options);
  } catch (error) {
    throw new Error(
      (error as Error).message
        .replace("baseUrl", "SHELFWIRE_URL")
        .replace("apiKey", "SHELFWIRE_API_KEY")
        .replace("partnerId", "SHELFWIRE_PARTNER"),
    );
  }
}

/** The id of the store with this id or ref, or with neither given, of the only one. */
export async function storeId(api: ShelfwireConnect, wanted: string | undefined): Promise<string> {
  // An id needs no look-up, which a key that can only write would be refused.
  if (wanted && STORE_ID.test(wanted)) return wanted;

  const stores: Store[] = [];
  for await (const store of api.stores.list({ limit: 1000 })) {
    if (store.ref === wanted) return store.id;
    stores.push(store);
  }
  const [first, second] = stores;
  if (!first) throw new Error("This key reaches no store.");
  if (!wanted && !second) return first.id;

  const refs = stores.map(({ ref }) => ref);
  const named = refs.length > STORES_NAMED ? [...refs.slice(0, STORES_NAMED), "..."] : refs;
  const fault = wanted ? `No store has the ref "${wanted}".` : "This key reaches several stores.";
  throw new Error(`${fault} Set --store or SHELFWIRE_STORE to one of: ${named.join(", ")}`);
}
