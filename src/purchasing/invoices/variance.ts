import { invalidField } from "../../core/errors.ts";
import { asMoney, divide, exactQuantity, ONE, unitsOf } from "../amounts.ts";
import type { Terms } from "../entries/costs.ts";
import type { Billed, NewInvoice, Variance } from "./invoice.ts";

// Each figure is worked out from the exact net amount and rounded once, so none inherits a rounding.

/** Quantity times price, less the discount, in thousandths of a unit of money. */
function netOf({
  quantity,
  price,
  discount,
}: Pick<Billed, "quantity" | "price" | "discount">): bigint {
  return exactQuantity(quantity) * unitsOf(price) - unitsOf(discount) * ONE;
}

export function billed(input: NewInvoice["lines"][number], index: number): Billed {
  const { description, sku = null, upc = null, pack_size = null, quantity, per, price } = input;
  const { discount = asMoney(0n) } = input;
  const net = netOf({ quantity, price, discount });
  if (divide(net, ONE) < 0n)
    throw invalidField(`lines.${index}.discount`, "must not exceed the line's amount");
  return {
    line: index + 1,
    description,
    sku,
    upc,
    pack_size,
    quantity,
    per,
    price,
    discount,
    total: asMoney(divide(net, ONE)),
    effective_price: asMoney(divide(net, exactQuantity(quantity))),
  };
}

export function varianceOf(line: Billed, terms: Terms | undefined): Variance {
  const { cost = null, allowance = null } = terms ?? {};
  const known = { cost: asMoney(cost), allowance: asMoney(allowance) };
  if (cost === null || allowance === null)
    return { ...known, variance: null, variance_total: null };
  const quantity = exactQuantity(line.quantity);
  const excess = netOf(line) - quantity * (cost > allowance ? cost - allowance : 0n);
  return {
    ...known,
    variance: asMoney(divide(excess, quantity)),
    variance_total: asMoney(divide(excess, ONE)),
  };
}
