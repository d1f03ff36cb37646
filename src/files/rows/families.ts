import { detached } from "../../core/bytes.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { fileTooLarge, MAX_LOOKUP_BYTES } from "../model/limits.ts";
import { OPTION_NUMBERS } from "../model/roles.ts";
import type { Layout } from "../programs/layout.ts";
import type { Entry } from "./entry.ts";
import { familyIn, INHERITED, optionsOf, picked, productsIn, type Values } from "./family.ts";
import { Clashes } from "./stand-ins.ts";

// Files give variants in two ways. Rows may share a handle, and the first then describes a parent that
// has no row of its own. Or a variant names its parent's row, wherever in the file that is.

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

/** Finds which rows are parents, and keeps what rows elsewhere in the file inherit from them. */
async function findHeads(
  entries: Entries,
  layout: Layout,
): Promise<{ parents: Fingerprints; heads: Map<string, string>; taken: Fingerprints }> {
  const [parents, needed] = [new Fingerprints(), new Fingerprints()];
  const clashes = new Clashes();
  for await (const run of runsIn(entries)) {
    const name = headNeededBy(run, layout);
    if (name) needed.add(name);
    const handle = run[0]?.values.handle;
    if (handle) clashes.addStandIn(String(handle));
    for (const { row, values } of run) {
      if (values.parent_ref) parents.add(String(values.parent_ref));
      if (values.ref) clashes.addRef(String(values.ref), row);
    }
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
  return { parents, heads, taken: clashes.found };
}

/** Gives each variant its parent, its options and what it inherits. */
export async function* withFamilies(entries: Entries, layout: Layout): AsyncGenerator<Entry> {
  const { parents, heads, taken } = await findHeads(entries, layout);
  const kin = { made: new Fingerprints(), taken, handlesRepeat: !!layout.handlesRepeat };
  for await (const run of runsIn(entries)) {
    const stored = heads.get(headNeededBy(run, layout) ?? "");
    const head: Values | undefined = stored && JSON.parse(stored);
    if (run[0]?.values.handle) {
      for (const rows of kin.handlesRepeat ? productsIn(run) : [run])
        yield* familyIn(rows, head, kin);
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
