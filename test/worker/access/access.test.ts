import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { SCOPES } from "../../../src/access/scopes.ts";
import { bearer, call, ok, operator, signed } from "../../support/http.ts";
import { requestFor, send } from "../../support/requests.ts";
import { departure, resolved, routes } from "../../support/routes.ts";
import { newBranch, newStore } from "../../support/shop.ts";
import { inTurn, newKeys, newTenant } from "../../support/tenant.ts";
import { signIn } from "../../support/users.ts";

// openapi.test.ts holds `routes` to those that are served.

const OPEN = /^GET \/(health$|storefront\/)|^POST \/v1\/(sessions$|users\/(register|reset-pass))/;
const guarded = routes.filter(({ name }) => !OPEN.test(name));
const behind = (...doors) => guarded.filter(({ door }) => doors.includes(door));
const keyed = behind("bearerKey", "signingKey");

const [ours, theirs] = [await newTenant(), await newTenant()];

/** What a refused request may still write, and what trackers publish in their own time. */
const RESTLESS = /^(_cf_|d1_|sqlite_|product_search|throttles$|idempotency|operations$)/;

async function stored() {
  const tables = await env.DB.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").raw();
  const names = tables.flat().filter((name) => !RESTLESS.test(name));
  const read = await env.DB.batch(names.map((name) => env.DB.prepare(`SELECT * FROM ${name}`)));
  const rows = read.map(({ results }) => results.map(({ last_used_at, ...row }) => row));
  const operations = [ours, theirs].map(({ shop, ids }) =>
    ok(shop.admin(`GET /v1/operations/${ids.operation}`)),
  );
  return [rows, await Promise.all(operations)];
}

/** Expects `faultOf` to find nothing on any of the routes, and them to change nothing. */
async function expectSealed(list, faultOf) {
  expect(list).not.toEqual([]);
  const before = await stored();
  const faults = [];
  for (const route of list) {
    const fault = await faultOf(route);
    if (fault) faults.push(`${route.name}: ${fault}`);
  }
  expect(faults).toEqual([]);
  expect(await stored()).toEqual(before);
}

function expectRefused(list, status, viaOf, ids = ours.ids) {
  return expectSealed(list, async (route) => {
    const reply = await send(await viaOf(route), route, requestFor(route, ids));
    return reply.status === status ? departure(route, reply) : `answered ${reply.status}`;
  });
}

/** An id of the same form that nothing has. */
const unknown = (id) => id.replace(/(?<=^.{10})./, (digit) => (digit === "0" ? "1" : "0"));

const idsIn = (route, ids) =>
  Object.keys(ids).filter((name) => {
    return name !== "email" && JSON.stringify(requestFor(route, ids)).includes(ids[name]);
  });

/** How the reply to the `foreign` ids differs from the reply to unknown ones, if it does. */
async function giveaway(via, route, own, foreign) {
  const [seen, unseen] = [[], []];
  for (const [replies, disguise] of [
    [seen, (id) => id],
    [unseen, unknown],
  ]) {
    const named = Object.entries(foreign).map(([name, id]) => [name, disguise(id)]);
    const request = requestFor(route, { ...own, ...Object.fromEntries(named) });
    const { status, body } = await send(via, route, request);
    const text = JSON.stringify(body).replace(/"(request_id|elapsed_ms)":[^,}]+/g, "");
    replies.push(
      status,
      named.reduce((rest, [name, id]) => rest.replaceAll(id, name), text),
    );
  }
  const same = String(seen) === String(unseen) && seen[0] < 500;
  return same ? undefined : `${Object.keys(foreign)} gave ${seen}, and not ${unseen}`;
}

const pick = (ids, names) => Object.fromEntries(names.map((name) => [name, ids[name]]));

/** Which of the ids a read shows when its query names none. */
async function leak(via, route, own, foreign) {
  const request = requestFor(route, own);
  for (const { name, required } of route.parameters("query")) {
    if (!required) delete request.query[name];
  }
  const text = JSON.stringify((await send(via, route, request)).body);
  return Object.keys(foreign).find((name) => text.includes(foreign[name]));
}

/** It is meant to show every partner's stock. */
const reads = keyed.filter(({ method, path }) => method === "GET" && path !== "/inventory/nearby");

function idFields(schema = {}) {
  const { properties = {}, items, anyOf = [], allOf = [] } = resolved(schema);
  const inner = [...Object.values(properties), ...anyOf, ...allOf, ...(items ? [items] : [])];
  return [
    ...Object.keys(properties).filter((name) => /_id$/.test(name)),
    ...inner.flatMap(idFields),
  ];
}

test("every route has a fixture for each parameter, its body and each id in that", () => {
  const missing = routes.flatMap((route) => {
    const { params, query, body } = requestFor(route, ours.ids);
    const parts = { ...params, ...query, ...(route.body && { body }) };
    return [
      ...route.parameters("path").flatMap(({ name }) => (name in params ? [] : name)),
      ...Object.keys(parts).filter((name) => parts[name] === undefined),
      ...idFields(route.body).filter((name) => !JSON.stringify(body)?.includes(`"${name}"`)),
    ].map((name) => `${route.name}: ${name}`);
  });
  expect(missing).toEqual([]);
});

test("only the routes that are meant to be open document no credential", () => {
  expect(routes.filter(({ name, door }) => OPEN.test(name) === Boolean(door))).toEqual([]);
});

describe("every guarded route", () => {
  test("refuses a request with no key", () => expectRefused(guarded, 401, () => call));

  test("refuses the wrong kind of key", async () => {
    const { bearerKey, signingKey } = ours.shop;
    const unsigned = behind("bearerKey", "userToken", "adminToken");
    await expectRefused(unsigned, 401, () => ours.doors.signingKey);
    await expectRefused(unsigned, 401, () => bearer(signingKey.secret));
    for (const via of [ours.doors.bearerKey, signed(bearerKey), ours.shop.admin]) {
      await expectRefused(behind("signingKey"), 401, () => via);
    }
    for (const via of [ours.doors.bearerKey, ours.shop.admin]) {
      await expectRefused(behind("userToken"), 401, () => via);
    }
    for (const via of [ours.doors.bearerKey, ours.doors.userToken]) {
      await expectRefused(behind("adminToken"), 403, () => via);
    }
  });

  test("refuses a key with every scope but its own", async () => {
    const keys = {};
    for (const { scopes } of keyed) {
      const others = SCOPES.filter((scope) => !scopes.includes(scope));
      keys[scopes] ??= await newKeys(ours.shop, { scopes: others });
    }
    await expectRefused(keyed, 403, ({ scopes, door }) => keys[scopes][door]);
  });

  test("answers another partner's ids as it does unknown ones, together or one at a time", async () => {
    const naming = keyed.filter((route) => idsIn(route, ours.ids).length > 0);
    await expectSealed(naming, async (route) => {
      const names = idsIn(route, ours.ids);
      // `orders:place` is the right to order from any partner's store.
      const via = route.name === "POST /v1/orders" ? ours.shop.admin : ours.rightful(route);
      for (const some of names.length > 1 ? [names, ...names.map((name) => [name])] : [names]) {
        const fault = await giveaway(via, route, ours.ids, pick(theirs.ids, some));
        if (fault) return fault;
      }
    });
  });

  test("shows nothing of another partner's", () =>
    expectSealed(reads, (route) => leak(ours.rightful(route), route, ours.ids, theirs.ids)));

  test.for([
    ["of its own", (shop) => newStore(shop, { ref: "apart" })],
    ["in common", (shop) => newBranch(shop, "beside")],
  ])("hides a store from the key of another with a catalog %s", async ([, newOther]) => {
    const { store } = await newOther(ours.shop);
    const keys = await newKeys(ours.shop, { scopes: SCOPES, store_id: store.id });
    const names = ["store", "storeRef", "operation", "order", "event", "key", "invoice", "webhook"];
    const foreign = pick(ours.ids, names);
    await expectSealed(
      keyed.filter((route) => idsIn(route, ours.ids).some((name) => name in foreign)),
      (route) => giveaway(keys[route.door], route, ours.ids, foreign),
    );
    const own = { ...ours.ids, store: store.id, storeRef: store.ref };
    await expectSealed(reads, (route) => leak(keys[route.door], route, own, foreign));
  });

  test("refuses a suspended partner's keys and users", async () => {
    const { shop, doors, ids } = theirs;
    await ok(operator(`POST /v1/partners/${shop.partner.id}/suspend`));
    await expectRefused(keyed, 403, theirs.rightful, ids);
    await expectRefused(behind("bearerKey"), 403, () => doors.userToken, ids);
    const storefront = routes.filter(({ path }) => path.startsWith("/storefront"));
    await expectRefused(storefront, 404, () => call, ids);
  });

  // Last, as it changes things. Without it, an invalid fixture could pass for a closed door.
  test("takes the same request from its rightful caller", async () => {
    const faults = [];
    for (const route of inTurn(guarded)) {
      // Some of a user's own routes end their sign-in.
      const session = route.door === "userToken" && (await ok(signIn(ours.ids.email)));
      const via = session ? bearer(session.token) : ours.rightful(route);
      const reply = await send(via, route, requestFor(route, ours.ids));
      const isTaken = reply.status < 300 || reply.status === 409;
      const fault = isTaken ? departure(route, reply) : JSON.stringify(reply.body);
      if (fault) faults.push(`${route.name}: ${fault}`);
    }
    expect(faults).toEqual([]);
  });
});
