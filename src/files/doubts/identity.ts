import { findProducts, listProducts } from "../../catalog/read/products.ts";
import type { Store } from "../../stores/store.ts";
import { lettersOf } from "../formats/table.ts";
import { mapParameter } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { columnsInUse } from "../rows/choice.ts";
import type { Column } from "../rows/column.ts";
import { columnNotFound, columnOf, type Reading } from "../rows/reading.ts";
import { codesAmong, type Leftover, leftoversOf, numbersFor } from "./leftovers.ts";

/** A mapping that has the price and the stock too, so that following it does not lose them. */
function suggestion(reading: Reading): string {
  const leftovers = leftoversOf(reading);
  const taken = new Set<Leftover | undefined>();
  function pick(role: Role, likely: Leftover[]): string | undefined {
    const column = columnOf(reading, role);
    if (column && column.source.doubt !== "name") return column.name;
    const leftover = likely.find((one) => !taken.has(one));
    taken.add(leftover);
    return leftover?.name;
  }
  const code = pick("ref", codesAmong(leftovers, reading));
  const texts = leftovers
    .filter(
      ({ profile }) =>
        !profile.isNumeric && profile.some(/\p{L}/u) && !profile.some(/^(https?:|\[|<)/),
    )
    .sort((a, b) => Number(b.profile.isUnique) - Number(a.profile.isUnique));
  const name = pick("name", texts);
  const figures = (["price", "stock"] as const).flatMap((role) => {
    const column = pick(role, numbersFor(role, leftovers, reading));
    return column ? [[role, column] as const] : [];
  });
  // What was taken for the header may be the first product, which must not be lost.
  const { names, row, score } = reading.header;
  const hasNone = row > 0 && score === 0 && names.some((header) => /^\d[\d.,]*$/.test(header));
  const called = (column?: string): string | undefined =>
    column && hasNone ? lettersOf(names.indexOf(column)) : column;
  const mapping = [["ref", code ?? name] as const, ["name", name] as const, ...figures];
  return [
    ...mapping.map(([role, column]) => mapParameter(role, called(column))),
    ...(hasNone ? ["header_row=0"] : []),
  ].join("&");
}

async function areKnown(
  env: Env,
  store: Store,
  { header }: Reading,
  ref: Column,
): Promise<boolean> {
  const refs = header.sample
    .map(({ cells }) => ref.read(cells[ref.source.index]))
    .filter((read) => typeof read === "string");
  return (await findProducts(env, store, refs)).size > 0;
}

/**
 * Names may serve as refs in a price or stock list that has no codes. Not in a store whose products
 * have other refs, as each of them would be made a second time.
 */
async function namesServe(env: Env, store: Store, reading: Reading, ref: Column): Promise<boolean> {
  if (!columnOf(reading, "price") && !columnOf(reading, "stock")) return false;
  if (await areKnown(env, store, reading, ref)) return true;
  if (codesAmong(leftoversOf(reading), reading).length > 0) return false;
  return (await listProducts(env, store, { limit: 1 })).items.length === 0;
}

/** A file of counts or prices needs no names, if its products exist. */
export async function requireIdentity(
  env: Env,
  store: Store,
  reading: Reading,
  updatesOnly: boolean,
): Promise<void> {
  const { columns, header } = reading;
  const used = columnsInUse(columns);
  // A column that is blank throughout names nothing, unless that is only because every row is broken.
  const isBroken = reading.profiles.every(({ filled }) => filled === 0);
  const first = (role: Role): Column | undefined =>
    used.find(
      ({ source, filled }) => source.role === role && (filled > 0 || isBroken || role === "name"),
    );
  let ref = first("ref") ?? first("handle");
  if (ref?.source.doubt === "name" && !(await namesServe(env, store, reading, ref)))
    ref = undefined;
  if (ref && first("name")) return;
  if (ref && columns.length > 1 && (updatesOnly || (await areKnown(env, store, reading, ref))))
    return;
  const missing = [ref ? [] : "ref", first("name") ? [] : "name"].flat();
  const problem = `The file has no column that is known as the product's ${missing.join(" or ")}`;
  throw columnNotFound(problem, missing, suggestion(reading), header);
}
