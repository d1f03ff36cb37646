// Cloudflare's production limits, which the local runtime lets through.
import { AsyncLocalStorage } from "node:async_hooks";

/** Every breach since the last test. The test that leaves one here fails. */
export const breaches = [];

const MAX_ROW_BYTES = 2_000_000;
const MAX_CALL_BYTES = 32 * 2 ** 20;
const MAX_DELAY_SECONDS = 43_200;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The bytes of a value's content, which is the least that any encoding of it takes. */
function size(value) {
  if (typeof value === "string") return Buffer.byteLength(value);
  if (typeof value !== "object" || value === null) return 8;
  if (value.byteLength !== undefined) return value.byteLength;
  return sum((value[Symbol.iterator] ? [...value] : Object.values(value)).map(size));
}

function atMost(limit, actual, what) {
  if (actual > limit) breaches.push(`${what}: ${actual}, over ${limit}`);
}

const invocations = new AsyncLocalStorage();
const newTally = (owner?) => ({ owner, queries: 0, connections: 0 });
const tally = () => invocations.getStore() ?? newTally();

/** Runs one invocation. A Durable Object, the `owner`, that calls its own method starts no other. */
export function invocation(run, owner?) {
  return owner && tally().owner === owner ? run() : invocations.run(newTally(owner), run);
}

/** SQLite checks a pattern only when it meets a row, so on an empty table any length passes. */
function patternsIn(sql, params) {
  let bound = 0;
  const tokens = sql.matchAll(/(\b(?:LIKE|GLOB)\s+)?\+?(?:'((?:[^']|'')*)'|\?(\d*))/gi);
  return [...tokens].flatMap(([, isPattern, literal, number]) => {
    const value = literal?.replaceAll("''", "'") ?? params[number ? number - 1 : bound++];
    return isPattern ? [value] : [];
  });
}

function checkStatement(store, sql, params) {
  const what = `${store}, ${sql.trim().slice(0, 40)}`;
  atMost(100_000, size(sql), `${what}: bytes of SQL`);
  atMost(100, params.length, `${what}: parameters`);
  for (const param of params) atMost(MAX_ROW_BYTES, size(param), `${what}: bytes in a parameter`);
  if (!/LIKE|GLOB/i.test(sql)) return;
  for (const pattern of patternsIn(sql, params)) {
    atMost(50, size(pattern), `${what}: bytes in a pattern`);
  }
}

/** The same over RPC, where text beyond Latin-1 takes two bytes a character, and other text one. */
function sizeInCall(value) {
  if (typeof value === "string") return value.length * (/[^\0-\xff]/.test(value) ? 2 : 1);
  if (typeof value !== "object" || value === null) return 8;
  return sum(Object.values(value).map(sizeInCall));
}

export function checkReply(reply) {
  atMost(MAX_CALL_BYTES, sizeInCall(reply), "bytes in a reply from D1");
  return reply;
}

export function checkQueries(queries) {
  const sent = queries.map(({ sql, params }) => [sql, params]);
  atMost(MAX_CALL_BYTES, sizeInCall(sent), "bytes in a call to D1");
  const current = tally();
  current.queries += queries.length;
  atMost(1000, current.queries, "D1 queries in one invocation");
  for (const { sql, params } of queries) checkStatement("D1", sql, params);
}

/** A row can outgrow the limit by statements that are each under it, so this measures what is stored. */
export async function checkStoredRows(db) {
  const stored = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB '_cf_*'";
  const tables = (await db.prepare(stored).raw()).flat();
  const shapes = await db.batch(tables.map((table) => db.prepare(`PRAGMA table_info(${table})`)));
  const widest = await db.batch(
    shapes.map(({ results }, n) => {
      const sizes = results.map(({ name }) => `ifnull(length(CAST("${name}" AS BLOB)), 0)`);
      return db.prepare(`SELECT max(${sizes.join(" + ")}) AS bytes FROM ${tables[n]}`);
    }),
  );
  for (const [n, { results }] of widest.entries()) {
    atMost(MAX_ROW_BYTES, results[0].bytes, `bytes in a row of ${tables[n]}`);
  }
}

export function checkTrackerStatement(sql, params) {
  checkStatement("tracker", sql, params);
  atMost(MAX_ROW_BYTES, size(params), "bytes in a tracker's row");
}

export function checkRpc(method, value) {
  atMost(MAX_CALL_BYTES, size(value), `bytes in an RPC message of ${method}`);
}

export function checkDelay({ delaySeconds = 0 } = {}) {
  atMost(MAX_DELAY_SECONDS, delaySeconds, "seconds of delay");
}

export function checkBatch(messages) {
  const sizes = messages.map(({ body }) => size(JSON.stringify(body)));
  atMost(100, messages.length, "messages in a batch");
  atMost(128_000, Math.max(...sizes), "bytes in a message");
  atMost(256_000, sum(sizes), "bytes in a batch");
  for (const message of messages) checkDelay(message);
}

export function checkDerivation({ name, iterations }) {
  if (/^PBKDF2$/i.test(name)) atMost(100_000, iterations, "iterations of PBKDF2");
}

/** A `fetch` that is held to the rules for outbound requests. */
export function checkedFetch(fetch) {
  return async (url, init = {}) => {
    if (init.redirect !== "manual") breaches.push("fetch that follows redirects");
    if (!init.signal) breaches.push("fetch without a time-out");
    if (/^[\d.]+$|^\[/.test(new URL(url).hostname)) breaches.push("fetch of an IP address");
    const current = tally();
    atMost(6, ++current.connections, "connections waiting for headers");
    try {
      return await fetch(url, init);
    } finally {
      current.connections--;
    }
  };
}
