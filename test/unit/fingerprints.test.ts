import { expect, test } from "vitest";
import { Fingerprints } from "../../src/core/fingerprints.ts";

test("as many similar refs as a file can have are all told apart, and all found again", () => {
  const refs = Array.from({ length: 250_000 }, (_, n) =>
    String(n >> 1).padStart(n % 2 ? 13 : 0, "0"),
  );
  const rows = new Fingerprints();
  expect(refs.filter((ref, n) => rows.add(ref, n + 1) !== undefined)).toEqual([]);
  expect(refs.filter((ref, n) => rows.add(ref, 1) !== n + 1)).toEqual([]);
});
