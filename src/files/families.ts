import { detached } from "../core/bytes.ts";
import { Fingerprints } from "../core/fingerprints.ts";
import type { Layout } from "./columns/layouts.ts";
import { OPTION_NUMBERS } from "./columns/roles.ts";
import type { Entry } from "./entry.ts";
import { fileTooLarge, MAX_LOOKUP_BYTES } from "./limits.ts";

// Files give variants in two ways. Rows may share a handle, and the first then describes a parent that
// has no row of its own. Or a variant names its parent's row, wherever in the file that is.

type Values = Entry["values"];

/** Reads the file's entries from the start, some at a time. */
export type Entries = () => AsyncIterable<Entry[]>;

const OPTION_NAMES = OPTION_NUMBERS.map((n) => `option${n}_name`);
const INHERITED = ["name", "brand", "category"];
const PARENTS_OWN = [
  "description",
  "tags",
  "images",
  "distributor",
  "seo_title",
  "seo_description",
];

/** Keeps a file whose rows all have one handle out of memory. */
const MAX_RUN = 500;

function picked(values: Values, roles: string[]): Values {
  const some: Values = {};
  for (const role of roles) if (values[role] !== undefined) some[role] = values[role];
  return some;
}

/** Neighbouring rows that share a handle, or else one row. */
async function* runsIn(entries: Entries): AsyncGenerator<Entry[]> {
  let run: Entry[] = [];
  for await (const some of entries()) {
    for (const entry of some) {
      const { handle } = entry.values;
      if (
        run.length > 0 &&
        (!handle || handle !== run[0]?.values.handle || run.length === MAX_RUN)
      ) {
        yield run;
        run = [];
      }
      run.push(entry);
    }
  }
  if (run.length > 0) yield run;
}

/** The names by which other rows can refer to this one. WooCommerce writes an id as `id:44`. */
function namesOf({ handle, ref, id }: Values): string[] {
  return handle ? [`${handle}`] : [ref ?? [], id ? `id:${id}` : []].flat().map(String);
}

/** The name of the row that a run inherits from, if that is not in the run. */
function headNeededBy(run: Entry[], layout: Layout): string | undefined {
  const { handle, parent_ref: parent, name } = run[0]?.values ?? {};
  if (handle) return run.some(({ values }) => values.name) ? undefined : String(handle);
  return parent && (!name || layout.inherits) ? String(parent) : undefined;
}

/** Finds which rows are parents, and keeps what rows elsewhere in the file inherit from them. */
async function findHeads(
  entries: Entries,
  layout: Layout,
): Promise<{ parents: Fingerprints; heads: Map<string, string> }> {
  const [parents, needed] = [new Fingerprints(), new Fingerprints()];
  for await (const run of runsIn(entries)) {
    const name = headNeededBy(run, layout);
    if (name) needed.add(name);
    for (const { values } of run) if (values.parent_ref) parents.add(String(values.parent_ref));
  }
  const heads = new Map<string, string>();
  let bytes = 0;
  for await (const some of needed.size > 0 ? entries() : []) {
    for (const { values } of some) {
      const names = namesOf(values).filter(
        (name) => values.name && needed.get(name) && !heads.has(name),
      );
      for (const name of names) {
        const head = JSON.stringify(picked(values, ["ref", ...INHERITED, ...OPTION_NAMES]));
        heads.set(detached(name), head);
        bytes += 100 + 2 * (name.length + head.length);
      }
      if (bytes > MAX_LOOKUP_BYTES)
        throw fileTooLarge("too many variants stand apart from their parents");
    }
  }
  return { parents, heads };
}

function optionsOf(values: Values, head: Values): Record<string, unknown> | undefined {
  const pairs = OPTION_NUMBERS.flatMap((n) => {
    const [name, value] = [
      values[`option${n}_name`] ?? head[`option${n}_name`],
      values[`option${n}_value`],
    ];
    return value ? [[name ?? `Option ${n}`, value]] : [];
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : (values.options as Values | undefined);
}

/** It only adds to the row above, as an image or one part of a composite item does. */
export function isContinuation({ values, flaw }: Entry): boolean {
  return (
    !flaw &&
    ["ref", "name", "price", "stock", "gtin", "option1_value"].every(
      (role) => (values[role] ?? null) === null,
    )
  );
}

function* familyIn(
  run: Entry[],
  farHead: Values | undefined,
  made: Fingerprints,
): Generator<Entry> {
  const first = run.find(({ values }) => values.name);
  const head = { ...(first?.values ?? farHead) };
  const handle = String(run[0]?.values.handle);
  const isKnown = (entry: Entry): boolean => !!(head.name || entry.values.images);
  const products = run.filter((entry) => !(isContinuation(entry) && isKnown(entry)));
  if (head.images) head.images = run.flatMap(({ values }) => values.images ?? []).slice(0, 20);
  const arePlain = products.every(({ values }) => values.is_plain_alone);
  const options = products.map(({ values }) => (arePlain ? undefined : optionsOf(values, head)));

  if (first && options.some(Boolean) && !made.add(handle)) {
    // A status that only the first row has is the whole product's.
    const shared =
      products.length > 1 && products.slice(1).some(({ values }) => values.status)
        ? []
        : ["status"];
    const values = {
      ...picked(head, [...INHERITED, ...PARENTS_OWN, ...shared]),
      ref: handle,
      is_parent: true,
    };
    yield { row: first.row, values, warnings: [] };
  }
  for (const [at, entry] of products.entries()) {
    const { values } = entry;
    const own = options[at];
    for (const role of INHERITED) values[role] ??= head[role];
    if (own) {
      for (const role of PARENTS_OWN) values[role] = undefined;
      Object.assign(values, { parent_ref: handle, options: own });
    } else if (entry === first) {
      values.images = head.images;
    }
    if (entry.flaw?.field !== "ref") values.ref ??= [handle, ...Object.values(own ?? {})].join("/");
    yield entry;
  }
}

/** Gives each variant its parent, its options and what it inherits. */
export async function* withFamilies(entries: Entries, layout: Layout): AsyncGenerator<Entry> {
  const { parents, heads } = await findHeads(entries, layout);
  const made = new Fingerprints();
  for await (const run of runsIn(entries)) {
    const stored = heads.get(headNeededBy(run, layout) ?? "");
    const head: Values | undefined = stored && JSON.parse(stored);
    if (run[0]?.values.handle) {
      yield* familyIn(run, head, made);
      continue;
    }
    for (const entry of run) {
      const { values } = entry;
      values.is_parent = namesOf(values).some((name) => parents.get(name));
      if (values.parent_ref) values.options = optionsOf(values, head ?? {});
      if (head) {
        for (const role of INHERITED) values[role] ??= head[role];
        values.parent_ref = head.ref ?? values.parent_ref;
      } else if (layout.inherits && values.parent_ref) {
        values.parent_ref = String(values.parent_ref).replace(/^id:/, "");
      }
      yield entry;
    }
  }
}
