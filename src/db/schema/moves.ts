import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** WITHOUT ROWID. What this database allows for a partner that has moved from it or to it: see db/fences.ts. */
export const fences = sqliteTable("fences", {
  partnerId: text("partner_id").primaryKey(),
  state: text("state", { enum: ["open", "read_only", "closed"] }).notNull(),
  /** Rises with each step of each move, so that a call that arrives late cannot undo a later step. */
  stage: integer("stage").notNull(),
});

/** How far a step of a move has come: which part of the partner's rows, and the last key done there. */
export interface Position {
  part: number;
  after: (string | number)[] | null;
}

/** In the first database. */
export const moves = sqliteTable(
  "moves",
  {
    /** When it started, or just above the last id if that is later. */
    id: integer("id").primaryKey(),
    partnerId: text("partner_id").notNull(),
    source: text("source").notNull(),
    target: text("target").notNull(),
    /** See moves/steps.ts. */
    step: text("step", {
      enum: ["fence", "clear", "copy", "index", "compare", "switch", "undo", "purge", "done"],
    }).notNull(),
    position: text("position", { mode: "json" }).$type<Position>().notNull(),
    /** The table that the step is working on. */
    table: text("table"),
    rowsCopied: integer("rows_copied").notNull(),
    /** Why the step is being tried again, or why the move was given up. */
    error: text("error"),
    failingSince: integer("failing_since"),
    status: text("status", { enum: ["running", "moved", "failed"] }).notNull(),
    startedAt: integer("started_at").notNull(),
    endedAt: integer("ended_at"),
  },
  (move) => [
    index("moves_by_partner").on(move.partnerId),
    index("moves_unfinished").on(move.partnerId).where(sql`step != 'done'`),
  ],
);
