import assert from "node:assert/strict";

export async function json(url, init?) {
  const response = await fetch(url, init);
  const body = await response.json();
  assert.ok(response.ok, `${url} answered ${response.status}: ${JSON.stringify(body)}`);
  return body;
}

/** Calls /v1 or Connect with a bearer token, and gives the reply's `data`. */
export function client({ url }, token, partnerId?) {
  const headers = { Authorization: `Bearer ${token}` };
  if (partnerId) headers["Shelfwire-Partner"] = partnerId;
  return async (route, body?) => {
    const [method, path] = route.split(" ");
    return (await json(url + path, { method, headers, body: JSON.stringify(body) })).data;
  };
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

/** Times each piece of work in turn, so that all meet the same noise. The first rounds warm up. */
export async function inTurns(rounds, works) {
  const times = Object.fromEntries(Object.keys(works).map((name) => [name, []]));
  for (let round = -Math.ceil(rounds / 10); round < rounds; round++) {
    for (const [name, work] of Object.entries(works)) {
      const ms = await timed(() => work(round));
      if (round >= 0) times[name].push(ms);
    }
  }
  return times;
}

/** What Cloudflare would bill for a piece of work, and the bytes that it adds to D1. */
export async function usageOf({ url }, work) {
  const before = await json(`${url}/bench/usage`);
  await work();
  // An operation's summary reaches D1 just after its end.
  await new Promise((resolve) => setTimeout(resolve, 100));
  const after = await json(`${url}/bench/usage`);
  return Object.fromEntries(Object.keys(after).map((name) => [name, after[name] - before[name]]));
}

export function emptyTables({ url }, tables) {
  return json(`${url}/bench/empty`, { method: "POST", body: JSON.stringify(tables) });
}

/** A line of the report: a time as a multiple of a yardstick's. */
export function ratio(name, ms, [yardstick, yardstickMs], limit?) {
  const times = `${ms.toFixed(1)} ms over ${yardstickMs.toFixed(1)}`;
  return { name, value: ms / yardstickMs, unit: `× ${yardstick} (${times})`, limit };
}
