import { InterruptedError } from "@shelfwire/sdk";
import { expect, test } from "vitest";
import { inTurn, listen, refusal } from "../support/loopback.ts";
import { ACCEPTED, APPLIED, connectTo, failureOf, ingestTo, keysSentTo } from "../support/sdk.ts";

const LIMIT = 10 * 1024 * 1024;

const numbered = (length) => Array.from({ length }, (_, n) => ({ external_ref: n, gtin: n }));

test.for([
  [25_000, [25_000]],
  [25_001, [25_000, 1]],
  [0, []],
])("%i items go in order, in requests of %j", async ([count, sizes]) => {
  const server = await listen(() => APPLIED);
  await connectTo(server).upsertCatalogItems(numbered(count));
  expect(server.requests.map(({ json }) => json.items.length)).toEqual(sizes);
  expect(server.requests.flatMap(({ json }) => json.items)).toEqual(numbered(count));
});

test("a request is filled to its last UTF-8 byte, and no further", async () => {
  const server = await listen(() => APPLIED);
  const wide = { title: "€".repeat(3_000_000) };
  const room = LIMIT - Buffer.byteLength(JSON.stringify({ items: [wide, { title: "" }] }));
  await connectTo(server).upsertCatalogItems([wide, { title: "x".repeat(room) }]);
  expect(server.requests.map(({ bytes }) => bytes.length)).toEqual([LIMIT]);
  await connectTo(server).upsertCatalogItems([wide, { title: "x".repeat(room + 1) }]);
  expect(server.requests).toHaveLength(3);
});

test("an item that no request can hold fails by name, and its neighbours are sent", async () => {
  const server = await listen(() => APPLIED);
  const items = numbered(3).with(1, { external_ref: "huge", title: "x".repeat(LIMIT) });
  const { failures } = await connectTo(server).upsertCatalogItems(items);
  expect(failures).toMatchObject([{ index: 1, external_ref: "huge", code: "BODY_TOO_LARGE" }]);
  expect(server.requests.map(({ json }) => json.items)).toEqual([[items[0]], [items[2]]]);

  const error = await failureOf(ingestTo(server).submit(items));
  expect(error).toMatchObject({ code: "BODY_TOO_LARGE", details: [{ index: 1 }] });
  expect(server.requests).toHaveLength(2);
});

test("a split call that is cut short says how far it came, and repeats its keys", async () => {
  const server = await listen(inTurn(APPLIED, refusal(401, "INVALID_API_KEY"), APPLIED));
  const api = connectTo(server);
  const error = await failureOf(api.upsertCatalogItems(numbered(25_001)));
  expect(error).toBeInstanceOf(InterruptedError);
  expect(error).toMatchObject({ status: 401, code: "INVALID_API_KEY", resumeAt: 25_000 });

  await api.upsertCatalogItems(numbered(25_001), { idempotencyKey: error.idempotencyKey });
  const [first, second, ...again] = keysSentTo(server);
  expect(first).not.toBe(second);
  expect(again).toEqual([first, second]);
});

test("a refused part of a submission keeps the accepted ones, and uses the caller's indexes", async () => {
  const details = [{ index: 1, field: "name", message: "name is required" }];
  const body = { success: false, error: "Validation failed", details, request_id: "req_2" };
  const server = await listen(inTurn(ACCEPTED, { status: 400, body }));
  expect(await failureOf(ingestTo(server).submit(numbered(25_002)))).toMatchObject({
    code: "HTTP_400",
    requestId: "req_2",
    details: [{ index: 25_001, field: "name" }],
    partial: { parts: [{ request_id: "op_1", offset: 0 }] },
  });
});
