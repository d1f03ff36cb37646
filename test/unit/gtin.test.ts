import * as fc from "fast-check";
import { expect, test } from "vitest";
import { gtinDoubt, gtinKey, spellingsOf } from "../../src/catalog/model/gtin.ts";

test.for([
  ["4006381333931", "04006381333931"],
  ["036000291452", "00036000291452"],
  ["36000291452", "00036000291452"],
  ["96385074", "00000096385074"],
  // UPC-E, in each of its four forms.
  ["04252614", "00042100005264"],
  ["01234531", "00012300000451"],
  ["01234543", "00012340000053"],
  ["01234565", "00012345000065"],
])("%s is the GTIN-14 %s", ([code, key]) => {
  expect(gtinKey(code)).toBe(key);
  expect(gtinDoubt(code)).toBeUndefined();
});

test.for(["0070", "70", "SKU-1", "36000291453"])("%s is no GTIN, and stands for itself", (code) => {
  expect(gtinKey(code)).toBe(code);
  expect(gtinDoubt(code)).toContain("is not a GTIN");
});

test("a wrong check digit is told with the right one", () => {
  expect(gtinDoubt("4006381333932")).toBe("has a wrong check digit: expected 1");
});

test("every code is among the spellings of its key", () => {
  const digits = fc.string({
    unit: fc.constantFrom(..."0000001234567890"),
    minLength: 7,
    maxLength: 13,
  });
  const codes = fc.tuple(digits, fc.integer({ min: 0, max: 9 })).map((parts) => parts.join(""));
  return fc.assert(
    fc.property(codes, (code) => spellingsOf(gtinKey(code)).includes(code)),
    { seed: 1, numRuns: 20_000 },
  );
});

test("an in-house code of fourteen characters keeps its leading zero", () => {
  expect(spellingsOf("04250000-01-01")).toEqual(["04250000-01-01"]);
});
