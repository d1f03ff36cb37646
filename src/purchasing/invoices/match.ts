import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { Actor } from "../../access/actor.ts";
import { dbOf } from "../../access/actor.ts";
import { among } from "../../db/bulk.ts";
import {
  confirmedMatches as confirmed,
  supplierEntries as entries,
} from "../../db/schema/purchasing.ts";
import { entriesWhere, isRetired } from "../entries/read.ts";
import { type Keys, keysOf, type Naming, wordingOf } from "../model/keys.ts";
import type { Invoice, Match } from "./invoice.ts";
import { similarAmong } from "./similar.ts";

type Origin = Pick<Invoice, "supplierId" | "storeId">;
type Candidate = Keys & { id: string };

const MAX_SUGGESTIONS = 5;

/** Bounds the memory of the search for similar descriptions. Exact matches have no such limit. */
const MAX_COMPARED = 25_000;

const EVERY_STORE = "";

export function matchedTo(entryId: string | null, by: Match["matched_by"]): Match {
  return { entry_id: entryId, matched_by: by, suggestions: [] };
}

function suggesting(suggestions: Match["suggestions"]): Match {
  const distinct = Map.groupBy(suggestions, ({ entry_id }) => entry_id).values();
  const first = distinct.take(MAX_SUGGESTIONS).flatMap((same) => same.slice(0, 1));
  return { entry_id: null, matched_by: null, suggestions: [...first] };
}

/** The first rule that finds any entry decides. It is certain if just one stands uncontradicted. */
function decide(line: Keys, candidates: Candidate[]): Match {
  const sharing = (key: keyof Keys): Candidate[] =>
    candidates.filter((entry) => line[key] !== null && entry[key] === line[key]);
  const differs = (entry: Keys, key: keyof Keys): boolean =>
    line[key] !== null && entry[key] !== null && entry[key] !== line[key];
  const [byUpc, bySku, byName] = [sharing("upc"), sharing("sku"), sharing("name")];
  const rules = [
    // A bottle and its case can share a barcode, so the pack must agree even here.
    {
      by: "upc",
      found: byUpc,
      fits: (entry: Candidate): boolean => bySku.length === 0 || bySku.includes(entry),
    },
    { by: "sku", found: bySku, fits: (entry: Candidate): boolean => !differs(entry, "upc") },
    {
      by: "description",
      found: byName,
      fits: (entry: Candidate): boolean =>
        entry.pack === line.pack && !differs(entry, "upc") && !differs(entry, "sku"),
    },
  ] as const;
  const rule = rules.find(({ found }) => found.length > 0);
  const [only, another] =
    rule?.found.filter((entry) => rule.fits(entry) && !differs(entry, "pack")) ?? [];
  if (rule && only && !another) return matchedTo(only.id, rule.by);
  return suggesting(
    rules.flatMap(({ by, found }) => found.map(({ id }) => ({ entry_id: id, reason: by }))),
  );
}

async function candidatesFor(
  actor: Actor,
  supplierId: string,
  lines: Keys[],
): Promise<Candidate[]> {
  const having = (column: SQLiteColumn, key: keyof Keys): SQL => sql`
    SELECT id FROM ${entries} WHERE supplier_id = ${supplierId}
      AND ${column} IN ${among(lines.flatMap((line) => line[key] ?? []))}`;
  const found = await entriesWhere(
    actor,
    sql`${entries.id} IN (${having(entries.key, "upc")}
      UNION ${having(entries.skuKey, "sku")} UNION ${having(entries.nameKey, "name")})`,
  );
  return found
    .filter(({ details }) => !details.retired)
    .map(({ id, details }) => ({ id, ...keysOf(details) }));
}

/** Entry ids by wording. A store's own comes last, and so wins. */
async function recall(
  actor: Actor,
  { supplierId, storeId }: Origin,
  lines: Naming[],
): Promise<Map<string, string>> {
  const rows = await dbOf(actor)
    .select({ wording: confirmed.wording, entryId: confirmed.entryId })
    .from(confirmed)
    .crossJoin(entries)
    .where(
      and(
        eq(entries.id, confirmed.entryId),
        isRetired(false),
        eq(confirmed.supplierId, supplierId),
        sql`${confirmed.wording} IN ${among(lines.map(wordingOf))}`,
        inArray(confirmed.storeId, [EVERY_STORE, storeId]),
      ),
    )
    .orderBy(confirmed.wording, confirmed.storeId);
  return new Map(rows.map(({ wording, entryId }) => [wording, entryId]));
}

/** The statements that remember what a wording means or, with no entry, forget it. */
export function remember(
  actor: Actor,
  supplierId: string,
  line: Naming,
  entryId: string | null,
): SQL[] {
  const db = dbOf(actor);
  const storeId = actor.grant?.storeId ?? EVERY_STORE;
  const wording = wordingOf(line);
  const replaced = and(
    eq(confirmed.supplierId, supplierId),
    eq(confirmed.wording, wording),
    storeId === EVERY_STORE ? undefined : eq(confirmed.storeId, storeId),
  );
  const forget = db.delete(confirmed).where(replaced).getSQL();
  if (entryId === null) return [forget];
  return [forget, db.insert(confirmed).values({ supplierId, wording, storeId, entryId }).getSQL()];
}

/** Gives each line with its match, or with suggestions. */
export async function matchLines<Line extends Naming>(
  actor: Actor,
  origin: Origin,
  lines: Line[],
): Promise<(Line & Match)[]> {
  const [remembered, candidates] = await Promise.all([
    recall(actor, origin, lines),
    candidatesFor(actor, origin.supplierId, lines.map(keysOf)),
  ]);
  const matched = lines.map((line) => {
    const known = remembered.get(wordingOf(line));
    return {
      ...line,
      ...(known ? matchedTo(known, "remembered") : decide(keysOf(line), candidates)),
    };
  });
  const isLost = (match: Match): boolean => !match.entry_id && match.suggestions.length === 0;
  if (!matched.some(isLost)) return matched;

  const similarTo = similarAmong(
    await dbOf(actor)
      .select({ id: entries.id, name: entries.nameKey })
      .from(entries)
      .where(and(eq(entries.supplierId, origin.supplierId), isRetired(false)))
      .limit(MAX_COMPARED),
  );
  return matched.map((line) => {
    if (!isLost(line)) return line;
    const ids = similarTo(keysOf(line).name).slice(0, MAX_SUGGESTIONS);
    return { ...line, ...suggesting(ids.map((id) => ({ entry_id: id, reason: "similar" }))) };
  });
}
