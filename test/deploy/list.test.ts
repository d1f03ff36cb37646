import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { forEachDatabase } from "../../src/cli/cloudflare/pool.ts";
import { scaleConsumers } from "../../src/cli/config/consumers.ts";
import { bindingOf, checkedDatabases } from "../../src/cli/config/databases.ts";

const entry = (binding, database_name = `for-${binding}`, database_id?) => ({
  binding,
  database_name,
  database_id,
});
const listOf = (length) => Array.from({ length }, (_, at) => entry(bindingOf(at + 1)));

test.for([
  [undefined, "needs a database with the binding DB"],
  [[entry("DB_2")], "needs a database with the binding DB"],
  [[entry("DB"), entry("DB2")], 'has the binding "DB2"'],
  [[entry("DB"), entry("DB_1")], 'has the binding "DB_1"'],
  [[entry("DB"), entry("DB_02")], 'has the binding "DB_02"'],
  [[entry("DB"), {}], "has an entry with no binding"],
  [[entry("DB"), { binding: "DB_2" }], "needs a database_name for DB_2"],
  [[entry("DB", "a"), entry("DB", "b")], 'has the binding "DB" twice'],
  [[entry("DB", "a"), entry("DB_2", "a")], 'has the database_name "a" twice'],
  [[entry("DB", "a", "1"), entry("DB_2", "b", "1")], 'has the database_id "1" twice'],
])("the list %j is refused: it %s", ([list, fault]) => {
  expect(() => checkedDatabases(list, "staging")).toThrow(`d1_databases of staging ${fault}`);
});

test("DB is the first wherever it stands, and numbers may be left out", () => {
  const checked = checkedDatabases([entry("DB_10"), entry("DB")], "staging");
  expect(checked.map(({ binding }) => binding)).toEqual(["DB", "DB_10"]);
});

test.for([
  [62, 248],
  [63, 250],
])("%i databases get %i consumers, on a queue of any name", ([databases, consumers]) => {
  const queues = {
    producers: [{ binding: "SYNC_QUEUE", queue: "own" }],
    consumers: [{ queue: "own-dead", max_concurrency: 1 }, { queue: "own" }],
  };
  scaleConsumers({ queues }, databases);
  expect(queues.consumers.map(({ max_concurrency }) => max_concurrency)).toEqual([1, consumers]);
});

test("500 databases are worked on eight at a time, each once", async () => {
  const [databases, done] = [listOf(500), []];
  let [running, most] = [0, 0];
  await forEachDatabase(databases, "Trying", async (database) => {
    most = Math.max(most, ++running);
    await sleep(1);
    running--;
    done.push(database);
  });
  expect([most, done]).toEqual([8, databases]);
});

test("after a failure, work under way ends and no more begins", async () => {
  const done = [];
  const working = forEachDatabase(listOf(20), "Trying", async ({ binding }) => {
    if (["DB_2", "DB_5"].includes(binding)) throw new Error("No.");
    await sleep(10);
    done.push(binding);
  });
  await expect(working).rejects.toThrow(
    "Trying DB_2 (for-DB_2) failed: No. Trying DB_5 (for-DB_5) failed: No.",
  );
  expect(done).toHaveLength(6);
});
