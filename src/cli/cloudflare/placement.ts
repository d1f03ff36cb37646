import { query, type Target } from "./target.ts";

// What the first database says of where partners are, so that no command loses sight of one.

/** A database from before partners could move has none of these rows. */
function rowsOf<Row>(target: Target, sql: string): Promise<Row[]> {
  return query<Row>(target, target.databases[0], sql).catch((error: Error) =>
    /no such (table|column)/.test(error.message) ? [] : Promise.reject(error),
  );
}

/** A move needs both of its databases until it has deleted the rows that it left behind. */
const IN_USE = `SELECT database AS binding FROM partners
  UNION SELECT source FROM moves WHERE step != 'done'
  UNION SELECT target FROM moves WHERE step != 'done'`;

/** Refuses a list that leaves out a database in use, or would put a new and empty one in its place. */
export async function requireDatabasesInUse(target: Target): Promise<void> {
  for (const { binding } of await rowsOf<{ binding: string }>(target, IN_USE)) {
    const listed = target.databases.find((database) => database.binding === binding);
    if (!listed) {
      throw new Error(
        `${binding} holds partners' data, but d1_databases of the environment ${target.environment} does not list it.`,
      );
    }
    if (!listed.database_id) {
      throw new Error(
        `${binding} holds partners' data, but the account has no database named ${listed.database_name}. Correct its database_name, or restore it first.`,
      );
    }
  }
}

/**
 * Fails if a partner is moving, or begins to before the work has ended. Databases are read at
 * different moments, so its rows might be read from neither the old one nor the new.
 */
export async function whileNoneMoves(target: Target, work: () => Promise<void>): Promise<void> {
  if (target.databases.length === 1) return work();
  const moves = `SELECT max(id) AS latest, max(iif(status = 'running', partner_id, NULL)) AS moving FROM moves`;
  type Moves = { latest: number | null; moving: string | null };
  const [before] = await rowsOf<Moves>(target, moves);
  if (before?.moving) {
    throw new Error(`${before.moving} is moving. Run the command again once the move has ended.`);
  }
  await work();
  const [after] = await rowsOf<Moves>(target, moves);
  if (after?.latest !== before?.latest) {
    throw new Error("A partner began to move meanwhile. Run the command again once it has moved.");
  }
}
