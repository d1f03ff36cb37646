/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { importRequestOf } from "../../../api/v1/catalog/files.ts";
import { listDefinitions } from "../../../catalog/definitions/definitions.ts";
import { AppError } from "../../../core/errors.ts";
import { SECOND } from "../../../core/time.ts";
import { Upload } from "../../../files/formats/upload.ts";
import { importFile, openFile } from "../../../files/import.ts";
import { AmbiguousFile } from "../../../files/model/refusals.ts";
import { previewFile } from "../../../files/preview.ts";
import type { Reading } from "../../../files/rows/reading.ts";
import type { HttpContext } from "../../../http/context.ts";
import { fileIn } from "../../../http/upload.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { storedReport } from "../../../sync/model/file-report.ts";
import { type Operation, processedBy } from "../../../sync/model/operation.ts";
import { getOperation, listDifferences, listProblemGroups } from "../../../sync/operations.ts";
import { assetUrl } from "../../assets/index.ts";
import { admit } from "../../request/security.ts";
import { url } from "../../request/urls.ts";
import { Hidden, Select } from "../../ui/forms.tsx";
import { counted, figure, LinkButton, Notice, Section } from "../../ui/parts.tsx";
import { idIn, mendable, Pages, render } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { choicesIn, chosenColumns, importQueryOf, mapField } from "./choices.ts";
import { Columns, RoleMenus, Settings } from "./columns.tsx";
import { Answers, Doubts, Refusal, rolesAskedBy } from "./doubts.tsx";
import { Offers } from "./offers.tsx";
import { Verdict } from "./operation.tsx";
import { Differences, EXAMPLES, ProblemGroups, productsIn } from "./rows.tsx";

// The file stays in the browser. Its script sends it for each preview, and once more to import it.

export const imports = new Pages();

const NEEDS = "catalog:write";
const PREVIEWED = { limit: 10 };
const OFFERED_PROPERTIES = { limit: 200 };

/** How long a reply waits for the dry run. The script asks again until that has ended. */
const PATIENCE = 3 * SECOND;

imports.page("/import", NEEDS, async (c) => {
  const { current: store, all } = await Stores.of(c);
  if (!store) return withoutStore("Import");
  const isShared = all.some(
    ({ id, catalogId }) => catalogId === store.catalogId && id !== store.id,
  );
  return {
    title: "Import",
    lead: (
      <>
        Bring an export from your POS into <strong dir="auto">{store.name}</strong>, as it is.
        Nothing changes until you confirm.
        {isShared &&
          " Prices and stock are this store's own. Names and other details also change at the stores that share its products."}
      </>
    ),
    body: (
      <form id="import" class="stack" action={url("/import")}>
        <noscript>
          <Notice tone="warn">
            Importing here needs JavaScript. The shelfwire command imports without it.
          </Notice>
        </noscript>
        <Hidden name="store" value={store.id} />
        <div class="source">
          <label class="drop">
            <strong>Drop a file here, or choose one</strong>
            <small>CSV, XLSX, ODS, XML or JSON, plain or in ZIP or gzip, up to 50 MB</small>
            <input type="file" />
          </label>
          <Select
            name="mode"
            label="What to do"
            choices={[
              ["upsert", "Add and update products"],
              ["update", "Only update those that exist"],
              ["create", "Only add new ones"],
              ["snapshot", "Also remove those that the file lacks"],
            ]}
          />
        </div>
        <p id="import-status" class="quiet" role="status" tabindex={-1} />
        <div id="reading" class="content" />
        <script type="module" src={assetUrl("import.js")} />
      </form>
    ),
  };
});

function Confirmation({ operation, store }: { operation: Operation; store: Store }): JSX.Element {
  const { received, failed, removed, heldRemovals, endedAt } = operation;
  if (endedAt === null)
    return (
      <button type="submit" class="primary" disabled>
        Import
      </button>
    );
  const share = failed > 0 ? `${figure(received - failed)} of ` : "";
  const isPossible = processedBy(operation) > 0;
  return (
    <>
      {removed > 0 && (
        <Notice tone="warn">
          The file lacks {figure(removed)} of the store's products.{" "}
          {heldRemovals > 0
            ? "That is so many that you will be asked again before they are removed."
            : "Importing removes them from the store."}
        </Notice>
      )}
      <div class="actions">
        <button type="submit" class="primary" disabled={!isPossible}>
          Import {share}
          {counted(received, "product")}
        </button>
        <span class="quiet">
          {isPossible ? (
            <>
              into <bdi>{store.name}</bdi>
            </>
          ) : (
            "No row can be imported as it is."
          )}
        </span>
      </div>
    </>
  );
}

/** The two parts of a preview that depend on its dry run. The script replaces each by its id. */
async function outcomeOf(
  c: HttpContext,
  store: Store,
  id: string,
): Promise<[verdict: JSX.Element, outcome: JSX.Element]> {
  const { actor } = c.var;
  const operation = await getOperation(actor, id, PATIENCE);
  const isRunning = operation.endedAt === null;
  const [groups, { items: differences, nextCursor }] = await Promise.all([
    listProblemGroups(actor, id, EXAMPLES),
    listDifferences(actor, id, PREVIEWED),
  ]);
  const productOf = await productsIn(c.env, store, groups, differences);
  return [
    <div
      id="verdict"
      class="stack"
      data-next={isRunning ? url(`/import/preview/${id}`) : undefined}
    >
      <Verdict of={operation} store={store} />
    </div>,
    <div id="outcome" class="content">
      <div class="stack">
        <Confirmation operation={operation} store={store} />
      </div>
      {groups.length > 0 && (
        <Section
          title="Problems"
          aside={<LinkButton to={url(`/syncs/${id}/problems.csv`)}>Download as CSV</LinkButton>}
        >
          <ProblemGroups groups={groups} operation={operation} productOf={productOf} />
        </Section>
      )}
      {differences.length > 0 && (
        <details id="differences" class="fold">
          <summary>What would change</summary>
          <Differences of={differences} productOf={productOf} />
          {nextCursor && <a href={url(`/syncs/${id}`)}>See every row</a>}
        </details>
      )}
    </div>,
  ];
}

imports.router.get("/import/preview/:id", admit(NEEDS), async (c) => {
  const { id, storeId } = await getOperation(c.var.actor, idIn(c));
  return render(c, await outcomeOf(c, await getStore(c.var.actor, storeId), id));
});

async function propertiesOf(c: HttpContext, store: Store): Promise<string[]> {
  const { items } = await listDefinitions(c.var.actor, store, "property", OFFERED_PROPERTIES);
  return items.map(({ name }) => name);
}

/** What stands in place of a preview: the cause, and the controls that mend it. */
async function refusalOf(
  c: HttpContext,
  store: Store,
  sent: URLSearchParams,
  error: AppError,
  reading: Reading | undefined,
): Promise<Response> {
  const chosen = chosenColumns(sent);
  const asked = reading ? rolesAskedBy(error) : [];
  const hasAnswers = error instanceof AmbiguousFile && error.answers.length > 0;
  const parts = [
    <Refusal error={error} hasMenus={asked.length > 0} />,
    reading && asked.length > 0 && (
      <RoleMenus areWanted roles={asked} reading={reading} chosen={chosen} />
    ),
    <Answers chosen={chosen} />,
    <div class="folds">
      {reading ? (
        <Columns
          reading={reading}
          chosen={chosen}
          asked={asked}
          properties={await propertiesOf(c, store)}
        />
      ) : (
        [...chosen.keys()].map((role) => <Hidden name={mapField(role)} />)
      )}
      <Settings store={store} open={asked.length === 0 && !hasAnswers} />
    </div>,
  ];
  // The notice has said it all, and a field would repeat it in the words of the API.
  const isSaid = asked.length > 0 || error instanceof AmbiguousFile;
  return render(c, parts, {
    sent,
    error: isSaid ? new AppError(error.code, error.message) : error,
  });
}

imports.router.post("/import", admit(NEEDS), async (c) => {
  const { actor } = c.var;
  const sent = choicesIn(new URL(c.req.url).searchParams);
  const store = await getStore(actor, sent.get("store") ?? "");
  using upload = new Upload(c.env, store.catalogId);
  let reading: Reading | undefined;
  try {
    const request = importRequestOf(c, [
      ["time_zone", store.timeZone ?? "UTC"],
      ...importQueryOf(sent),
    ]);
    await upload.receive(fileIn(c.req.raw));
    reading = await openFile(c.env, upload, store, request);
    if (!request.dryRun) {
      // Earlier choices are not sent again, so remembering adds to them.
      const map = { ...store.importMapping, ...request.map };
      const { id } = await importFile(actor, store, reading, { ...request, map });
      return c.body(null, 201, { Location: url(`/syncs/${id}`) });
    }
    const { operation, offers } = await previewFile(actor, store, reading, request);
    const [[verdict, outcome], properties] = await Promise.all([
      outcomeOf(c, store, operation.id),
      propertiesOf(c, store),
    ]);
    const chosen = chosenColumns(sent);
    const parts = [
      verdict,
      <Doubts of={storedReport(operation.file)?.warnings ?? []} reading={reading} />,
      <Answers chosen={chosen} />,
      <Offers of={offers} store={store} />,
      outcome,
      <div class="folds">
        <Columns reading={reading} chosen={chosen} properties={properties} />
        <Settings store={store} />
      </div>,
    ];
    return await render(c, parts, { sent });
  } catch (thrown) {
    return refusalOf(c, store, sent, mendable(thrown), reading);
  }
});
