import type { Difference, Operation, Problem, ShelfwireConnect } from "#sdk";
import { take } from "./rows.ts";

/** An operation with the start of each of its lists, which is what `--json` prints. */
export interface Report extends Operation {
  first_failures: Problem[];
  first_warnings: Problem[];
  first_differences: Difference[];
}

const PROBLEMS_SHOWN = 10;
const DIFFERENCES_SHOWN = 20;

/** The lists may have expired, or be beyond the key's scopes. The summary stands without them. */
function unlessWithheld(error: unknown): never[] {
  const { code } = Object(error);
  if (code === "OPERATION_EXPIRED" || code === "INSUFFICIENT_SCOPE") return [];
  throw error;
}

export async function reportOn(api: ShelfwireConnect, operation: Operation): Promise<Report> {
  const { id, counts, warnings, dry_run, held_removals } = operation;
  const first = <Row>(rows: AsyncIterable<Row>, most: number): Promise<Row[]> =>
    take(rows, most).catch(unlessWithheld);
  const problems = (severity: Problem["severity"]): Promise<Problem[]> =>
    first(api.operations.items(id, { severity, limit: PROBLEMS_SHOWN }), PROBLEMS_SHOWN);
  const differences = (): Promise<Difference[]> =>
    first(api.operations.differences(id, { limit: DIFFERENCES_SHOWN }), DIFFERENCES_SHOWN);

  const [first_failures, first_warnings, first_differences] = await Promise.all([
    counts.failed > 0 ? problems("error") : [],
    warnings > 0 ? problems("warning") : [],
    dry_run || held_removals > 0 ? differences() : [],
  ]);
  return { ...operation, first_failures, first_warnings, first_differences };
}
