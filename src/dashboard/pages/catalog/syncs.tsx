/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { asAppError } from "../../../core/errors.ts";
import { exportProblems } from "../../../files/export.ts";
import { download } from "../../../http/download.ts";
import { listOperations } from "../../../sync/history.ts";
import type { FileReport } from "../../../sync/model/file-report.ts";
import {
  commandOperation,
  getOperation,
  listDifferences,
  listProblems,
} from "../../../sync/operations.ts";
import { admit } from "../../request/security.ts";
import { url } from "../../request/urls.ts";
import { Filters } from "../../ui/forms.tsx";
import {
  Action,
  Badge,
  Facts,
  figure,
  LinkButton,
  Notice,
  Section,
  Time,
  wordsOf,
} from "../../ui/parts.tsx";
import { idIn, PAGE_SIZE, Pages, pageAsked } from "../../ui/routes.tsx";
import { StoreSelect, Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { Counts, Differences, FileWarnings, kindOf, Problems } from "./operation.tsx";

export const syncs = new Pages();

const WRITES = "catalog:write";

syncs.page("/syncs", "catalog:read", async (c) => {
  const storeId = c.req.query("store") || undefined;
  const [{ items, nextCursor }, stores] = await Promise.all([
    listOperations(c.var.actor, { storeId }, pageAsked(c)),
    Stores.of(c),
  ]);
  const rows = items.map((operation) => [
    <Entry
      to={url(`/syncs/${operation.id}`)}
      name={kindOf(operation)}
      below={stores.nameOf(operation.storeId)}
    />,
    <Badge
      state={operation.heldRemovals > 0 && !operation.dryRun ? "needs_an_answer" : operation.status}
    />,
    <Time at={operation.createdAt} />,
    ...[
      operation.received,
      operation.dryRun ? 0 : operation.created + operation.updated + operation.removed,
      operation.failed,
    ].map(figure),
  ]);
  const numbers = ["Items", "Changed", "Failed"];
  return {
    title: "Syncs",
    live: items.some(({ endedAt }) => endedAt === null),
    body: (
      <>
        <Filters>
          <StoreSelect stores={stores} value={storeId} any="All stores" />
        </Filters>
        <Table
          heads={["Sync", "Status", "Accepted", ...numbers]}
          numbers={numbers}
          rows={rows}
          empty="No syncs yet. Each catalog that a POS sends, and each file that you import, appears here."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

function FileFacts({ file }: { file: FileReport }): JSX.Element {
  const pairs = (map: Record<string, string>): string =>
    Object.entries(map)
      .map((pair) => pair.join(": "))
      .join(" · ");
  return (
    <Section title="How the file was read">
      <Facts
        of={{
          Format: [file.format.toUpperCase(), file.encoding ?? file.sheet].join(", "),
          Layout: file.layout && wordsOf(file.layout),
          Location: file.location,
          Columns: pairs(file.mapping),
          Numbers: pairs(file.number_formats) || null,
          Ignored: file.ignored_columns.join(", ") || null,
        }}
      />
    </Section>
  );
}

/** After a week only an operation's summary is kept. */
function unlessExpired(error: unknown): null {
  if (asAppError(error).code !== "OPERATION_EXPIRED") throw error;
  return null;
}

syncs.page("/syncs/:id", "catalog:read", async (c) => {
  const { actor } = c.var;
  const [operation, stores] = await Promise.all([getOperation(actor, idIn(c)), Stores.of(c)]);
  const { id, status, dryRun, heldRemovals, endedAt } = operation;
  const at = (step: string): string => url(`/syncs/${id}/${step}`);
  const isHeld = heldRemovals > 0 && !dryRun;
  const [problems, differences] = await Promise.all([
    listProblems(actor, id, pageAsked(c)).catch(unlessExpired),
    (dryRun || isHeld) &&
      listDifferences(actor, id, { limit: PAGE_SIZE, cursor: c.req.query("changes") }).catch(
        unlessExpired,
      ),
  ]);
  const canRetry =
    problems && !operation.cancelled && (status === "failed" || status === "completed_with_errors");
  return {
    title: kindOf(operation),
    lead: <code>{id}</code>,
    live: endedAt === null,
    actions: (
      <>
        {canRetry && (
          <Action to={at("retry")} needs={WRITES}>
            Retry failed items
          </Action>
        )}
        {status === "queued" && (
          <LinkButton to={at("cancel")} needs={WRITES}>
            Cancel
          </LinkButton>
        )}
      </>
    ),
    body: (
      <>
        {isHeld && problems && (
          <Notice tone="warn">
            <p>
              This snapshot lacks {figure(heldRemovals)} of the store's products. They stay listed
              until you decide.
            </p>
            <div class="actions">
              <LinkButton to={at("confirm")} needs={WRITES}>
                Remove them
              </LinkButton>
              <LinkButton to={at("dismiss")} needs={WRITES}>
                Keep them
              </LinkButton>
            </div>
          </Notice>
        )}
        <FileWarnings of={operation} />
        <Facts
          of={{
            Status: <Badge state={status} />,
            Store: stores.nameOf(operation.storeId),
            Accepted: <Time at={operation.createdAt} />,
            Ended: <Time at={endedAt} none="Not yet" />,
          }}
        />
        <Counts of={operation} />
        <Section
          title="Failures and warnings"
          aside={
            !!problems?.items.length && (
              <LinkButton to={at("problems.csv")}>Download as CSV</LinkButton>
            )
          }
        >
          {problems ? (
            <Problems of={problems.items} />
          ) : (
            <p class="empty">The rows of a sync are kept for seven days.</p>
          )}
          <Pager next={problems?.nextCursor ?? null} />
        </Section>
        {differences && (
          <Section title={dryRun ? "What would change" : "Held removals"}>
            <Differences of={differences.items} />
            <Pager next={differences.nextCursor} name="changes" />
          </Section>
        )}
        {operation.file && <FileFacts file={operation.file as FileReport} />}
      </>
    ),
  };
});

syncs.router.get("/syncs/:id/problems.csv", admit("catalog:read"), (c) =>
  download(c, `problems-${idIn(c)}`, "csv", exportProblems(c.var.actor, idIn(c), undefined)),
);

syncs.action("/syncs/:id/retry", WRITES, async (c) => {
  await commandOperation(c.var.actor, idIn(c), "retry");
  return { to: url(`/syncs/${idIn(c)}`), notice: "The failed items were put back in line." };
});

for (const [command, title, consequence, button, notice] of [
  [
    "confirm",
    "Remove the missing products?",
    "They leave this store. Any that has been written since the snapshot stays.",
    "Remove them",
    "The removals are confirmed.",
  ],
  [
    "dismiss",
    "Keep the missing products?",
    "They stay listed, and the removals are dropped for good. A later snapshot may hold them again.",
    "Drop the removals",
    "The products stay.",
  ],
  [
    "cancel",
    "Cancel this sync?",
    "None of its items will be applied.",
    "Cancel sync",
    "The sync is cancelled.",
  ],
] as const) {
  syncs.confirmed(
    `/syncs/:id/${command}`,
    WRITES,
    async (c) => ({
      title,
      consequence,
      button,
      back: url(`/syncs/${(await getOperation(c.var.actor, idIn(c))).id}`),
    }),
    async (c) => {
      await commandOperation(c.var.actor, idIn(c), command);
      return { to: url(`/syncs/${idIn(c)}`), notice };
    },
  );
}
