import type { WritePosition } from "../../catalog/model/change.ts";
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

  /** The next sequence number. Each time is later than the last, so times and numbers give one order. */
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

  /**
   * Gives a direct write its sequence number. A token that was seen before keeps the one it got then.
   */
  admit(matchKeys: string[], token: string | undefined): Ticket {
    const { direct } = this.#tables;
    direct.forgetOld();
    const earlier = token === undefined ? undefined : direct.withToken(token);
    const ticket = earlier ?? this.nextTicket();
    direct.start(ticket, matchKeys, token);
    return ticket;
  }

  positionOf(ticket: Ticket, storeId: string): WritePosition {
    const { direct, payloads, snapshots } = this.#tables;
    const { sequence } = ticket;
    const oldest = Math.min(payloads.oldestSequence(), direct.oldestSequence());
    return {
      ...ticket,
      oldestPending: oldest < sequence ? oldest : null,
      ...snapshots.around(sequence, storeId),
    };
  }

  /** For each of these match keys that an older pending write uses: the newest such write. */
  pendingKeys(sequence: number, matchKeys: string[]): Map<string, number> {
    const uses = [this.#tables.matchKeys, this.#tables.direct].flatMap((table) =>
      table.keysUsedBefore(sequence, matchKeys),
    );
    return new Map(uses.sort((a, b) => a[1] - b[1]));
  }

  /** Gives a function that tells whether all older chunks with these match keys have run. */
  watchPending(sequence: number, matchKeys: string[]): () => boolean {
    const keys = this.#tables.matchKeys.openChunksUsing(sequence, matchKeys);
    const isStillOpen = (key: ChunkKey): boolean => {
      const chunk = this.#tables.chunks.get(key);
      return chunk !== undefined && isOpen(chunk);
    };
    // The newest chunk runs last, so looking at it first usually reads only one row.
    return (): boolean => keys.findLast(isStillOpen) === undefined;
  }
}
