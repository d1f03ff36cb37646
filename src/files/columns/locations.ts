import { invalidField } from "../../core/errors.ts";
import type { Store } from "../../stores/stores.ts";
import { lettersOf } from "../formats/table.ts";
import { keyOf } from "../headings/headings.ts";
import { matchesOf } from "../headings/recognise.ts";
import { ambiguous, quotedList } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import type { Layout } from "../programs/layout.ts";

export interface LocatedColumn {
  index: number;
  role: Role;
  location: string;
}

function countsAfter(headers: string[], last: string): LocatedColumn[] {
  const from = headers.findIndex((header) => keyOf(header) === keyOf(last)) + 1;
  return headers
    .map((location, index) => ({ index, role: "stock", location }))
    .slice(from)
    .filter(
      ({ location, index }) => location !== lettersOf(index) && !/^variant packed/i.test(location),
    );
}

export function locatedColumns(headers: string[], layout: Layout): LocatedColumn[] {
  if (layout.countsAfter) return countsAfter(headers, layout.countsAfter);
  const { perLocation = [] } = layout;
  return perLocation.flatMap(({ pattern, role }) =>
    headers.flatMap((header, index) => {
      const { of = "", at } = pattern.exec(header)?.groups ?? {};
      const named = role ?? matchesOf(of)[0]?.role;
      return at && named ? [{ index, role: named, location: at.trim() }] : [];
    }),
  );
}

/** The one that is asked for, or the only one, or the one that has the store's name or ref. */
export function chooseLocation(
  all: string[],
  asked: string | undefined,
  store: Pick<Store, "name" | "ref">,
): string | null {
  const locations = [...new Map(all.map((name) => [keyOf(name), name])).values()];
  const named = (name: string): string | undefined =>
    locations.find((location) => keyOf(location) === keyOf(name));
  if (asked !== undefined) {
    const choices =
      locations.length > 0
        ? `must be one of: ${quotedList(locations)}`
        : "is set, but the file has no locations";
    const found = named(asked);
    if (found === undefined) throw invalidField("location", choices);
    return found;
  }
  const found =
    locations.length > 1 ? (named(store.name) ?? named(store.ref)) : (locations[0] ?? null);
  if (found !== undefined) return found;
  throw ambiguous("The file has several locations", "location", `one of: ${quotedList(locations)}`);
}
