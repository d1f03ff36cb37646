import { partnerDb } from "../../db/connection.ts";
import type { Store } from "../../stores/store.ts";
import { type Definition, keyOf } from "../model/definitions.ts";
import { CATEGORY_SEPARATOR, categoryTrail } from "../model/names.ts";
import { groupsWithin, MAX_GROUP_DEPTH } from "./rules.ts";
import { readDefinitions } from "./table.ts";

const MAX_SECTIONS = 5000;

export interface Section {
  /** What the `category` filter takes. */
  category: string;
  title: string;
  depth: number;
}

/** The active categories as a menu reads: each before those within it, by position and then name. */
export async function listSections(env: Env, store: Store): Promise<Section[]> {
  const db = partnerDb(env, store);
  const categories = await readDefinitions(db, store.catalogId, "category", {
    limit: MAX_SECTIONS,
  });
  const inOrder = categories
    .filter(({ active }) => active)
    .sort((a, b) => (a.position ?? Number.MAX_VALUE) - (b.position ?? Number.MAX_VALUE));
  const byParent = Map.groupBy(inOrder, ({ name }) =>
    keyOf("category", categoryTrail(name).at(-2) ?? ""),
  );
  const within = (parent: string, depth: number): Section[] =>
    (byParent.get(parent) ?? []).flatMap(({ name }) => [
      { category: name, title: name.split(CATEGORY_SEPARATOR).at(-1) ?? name, depth },
      ...within(keyOf("category", name), depth + 1),
    ]);
  return within("", 0);
}

export type Groups = Map<string, Definition<"modifier_group">>;

/** These modifier groups and those nested in them, by name. */
export async function modifierGroups(env: Env, store: Store, wanted: string[]): Promise<Groups> {
  const db = partnerDb(env, store);
  const groups: Groups = new Map();
  let names = wanted;
  for (let depth = 0; depth < MAX_GROUP_DEPTH && names.length > 0; depth++) {
    const level = await readDefinitions(db, store.catalogId, "modifier_group", { names });
    for (const group of level) groups.set(group.name, group);
    names = level.flatMap(groupsWithin).filter((name) => !groups.has(name));
  }
  return groups;
}

type Option = Definition<"modifier_group">["options"][number];

/** An option as a channel has it, if it has it. */
export function optionIn(
  { channels = {}, ...option }: Option,
  channel: string | undefined,
): Option | undefined {
  const own = { ...option, ...new Map(Object.entries(channels)).get(channel ?? "") };
  return own.status === "draft" ? undefined : own;
}
