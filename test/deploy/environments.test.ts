import { expect, test } from "vitest";
import { unstable_readConfig } from "wrangler";

const ENVIRONMENTS = ["staging", "production"];

/** As wrangler resolves it, so that whatever an environment fails to inherit shows. */
const resolved = (env?) => unstable_readConfig({ config: "wrangler.toml", env });

const RESOURCES = ["database_name", "queue", "dead_letter_queue", "namespace_id"];

/** What is meant to differ: an operator's own settings and addresses. */
const OWN = ["targetEnvironment", "vars", "route", "routes", "workers_dev", "account_id"];

/** A configuration with a number in place of each resource's name, and those names. */
function shapeOf({ name, ...config }) {
  const names = [];
  const text = JSON.stringify(config, (key, value) => {
    if (OWN.includes(key)) return undefined;
    if (!RESOURCES.includes(key)) return value;
    if (!names.includes(value)) names.push(value);
    return names.indexOf(value);
  });
  return { shape: JSON.parse(text), names: [`Worker ${name}`, ...names] };
}

test.for(ENVIRONMENTS)("%s is the Worker that the tests run, under other names", (name) => {
  expect(shapeOf(resolved(name)).shape).toEqual(shapeOf(resolved()).shape);
});

test("no Worker, database, queue or rate limit is shared", () => {
  const names = [undefined, ...ENVIRONMENTS].flatMap((name) => shapeOf(resolved(name)).names);
  expect(names).toEqual([...new Set(names)]);
});

test.for(ENVIRONMENTS)("%s has none of the settings that are only safe locally", (name) => {
  const { PRINT_MAIL, ALLOW_LOOPBACK_WEBHOOKS } = resolved(name).vars;
  expect([PRINT_MAIL, ALLOW_LOOPBACK_WEBHOOKS]).toEqual([undefined, undefined]);
});
