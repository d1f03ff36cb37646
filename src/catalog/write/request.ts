import type { Caller } from "../../access/actor.ts";
import { authorOf } from "../../audit/entry.ts";

import { verificationWindow } from "../../core/settings.ts";
import { type Store, targetOf } from "../../stores/store.ts";
import type { Rules, Write, WritePosition } from "../model/change.ts";

/** Describes a write, except for the position that the tracker will give it. */
export function writeTo(
  env: Env,
  store: Store,
  rules: Rules,
  caller: Caller,
): Omit<Write, keyof WritePosition> {
  const halfWindow = verificationWindow(env) / 2;
  // Only nearby search needs a count's time renewed, and only for a store that it can find.
  const renewCountsBefore = store.lat === null ? null : Date.now() - halfWindow;
  const confined = caller.grant?.storeId ? true : undefined;
  return { ...targetOf(store), ...rules, author: authorOf(caller), confined, renewCountsBefore };
}
