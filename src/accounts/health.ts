import { asAppError } from "../core/errors.ts";
import { accountsDb } from "../db/connection.ts";
import { databaseUnavailable } from "../db/failures.ts";
import { partners } from "../db/schema/accounts.ts";

/** Reads a table, so that a database without its migrations counts as unavailable too. */
export async function checkHealth(env: Env): Promise<void> {
  try {
    await accountsDb(env).select({ id: partners.id }).from(partners).limit(1);
  } catch (error) {
    throw asAppError(error).code === "INTERNAL_ERROR" ? databaseUnavailable(error) : error;
  }
}
