import type { Command } from "@commander-js/extra-typings";
import { counted } from "../output/layout.ts";
import { fail } from "../process/failure.ts";
import { print } from "../process/terminal.ts";
import { connect } from "./connection.ts";

const JOBS = [
  ["reindex", "rebuild the search index", "Indexed", "product"],
  ["recover", "renumber writes, events and feeds after a restore", "Recovered", "catalog"],
] as const;

export function addUpkeep(program: Command): void {
  for (const [name, description, verb, noun] of JOBS) {
    program
      .command(name)
      .description(`${description}, with the admin token`)
      .option("--cursor <cursor>", "go on from where a run failed")
      .action(async (options) => {
        const api = connect();
        let { cursor } = options;
        let total = 0;
        do {
          const advice = cursor ? [`To go on from here, add --cursor ${cursor}`] : [];
          const step = await api
            .call(`POST /v1/upkeep/${name}`, { cursor })
            .catch((error) => fail(error, ...advice));
          total += step.count;
          cursor = step.next_cursor ?? undefined;
        } while (cursor);
        print([`${verb} ${counted(total, noun)}.`]);
      });
  }
}
