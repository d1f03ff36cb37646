import { detached } from "../../core/bytes.ts";
import { type Match, matchesOf } from "../headings/recognise.ts";
import { MAX_COLUMNS } from "../model/limits.ts";

export const MAX_KEY_LENGTH = 200;

/** Every item of a file asks about the same few keys. */
const known = new Map<string, Match[]>();

/** What a key of JSON or an element of XML would be taken for as a header. */
export function rolesOfKey(key: string): Match[] {
  if (key.length > MAX_KEY_LENGTH) return [];
  let matches = known.get(key);
  if (!matches) {
    if (known.size > 4 * MAX_COLUMNS) known.clear();
    // A `material` or an `amount` is a last resort for a whole table, and says nothing of one item.
    matches = matchesOf(key).filter(({ doubt }) => doubt !== "other code" && doubt !== "vague");
    known.set(detached(key), matches);
  }
  return matches;
}

export function keyHasRole(key: string, ...roles: string[]): boolean {
  return rolesOfKey(key).some(({ role }) => roles.includes(role));
}
