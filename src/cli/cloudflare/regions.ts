import { createInterface } from "node:readline/promises";
import { isLocation, LOCATIONS, type Location } from "../../core/locations.ts";
import { table } from "../output/layout.ts";
import { note } from "../process/terminal.ts";
import { saveConfig, type Target } from "./target.ts";

/** A placement cannot name a D1 region, so it names a cloud region inside it. */
const REGIONS: Record<Location, { name: string; placement: string }> = {
  wnam: { name: "Western North America", placement: "aws:us-west-1" },
  enam: { name: "Eastern North America", placement: "aws:us-east-1" },
  weur: { name: "Western Europe", placement: "aws:eu-west-2" },
  eeur: { name: "Eastern Europe", placement: "aws:eu-central-1" },
  apac: { name: "Asia-Pacific", placement: "aws:ap-southeast-1" },
  oc: { name: "Oceania", placement: "aws:ap-southeast-2" },
};

/** Gives nothing if there is nobody to ask, or the answer is empty. */
export async function askForLocation(): Promise<Location | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY || process.env.CI) return undefined;
  note(
    "Which region is nearest to your stores? The database cannot be moved later.",
    ...table(LOCATIONS.map((location) => ["", location, REGIONS[location].name])),
  );
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const ended = new AbortController();
  terminal.on("close", () => ended.abort());
  try {
    for (;;) {
      const typed = await terminal.question("Region, or Enter for none: ", ended);
      const answer = typed.trim().toLowerCase();
      if (answer === "") return undefined;
      if (isLocation(answer)) return answer;
      note(`It must be one of ${LOCATIONS.join(", ")}.`);
    }
  } catch {
    throw new Error("Stopped before anything was created.");
  } finally {
    terminal.close();
  }
}

/** Has the Worker run in this region, and gives the flags that `wrangler deploy` needs for it. */
export function placeIn(target: Target, location: Location): string[] {
  if (target.hasPlacement) {
    note("Your configuration has a placement of its own, which is kept.");
  } else {
    // Wrangler has no flag for it. Every environment inherits it from the top of our private copy.
    target.config.placement = { region: REGIONS[location].placement };
    saveConfig(target);
  }
  return [`--var=LOCATION:${location}`];
}
