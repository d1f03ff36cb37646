/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { authorNames } from "../../../accounts/authors.ts";
import { listAudit } from "../../../audit/log.ts";
import { url } from "../../request/urls.ts";
import { Changes } from "../../ui/differences.tsx";
import { Field, Filters } from "../../ui/forms.tsx";
import { figure, Time, wordsOf } from "../../ui/parts.tsx";
import { Pages, pageAsked } from "../../ui/routes.tsx";
import { StoreSelect, Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const audit = new Pages();

/** One entry may hold a whole chunk of a sync. */
const SHOWN_OF_ENTRY = 3;

audit.page("/audit", "audit:read", async (c) => {
  const { store, about } = c.req.query();
  const query = { ...pageAsked(c), storeId: store || undefined, about: about || undefined };
  const [{ items, nextCursor }, stores] = await Promise.all([
    listAudit(c.var.actor, query),
    Stores.of(c),
  ]);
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
    lead: "Who changed what, newest first.",
    body: (
      <>
        <Filters>
          <Field name="about" label="A ref or an id" type="search" value={about} />
          <StoreSelect stores={stores} value={store} any="All stores" />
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
