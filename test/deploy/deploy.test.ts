import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandWith } from "../support/command.ts";
import { execute, newAccount, newDatabase, succeeds } from "./cloudflare.ts";

const MIGRATIONS = readdirSync("drizzle").filter((name) => name.endsWith(".sql"));

const fileOf = ({ home }, env) => join(home, `.config/shelfwire/shelfwire-${env}.json`);
const heldFor = (account, env) => JSON.parse(readFileSync(fileOf(account, env), "utf8"));

function secretsOf({ bindings }) {
  const secrets = bindings.filter(({ type }) => type === "secret_text");
  return Object.fromEntries(secrets.map(({ name, text }) => [name, text]));
}

function filesHolding(folder, text) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile() && readFileSync(file, "utf8").includes(text));
}

const PARTNER = `INSERT INTO partners (id, slug, name, currency, status, created_at)
  VALUES ('ptr_1', 'one', ?, 'CAD', 'approved', 0)`;

test("a new account gets two environments that share nothing, and only the operator's file has their secrets", async () => {
  const account = await newAccount();
  for (const env of ["staging", "production"]) {
    const { stdout, stderr } = await succeeds(account.run("deploy", "--env", env));
    const name = `shelfwire-${env}`;
    const worker = account.workers[name];
    expect(worker).toMatchObject({
      migratedAtUpload: { DB: MIGRATIONS },
      limits: { cpu_ms: 120_000 },
      observability: { redact_query_string: true },
      schedules: [{ cron: "* * * * *" }],
    });
    expect(worker.bindings.find(({ type }) => type === "d1").database_id).toBe(
      account.databases.find((each) => each.name === name).uuid,
    );
    expect(account.queues.slice(-2)).toMatchObject([
      {
        queue_name: `${name}-sync`,
        consumers: [{ dead_letter_queue: `${name}-sync-dead`, settings: { max_concurrency: 4 } }],
      },
      { queue_name: `${name}-sync-dead`, consumers: [{ script: name }] },
    ]);
    expect(stdout).toContain(`${name} is deployed`);
    expect(stderr).toContain("Give --url to have /health checked");

    const held = heldFor(account, env);
    expect(Object.keys(held)).toEqual(["ADMIN_TOKEN", "ENCRYPTION_KEY"]);
    expect(secretsOf(worker)).toEqual(held);
    expect(statSync(fileOf(account, env)).mode & 0o777).toBe(0o600);
    for (const secret of Object.values(held)) {
      expect(stdout + stderr).not.toContain(secret);
      expect(filesHolding(account.home, secret)).toEqual([fileOf(account, env)]);
    }
  }
});

test("a deployment that fails half-way is run again, and no later one replaces its secrets", async () => {
  const account = await newAccount();
  const deploy = (failing?) => Object.assign(account, { failing }).run("deploy", "--env=staging");
  const worker = () => account.workers["shelfwire-staging"];

  expect((await deploy(/query$/)).code).toBe(1);
  expect(worker()).toBeUndefined();
  expect((await deploy(/^PUT \/workers\/scripts\/[^/]+$/)).code).toBe(1);
  const held = heldFor(account, "staging");
  expect((await deploy(/consumers$/)).code).toBe(1);
  expect(secretsOf(worker())).toEqual(held);

  // From here on, as from another machine.
  rmSync(fileOf(account, "staging"));
  const unsure = await deploy(/secrets$/);
  expect([unsure.code, unsure.stderr]).toEqual([1, expect.stringContaining("secret list failed")]);
  expect((await succeeds(deploy())).stdout).toContain("Its secrets are unchanged");
  expect(secretsOf(worker())).toEqual(held);
  expect(existsSync(fileOf(account, "staging"))).toBe(false);
  expect(account.databases).toHaveLength(1);
  expect(account.queues.map(({ consumers }) => consumers.length)).toEqual([1, 1]);
});

test("no secret is generated that would be lost, or that would lock stored data", async () => {
  const account = await newAccount();
  const inCi = await commandWith({ ...account.env, CI: "true" }).run("deploy", "--env=staging");
  expect(inCi.stderr).toContain("would be lost");

  await account.databases[0].db.prepare(PARTNER).bind("One").run();
  expect((await account.run("deploy", "--env=staging")).stderr).toContain("holds data");
  expect(account.workers).toEqual({});

  const file = join(account.home, "kept.json");
  writeFileSync(file, JSON.stringify({ ENCRYPTION_KEY: "the-old-key" }));
  await succeeds(account.run("deploy", "--env=staging", "--secrets", file));
  expect(secretsOf(account.workers["shelfwire-staging"])).toEqual({
    ...JSON.parse(readFileSync(file, "utf8")),
    ENCRYPTION_KEY: "the-old-key",
  });
});

test("an environment that the configuration lacks is refused", async () => {
  const account = await newAccount();
  const config = join(account.home, "own.toml");
  writeFileSync(config, readFileSync("wrangler.toml", "utf8").replaceAll("staging", "trial"));
  expect(await account.run("deploy", "--env=staging", "--config", config)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("There are: trial, production"),
  });
});

test("a backup loads into an empty database whole, with rows that are too long for one statement", async () => {
  const account = await newAccount();
  const [db, restored] = [await newDatabase(), await newDatabase()];
  account.databases.push({ name: "shelfwire-staging", uuid: crypto.randomUUID(), db });
  for (const name of MIGRATIONS) await execute(db, readFileSync(`drizzle/${name}`, "utf8"));
  await db.prepare(PARTNER).bind("It's; -- a\n\u2028 茶🍵''".repeat(30_000)).run();
  await db.exec(
    "INSERT INTO api_keys (id, partner_id, machine_id, kind, label, scopes, require_timestamp, created_at) VALUES ('key_1', 'ptr_1', 'key_1', 'bearer', 'Till', '[]', 0, 0)",
  );

  const file = join(account.home, "backup.sql");
  const { stdout, stderr } = await succeeds(account.run("backup", file, "--env=staging"));
  expect(stdout + stderr).not.toContain("/dump");
  const script = readFileSync(file, "utf8");
  expect(script, "parents first").toMatch(/INSERT INTO "partners".*INSERT INTO "api_keys"/s);
  await execute(restored, script);
  for (const sql of [
    "SELECT name, sql FROM sqlite_master WHERE name NOT GLOB '_cf_*' ORDER BY name",
    "SELECT * FROM partners",
    "SELECT * FROM api_keys",
  ]) {
    expect(await restored.prepare(sql).raw()).toEqual(await db.prepare(sql).raw());
  }
});
