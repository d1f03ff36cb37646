import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ShelfwireConnect, ShelfwireIngest } from "@shelfwire/sdk";
import { onTestFinished } from "vitest";

export const SECRET = "secret-that-opens-nothing";

export function connectTo({ url }, options = {}) {
  return new ShelfwireConnect({ apiKey: SECRET, baseUrl: url, retryDelayMs: 1, ...options });
}

export function ingestTo({ url }, options = {}) {
  const account = { apiKey: "key_1", secretKey: SECRET, storeId: "store_1", storeRef: "main" };
  return new ShelfwireIngest({ ...account, baseUrl: url, retryDelayMs: 1, ...options });
}

/** The least that the SDK takes for a successful upsert, and for an accepted submission. */
export const APPLIED = { body: { data: { counts: {}, items: [] } } };
export const ACCEPTED = { status: 202, body: { data: { request_id: "op_1", total_products: 1 } } };

export function keysSentTo({ requests }) {
  return requests.map(({ headers }) => headers["idempotency-key"]);
}

export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("The call succeeded")),
    (error) => error,
  );
}

/** A folder that lasts for one test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "shelfwire-sdk-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
