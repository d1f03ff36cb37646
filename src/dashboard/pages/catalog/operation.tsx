/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Difference } from "../../../audit/entry.ts";
import { OUTCOMES, type Problem } from "../../../catalog/model/change.ts";
import { storedReport } from "../../../sync/model/file-report.ts";
import { type Operation, progressOf } from "../../../sync/model/operation.ts";
import { Changes } from "../../ui/differences.tsx";
import { Badge, figure, Notice, wordsOf } from "../../ui/parts.tsx";
import { Table } from "../../ui/table.tsx";

// The parts of an operation that its own page and an import's preview both show.

export function kindOf({ source, mode, dryRun }: Operation): string {
  const route = {
    api: "API sync",
    connect: "Connect sync",
    ingest: "Ingest sync",
    import: "Import",
  }[source];
  return [route, mode === "upsert" ? [] : mode, dryRun ? "dry run" : []].flat().join(", ");
}

export function Counts({ of }: { of: Operation }): JSX.Element {
  return (
    <>
      {of.endedAt === null && (
        <label class="progress">
          {progressOf(of)}% done
          <progress max={100} value={progressOf(of)} />
        </label>
      )}
      <dl class="counts">
        {(["received", ...OUTCOMES, "removed"] as const).map((name) => (
          <div class={name === "failed" && of.failed > 0 ? "bad" : undefined}>
            <dt>{wordsOf(name)}</dt>
            <dd>{figure(of[name])}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

/** Where an import's file may have been misread. */
export function FileWarnings({ of }: { of: Operation }): JSX.Element {
  return (
    <>
      {storedReport(of.file)?.warnings.map(({ message }) => (
        <Notice tone="warn">{message}.</Notice>
      ))}
    </>
  );
}

export function Problems({ of }: { of: Problem[] }): JSX.Element {
  const rows = of.map(({ row, ref, severity, message }) => [
    row || null,
    <Badge state={severity} />,
    ref,
    message,
  ]);
  return (
    <Table
      heads={["Row", "Kind", "Ref", "Cause"]}
      rows={rows}
      empty="No row has failed or raised a warning."
    />
  );
}

export function Differences({ of }: { of: Difference[] }): JSX.Element {
  const rows = of.map(({ id, action, changes }) => [
    id,
    <Badge state={action} />,
    Object.keys(changes).length > 0 && <Changes changes={changes} />,
  ]);
  return <Table heads={["Ref", "Would be", "Changes"]} rows={rows} empty="Nothing would change." />;
}
