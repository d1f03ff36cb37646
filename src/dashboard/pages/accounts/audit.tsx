/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { authorNames } from "../../../accounts/authors.ts";
import { listAudit } from "../../../audit/log.ts";
import { url } from "../../request/urls.ts";
import { Changes } from "../../ui/differences.tsx";
import { Field, Filters, Select } from "../../ui/forms.tsx";
import { figure, Time, wordsOf } from "../../ui/parts.tsx";
import { Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const audit = new Pages();

/** One entry may hold a whole chunk of a sync. */
const SHOWN_OF_ENTRY = 3;

audit.page("/audit", "audit:read", async (c) => {
  const { show, about } = c.req.query();
  const stores = await Stores.of(c);
  const storeId = show === "all" ? undefined : stores.pinned;
  const query = { ...pageAsked(c), storeId, about: about || undefined };
  const { items, nextCursor } = await listAudit(c.var.actor, query);
  const nameOf = await authorNames(
    c.var.actor,
    items.map(({ author }) => author),
  );
  const rows = items.map(({ createdAt, author, storeId, operationId, differences }) => [
    <Time at={createdAt} />,
    <Entry name={nameOf(author)} below={storeId && stores.nameOf(storeId)} />,
    <div class="stack">
      {differences.slice(0, SHOWN_OF_ENTRY).map(({ type, id, action, changes }) => (
        <div>
          {wordsOf(type)}{" "}
          <code>
            <bdi>{id}</bdi>
          </code>{" "}
          {action}
          <Changes changes={changes} />
        </div>
      ))}
      {differences.length > SHOWN_OF_ENTRY && (
        <small>
          And {figure(differences.length - SHOWN_OF_ENTRY)} more.{" "}
          {operationId && <a href={url(`/syncs/${operationId}`)}>See the sync</a>}
        </small>
      )}
    </div>,
  ]);
  return {
    title: "Audit log",
    lead: storeId
      ? "Who changed what at this store, newest first. For users and shared keys, choose the whole business."
      : "Who changed what, newest first.",
    body: (
      <>
        <Filters>
          <Field name="about" label="A ref or an id" type="search" value={about} />
          {stores.pinned && (
            <Select
              name="show"
              label="Changes to"
              value={show}
              choices={[
                ["", "This store"],
                ["all", "The whole business"],
              ]}
            />
          )}
        </Filters>
        <Table
          heads={["When", "Who", "What"]}
          rows={rows}
          empty="Nothing matches. A ref or an id must be given whole."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});
