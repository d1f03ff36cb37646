import type { Actor } from "../access/actor.ts";
import type { ProductChange } from "../catalog/model/change.ts";
import { repeatGuard } from "../catalog/wire/input.ts";
import { MEGABYTE } from "../core/bytes.ts";
import type { Store } from "../stores/store.ts";
import { updateStore } from "../stores/stores.ts";
import type { Operation } from "../sync/model/operation.ts";
import { earlierOperation } from "../sync/repeats.ts";
import { Spool } from "../sync/spool.ts";
import { type SyncRequest, submitSync } from "../sync/syncs.ts";
import { locationsMeant, severalLocations } from "./columns/locations.ts";
import { mappedProperties } from "./columns/properties.ts";
import { requireIdentity } from "./doubts/identity.ts";
import { strictRefusal, warningsOf } from "./doubts/warnings.ts";
import { tablesIn } from "./formats/detect/tables.ts";
import type { Upload } from "./formats/upload.ts";
import type { ImportOptions } from "./model/options.ts";
import { unreadable } from "./model/refusals.ts";
import { addedRatesOf, withoutAddedTax } from "./rows/added-tax.ts";
import { changeOf } from "./rows/changes.ts";
import { requireData } from "./rows/choice.ts";
import { settleConventions } from "./rows/conventions.ts";
import { type Entry, entryReader } from "./rows/entry.ts";
import { withFamilies } from "./rows/families.ts";
import { isContinuation } from "./rows/family.ts";
import { columnOf, holdsTax, type Reading, readingOf, reportOf } from "./rows/reading.ts";
import { guardingRefs, surveyRefs } from "./rows/ref-survey.ts";
import { noteOrigin } from "./rows/sent-back.ts";
import { withoutGroups } from "./rows/summaries.ts";
import { type KeptRow, keptRows, survey } from "./rows/survey.ts";

const HELD_ROW_BYTES = 6 * MEGABYTE;

export interface ImportRequest
  extends ImportOptions,
    Omit<SyncRequest, "changes" | "source" | "definitions" | "file"> {
  /** Keep `map` for the store's later files. */
  saveMapping: boolean;
  /** Is shown each change on its way to the sync. */
  observe?: (change: ProductChange) => void;
}

/** The roles by which rows may be one another's parents and variants. */
const RELATING = ["handle", "parent_ref", "options", "variants"];

async function* changesIn(
  rows: Spool,
  read: (row: KeptRow) => Entry,
  reading: Reading,
  store: Store,
): AsyncGenerator<ProductChange> {
  const { layout, location } = reading;
  const counts = (entry: Entry): boolean => {
    const { handle, location: at = location } = entry.values;
    const isHere = String(at).toLowerCase() === String(location).toLowerCase();
    return (
      isHere &&
      !entry.values.is_no_product &&
      !(layout.continues && !handle && isContinuation(entry))
    );
  };
  async function* entries(): AsyncGenerator<Entry[]> {
    for await (const some of keptRows(rows)) {
      const products = some.map(read).filter(counts);
      yield layout.listsGroups ? withoutGroups(products) : products;
    }
  }

  const guard = repeatGuard();
  const change = (entry: Entry): ProductChange =>
    guard(
      noteOrigin(changeOf(entry, store.currencyExponent), entry.values, store.id, !!layout.exact),
    );
  if (layout.carries || RELATING.some((role) => columnOf(reading, role))) {
    for await (const entry of withFamilies(entries, layout)) yield change(entry);
  } else {
    for await (const some of entries()) yield* some.map(change);
  }
}

async function* observed<T>(
  items: AsyncIterable<T>,
  observe: (item: T) => void,
): AsyncGenerator<T> {
  for await (const item of items) {
    observe(item);
    yield item;
  }
}

/** Finds a file's header and columns, from its first rows. */
export async function openFile(
  env: Env,
  upload: Upload,
  store: Store,
  options: ImportOptions,
): Promise<Reading> {
  const properties = await mappedProperties(env, store, options.map);
  return readingOf(await tablesIn(upload, options), store, options, properties);
}

/** Nothing is accepted until the file has been read to its end. */
async function submitFile(
  actor: Actor,
  store: Store,
  reading: Reading,
  request: ImportRequest,
): Promise<Operation> {
  using rows = new Spool(actor.env, store.catalogId, HELD_ROW_BYTES);
  const { count, locations } = await survey(reading, rows);
  reading.header.table.close();
  await requireIdentity(actor.env, store, reading, request.mode === "update");
  if (rows.length === 0) throw unreadable("it has a header, but no rows");
  requireData(reading.columns);
  settleConventions(reading, store, request);
  if (locations.names.length > 0) {
    const meant = locationsMeant(locations.names, request.location, store);
    const likely = meant.length > 1 && !locations.areAlike ? locations.stocked : meant.slice(0, 1);
    if (likely.length !== 1) throw severalLocations(meant);
    reading.location = likely[0] ?? null;
  }
  const read = entryReader(
    reading.columns,
    reading.layout,
    request.timeZone,
    store.currencyExponent,
  );
  const refs = await surveyRefs(reading, rows, count, read);
  const warnings = await warningsOf(reading, store, rows, refs);
  if (request.strict && warnings.length > 0) throw strictRefusal(warnings);

  const changes = (): AsyncIterable<ProductChange> =>
    changesIn(rows, guardingRefs(read, refs), reading, store);
  const rates = holdsTax(reading) ? await addedRatesOf(actor, store) : undefined;
  const taxed = rates?.size ? withoutAddedTax(actor.env, store, rates, changes) : changes();

  // Awaited here, as the rows are disposed of when this returns.
  return await submitSync(actor, store, {
    ...request,
    source: "import",
    file: reportOf(reading, warnings),
    changes: request.observe ? observed(taxed, request.observe) : taxed,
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
