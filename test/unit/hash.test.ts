import { expect, test } from "vitest";
import { hash, hashNumber } from "../../src/core/hash.ts";

test("texts that differ only a little all have different numbers", () => {
  const texts = Array.from({ length: 100_000 }, (_, n) => [
    `Item ${n}. Keep dry`,
    `Keep dry. Item ${n}`,
    String.fromCharCode(n % 0x10000, 0x8000 + (n >> 16)),
  ]).flat();
  const numbers = texts.flatMap((text) => [hashNumber(text), hashNumber(text, 1)]);
  expect(new Set(numbers).size).toBe(numbers.length);
});

test("the hash in search terms is the one that release 0.1.0 stored", () => {
  expect(["", "brand:acme", "category:épicerie"].map(hash)).toEqual([
    "ztntfp15z3edo",
    "1dkp8t61ej034o",
    "bpyme50ifa4ak",
  ]);
});
