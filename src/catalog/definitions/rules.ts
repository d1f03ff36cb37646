import { z } from "zod";
import { MEGABYTE, utf8 } from "../../core/bytes.ts";
import { AppError, invalidField } from "../../core/errors.ts";
import type { Defined, Definition } from "../model/definitions.ts";

type Group = Definition<"modifier_group">;

export const MAX_GROUP_DEPTH = 3;

/** What a value must be to suit a property, if it does not. */
export function misfit(
  { type, choices }: Definition<"property">,
  value: unknown,
): string | undefined {
  const [fits, wanted] = {
    text: [typeof value === "string", "text"],
    number: [typeof value === "number", "a number"],
    boolean: [typeof value === "boolean", "true or false"],
    date: [z.iso.date().safeParse(value).success, "a date, such as 2030-01-31"],
    choice: [choices?.includes(value as string), `one of: ${choices?.slice(0, 20).join(", ")}`],
  }[type];
  return fits ? undefined : String(wanted);
}

export function requireSound({ kind, definition }: Defined): void {
  if (kind === "property" && (definition.type === "choice") !== !!definition.choices?.length) {
    throw invalidField("choices", "is required with the type choice, and only with it");
  }
  if (kind !== "modifier_group") return;
  if (definition.min > definition.max) throw invalidField("min", "must not be more than max");
  if (new Set(definition.options.map(({ name }) => name)).size < definition.options.length) {
    throw invalidField("options", `of ${definition.name} must have different names`);
  }
}

/** Through nesting, one product can offer all of a catalog's groups, and a reply must hold them. */
const MAX_GROUPS_MEGABYTES = 4;

export const MAX_GROUPS_BYTES = MAX_GROUPS_MEGABYTES * MEGABYTE;

export function tooManyGroups(): AppError {
  const message = `A catalog's modifier groups hold at most ${MAX_GROUPS_MEGABYTES} MB in all`;
  return new AppError("LIMIT_REACHED", message);
}

export function requireRoomFor(groups: Group[]): void {
  if (utf8(JSON.stringify(groups)).length > MAX_GROUPS_BYTES) throw tooManyGroups();
}

export function groupsWithin({ options }: Group): string[] {
  return [...new Set(options.flatMap((option) => option.modifier_groups ?? []))];
}

/** Checks all of a catalog's groups together. A cycle shows as nesting without end. */
export function requireSoundNesting(groups: Map<string, Group>): void {
  let level = [...groups.values()];
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > MAX_GROUP_DEPTH) {
      const problem = `nest more than ${MAX_GROUP_DEPTH} levels deep, or in a circle, at ${level[0]?.name}`;
      throw invalidField("modifier_groups", problem);
    }
    level = [...new Set(level.flatMap(groupsWithin))].map((name) => {
      const group = groups.get(name);
      if (!group) throw invalidField("modifier_groups", `names ${name}, which is not defined`);
      return group;
    });
  }
}
