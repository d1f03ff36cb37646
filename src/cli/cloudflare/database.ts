import { isLocation, LOCATIONS, type Location } from "../../core/locations.ts";
import { note } from "../process/terminal.ts";
import { askForLocation } from "./regions.ts";
import { ask, execute, runQuietly, type Target } from "./target.ts";

/** Wrangler's words for a Worker that is not there, or has never served. */
const NO_WORKER = /\[code: 10007\]|has no deployments/;

function locationIn(text: unknown): Location | undefined {
  const name = String(text).toLowerCase();
  return isLocation(name) ? name : undefined;
}

/** The region that the flag or the operator's configuration names. */
function requested(
  { configuredLocation: configured }: Target,
  flag?: Location,
): Location | undefined {
  if (configured === undefined) return flag;
  if (!isLocation(configured)) {
    throw new Error(`LOCATION in your configuration must be one of ${LOCATIONS.join(", ")}.`);
  }
  if (flag && flag !== configured) {
    throw new Error(`--location is ${flag}, but LOCATION in your configuration is ${configured}.`);
  }
  return configured;
}

/** The Worker that is live, if any. Another failure ends the deployment, which would lose its region. */
async function liveWorker(target: Target): Promise<{ location?: Location } | undefined> {
  type Deployment = { versions: { version_id: string }[] };
  type Version = { resources: { bindings: { name: string; text?: string }[] } };
  const deployment = await ask<Deployment>(target, "deployments", "status", "--json").catch(
    (error: Error) => (NO_WORKER.test(error.message) ? undefined : Promise.reject(error)),
  );
  const id = deployment?.versions[0]?.version_id;
  if (!id) return undefined;
  const { resources } = await ask<Version>(target, "versions", "view", id, "--json");
  return { location: locationIn(resources.bindings.find(({ name }) => name === "LOCATION")?.text) };
}

/** Where the database is. Cloudflare does not promise to say. */
async function databaseLocation(target: Target): Promise<Location | undefined> {
  const [result] = await execute(target, "SELECT 1");
  return locationIn(result?.meta?.served_by_region);
}

/** `wrangler deploy` would create it too, but only along with the code that needs its tables. */
async function create(target: Target, location: Location | undefined): Promise<void> {
  note(`Creating the database ${target.database}${location ? ` in ${location}` : ""}.`);
  const flags = location ? [`--location=${location}`] : [];
  await runQuietly(target, "d1", "create", target.database, ...flags);
}

/** Creates the database if there is none. Gives the region for the Worker, which is never another. */
export async function ensureDatabase(
  target: Target,
  flag?: Location,
): Promise<Location | undefined> {
  const { database } = target;
  const named = requested(target, flag);
  const databases = await ask<{ name: string }[]>(target, "d1", "list", "--json");
  const existed = databases.some(({ name }) => name === database);
  const worker = await liveWorker(target);

  let location = named ?? worker?.location;
  if (!existed) {
    location ??= await askForLocation();
    await create(target, location);
  }
  const actual = await databaseLocation(target);
  // The operator made the database beforehand, or a first deployment failed after making it.
  if (existed && !worker) location ??= actual;

  if (!location) {
    note(
      "warning: No region is set, so each request runs near its sender, and may be far from the database.",
      `Before the first traffic, deploy with --location ${actual ?? "and the database's region"}.`,
    );
    return undefined;
  }
  if (actual && actual !== location) {
    throw new Error(
      `The database ${database} is in ${actual} and cannot move, but the Worker would run in ${location}. Give --location ${actual}, or use a new database.`,
    );
  }
  if (location === worker?.location) return location;
  if (existed && !actual) {
    note(`warning: Cloudflare did not say where ${database} is. Check that it is in ${location}.`);
  }
  if (worker) {
    note(
      `warning: The Worker moves ${worker.location ? `from ${worker.location} ` : ""}to ${location}, but the trackers and couriers that exist stay where they are.`,
    );
  }
  return location;
}
