import { createRoute, type z } from "@hono/zod-openapi";
import {
  deleteDefinition,
  getDefinition,
  listDefinitions,
  putDefinitions,
} from "../../../catalog/definitions/definitions.ts";
import {
  DEFINITIONS_IN,
  DEFINITIONS_OUT,
  definedFrom,
  KINDS,
  keyOf,
  PLURALS,
} from "../../../catalog/model/definitions.ts";
import { invalidField } from "../../../core/errors.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import { getNamedStore } from "../../../stores/stores.ts";
import { body, FAILURES, many, needs, one, pageQuery, presentPage } from "../../conventions.ts";
import { storeParams } from "../accounts/stores.ts";

export const definitions = createRouter();

const reader = { tags: ["Definitions"], ...needs("catalog:read") };
const writer = { tags: ["Definitions"], ...needs("catalog:write") };

for (const kind of KINDS) {
  const noun = kind.replace("_", " ");
  const list = `/stores/{store}/${PLURALS[kind].replace("_", "-")}`;
  const path = `${list}/{name}`;
  const input: z.ZodObject<{ name: z.ZodString }> = DEFINITIONS_IN[kind];
  const output: z.ZodType<{ name: string }> = DEFINITIONS_OUT[kind];
  const params = storeParams.extend({ name: input.shape.name });
  const responses = { 200: one(`The ${noun}`, output), ...FAILURES };

  definitions.openapi(
    createRoute({
      ...reader,
      method: "get",
      path: list,
      summary: `List the catalog's ${PLURALS[kind].replace("_", " ")}, by name`,
      request: { params: storeParams, query: pageQuery },
      responses: { 200: many(output), ...FAILURES },
    }),
    async (c) => {
      const store = await getNamedStore(c.var.actor, c.req.valid("param").store);
      const page = await listDefinitions(c.var.actor, store, kind, c.req.valid("query"));
      return c.json(
        presentPage(page, (definition) => definition),
        200,
      );
    },
  );

  definitions.openapi(
    createRoute({
      ...writer,
      method: "put",
      path,
      summary: `Create or replace a ${noun}`,
      request: { headers, params, body: body(input.partial({ name: true })) },
      responses,
    }),
    async (c) => {
      const { store: storeName, name } = c.req.valid("param");
      const sent = { name, ...c.req.valid("json") };
      if (keyOf(kind, sent.name) !== keyOf(kind, name))
        throw invalidField("name", "must be the one in the path");
      const store = await getNamedStore(c.var.actor, storeName);
      const defined = definedFrom(kind, sent, store.currencyExponent);
      await putDefinitions(c.var.actor, store, [defined]);
      return c.json({ data: defined.definition }, 200);
    },
  );

  for (const [method, guard, act, summary] of [
    ["get", reader, getDefinition, `Read a ${noun}`],
    ["delete", writer, deleteDefinition, `Delete a ${noun} that nothing uses`],
  ] as const) {
    definitions.openapi(
      createRoute({ ...guard, method, path, summary, request: { params }, responses }),
      async (c) => {
        const { store, name } = c.req.valid("param");
        return c.json(
          { data: await act(c.var.actor, await getNamedStore(c.var.actor, store), kind, name) },
          200,
        );
      },
    );
  }
}
