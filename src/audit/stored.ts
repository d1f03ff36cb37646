import { type SQL, sql } from "drizzle-orm";
import type { Difference } from "./entry.ts";

// The audit log grows with every count that changes, and soon outweighs the catalogs. So it names
// no keys, and leaves out what its commonest entry would say: a third of the bytes.

export type StoredDifference = [
  id: string,
  changes: Record<string, [before: unknown, after: unknown]>,
  action?: Difference["action"],
  type?: string,
  moved?: number,
];

export function toStored({ type, id, action, changes, moved }: Difference): StoredDifference {
  const pairs: StoredDifference[1] = {};
  for (const name in changes) pairs[name] = [changes[name]?.before, changes[name]?.after];
  if (moved !== undefined) return [id, pairs, action, type, moved];
  if (type !== "product") return [id, pairs, action, type];
  return action === "updated" ? [id, pairs] : [id, pairs, action];
}

export function fromStored(stored: StoredDifference): Difference {
  const [id, pairs, action = "updated", type = "product", moved] = stored;
  const changes = Object.entries(pairs).map(([name, [before, after]]) => [name, { before, after }]);
  return {
    type,
    id,
    action,
    changes: Object.fromEntries(changes),
    ...(moved !== undefined && { moved }),
  };
}

/** True of every entry with a difference about this id, and of few others. It parses nothing. */
export function mayTellOf(id: string): SQL {
  return sql`instr(differences, ${`[${JSON.stringify(id)},{`})`;
}
