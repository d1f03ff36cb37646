import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  formatUnits,
  parseDecimal,
  toUnits,
  unitsAsNumber,
} from "../../src/catalog/model/decimal.ts";

test.for([
  [1.005, 2, 101],
  ["8.345", 2, 835],
  [-1.005, 2, -101],
  [-0.001, 2, 0],
  [0.995, 2, 100],
  [".5", 0, 1],
  ["12.", 2, 1200],
  [" +7 ", 3, 7000],
  [1e-7, 3, 0],
  ["1.5E3", 2, 150_000],
  ["25e-2", 2, 25],
])("%j at %i places is %i units", ([input, places, units]) => {
  expect(toUnits(parseDecimal(input), places)).toBe(units);
});

test.for(["", ".", "-", "1.2.3", "1 000", "1e", "NaN", "٣"])("%j is not a number", (input) => {
  expect(parseDecimal(input)).toBeUndefined();
});

test("every storable amount survives being sent as text and as a JSON number", () => {
  const amount = fc.integer({ min: -(1e14 - 1), max: 1e14 - 1 });
  const roundTrip = fc.property(amount, fc.constantFrom(0, 2, 3), (units, places) => {
    expect(toUnits(parseDecimal(formatUnits(units, places)), places)).toBe(units);
    expect(toUnits(parseDecimal(unitsAsNumber(units, places)), places)).toBe(units);
  });
  return fc.assert(roundTrip, { seed: 1, numRuns: 2000 });
});
