import type { Difference, Operation, Problem } from "#sdk";
import { clipped, counted, figure, section, table } from "./layout.ts";
import { doubtsOf, readingOf } from "./reading.ts";
import type { Report } from "./report.ts";

const OUTCOMES = ["created", "updated", "unchanged", "stale", "failed", "removed"] as const;
const RARE = new Set(["stale", "removed"]);

export function statusOf({ status, cancelled }: Operation): string {
  return cancelled ? "cancelled" : status.replaceAll("_", " ");
}

export function problemTable(problems: Problem[]): string[] {
  // Row 0 stands for a removal, which no row asked for.
  return table(
    problems.map(({ row, ref, code, message }) => [
      row ? `row ${row}` : null,
      ref || null,
      code,
      message,
    ]),
  );
}

export function differenceTable(differences: Difference[]): string[] {
  const shown = (value: unknown): string => JSON.stringify(value ?? null);
  const rows = differences.map(({ id, action, changes }) => {
    // A changed value is shown whole, since the change may lie anywhere in it.
    const told = Object.entries(changes).map(([field, { before, after }]) =>
      action === "created"
        ? `${field} ${clipped(shown(after))}`
        : `${field} ${shown(before)} → ${shown(after)}`,
    );
    return [action, id, told.join(", ")];
  });
  return table(rows);
}

function excerpt(title: string, lines: string[], total: number, command: string): string[] {
  const rest = total - lines.length;
  const more = lines.length > 0 && rest > 0 ? [`and ${figure(rest)} more: ${command}`] : [];
  return section(title, [...lines, ...more]);
}

function heldRemovals({ id, held_removals, dry_run }: Operation): string[] {
  if (held_removals === 0) return [];
  const why = `The snapshot lacks ${counted(held_removals, "product")} that the store lists: so many that it may be incomplete.`;
  if (dry_run) return section("Removals would be held", [why, "They would wait to be confirmed."]);
  return section("Removals are held", [
    why,
    "The rest was applied, and nothing is delisted until you decide.",
    ...table([
      [`shelfwire operations confirm ${id}`, "delists them"],
      [`shelfwire operations dismiss ${id}`, "keeps them"],
    ]),
  ]);
}

function tally({ counts }: Operation): string {
  const told = OUTCOMES.filter((name) => counts[name] > 0 || !RARE.has(name));
  const figures = told.map((name) => `${figure(counts[name])} ${name}`);
  return `${counted(counts.received, "item")}: ${figures.join(", ")}`;
}

export function summaryOf(report: Report): string[] {
  const { id, counts, dry_run, warnings, held_removals } = report;
  const items = `shelfwire operations items ${id}`;
  return [
    ...doubtsOf(report),
    `${id}: ${statusOf(report)}${dry_run ? " (a dry run: nothing was changed)" : ""}`,
    tally(report),
    ...readingOf(report),
    ...excerpt("Failures", problemTable(report.first_failures), counts.failed, items),
    ...excerpt("Warnings", problemTable(report.first_warnings), warnings, items),
    ...excerpt(
      dry_run ? "Would change" : "Held back",
      differenceTable(report.first_differences),
      dry_run ? counts.created + counts.updated + counts.removed : held_removals,
      `shelfwire operations differences ${id}`,
    ),
    ...heldRemovals(report),
  ];
}
