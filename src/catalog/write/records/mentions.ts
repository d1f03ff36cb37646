import type { SQL } from "drizzle-orm";
import { mention } from "../../definitions/table.ts";
import type { Write } from "../../model/change.ts";
import type { Defined } from "../../model/definitions.ts";
import { mentioned } from "../../model/definitions.ts";
import type { Draft } from "../draft/working-set.ts";

/** Defines the brands, categories and tax rates that the write is the first to name. */
export function firstMentions(write: Write, drafts: Draft[], mentions: Defined[]): SQL[] {
  const named = (["brand", "category"] as const).flatMap((kind) => {
    const names = new Set<string>();
    for (const { product } of drafts) {
      const name = product.values[kind];
      if (name && (name !== product.before[kind] || product.before.deleted)) names.add(name);
    }
    return [...names].flatMap((name) => mentioned(kind, name));
  });
  return mention(write.catalogId, [...named, ...mentions]);
}
