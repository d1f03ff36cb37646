import { expect, test } from "vitest";
import { MEGABYTE } from "../../../src/core/bytes.ts";
import { SECOND } from "../../../src/core/time.ts";
import { advanceClock } from "../../support/clock.ts";
import { faults, until } from "../../support/faults.ts";
import { newShop } from "../../support/shop.ts";

const body = `{"items": [{"ref": "A", "name": "Tea"}]${" ".repeat(9 * MEGABYTE)}}`;

/** Stops each request that has been read, just before its tracker accepts it. */
function stallAccepting() {
  const gate = { arrived: 0, isOpen: false };
  faults.tracker = async (call, method) => {
    if (method !== "accept") return call();
    gate.arrived++;
    await until(() => gate.isOpen);
    return call();
  };
  return gate;
}

test("only two of the largest bodies are read at once, one of each partner, and small ones pass", async () => {
  const [first, second, third] = [await newShop(), await newShop(), await newShop()];
  const gate = stallAccepting();
  const replies = [first, first, second, third].map((shop) => shop.at("POST /syncs", body));
  await until(() => gate.arrived === 2);

  for (const shop of [first, second, third]) await shop.put("B", { name: "Coffee" });
  expect(gate.arrived).toBe(2);

  gate.isOpen = true;
  expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([202, 202, 202, 202]);
});

test("a body that finds no room for long gets a 503 with Retry-After", async () => {
  const shop = await newShop();
  const gate = stallAccepting();
  const replies = [];
  const send = () => shop.at("POST /syncs", body).then((reply) => replies.push(reply));
  const sent = [send(), send(), send(), send()];

  // Each hold lapses after 30 seconds, which lets one more in.
  for (const arrived of [1, 2]) {
    await until(() => gate.arrived >= arrived);
    await shop.put("B", { name: "Coffee" });
    advanceClock(arrived === 1 ? 31 * SECOND : 20 * SECOND);
  }
  await until(() => replies.length === 2);

  const [{ status, headers, body: refusal }] = replies;
  expect([status, refusal.error.code, headers.has("Retry-After")]).toEqual([
    503,
    "SERVICE_BUSY",
    true,
  ]);
  gate.isOpen = true;
  await Promise.all(sent);
});
