// Cloudflare's production limits, which the local runtime lets through.

/** Every breach since the last test. The test that leaves one here fails. */
export const breaches = [];

function size(value) {
  if (typeof value === "string") return Buffer.byteLength(value);
  return value?.byteLength ?? 8;
}

function atMost(limit, actual, what) {
  if (actual > limit) breaches.push(`${what}: ${actual}, over ${limit}`);
}

function checkStatement(store, sql, params) {
  const what = `${store}, ${sql.trim().slice(0, 40)}`;
  atMost(100_000, size(sql), `${what}: bytes of SQL`);
  atMost(100, params.length, `${what}: parameters`);
  for (const param of params) atMost(2_000_000, size(param), `${what}: bytes in a parameter`);
}

/** Returns a check for the D1 queries of one invocation. */
export function d1Limits() {
  let count = 0;
  return (queries) => {
    count += queries.length;
    atMost(1000, count, "D1 queries in one invocation");
    for (const { sql, params } of queries) checkStatement("D1", sql, params);
  };
}

export function checkTrackerStatement(sql, params) {
  checkStatement("tracker", sql, params);
  const row = params.reduce((bytes, param) => bytes + size(param), 0);
  atMost(2_000_000, row, "bytes in a tracker's row");
}

export function checkBatch(messages) {
  const sizes = messages.map(({ body }) => size(JSON.stringify(body)));
  atMost(100, messages.length, "messages in a batch");
  atMost(128_000, Math.max(...sizes), "bytes in a message");
  atMost(
    256_000,
    sizes.reduce((sum, bytes) => sum + bytes, 0),
    "bytes in a batch",
  );
  for (const { delaySeconds = 0 } of messages) atMost(43_200, delaySeconds, "seconds of delay");
}
