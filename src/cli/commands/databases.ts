import type { Command } from "@commander-js/extra-typings";
import type { Database, ShelfwireConnect } from "#sdk";
import { counted, figure, section, size, table } from "../output/layout.ts";
import { followMove } from "../output/move.ts";
import { take } from "../output/rows.ts";
import { fail } from "../process/failure.ts";
import { print, printJson } from "../process/terminal.ts";
import { connect, credentials } from "./connection.ts";
import { JSON_OPTION } from "./options.ts";

/** Acts for no partner, even if SHELFWIRE_PARTNER is still set from other work. */
function asOperator(): ShelfwireConnect {
  return connect({ ...credentials(), partnerId: undefined });
}

function databaseLines(databases: Database[]): string[] {
  const rows = databases.map(({ name, bytes, partners, migration, status }) => {
    return [name, bytes === null ? null : size(bytes), figure(partners), migration, status];
  });
  const warnings = databases.flatMap(({ name, warning }) => (warning ? `${name}: ${warning}` : []));
  return [
    ...table([["NAME", "SIZE", "PARTNERS", "MIGRATION", "STATUS"], ...rows]),
    ...section("Warnings", warnings),
  ];
}

export function addDatabases(program: Command): void {
  program
    .command("databases")
    .description("list each database's size and partners, with the admin token")
    .addOption(JSON_OPTION)
    .action(async ({ json }) => {
      const all = await take(asOperator().databases.list());
      json ? printJson(all) : print(databaseLines(all));
    });

  program
    .command("move")
    .description("move a partner to another database and wait, with the admin token")
    .argument("<partner-id>")
    .argument("<database>", "its name in `shelfwire databases`, such as DB_2")
    .addOption(JSON_OPTION)
    .action(async (id, database, { json }) => {
      const api = asOperator();
      await api.partners.move(id, { database });
      const move = await followMove(api, id).catch((error) =>
        fail(error, "The move goes on by itself. Run the command again to watch it."),
      );
      const route = `${id} from ${move.from} to ${move.to}`;
      if (json) printJson(move);
      if (move.status === "failed") {
        fail(`Moving ${route} failed: ${move.error}`, `The partner is still in ${move.from}.`);
      }
      if (!json) print([`Moved ${route}: ${counted(move.rows_copied, "row")}.`]);
    });
}
