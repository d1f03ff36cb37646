import type { Actor } from "../access/actor.ts";
import type { ProductChange } from "../catalog/model/change.ts";
import { repeatGuard } from "../catalog/wire/input.ts";
import { MEGABYTE } from "../core/bytes.ts";
import { type Store, updateStore } from "../stores/stores.ts";
import type { Operation } from "../sync/model/operation.ts";
import { earlierOperation } from "../sync/repeats.ts";
import { Spool } from "../sync/spool.ts";
import { type SyncRequest, submitSync } from "../sync/syncs.ts";
import { chooseLocation } from "./columns/locations.ts";
import { tablesIn } from "./formats/detect/tables.ts";
import type { Upload } from "./formats/upload.ts";
import type { ImportOptions } from "./model/options.ts";
import { unreadable } from "./model/refusals.ts";
import { changeOf } from "./rows/changes.ts";
import { settleConventions } from "./rows/conventions.ts";
import { type Entry, entryReader } from "./rows/entry.ts";
import { requireData } from "./rows/evidence.ts";
import { withFamilies } from "./rows/families.ts";
import { isContinuation } from "./rows/family.ts";
import { type Reading, readingOf, reportOf, requireIdentity } from "./rows/reading.ts";
import { guardingRefs } from "./rows/stand-ins.ts";
import { keptRows, survey } from "./rows/survey.ts";

const HELD_ROW_BYTES = 6 * MEGABYTE;

export interface ImportRequest
  extends ImportOptions,
    Omit<SyncRequest, "changes" | "source" | "definitions" | "file"> {
  /** Keep `map` for the store's later files. */
  saveMapping: boolean;
}

async function* changesIn(
  rows: Spool,
  count: number,
  reading: Reading,
  store: Store,
  timeZone: string,
): AsyncGenerator<ProductChange> {
  const { columns, layout, location } = reading;
  const read = await guardingRefs(entryReader(columns, layout, timeZone), columns, rows, count);
  const counts = (entry: Entry): boolean => {
    const { handle, location: at = location } = entry.values;
    const isHere = String(at).toLowerCase() === String(location).toLowerCase();
    return isHere && !(layout.continues && !handle && isContinuation(entry));
  };
  async function* entries(): AsyncGenerator<Entry[]> {
    for await (const some of keptRows(rows)) yield some.map(read).filter(counts);
  }

  const guard = repeatGuard();
  const change = (entry: Entry): ProductChange => guard(changeOf(entry, store.currencyExponent));
  if (
    columns.some(
      ({ source, filled }) =>
        filled > 0 && ["handle", "parent_ref", "options"].includes(source.role),
    )
  ) {
    for await (const entry of withFamilies(entries, layout)) yield change(entry);
  } else {
    for await (const some of entries()) yield* some.map(change);
  }
}

/** Finds a file's header and columns, from its first rows. */
export async function openFile(
  upload: Upload,
  store: Store,
  options: ImportOptions,
): Promise<Reading> {
  return readingOf(await tablesIn(upload, options), store, options);
}

/** Nothing is accepted until the file has been read to its end. */
async function submitFile(
  actor: Actor,
  store: Store,
  reading: Reading,
  request: ImportRequest,
): Promise<Operation> {
  await requireIdentity(actor.env, store, reading, request.mode === "update");
  using rows = new Spool(actor.env, store.catalogId, HELD_ROW_BYTES);
  const { count, locations } = await survey(reading.header, reading.columns, rows);
  reading.header.table.close();
  if (rows.length === 0) throw unreadable("it has a header, but no rows");
  requireData(reading.columns);
  settleConventions(reading, store, request);
  if (locations.length > 0) reading.location = chooseLocation(locations, request.location, store);

  // Awaited here, as the rows are disposed of when this returns.
  return await submitSync(actor, store, {
    ...request,
    source: "import",
    file: reportOf(reading),
    changes: changesIn(rows, count, reading, store, request.timeZone),
    definitions: [],
  });
}

/** A repeat gives the first try's operation, though the products that the file needs may be gone. */
export async function importFile(
  actor: Actor,
  store: Store,
  reading: Reading,
  request: ImportRequest,
): Promise<Operation> {
  const earlier = await earlierOperation(actor.env, store, request.token);
  if (earlier) reading.header.table.close();
  const operation = earlier ?? (await submitFile(actor, store, reading, request));
  if (request.saveMapping && !request.dryRun)
    await updateStore(actor, store.id, { importMapping: request.map });
  return operation;
}
