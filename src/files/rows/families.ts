import { detached } from "../../core/bytes.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { fileTooLarge, MAX_LOOKUP_BYTES } from "../model/limits.ts";
import { OPTION_NUMBERS } from "../model/roles.ts";
import type { Layout } from "../programs/layout.ts";
import { type Entry, ignored } from "./entry.ts";
import { familyIn, INHERITED, optionsOf, picked, productsIn, type Values } from "./family.ts";
import { Clashes } from "./stand-ins.ts";

// Files give variants in several ways. Rows may share a handle, and the first then describes a parent that
// has no row of its own. Or a variant names its parent's row, or that row names it, wherever in the file.

/** Reads the file's entries from the start, some at a time. */
export type Entries = () => AsyncIterable<Entry[]>;

const OPTION_NAMES = OPTION_NUMBERS.map((n) => `option${n}_name`);

/** Keeps a file whose rows all have one handle out of memory. */
const MAX_RUN = 500;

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

interface Relations {
  parents: Fingerprints;
  /** By name, as JSON, what rows elsewhere in the file inherit. */
  heads: Map<string, string>;
  /** By ref, as JSON, the parent and the options of each variant that its parent lists. */
  listed: Map<string, string>;
  taken: Fingerprints;
}

/** Finds which rows are parents, and keeps what rows elsewhere in the file inherit from them. */
async function findHeads(entries: Entries, layout: Layout): Promise<Relations> {
  const [parents, needed] = [new Fingerprints(), new Fingerprints()];
  const clashes = new Clashes();
  const [heads, listed] = [new Map<string, string>(), new Map<string, string>()];
  let bytes = 0;
  function keep(map: Map<string, string>, name: string, values: Values): void {
    if (map.has(name)) return;
    const json = JSON.stringify(values);
    map.set(detached(name), json);
    bytes += 100 + 2 * (name.length + json.length);
    if (bytes > MAX_LOOKUP_BYTES)
      throw fileTooLarge("too many variants stand apart from their parents");
  }

  for await (const run of runsIn(entries)) {
    const name = headNeededBy(run, layout);
    if (name) needed.add(name);
    const handle = run[0]?.values.handle;
    if (handle) clashes.addStandIn(String(handle));
    for (const { row, values } of run) {
      if (values.parent_ref) parents.add(String(values.parent_ref));
      if (values.ref) clashes.addRef(String(values.ref), row);
      if (!values.ref || !Array.isArray(values.children)) continue;
      parents.add(String(values.ref));
      // Such a variant is hidden only so as to be shown under its parent.
      for (const { sku, ...options } of values.children)
        if (sku) keep(listed, sku, { parent_ref: values.ref, options, visible: true });
    }
  }
  for await (const some of needed.size > 0 ? entries() : []) {
    for (const { values } of some) {
      for (const name of namesOf(values))
        if (values.name && needed.get(name))
          keep(heads, name, picked(values, ["ref", ...INHERITED, ...OPTION_NAMES]));
    }
  }
  return { parents, heads, listed, taken: clashes.found };
}

/** Other programs let two variants have the same options. The second then gets its ref as one more. */
function optionsGuard(): (entry: Entry) => Entry {
  const taken = new Fingerprints();
  return (entry) => {
    const { ref, parent_ref: parent, options } = entry.values;
    if (!ref || !parent || !options || entry.flaw || !taken.add(JSON.stringify([parent, options])))
      return entry;
    entry.values.options = { ...Object(options), Ref: String(ref) };
    entry.warnings.push(
      ignored(
        "options",
        "An earlier variant has the same options, so this one's ref was added to them",
      ),
    );
    return entry;
  };
}

/** Gives each variant its parent, its options and what it inherits. */
export async function* withFamilies(entries: Entries, layout: Layout): AsyncGenerator<Entry> {
  const { parents, heads, listed, taken } = await findHeads(entries, layout);
  const distinct = layout.exact ? (entry: Entry): Entry => entry : optionsGuard();
  const kin = { made: new Fingerprints(), taken, handlesRepeat: !!layout.handlesRepeat };
  for await (const run of runsIn(entries)) {
    const stored = heads.get(headNeededBy(run, layout) ?? "");
    const head: Values | undefined = stored && JSON.parse(stored);
    if (run[0]?.values.handle) {
      for (const rows of kin.handlesRepeat ? productsIn(run) : [run])
        yield* familyIn(rows, head, kin).map(distinct);
      continue;
    }
    for (const entry of run) {
      const { values } = entry;
      const link = listed.size > 0 && listed.get(String(values.ref));
      if (link) Object.assign(values, JSON.parse(link));
      values.is_parent = namesOf(values).some((name) => parents.get(name));
      // A parent is sold out when its variants are, and must come back with them.
      if (values.is_parent && values.in_stock === false) values.availability = undefined;
      if (values.parent_ref) values.options = optionsOf(values, head ?? {});
      if (head) {
        for (const role of INHERITED) values[role] ??= head[role];
        values.parent_ref = head.ref ?? values.parent_ref;
      } else if (layout.inherits && values.parent_ref) {
        values.parent_ref = String(values.parent_ref).replace(/^id:/, "");
      }
      yield distinct(entry);
    }
  }
}
