import { createRoute, z } from "@hono/zod-openapi";
import { DEFINITIONS_IN, definedFrom, KINDS, PLURALS } from "../../../catalog/model/definitions.ts";
import { changesFrom, rulesFor, syncItemSchema } from "../../../catalog/wire/input.ts";
import { invalidField, validationFailed } from "../../../core/errors.ts";
import { parseListedJson } from "../../../core/json.ts";
import { faultsIn, text } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import { withOwnParser } from "../../../http/openapi.ts";
import { getNamedStore } from "../../../stores/stores.ts";
import { writeNow } from "../../../sync/direct.ts";
import { CHUNK_SIZE } from "../../../sync/model/chunks.ts";
import { countsSchema, operationSchema, presentOperation } from "../../../sync/model/document.ts";
import { MAX_ITEMS, OPERATION_MODES } from "../../../sync/model/operation.ts";
import { submitSync } from "../../../sync/syncs.ts";
import { body, FAILURES, needsWithRawBody, one } from "../../conventions.ts";
import { itemResultSchema, presentResult } from "../../results.ts";
import { storeParams } from "../accounts/stores.ts";

export const syncs = createRouter();

const shared = {
  tags: ["Syncs"],
  ...needsWithRawBody("catalog:write"),
  request: { headers, params: storeParams },
};

const documentedItem = syncItemSchema.openapi("SyncItem");

/** The body around the items, which are checked one by one. */
const batchSchema = z.strictObject({
  reason: text(200).optional().describe("For the price history of items that give none."),
  items: z.array(z.unknown()),
});

const syncSchema = batchSchema.extend({
  mode: z.enum(OPERATION_MODES).default("upsert"),
  dry_run: z.boolean().default(false),
  more: z.boolean().optional().describe("Further parts of this snapshot will follow."),
  continues: z.string().optional().describe("The operation of this snapshot's previous part."),
  definitions: z
    .strictObject(
      Object.fromEntries(
        KINDS.map((kind) => [PLURALS[kind], z.array(DEFINITIONS_IN[kind]).optional()]),
      ),
    )
    .default({})
    .describe("Created or replaced before the items are applied."),
});

function parseBody<Head>(
  bytes: Uint8Array,
  schema: z.ZodType<Head>,
  maxItems: number,
): Head & { list: Iterable<unknown> } {
  const { envelope, items } = parseListedJson(bytes, "items", maxItems);
  const { data, error } = schema.safeParse(envelope);
  if (error) throw validationFailed(faultsIn(error));
  return { ...data, list: items };
}

const syncRoute = createRoute({
  ...shared,
  method: "post",
  path: "/stores/{store}/syncs",
  summary: "Submit up to 25,000 items",
  responses: { 202: one("The operation that applies them", operationSchema), ...FAILURES },
});

const syncBody = body(syncSchema.extend({ items: z.array(documentedItem).max(MAX_ITEMS) }));

syncs.openapi(withOwnParser(syncs, syncRoute, syncBody), async (c) => {
  const { actor, requestId, repeatToken: token } = c.var;
  const store = await getNamedStore(actor, c.req.valid("param").store);
  const { list, dry_run, definitions, ...settings } = parseBody(c.var.body, syncSchema, MAX_ITEMS);
  const operation = await submitSync(actor, store, {
    ...settings,
    source: "api",
    dryRun: dry_run,
    changes: changesFrom(list, store.currencyExponent),
    definitions: KINDS.flatMap((kind) =>
      (definitions[PLURALS[kind]] ?? []).map((input) =>
        definedFrom(kind, input, store.currencyExponent),
      ),
    ),
    requestId,
    token,
  });
  c.set("operationId", operation.id);
  return c.json({ data: presentOperation(operation) }, 202);
});

const resultsSchema = z
  .object({
    counts: countsSchema,
    items: z.array(itemResultSchema.extend({ ref: z.string().nullable() })),
  })
  .openapi("UpdateResults");

const updateRoute = createRoute({
  ...shared,
  method: "post",
  path: "/stores/{store}/updates",
  summary: "Update up to 500 products before the reply, as for new prices or counts",
  responses: { 200: one("Each item's outcome", resultsSchema), ...FAILURES },
});

const updateBody = body(
  batchSchema.extend({ items: z.array(documentedItem).min(1).max(CHUNK_SIZE) }),
);

syncs.openapi(withOwnParser(syncs, updateRoute, updateBody), async (c) => {
  const { actor, repeatToken: token } = c.var;
  const store = await getNamedStore(actor, c.req.valid("param").store);
  const { list, reason } = parseBody(c.var.body, batchSchema, CHUNK_SIZE);
  const changes = [...changesFrom(list, store.currencyExponent)];
  if (changes.length === 0) throw invalidField("items", "must not be empty");
  const rules = { ...rulesFor("update"), reason };
  const result = await writeNow(c.env, store, { rules, caller: actor, changes, token });
  return c.json(
    { data: presentResult(result, (index) => ({ ref: changes[index]?.ref || null })) },
    200,
  );
});
