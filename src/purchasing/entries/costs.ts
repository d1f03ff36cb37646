import { sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { dbOf } from "../../access/actor.ts";
import { inForce, prevailing } from "../../catalog/model/price.ts";
import { ONE, unitsOf } from "../model/amounts.ts";
import { parsePack } from "../model/pack.ts";
import type { Details } from "./entry.ts";

/** What one pack, or one unit of it, should be billed at. Null where the entry does not say. */
export interface Terms {
  cost: bigint | null;
  allowance: bigint | null;
  /** Both amounts are still to be divided by this, so that a third of a pack's cost stays exact. */
  divisor: bigint;
}

export type TermsPer = Record<"pack" | "unit", Terms> & { packSize: string | null };

const AT = { store: "stores", asked: "asked" };

const DATED = {
  starts: "rule.value ->> 'starts_on'",
  // As text, this comes after its day and before the next.
  ends: "(rule.value ->> 'ends_on') || 'T24'",
  scope: "iif(rule.value ->> 'store_id' IS NULL, rule.value ->> 'store_group' IS NOT NULL, 2)",
};

/** The amount is the whole rule, or else the entry's details: both have a pack and a unit cost. */
const COST = prevailing(AT, { amount: "supplier_entries.details", scope: "0" }, [
  { ...DATED, list: "supplier_entries.costs", amount: "rule.value" },
]);

/** Allowances do not compete: all that are in force add up. */
const ALLOWANCES = `(SELECT json_group_array(amount) FROM ${inForce(
  AT,
  { amount: "NULL", scope: "0" },
  [{ ...DATED, list: "supplier_entries.allowances", amount: "rule.value ->> 'amount'" }],
)})`;

interface Row {
  id: string;
  packSize: string | null;
  cost: string;
  allowances: string;
}

function termsIn(row: Row): TermsPer {
  const { pack_cost, unit_cost }: Partial<Details> = JSON.parse(row.cost);
  const pack = pack_cost ? unitsOf(pack_cost) : null;
  const unit = unit_cost ? unitsOf(unit_cost) : null;
  const allowance = (JSON.parse(row.allowances) as string[]).reduce(
    (sum, amount) => sum + unitsOf(amount),
    0n,
  );
  const count = parsePack(row.packSize)?.count;
  // Without a count, only an amount of zero is known for both a pack and a unit.
  const converted = (amount: bigint | null, factor: bigint | undefined): bigint | null =>
    amount && (count && factor ? amount * factor : null);
  const divisor = count ?? 1n;
  return {
    packSize: row.packSize,
    pack: {
      cost: pack === null ? converted(unit, count) : pack * ONE,
      allowance: allowance * ONE,
      divisor: ONE,
    },
    unit: {
      cost: unit === null ? converted(pack, ONE) : unit * divisor,
      allowance: converted(allowance, ONE),
      divisor,
    },
  };
}

/** By entry, the terms at a store on a day. The caller has checked that it may reach them all. */
export async function termsOn(
  actor: Actor,
  { storeId, date }: { storeId: string; date: string },
  entryIds: string[],
): Promise<Map<string, TermsPer>> {
  const rows = await dbOf(actor).all<Row>(sql`
    SELECT supplier_entries.id, supplier_entries.details ->> 'pack_size' AS packSize,
      ${sql.raw(COST)} AS cost, ${sql.raw(ALLOWANCES)} AS allowances
    FROM json_each(${JSON.stringify([...new Set(entryIds)])}) AS wanted
    CROSS JOIN supplier_entries ON supplier_entries.id = wanted.value
    CROSS JOIN stores ON stores.id = ${storeId}
    CROSS JOIN (SELECT NULL AS channel, ${date} AS now) AS asked`);
  return new Map(rows.map((row) => [row.id, termsIn(row)]));
}
