import { FIRST_DATABASE } from "../core/databases.ts";
import { AppError, asAppError } from "../core/errors.ts";
import { wholeDb } from "../db/connection.ts";
import { databaseUnavailable } from "../db/failures.ts";
import { partners } from "../db/schema/accounts.ts";
import { someDatabases } from "./databases.ts";

/** Reads a table, so that a database without its migrations counts as unavailable too. */
async function check(env: Env, database: string): Promise<void> {
  try {
    await wholeDb(env, database).select({ id: partners.id }).from(partners).limit(1);
  } catch (error) {
    throw asAppError(error).code === "INTERNAL_ERROR" ? databaseUnavailable(error) : error;
  }
}

export async function checkHealth(env: Env): Promise<void> {
  const others = someDatabases(env).filter((name) => name !== FIRST_DATABASE);
  const [, results] = await Promise.all([
    check(env, FIRST_DATABASE),
    Promise.allSettled(others.map((name) => check(env, name))),
  ]);
  const down = others.filter((_, at) => results[at]?.status === "rejected");
  if (down.length > 0) {
    throw new AppError(
      "DATABASE_UNAVAILABLE",
      `Database is currently unavailable: ${down.join(", ")}`,
    );
  }
}
