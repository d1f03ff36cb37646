import type { Actor } from "../access/actor.ts";
import { putDefinitions, vetDefinitions } from "../catalog/definitions/definitions.ts";
import type { WriteMode } from "../catalog/model/change.ts";
import type { Defined } from "../catalog/model/definitions.ts";
import { rulesFor } from "../catalog/wire/input.ts";
import { invalidField } from "../core/errors.ts";
import type { Store } from "../stores/store.ts";
import { addressOf, type Operation, type Submission } from "./model/operation.ts";
import { type Sync, submitOperation } from "./operations.ts";
import { earlierOperation } from "./repeats.ts";

export interface SyncRequest
  extends Pick<Sync, "source" | "requestId" | "token" | "changes" | "file"> {
  mode: WriteMode;
  dryRun: boolean;
  /** A snapshot's further parts will follow. */
  more?: boolean | undefined;
  /** The id of the snapshot's previous part. */
  continues?: string | undefined;
  reason?: string | undefined;
  definitions: Defined[];
}

/** A dry run carries its definitions with it, in one stored value. */
const MAX_DRY_DEFINITIONS_LENGTH = 500_000;

function snapshotOf(store: Store, { mode, more, continues }: SyncRequest): Submission["snapshot"] {
  if (mode !== "snapshot") {
    if (more || continues)
      throw invalidField(more ? "more" : "continues", "needs the mode snapshot");
    return undefined;
  }
  const previous = continues === undefined ? undefined : addressOf(continues);
  if (continues !== undefined && previous?.catalogId !== store.catalogId) {
    throw invalidField("continues", "must be the id of an operation of this store");
  }
  return { more: more ?? false, continues: previous?.sequence };
}

/** A sync by ref, in any mode. Its definitions are stored first, unless it is refused. */
export async function submitSync(
  actor: Actor,
  store: Store,
  request: SyncRequest,
): Promise<Operation> {
  const { source, requestId, token, changes, file, mode, dryRun, reason, definitions } = request;
  if (dryRun && JSON.stringify(definitions).length > MAX_DRY_DEFINITIONS_LENGTH) {
    throw invalidField("definitions", "are too many for a dry run; send them beforehand");
  }
  // A repeat must not store its definitions again: newer ones may have replaced them.
  const earlier = definitions.length > 0 && (await earlierOperation(actor.env, store, token));
  if (earlier) return earlier;
  const vetted = dryRun ? await vetDefinitions(actor, store, definitions) : [];
  const stores = !dryRun && definitions.length > 0;
  return submitOperation(actor, store, {
    source,
    requestId,
    token,
    changes,
    file,
    rules: { ...rulesFor(mode), reason, dryRun: dryRun ? { definitions } : undefined },
    snapshot: snapshotOf(store, request),
    differences: vetted.map(({ difference }) => difference),
    beforeAccepting: stores ? () => putDefinitions(actor, store, definitions) : undefined,
  });
}
