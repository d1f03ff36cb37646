/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { type DatabaseState, listDatabases } from "../../../accounts/databases.ts";
import { getPartner } from "../../../accounts/partners.ts";
import { databaseNames } from "../../../core/databases.ts";
import { asAppError } from "../../../core/errors.ts";
import { latestMove, startMove } from "../../../moves/moves.ts";
import type { Move } from "../../../moves/steps.ts";
import { url } from "../../request/urls.ts";
import { Form, Select } from "../../ui/forms.tsx";
import {
  Badge,
  Facts,
  figure,
  LinkButton,
  Notice,
  Section,
  Time,
  wordsOf,
} from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { Pager, Table } from "../../ui/table.tsx";

export const databases = new Pages();

const LIST = url("/operator/databases");
const BACK = <LinkButton to={url("/operator")}>Partners</LinkButton>;

/** The list has the rest. */
const MAX_WARNINGS = 3;

export function DatabaseWarning({ states }: { states: DatabaseState[] }): JSX.Element | null {
  const troubled = states.filter(({ warning }) => warning !== null);
  if (troubled.length === 0) return null;
  const isBad = ({ status }: DatabaseState): boolean => status !== "filling";
  const worst = troubled.toSorted((a, b) => Number(isBad(b)) - Number(isBad(a)));
  const more = troubled.length - MAX_WARNINGS;
  return (
    <Notice tone={troubled.some(isBad) ? "bad" : "warn"}>
      {worst.slice(0, MAX_WARNINGS).map(({ name, warning }) => (
        <p>{`Database ${name}: ${warning}`}</p>
      ))}
      <a href={LIST}>
        {more > 0 ? `See ${figure(more)} more with a warning` : "See the databases"}
      </a>
    </Notice>
  );
}

function sizeOf(bytes: number | null): string {
  if (bytes === null) return "Unknown";
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

databases.page("/operator/databases", "operator", async (c) => {
  const { items, nextCursor } = await listDatabases(c.env, pageAsked(c));
  const rows = items.map(({ name, bytes, partners, status, warning }) => [
    name,
    sizeOf(bytes),
    figure(partners),
    <Badge state={status} />,
    warning ?? <span class="quiet">None</span>,
  ]);
  return {
    title: "Databases",
    lead: "To move a partner, choose its database in the list of partners.",
    wide: true,
    actions: BACK,
    body: (
      <>
        <Table
          heads={["Database", "Size", "Partners", "Status", "Warning"]}
          numbers={["Size", "Partners"]}
          rows={rows}
          empty="There are no more databases."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

function Progress({ move }: { move: Move }): JSX.Element {
  const isRunning = move.endedAt === null;
  return (
    <Section title="Latest move">
      {move.error && <Notice tone={isRunning ? "warn" : "bad"}>{move.error}</Notice>}
      <Facts
        of={{
          Status: <Badge state={move.status} />,
          From: move.source,
          To: move.target,
          Step: isRunning && wordsOf(move.step),
          Table: isRunning && move.table,
          "Rows copied": figure(move.rowsCopied),
          Started: <Time at={move.startedAt} />,
          Ended: !isRunning && <Time at={move.endedAt} />,
        }}
      />
    </Section>
  );
}

function MoveForm({ targets }: { targets: string[] }): JSX.Element {
  if (targets.length === 0) return <p class="empty">Add a second database to move partners.</p>;
  return (
    <Form submit="Start the move">
      <Select
        name="database"
        label="Move to"
        hint="Until the move ends, the partner's syncs wait, and its other writes and orders are refused. Reads go on."
        choices={targets.map((name) => [name, name])}
      />
    </Form>
  );
}

function noMove(thrown: unknown): undefined {
  if (asAppError(thrown).code !== "NOT_FOUND") throw thrown;
}

databases.form(
  "/operator/:id/move",
  "operator",
  async (c) => {
    const { id, name, database, movingTo } = await getPartner(c.env, idIn(c));
    const move = await latestMove(c.env, id).catch(noMove);
    const isMoving = movingTo !== null || move?.endedAt === null;
    return {
      title: `Move ${name}`,
      lead: `Its data is in ${database}.`,
      live: isMoving,
      actions: BACK,
      body: (
        <>
          {move && <Progress move={move} />}
          {!isMoving && (
            <MoveForm targets={databaseNames(c.env).filter((other) => other !== database)} />
          )}
        </>
      ),
    };
  },
  async (c, sent) => {
    const { id } = await startMove(c.env, idIn(c), sent.get("database") ?? "");
    return { to: url(`/operator/${id}/move`) };
  },
);
