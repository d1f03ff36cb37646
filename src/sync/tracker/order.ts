import type { Standing } from "../../catalog/model/change.ts";
import { type ChunkKey, isOpen } from "./tables/chunks.ts";
import type { Ticket } from "./tables/direct-writes.ts";
import type { Tables } from "./tables/index.ts";

/** The catalog's one order of writes, queued and direct, and what each must know of the others. */
export class WriteOrder {
  readonly #kv: SyncKvStorage;
  readonly #tables: Tables;
  /** Not stored: by the time a new instance starts, the clock has passed it. */
  #lastAcceptedAt = 0;

  constructor(kv: SyncKvStorage, tables: Tables) {
    this.#kv = kv;
    this.#tables = tables;
  }

  /** The next place. Its time is later than the last one's, so times order writes as numbers do. */
  nextTicket(): Ticket {
    this.#lastAcceptedAt = Math.max(Date.now(), this.#lastAcceptedAt + 1);
    return { sequence: this.#nextSequence(), acceptedAt: this.#lastAcceptedAt };
  }

  #nextSequence(): number {
    const sequence = (this.#kv.get<number>("sequence") ?? 0) + 1;
    this.#kv.put("sequence", sequence);
    return sequence;
  }

  skipTo(sequence: number): void {
    this.#kv.put("sequence", Math.max(this.#nextSequence(), sequence));
  }

  /** Gives a direct write its place. A token that was seen before keeps the place it got then. */
  admit(names: string[], token: string | undefined): Ticket {
    const { direct } = this.#tables;
    direct.forgetOld();
    const earlier = token === undefined ? undefined : direct.withToken(token);
    const ticket = earlier ?? this.nextTicket();
    direct.start(ticket, names, token);
    return ticket;
  }

  standingOf(ticket: Ticket, storeId: string): Standing {
    const { direct, payloads, snapshots } = this.#tables;
    const { sequence } = ticket;
    const oldest = Math.min(payloads.oldestSequence(), direct.oldestSequence());
    return {
      ...ticket,
      oldestRival: oldest < sequence ? oldest : null,
      ...snapshots.around(sequence, storeId),
    };
  }

  /** Those of the names that older writes use, each with the newest that does. */
  rivalNames(sequence: number, names: string[]): Map<string, number> {
    const uses = [this.#tables.names, this.#tables.direct].flatMap((table) =>
      table.namesUsedBefore(sequence, names),
    );
    return new Map(uses.sort((a, b) => a[1] - b[1]));
  }

  /** Gives a test of whether the older chunks that use these names have all run. */
  watchRivals(sequence: number, names: string[]): () => boolean {
    const keys = this.#tables.names.openChunksUsing(sequence, names);
    const isStillOpen = (key: ChunkKey): boolean => {
      const chunk = this.#tables.chunks.get(key);
      return chunk !== undefined && isOpen(chunk);
    };
    // The newest runs last, so most tests read one row.
    return (): boolean => keys.findLast(isStillOpen) === undefined;
  }
}
