import { type Command, Option } from "@commander-js/extra-typings";
import { save } from "../output/download.ts";
import { note } from "../process/terminal.ts";
import { connect, storeId } from "./connection.ts";
import { STORE_OPTION } from "./options.ts";

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write a store's catalog as CSV or JSON Lines")
    .argument("[file]", "replaced only once the export is whole (default: standard output)")
    .addOption(
      new Option("--format <format>", "the default is csv, unless the file ends in .jsonl").choices(
        ["csv", "jsonl"] as const,
      ),
    )
    .addOption(new Option("--json", "the same as --format jsonl").conflicts("format"))
    .addOption(STORE_OPTION)
    .action(async (file = "-", { format, json, store }) => {
      const api = connect();
      const implied = json || /\.(jsonl|ndjson)$/i.test(file) ? "jsonl" : "csv";
      const catalog = await api.files.export(await storeId(api, store), {
        format: format ?? implied,
      });
      await save(catalog, file);
      if (file !== "-") note(`Wrote ${file}`);
    });
}
