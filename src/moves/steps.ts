import { and, eq, getTableName, type SQL, sql } from "drizzle-orm";
import { audit, differenceBetween, OPERATOR } from "../audit/entry.ts";
import { nextEntries } from "../catalog/search/reindex.ts";
import { sha256 } from "../core/bytes.ts";
import { FIRST_DATABASE } from "../core/databases.ts";
import { type Database, runBatch } from "../db/bulk.ts";
import { accountsDb, wholeDb } from "../db/connection.ts";
import { failedPrecondition } from "../db/failures.ts";
import { precondition, provided } from "../db/precondition.ts";
import { idRangeOf } from "../db/product-ids.ts";
import { products } from "../db/schema/catalog.ts";
import type { Position } from "../db/schema/moves.ts";
import { type fences, moves } from "../db/schema/moves.ts";
import { keepOldAddresses } from "../orders/address.ts";
import { deleteRows, insertRows, readPage } from "./rows.ts";
import { MOVED_TABLES, type Part, partsIn } from "./tables.ts";

// A move is a row in `moves`, which these steps take on a page at a time. Each can be repeated, so a
// crash anywhere costs only the page that was under way.
//
//   fence ─▶ clear ─▶ copy ─▶ index ─▶ compare ─▶ switch ─▶ purge (the source) ─▶ done
//     └────────┴────────┴───────┴─────────┴──────▶ undo ──▶ purge (the target) ─▶ done

export type Move = typeof moves.$inferSelect;
export type StepName = Move["step"];

/** What a page of work changes in the move's row. */
export type Progress = Partial<Omit<Move, "id">>;

export const STEP_NAMES = moves.step.enumValues;

export const START = { part: 0, after: null };

/** The two databases do not hold the same rows, which trying again would not mend. */
export class Mismatch extends Error {}

export function goTo(step: StepName): Progress {
  return { step, position: START, table: null };
}

/** One move, while its mover works on it. */
export class Steps {
  readonly #env: Env;
  #parts: Part[] | undefined;
  move: Move;

  constructor(env: Env, move: Move) {
    this.#env = env;
    this.move = move;
  }

  /** Stops the partner's writes in the source, and keeps readers and the cron from its rows in the target. */
  async fence(): Promise<Progress> {
    const { partnerId, source, target } = this.move;
    await runBatch(this.#db(target), [this.#setFence("closed")]);
    await runBatch(this.#db(source), [
      this.#setFence("read_only"),
      ...(source === FIRST_DATABASE ? [keepOldAddresses(partnerId)] : []),
    ]);
    return goTo("clear");
  }

  /** The target may still have rows from an earlier stay, or from a move that failed. */
  async clear(): Promise<Progress> {
    return (await this.#deletePage(this.move.target)) ?? goTo("copy");
  }

  async copy(): Promise<Progress> {
    const { source, position, rowsCopied } = this.move;
    const part = (await this.#partsOfSource())[position.part];
    if (!part) return goTo("index");
    const { rows, after } = await readPage(this.#db(source), part, position.after);
    if (rows.length > 0) await this.#write(this.move.target, insertRows(part, rows));
    return { ...this.#onwards(part, after), rowsCopied: rowsCopied + rows.length };
  }

  /** The search index keeps no text to copy, so it is made from the products. */
  async index(): Promise<Progress> {
    const { target, position } = this.move;
    const part = (await this.#partsOfSource()).filter(({ table }) => table === products)[
      position.part
    ];
    if (!part) return goTo("compare");
    const range = idRangeOf(Number(part.value));
    const entries = await nextEntries(this.#db(target), {
      ...range,
      above: Number(position.after?.[0] ?? range.above),
    });
    if (entries) await this.#write(target, entries.statements);
    return this.#onwards(part, entries ? [entries.last] : null);
  }

  async compare(): Promise<Progress> {
    const { source, target, position } = this.move;
    const part = (await this.#partsOfSource()).filter(({ expires }) => !expires)[position.part];
    if (!part) return goTo("switch");
    const summaryIn = async (
      database: string,
    ): Promise<{ count: number; hash: string; after: Position["after"] }> => {
      const { rows, after } = await readPage(this.#db(database), part, position.after);
      return { count: rows.length, hash: await sha256(JSON.stringify(rows)), after };
    };
    const [original, copy] = await Promise.all([summaryIn(source), summaryIn(target)]);
    if (original.count !== copy.count || original.hash !== copy.hash) {
      throw new Mismatch(`The rows of ${part.name} in ${target} differ from those in ${source}`);
    }
    return this.#onwards(part, original.after);
  }

  /** Once the target's fence is open, its cron may write for the partner. So this step is never undone. */
  async switch(): Promise<Progress> {
    const { partnerId, source, target } = this.move;
    const told = differenceBetween(
      "partner",
      partnerId,
      { database: source },
      { database: target },
    );
    await runBatch(this.#db(target), [
      sql`SELECT ${precondition(sql`${this.#stageHere()} < ${this.#stage}`)}`,
      this.#setFence("open"),
      // Copies of stores that were never made would now pass for stores.
      sql`DELETE FROM stores WHERE partner_id = ${partnerId} AND unsettled_since IS NOT NULL`,
      ...audit({ partnerId, storeId: null, author: OPERATOR }, [told]),
    ]).catch((error: unknown) => {
      if (!failedPrecondition(error)) throw error;
    });
    return this.#end(target, { status: "moved", error: null });
  }

  /** Gives the move up, and lets the partner write in the source again. */
  async undo(): Promise<Progress> {
    await runBatch(this.#db(this.move.source), [this.#setFence("open")]);
    return this.#end(this.move.source, { status: "failed" });
  }

  /** Deletes the rows in the database that the partner is not in. Its fence stays. */
  async purge(): Promise<Progress> {
    const { status, source, target } = this.move;
    try {
      return (await this.#deletePage(status === "moved" ? source : target)) ?? goTo("done");
    } catch (error) {
      // A later move has gone to that database, and has cleared it itself.
      if (failedPrecondition(error)) return goTo("done");
      throw error;
    }
  }

  #db(name: string): Database {
    return wholeDb(this.#env, name);
  }

  async #partsOfSource(): Promise<Part[]> {
    this.#parts ??= await partsIn(this.#db(this.move.source), this.move.partnerId);
    return this.#parts;
  }

  #onwards({ name }: Part, after: Position["after"]): Progress {
    const { part } = this.move.position;
    return { table: name, position: { part: after ? part : part + 1, after } };
  }

  get #stage(): number {
    return this.move.id * 16 + STEP_NAMES.indexOf(this.move.step);
  }

  #stageHere(): SQL {
    return sql`coalesce((SELECT stage FROM fences WHERE partner_id = ${this.move.partnerId}), 0)`;
  }

  /** Aborts its batch if a later step has set this database's fence. So a call that lands late does nothing. */
  #setFence(state: typeof fences.$inferSelect.state): SQL {
    const stage = provided(sql`${this.#stageHere()} <= ${this.#stage}`, sql`${this.#stage}`);
    return sql`INSERT OR REPLACE INTO fences (partner_id, state, stage) VALUES (${this.move.partnerId}, ${state}, ${stage})`;
  }

  #write(database: string, statements: SQL[]): Promise<D1Result[]> {
    return runBatch(this.#db(database), [this.#setFence("closed"), ...statements]);
  }

  /** Goes through the tables backwards, so that owners go last. Undefined when nothing is left. */
  async #deletePage(database: string): Promise<Progress | undefined> {
    const { partnerId, position } = this.move;
    const tables = MOVED_TABLES.filter(
      ({ inDirectory }) => !inDirectory || database !== FIRST_DATABASE,
    );
    const moved = tables.filter(({ expires }) => !expires).at(-1 - position.part);
    if (!moved) return undefined;
    const results = await this.#write(database, deleteRows(moved, partnerId));
    const isEmpty = results.at(-1)?.meta.changes === 0;
    return {
      table: getTableName(moved.table),
      position: { part: position.part + Number(isEmpty), after: null },
    };
  }

  /** The partner's row and the move's change together, so a reader of either never sees half of it. */
  async #end(database: string, outcome: Progress): Promise<Progress> {
    const { id, partnerId } = this.move;
    const db = accountsDb(this.#env);
    const ended = { ...goTo("purge"), ...outcome, endedAt: Date.now() };
    await runBatch(db, [
      sql`UPDATE partners SET database = ${database}, moving_to = NULL
          WHERE id = ${partnerId} AND EXISTS (SELECT 1 FROM moves WHERE id = ${id} AND status = 'running')`,
      db
        .update(moves)
        .set(ended)
        .where(and(eq(moves.id, id), eq(moves.status, "running")))
        .getSQL(),
    ]);
    return ended;
  }
}
