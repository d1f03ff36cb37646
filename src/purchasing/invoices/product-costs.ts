import type { Warning } from "../../catalog/model/change.ts";
import { formatUnits } from "../../catalog/model/decimal.ts";
import { MAX_WHOLE_DIGITS } from "../../catalog/model/fields.ts";
import { asMoney, COST_PLACES, divide, exactQuantity } from "../model/amounts.ts";
import type { Ratio } from "./conversion.ts";
import type { Planned } from "./delivery.ts";
import { netOf } from "./variance.ts";

/** A product's cost in its currency's minor units, unless it is to stay as it is. */
export interface NewCost {
  cost?: number;
  warning?: Warning;
}

/** What the lines bill for one base unit, in an invoice's units of money. */
function averageOf(lines: Planned[]): Ratio {
  let [net, units, divisor] = [0n, 0n, 1n];
  for (const { line, goods } of lines) {
    const [above, below] = goods?.ratio ?? [0n, 1n];
    net += netOf(line);
    units = units * below + exactQuantity(line.quantity) * above * divisor;
    divisor *= below;
  }
  return [net * divisor, units];
}

function newCost(ref: string, [above, below]: Ratio, exponent: number): NewCost {
  const minorUnit = 10n ** BigInt(COST_PLACES - exponent);
  const cost = divide(above, below * minorUnit);
  const billed = `${ref} was billed at ${asMoney(divide(above, below))} a base unit`;
  if (cost === 0n || cost >= 10n ** BigInt(MAX_WHOLE_DIGITS.money + exponent)) {
    const message = `${billed}, so its cost was left as it is`;
    return { warning: { code: "VALUE_IGNORED", field: "cost", message } };
  }
  const error = cost * minorUnit * below - above;
  if ((error < 0n ? -error : error) * 100n <= above) return { cost: Number(cost) };
  const message = `${billed}, and its cost was rounded to ${formatUnits(Number(cost), exponent)}`;
  return { cost: Number(cost), warning: { code: "VALUE_ROUNDED", field: "cost", message } };
}

/** The new cost of each product that is received, under the number of its first line. Credits do not count. */
export function productCosts(planned: Planned[], exponent: number): Map<number, NewCost> {
  const received = planned.filter(({ line }) => line.receipt?.outcome === "received");
  const byRef = Map.groupBy(received, ({ goods }) => goods?.ref ?? "");
  return new Map(
    Array.from(byRef, ([ref, lines]) => [
      lines[0]?.line.line ?? 0,
      newCost(ref, averageOf(lines), exponent),
    ]),
  );
}
