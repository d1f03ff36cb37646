import { createRoute, z } from "@hono/zod-openapi";
import { DATABASE_STATUSES, listDatabases } from "../../../accounts/databases.ts";
import { iso } from "../../../core/time.ts";
import { timeSchema } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { latestMove, MOVE_STATUSES, startMove } from "../../../moves/moves.ts";
import { type Move, STEP_NAMES } from "../../../moves/steps.ts";
import {
  body,
  FAILURES,
  idParams,
  many,
  OPERATOR_ONLY,
  one,
  pageQuery,
  presentPage,
} from "../../conventions.ts";
import { partnerSchema, presentPartner } from "./partners.ts";

export const databases = createRouter();

const shared = { tags: ["Databases"], ...OPERATOR_ONLY };

const databaseSchema = z
  .object({
    name: z.string().describe("Its binding in wrangler.toml, such as `DB` or `DB_2`."),
    bytes: z.int().nullable().describe("Null if it does not answer."),
    partners: z.int(),
    migration: z.string().nullable().describe("The newest that it has had."),
    status: z.enum(DATABASE_STATUSES),
    warning: z.string().nullable().describe("What to do, unless `status` is `ok`."),
  })
  .openapi("Database");

databases.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/databases",
    summary: "List the databases, with their sizes and partners",
    request: { query: pageQuery },
    responses: { 200: many(databaseSchema), ...FAILURES },
  }),
  async (c) => {
    const page = await listDatabases(c.env, c.req.valid("query"));
    return c.json(
      presentPage(page, ({ newPartners, ...shown }) => shown),
      200,
    );
  },
);

databases.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/partners/{id}/move",
    summary: "Start moving a partner to another database",
    request: { params: idParams, body: body(z.strictObject({ database: z.string() })) },
    responses: { 202: one("The partner. The move goes on by itself", partnerSchema), ...FAILURES },
  }),
  async (c) => {
    const partner = await startMove(c.env, c.req.valid("param").id, c.req.valid("json").database);
    return c.json({ data: presentPartner(partner) }, 202);
  },
);

const moveSchema = z
  .object({
    partner_id: z.string(),
    from: z.string(),
    to: z.string(),
    status: z.enum(MOVE_STATUSES).describe("After `failed`, the partner is where it was."),
    step: z
      .enum(STEP_NAMES)
      .describe("`purge` deletes the old rows, some minutes after the move has ended."),
    table: z.string().nullable().describe("The table that the step is working on."),
    rows_copied: z.int(),
    error: z
      .string()
      .nullable()
      .describe("Why the step is being tried again, or why the move failed."),
    started_at: timeSchema,
    ended_at: timeSchema.nullable(),
  })
  .openapi("Move");

function presentMove(move: Move): z.infer<typeof moveSchema> {
  const { status, step, table, error } = move;
  return {
    partner_id: move.partnerId,
    from: move.source,
    to: move.target,
    status,
    step,
    table,
    rows_copied: move.rowsCopied,
    error,
    started_at: iso(move.startedAt),
    ended_at: iso(move.endedAt),
  };
}

databases.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/partners/{id}/move",
    summary: "Read how far a partner's latest move has come",
    request: { params: idParams },
    responses: { 200: one("The move", moveSchema), ...FAILURES },
  }),
  async (c) => c.json({ data: presentMove(await latestMove(c.env, c.req.valid("param").id)) }, 200),
);
