// The product's Worker, but its mover stops dead once in each step, so that a test can kill it there.
// And a chunk's commit can be held, so that it reaches its database only after the fence has.
import { wrapDatabases } from "../../src/core/databases.ts";
import { log } from "../../src/core/log.ts";
import { HOUR, SECOND } from "../../src/core/time.ts";
import { intercept } from "../../src/db/intercept.ts";
import worker, { PartnerMover as Mover } from "../../src/index.ts";
import { Steps } from "../../src/moves/steps.ts";

export { DatabaseGate, OperationTracker, WebhookCourier } from "../../src/index.ts";

/** The call after which each step stops: it has had its effect, and the move's row does not know. */
const STALLS = {
  fence: ({ params }) => params.includes("read_only"),
  clear: ({ sql }) => sql.startsWith('DELETE FROM "products"'),
  copy: ({ sql }) => sql.startsWith('INSERT OR IGNORE INTO "products"'),
  index: ({ sql }) => sql.includes("INTO product_search"),
  compare: ({ sql }) => sql.includes('FROM "listings"'),
  // The target is open, and the partner's row still names the source.
  switch: ({ params }) => params.includes("open"),
  purge: ({ sql }) => sql.startsWith('DELETE FROM "products"'),
};

/** A call that is kept waiting must not time out. */
const PATIENT = { DB_TIMEOUT_SECONDS: HOUR / SECOND };

/** The step that is running. There is only one move. */
let step: string;

for (const name of Object.keys(STALLS)) {
  const run = Steps.prototype[name];
  Steps.prototype[name] = function () {
    step = name;
    return run.call(this);
  };
}

export class PartnerMover extends Mover {
  constructor(ctx, env) {
    const { storage } = ctx;
    const stalling = (d1) =>
      intercept(d1, async (call, queries) => {
        const result = await call();
        if (step && !storage.kv.get(step) && queries.some(STALLS[step])) {
          // Stored, so that the step goes on after the kill.
          storage.kv.put(step, true);
          await storage.sync();
          log("test_stall", { step });
          await scheduler.wait(HOUR);
        }
        return result;
      });
    const settings = {
      ...env,
      ...PATIENT,
      get PURGE_AFTER_MINUTES() {
        return storage.kv.get("may purge") ? 0 : 60;
      },
    };
    super(ctx, wrapDatabases(settings, stalling));
  }

  allowPurge(partnerId) {
    this.ctx.storage.kv.put("may purge", true);
    return this.wake(partnerId);
  }
}

/** Only a long sync has a chunk with this number. */
const HELD_CHUNK = 5;

let isHolding = false;

/** A call may commit several chunks. */
const commitsHeldChunk = ({ sql, params }) =>
  sql.startsWith("INSERT INTO receipts") && params[2] === HELD_CHUNK;

const holding = (d1) =>
  intercept(d1, async (call, queries) => {
    if (!isHolding || !queries.some(commitsHeldChunk)) return call();
    log("test_commit_held", {});
    while (isHolding) await scheduler.wait(20);
    return call().finally(() => log("test_commit_made", {}));
  });

const COMMANDS = {
  hold: () => (isHolding = true),
  release: () => (isHolding = false),
  purge: (env, partnerId) => env.MOVER.getByName(partnerId).allowPurge(partnerId),
};

export default {
  ...worker,
  async fetch(request, env, ctx) {
    const [, first, command, partnerId] = new URL(request.url).pathname.split("/");
    if (first !== "test") return worker.fetch(request, env, ctx);
    await COMMANDS[command](env, partnerId);
    return Response.json({});
  },
  queue: (batch, env) => worker.queue(batch, wrapDatabases({ ...env, ...PATIENT }, holding)),
};
