import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { faults } from "../../support/faults.ts";
import { lines, refused, workbook } from "../../support/files.ts";
import { counts, newShop } from "../../support/shop.ts";

const MEGABYTE = 1024 * 1024;

/** 13 MB, which is more than a request keeps of the file, its rows or its chunks. */
const large = () =>
  lines(
    "sku,name,description,stock",
    ...Array.from({ length: 1400 }, (_, n) => `${n},Tea,${"x".repeat(9500)},1.200`),
    "last,Tea,,0.5",
  );
const spooled = (shop) =>
  runInDurableObject(
    shop.tracker(),
    (_, { storage }) => storage.sql.exec("SELECT count(*) AS parts FROM spools").one().parts,
  );

test("a file too large to hold is read as a small one is, and leaves nothing behind", async () => {
  const shop = await newShop();
  await shop.load([{ ref: "old", name: "Old" }]);
  expect((await shop.importFile(large(), "mode=snapshot")).counts).toEqual(
    counts({ created: 1401, removed: 1 }),
  );
  expect((await shop.product("0")).stock).toBe(1.2);
  expect(await spooled(shop)).toBe(0);
});

test("what a dead request put aside is dropped in time", async () => {
  const shop = await newShop();
  faults.tracker = (call, name) =>
    name === "unspool" ? Promise.reject(new Error("Gone")) : call();
  expect((await shop.at("POST /imports", `${large()}9,"cut`)).status).toBe(400);
  expect(await spooled(shop)).toBeGreaterThan(0);
  vi.spyOn(Date, "now").mockReturnValue(Date.now() + 2 * 3_600_000);
  await runDurableObjectAlarm(shop.tracker());
  expect([await spooled(shop), await shop.refs()]).toEqual([0, []]);
});

test.each([
  [
    "bytes",
    () => gzipSync(Buffer.alloc(51 * MEGABYTE, "a")),
    /at most 50 MB/,
    { "Content-Encoding": "gzip" },
  ],
  ["rows", () => `sku,name\n${"1,a\n".repeat(250_001)}`, /at most 250000 rows/],
  ["one row", () => `sku,name\n1,a${",".repeat(3 * MEGABYTE)}`, /row 2 passes 1 MB/],
  ["plain JSON", () => `[{"sku": 1}${" ".repeat(10 * MEGABYTE)}]`, /plain JSON has at most 10 MB/],
  [
    "a workbook's parts",
    () => workbook({ A: [["sku"]] }, { level: 1, more: { big: new Uint8Array(51 * MEGABYTE) } }),
    /inflates to over 50 MB/,
  ],
])("too much is a 413 that names the limit: %s", async (_, file, limit, headers = {}) => {
  expect(await refused(file(), "", headers)).toMatchObject({
    status: 413,
    message: expect.stringMatching(limit),
  });
});
