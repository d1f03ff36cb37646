import { type ClientOptions, ShelfwireError } from "#sdk";
import { SECOND } from "../../core/time.ts";
import { fetchExplained } from "../remote/edge.ts";
import { healthOf } from "../remote/health.ts";
import { type Operator, ownPartner, ownStore, stageProduct, tidy } from "./practice.ts";
import { awaitSync, newTill, order, phasesOf, search, submitCount } from "./trials.ts";

export interface Step {
  name: string;
  ok: boolean;
  ms: number;
}

export interface Checkup {
  url: string;
  /** Makes the admin token's clients. */
  operatorWith(options: Partial<ClientOptions>): Operator;
  syncSeconds: number;
  /** Ends the run after the request in flight, so that no write can land behind the tidying. */
  stopped: AbortSignal;
  onStep(step: Step): void;
}

/** A retry would hide a failure, and count in the time. */
const ONE_TRY = { fetch: fetchExplained, timeoutMs: 20 * SECOND, maxRetries: 0 };
const PERSISTENT = { ...ONE_TRY, maxRetries: 3, maxRetryDelayMs: 10 * SECOND };

function requireAdminToken(error: unknown): never {
  const refused =
    error instanceof ShelfwireError && /^(INSUFFICIENT_SCOPE|INVALID_API_KEY)$/.test(error.code);
  throw refused ? new Error("SHELFWIRE_API_KEY must be this server's admin token") : error;
}

/** Runs the steps until one fails, and then tidies up. Gives the failures, by their steps' names. */
export async function runCheckup(checkup: Checkup): Promise<Map<string, unknown>> {
  const { url, operatorWith, stopped, onStep } = checkup;
  const failures = new Map<string, unknown>();
  const operator = operatorWith(ONE_TRY);
  let partnerId: string | undefined;

  async function timed<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    try {
      return await work();
    } catch (error) {
      failures.set(name, error);
      throw error;
    } finally {
      onStep({ name, ok: !failures.has(name), ms: Math.round(performance.now() - start) });
    }
  }

  function step<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    return timed(name, () => (stopped.aborted ? Promise.reject(stopped.reason) : work()));
  }

  async function examine(): Promise<void> {
    await step("health", async () => {
      const { state, cause } = await healthOf(url);
      if (state !== "healthy") throw new Error(cause);
    });
    const { api, store, channel, till } = await step("setup", async () => {
      partnerId = (await ownPartner(operator).catch(requireAdminToken)).id;
      const api = operator(partnerId);
      const store = await ownStore(api);
      const { channel, stagedAt } = await stageProduct(api, store);
      const till = await newTill(api, store, stagedAt, { ...ONE_TRY, baseUrl: url });
      await operator().partners.approve(partnerId);
      return { api, store, channel, till };
    });
    const id = await step("submit", () => submitCount(till));
    const operation = await step("sync", () => awaitSync(api, id, checkup.syncSeconds, stopped));
    const [queued, applied] = phasesOf(operation);
    onStep({ name: "queue", ok: true, ms: queued });
    onStep({ name: "apply", ok: true, ms: applied });
    await step("nearby", () => search(operator(), store, channel));
    await step("order", () => order(api, store, channel));
  }

  // A step has noted its own failure. Anything else is a reply that we could not make sense of.
  await examine().catch((error) => failures.size > 0 || failures.set("doctor", error));
  const toTidy = partnerId;
  if (toTidy) await timed("cleanup", () => tidy(operatorWith(PERSISTENT), toTidy)).catch(() => {});
  return failures;
}
