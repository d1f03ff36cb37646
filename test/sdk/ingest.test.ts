import { createHmac } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { inTurn, listen } from "../support/loopback.ts";
import { ACCEPTED, ingestTo, keysSentTo, SECRET } from "../support/sdk.ts";

test("a timestamped request is signed afresh at each attempt, under one key", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const outage = () => {
    vi.setSystemTime(Date.now() + 600_000);
    return { status: 503 };
  };
  const server = await listen(inTurn(outage, ACCEPTED));
  await ingestTo(server, { timestamped: true }).submit([{ gtin: "1", name: "Crème" }]);

  const [first, second] = server.requests.map(({ headers }) => headers["x-hook-timestamp"]);
  expect(second - first).toBe(600);
  expect(new Set(keysSentTo(server)).size).toBe(1);
  for (const { headers, url, text } of server.requests) {
    const signed = `${headers["x-hook-timestamp"]}.POST.${url}.${text}`;
    const signature = createHmac("sha256", SECRET).update(signed).digest("hex");
    expect(headers["x-hook-signature"]).toBe(signature);
  }
});

test("a 409 from ingest is retried only if it carries Retry-After", async () => {
  const conflict = { status: 409, body: { success: false, error: "Conflict" } };
  const server = await listen(inTurn({ ...conflict, headers: { "Retry-After": "0" } }, conflict));
  await expect(ingestTo(server).submit([{}])).rejects.toMatchObject({ message: "Conflict" });
  expect(server.requests).toHaveLength(2);
});

test("waiting on a stuck operation reports progress until its signal stops it", async () => {
  const data = {
    request_id: "op_1",
    status: "processing",
    total_products: 4,
    processed_products: 1,
    failed_products: 1,
  };
  const server = await listen(() => ({ body: { data } }));
  const stop = new AbortController();
  const seen = [];
  const onProgress = ({ progress }) => seen.push(progress) === 3 && stop.abort("enough");
  const waiting = ingestTo(server).wait("op_1", { signal: stop.signal, onProgress, intervalMs: 1 });
  await expect(waiting).rejects.toBe("enough");
  expect(seen).toEqual([50, 50, 50]);
});
