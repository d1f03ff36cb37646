import { expect, test, vi } from "vitest";
import { faults } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

/** The place in the order that each write is given from now on. */
function watchPlaces() {
  const places = [];
  faults.tracker = async (call, method) => {
    const result = await call();
    const position = method === "begin" ? result : method === "take" && result?.position;
    if (position) places.push([position.sequence, position.acceptedAt]);
    return result;
  };
  return places;
}

test("each write is accepted later than the one before, though the clock stands or goes back", async () => {
  const shop = await newShop();
  const places = watchPlaces();
  const now = Date.now();
  const clock = vi.spyOn(Date, "now").mockReturnValue(now);

  await shop.put("A", { name: "A" });
  await shop.load([{ ref: "A", stock: 1 }]);
  clock.mockReturnValue(now - 500);
  await shop.patch("A", { stock: 2 });
  const { created_at, started_at, ended_at } = await shop.load([{ ref: "A", stock: 3 }]);

  expect(places).toEqual([0, 1, 2, 3].map((n) => [n + 1, now + n]));
  expect([started_at, ended_at]).toEqual([created_at, created_at]);
});

test("a repeat keeps the time of its first try", async () => {
  const shop = await newShop();
  const places = watchPlaces();
  const put = () => shop.at("PUT /products/A", { name: "A" }, { "Idempotency-Key": "k" });
  faults.d1 = (call, [{ sql }]) =>
    sql.includes("receipts") ? Promise.reject(new Error("D1 DB is overloaded")) : call();
  expect((await put()).status).toBe(503);
  faults.d1 = null;

  await shop.put("B", { name: "B" });
  await ok(put());

  expect(places[2]).toEqual(places[0]);
});
