import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { launch } from "../support/command.ts";
import { NEAREST_REGION, newAccount, newDatabase, succeeds } from "./cloudflare.ts";

const NAME = "shelfwire-staging";

const deploy = (account, ...flags) => account.run("deploy", "--env=staging", ...flags);

/** The Worker's LOCATION and its placement. */
function regionsOf({ workers }) {
  const { bindings, placement } = workers[NAME];
  return [bindings.find(({ name }) => name === "LOCATION")?.text, placement?.region];
}

function configWith(account, lines) {
  const file = join(account.home, "own.toml");
  const vars = "[env.staging.vars]\n";
  writeFileSync(file, readFileSync("wrangler.toml", "utf8").replace(vars, vars + lines));
  return `--config=${file}`;
}

test("a region is set once, is kept by later deployments, and is never parted from its database", async () => {
  const account = await newAccount();
  const inEurope = ["weur", "aws:eu-west-2"];
  expect((await succeeds(deploy(account, "--location=weur"))).stdout).toContain("deployed in weur");
  expect([account.databases[0].hint, regionsOf(account)]).toEqual(["weur", inEurope]);

  const { version } = account.workers[NAME];
  const elsewhere = await deploy(account, "--location=oc");
  expect([elsewhere.code, elsewhere.stderr]).toEqual([1, expect.stringContaining("is in weur")]);
  account.failing = /versions\/[^/]+$/;
  expect((await deploy(account)).stderr).toContain("versions view failed");
  expect(account.workers[NAME].version).toBe(version);

  // From here on, Cloudflare does not say where the database is.
  account.failing = null;
  account.databases[0].region = undefined;
  expect((await succeeds(deploy(account))).stderr).not.toContain("warning: The Worker moves");
  expect(account.workers[NAME].version).not.toBe(version);
  expect(regionsOf(account)).toEqual(inEurope);
  const unchecked = await succeeds(deploy(account, "--location=oc"));
  expect(unchecked.stderr).toMatch(/did not say where.*moves from weur to oc/s);
});

test("with no region it warns and sets none, until one is given", async () => {
  const account = await newAccount();
  expect((await succeeds(deploy(account))).stderr).toContain(`--location ${NEAREST_REGION}`);
  expect([account.databases[0].hint, ...regionsOf(account)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);

  const own = configWith(
    account,
    `LOCATION = "enam"\n[env.staging.placement]\nregion = "gcp:us-east4"\n`,
  );
  expect((await succeeds(deploy(account, own))).stderr).toContain("stay where they are");
  expect(regionsOf(account)).toEqual(["enam", "gcp:us-east4"]);
});

test("a first Worker joins a database that was made beforehand", async () => {
  const account = await newAccount();
  account.databases.push({
    name: NAME,
    uuid: crypto.randomUUID(),
    region: "oc",
    db: await newDatabase(),
  });
  await succeeds(deploy(account));
  expect(regionsOf(account)).toEqual(["oc", "aws:ap-southeast-2"]);
});

test("a region that is unknown, or at odds with the configuration, creates nothing", async () => {
  const account = await newAccount();
  expect((await deploy(account, "--location=afr")).code).toBe(2);
  const atOdds = await deploy(account, "--location=oc", configWith(account, `LOCATION = "weur"\n`));
  expect(atOdds.stderr).toContain("LOCATION in your configuration is weur");
  const unknown = await deploy(account, configWith(account, `LOCATION = "europe"\n`));
  expect(unknown.stderr).toContain("must be one of");
  expect(account.databases).toEqual([]);
});

// Node cannot make a terminal. Linux's `script` can.
test.runIf(process.platform === "linux")(
  "in a terminal it asks until it gets a region",
  async () => {
    const account = await newAccount();
    // That ends the run just after the database is made.
    account.failing = /query$/;
    const command = `'${process.execPath}' '${resolve("src/cli/main.ts")}' deploy --env=staging`;
    const env = { ...account.env, PATH: process.env.PATH };
    const terminal = launch("script", ["-qec", command, "/dev/null"], { env, input: null });
    await terminal.printed(/Region, or Enter/);
    terminal.child.stdin.write("mars\n");
    await terminal.printed(/must be one of.*Region, or Enter/s);
    terminal.child.stdin.write("APAC\n");
    await terminal.ended;
    expect(account.databases.map(({ hint }) => hint)).toEqual(["apac"]);
  },
);
