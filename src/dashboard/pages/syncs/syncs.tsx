/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { authorNames } from "../../../accounts/authors.ts";
import { listOperations } from "../../../sync/history.ts";
import { url } from "../../request/urls.ts";
import { Badge, figure, LinkButton, Time } from "../../ui/parts.tsx";
import { Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { kindOf, nameOf, senderOf, stateOf } from "./wording.ts";

export const syncs = new Pages();

const NUMBERS = ["Items", "Changed", "Failed"];

syncs.page("/syncs", "catalog:read", async (c) => {
  const { actor } = c.var;
  const store = (await Stores.of(c)).current;
  if (!store) return withoutStore("Syncs");
  const dryRun = c.req.query("previews") === "true";
  const { items, nextCursor } = await listOperations(
    actor,
    { storeId: store.id, dryRun },
    pageAsked(c),
  );
  const authorName = await authorNames(
    actor,
    items.flatMap(({ author }) => author ?? []),
  );
  const rows = items.map((operation) => {
    const { id, received, created, updated, removed, failed } = operation;
    const [name, kind] = [nameOf(operation), kindOf(operation)];
    return [
      <Entry to={url(`/syncs/${id}`)} name={name} below={name !== kind && kind} />,
      senderOf(operation, authorName),
      <Badge state={stateOf(operation)} />,
      <Time at={operation.createdAt} />,
      ...[received, dryRun ? 0 : created + updated + removed, failed].map(figure),
    ];
  });
  return {
    title: dryRun ? "Previews" : "Syncs",
    lead: (
      <>
        {dryRun ? "Files and dry runs that were only tried on " : "What has been sent to "}
        <bdi>{store.name}</bdi>.
      </>
    ),
    live: items.some(({ endedAt }) => endedAt === null),
    actions: (
      <>
        <LinkButton to={url("/syncs", { store: store.id, previews: dryRun ? null : "true" })}>
          {dryRun ? "Show syncs" : "Show previews"}
        </LinkButton>
        <LinkButton to={url("/import", { store: store.id })} needs="catalog:write" kind="primary">
          Import a file
        </LinkButton>
      </>
    ),
    body: (
      <>
        <Table
          heads={["Sync", "Sent by", "Status", "Accepted", ...NUMBERS]}
          numbers={NUMBERS}
          rows={rows}
          empty={
            dryRun
              ? "No previews yet."
              : "No syncs yet. Each catalog that a POS sends, and each file that you import, appears here."
          }
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});
