import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** How far a chore of the cron has come, if its pass takes several runs. A lost row only restarts it. */
export const chores = sqliteTable("chores", {
  name: text("name").primaryKey(),
  /** The last id that the pass has dealt with. Null once the pass has ended. */
  cursor: text("cursor"),
  startedAt: integer("started_at").notNull(),
});
