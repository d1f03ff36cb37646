import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { scryptSync } from "node:crypto";
import { expect, test } from "vitest";
import {
  breaches,
  checkBatch,
  checkDelay,
  checkedFetch,
  checkQueries,
  checkRpc,
  checkStoredRows,
  checkTrackerStatement,
  invocation,
} from "../../support/limits.ts";

/** Takes the breaches, so that they do not fail the test that caused them on purpose. */
const taken = () => breaches.splice(0).join("\n");

const selects = (count) => Array(count).fill({ sql: "SELECT 1", params: [] });

test("a pattern over 50 bytes trips the guard, bound or written out", () => {
  const [fits, over] = ["é".repeat(25), `${"é".repeat(25)}%`];
  checkQueries([{ sql: "SELECT '?', ? WHERE a LIKE ?", params: [over, fits] }]);
  expect(taken()).toBe("");
  checkQueries([{ sql: "SELECT '?', ? WHERE a like ?", params: [fits, over] }]);
  expect(taken()).toContain("bytes in a pattern: 51");
  checkQueries([{ sql: `SELECT 1 WHERE a GLOB '${over}'`, params: [] }]);
  expect(taken()).toContain("bytes in a pattern: 51");
});

test.for([
  ["bytes of SQL", 100_000, (size) => [" ".repeat(size), []]],
  ["parameters", 100, (size) => ["SELECT 1", Array(size).fill(1)]],
  ["bytes in a parameter", 2_000_000, (size) => ["SELECT ?", ["x".repeat(size)]]],
])("too many %s trip it, in D1 and in a tracker", ([what, limit, statement]) => {
  for (const check of [(sql, params) => checkQueries([{ sql, params }]), checkTrackerStatement]) {
    check(...statement(limit));
    expect(taken()).toBe("");
    check(...statement(limit + 1));
    expect(taken()).toContain(`${what}: ${limit + 1}`);
  }
});

test("a tracker's own storage is watched, and a row over 2 MB trips it", async () => {
  await runInDurableObject(env.TRACKER.getByName("guard"), (_, { storage }) => {
    storage.sql.exec("SELECT length(?), length(?)", ...Array(2).fill("x".repeat(1_000_001)));
  });
  expect(taken()).toBe("bytes in a tracker's row: 2000002, over 2000000");
});

test("columns, compound terms and scrypt need no guard: the local runtime refuses them too", async () => {
  const run = (sql) => env.DB.prepare(sql).all();
  await expect(run(`SELECT ${Array(101).fill(1)}`)).rejects.toThrow("too many columns");
  await expect(run(Array(6).fill("SELECT 1").join(" UNION "))).rejects.toThrow("too many terms");
  expect(() => scryptSync("a", "b", 8, { N: 2 ** 14, r: 8, p: 9 })).toThrow("cost exceeds");
});

test("a stored row over 2 MB trips it, though each of its values is under that", async () => {
  await env.DB.prepare("CREATE TABLE wide (a, b)").run();
  await env.DB.prepare("INSERT INTO wide VALUES (?1, ?1)").bind("x".repeat(1_000_001)).run();
  await checkStoredRows(env.DB);
  await env.DB.prepare("DROP TABLE wide").run();
  expect(taken()).toBe("bytes in a row of wide: 2000002, over 2000000");
});

test("an RPC message over 32 MiB trips it", () => {
  checkRpc("accept", [{ chunks: Array(33).fill(new Uint8Array(2 ** 20)) }]);
  expect(taken()).toContain("RPC message of accept");
});

test("queries add up within an invocation, and not across two", async () => {
  for (const _ of [1, 2]) invocation(() => checkQueries(selects(1000)));
  expect(taken()).toBe("");
  await invocation(async () => {
    checkQueries(selects(1000));
    await scheduler.wait(1);
    checkQueries(selects(1));
  });
  expect(taken()).toBe("D1 queries in one invocation: 1001, over 1000");
});

test("each call of a Durable Object is an invocation", async () => {
  await runInDurableObject(env.COURIER.getByName("guard"), async (courier, { storage }) => {
    storage.getAlarm = async () => {
      checkQueries(selects(600));
      await scheduler.wait(1);
      checkQueries(selects(600));
      return 0;
    };
    await courier.wake({});
    await courier.wake({});
  });
  expect(breaches.splice(0)).toEqual(
    Array(2).fill("D1 queries in one invocation: 1200, over 1000"),
  );
});

test("a queue's sizes and delays trip it", () => {
  checkBatch(Array(101).fill({ body: 1 }));
  checkBatch([{ body: "x".repeat(128_000) }]);
  expect(taken()).toMatch(/^messages in a batch.*\nbytes in a message/);
  checkBatch(Array(3).fill({ body: "x".repeat(100_000) }));
  checkDelay({ delaySeconds: 43_201 });
  expect(taken()).toMatch(/^bytes in a batch.*\nseconds of delay/);
});

test("PBKDF2 with more than 100,000 iterations trips it", async () => {
  const salt = new Uint8Array(16);
  const key = await crypto.subtle.importKey("raw", salt, "PBKDF2", false, ["deriveBits"]);
  await crypto.subtle.deriveBits(
    { name: "PBKDF2", hash: "SHA-256", salt, iterations: 100_001 },
    key,
    8,
  );
  expect(taken()).toBe("iterations of PBKDF2: 100001, over 100000");
});

test("a careless fetch trips it, and so does a seventh connection", async () => {
  const pretend = checkedFetch(() => scheduler.wait(1));
  await pretend("https://192.0.2.1/");
  expect(breaches.splice(0)).toEqual([
    "fetch that follows redirects",
    "fetch without a time-out",
    "fetch of an IP address",
  ]);
  const init = { redirect: "manual", signal: new AbortController().signal };
  const open = (length) =>
    Promise.all(Array.from({ length }, () => pretend("https://pos.example.com/", init)));
  await invocation(() => open(6).then(() => open(7)));
  expect(taken()).toBe("connections waiting for headers: 7, over 6");
});
