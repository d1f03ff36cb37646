import { figuresIn } from "../columns/figures.ts";
import { columnOf, type Reading } from "../rows/reading.ts";
import { leftoversOf, MAX_NAMED } from "./leftovers.ts";

/** The columns of a discount, and of the price that it was taken off. */
export interface AppliedDiscount {
  discount: number;
  before: number;
}

/** Programs round a discounted price in their own ways. */
const TOLERANCE = 0.011;

/** The discounts that the price which is read already has in it, as with `10`, `10%` and `9`. */
export function appliedDiscounts(reading: Reading): AppliedDiscount[] {
  const { sample } = reading.header;
  const leftovers = leftoversOf(reading).filter(({ profile }) => profile.isNumeric);
  const read = (...roles: string[]): number[] =>
    roles.flatMap((role) => columnOf(reading, role)?.source.index ?? []);
  const discounts = leftovers.filter(({ isAbout }) => isAbout("discount")).slice(0, MAX_NAMED);
  const earlier = leftovers
    .filter(({ isAbout }) => isAbout("price", "suggested"))
    .slice(0, MAX_NAMED);
  const [prices = [], sales = []] = ["price", "sale_price"].map((role) =>
    figuresIn(sample, read(role)[0] ?? -1),
  );

  function explains({ discount, before }: AppliedDiscount): boolean {
    const wholes = figuresIn(sample, before);
    const rows = figuresIn(sample, discount).flatMap((off, row) => {
      const [whole = Number.NaN, paid = Number.NaN] = [wholes[row], sales[row] || prices[row]];
      return off ? { off: Math.abs(off), whole, paid } : [];
    });
    return (
      rows.length > 0 &&
      (rows.every(
        ({ off, whole, paid }) =>
          Math.abs(whole * (1 - off / 100) - paid) < TOLERANCE && paid < whole,
      ) ||
        rows.every(
          ({ off, whole, paid }) => Math.abs(whole - off - paid) < TOLERANCE && paid < whole,
        ))
    );
  }

  const befores = [...earlier.map(({ index }) => index), ...read("price", "compare_at_price")];
  return discounts
    .flatMap(({ index }) => befores.map((before) => ({ discount: index, before })))
    .filter(explains);
}
