import { type Command, Option } from "@commander-js/extra-typings";
import type { Operation, ShelfwireConnect } from "#sdk";
import { save } from "../output/download.ts";
import { minute, section, table } from "../output/layout.ts";
import { follow } from "../output/progress.ts";
import { reportOn } from "../output/report.ts";
import { take } from "../output/rows.ts";
import { differenceTable, problemTable, statusOf, summaryOf } from "../output/summary.ts";
import { print, printJson } from "../process/terminal.ts";
import { connect, storeId } from "./connection.ts";
import { JSON_OPTION, STORE_OPTION, wholeNumber } from "./options.ts";

const PAGE = 1000;

function operationTable(operations: Operation[]): string[] {
  const rows = operations.map((operation) => {
    const { id, created_at, source, mode, dry_run, counts, held_removals } = operation;
    const kind = dry_run ? `${mode} (dry run)` : mode;
    const figures = [counts.received, counts.failed, held_removals];
    return [id, minute(created_at), source, kind, statusOf(operation), ...figures];
  });
  return table([
    ["ID", "ACCEPTED", "SOURCE", "MODE", "STATUS", "ITEMS", "FAILED", "HELD"],
    ...rows,
  ]);
}

async function show(api: ShelfwireConnect, operation: Operation, json = false): Promise<void> {
  const report = await reportOn(api, operation);
  json ? printJson(report) : print(summaryOf(report));
}

export function addOperations(program: Command): void {
  const operations = program
    .command("operations")
    .description("follow and steer syncs and imports");
  const onOne = (name: string, description: string): Command<[string], { json?: true }> =>
    operations.command(name).description(description).argument("<id>").addOption(JSON_OPTION);

  operations
    .command("list")
    .description("list operations, newest first")
    .option("--limit <count>", "how many", wholeNumber(1, 100_000), 20)
    .addOption(STORE_OPTION)
    .addOption(JSON_OPTION)
    .action(async ({ limit, store, json }) => {
      const api = connect();
      const store_id = store ? await storeId(api, store) : undefined;
      const found = await take(
        api.operations.list({ store_id, limit: Math.min(limit, PAGE) }),
        limit,
      );
      json ? printJson(found) : print(operationTable(found));
    });

  onOne("show", "show an operation's counts and its first failures")
    .option("--wait", "wait for its end, and exit with 1 if anything failed")
    .action(async (id, { wait, json }) => {
      const api = connect();
      const operation = await api.operations.get(id);
      await show(api, wait ? await follow(api, operation) : operation, json);
    });

  onOne("items", "list every failure and warning, by row")
    .addOption(
      new Option("--severity <severity>", "only these").choices(["error", "warning"] as const),
    )
    .addOption(new Option("--csv", "print them as CSV").conflicts("json"))
    .action(async (id, { severity, csv, json }) => {
      const api = connect();
      if (csv) return save(await api.files.failures(id, { severity }));
      const problems = await take(api.operations.items(id, { severity, limit: PAGE }));
      if (json) return printJson(problems);
      const of = (wanted: string): string[] =>
        problemTable(problems.filter((problem) => problem.severity === wanted));
      print([...section("Failures", of("error")), ...section("Warnings", of("warning"))].slice(1));
    });

  onOne("differences", "list what a dry run would change, or a snapshot's held removals").action(
    async (id, { json }) => {
      const differences = await take(connect().operations.differences(id, { limit: PAGE }));
      json ? printJson(differences) : print(differenceTable(differences));
    },
  );

  for (const [name, description, startsWork] of [
    ["retry", "run the failed items again, and wait", true],
    ["cancel", "cancel an operation that has not started", false],
    ["confirm", "go ahead with a snapshot's held removals, and wait", true],
    ["dismiss", "drop a snapshot's held removals", false],
  ] as const) {
    onOne(name, description).action(async (id, { json }) => {
      const api = connect();
      const operation = await api.operations[name](id);
      await show(api, startsWork ? await follow(api, operation) : operation, json);
    });
  }
}
