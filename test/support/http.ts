import { env, exports } from "cloudflare:workers";
import { createHmac } from "node:crypto";
import { expect } from "vitest";

const isRaw = (body) =>
  typeof body === "string" ||
  body instanceof Uint8Array ||
  body instanceof ReadableStream ||
  body instanceof FormData;

const encode = (body) => (body === undefined || isRaw(body) ? body : JSON.stringify(body));

/** Calls the Worker. `route` is a method and a path, such as "GET /health". */
export async function call(route, body?, headers = {}) {
  const [, method, path] = /^(\S+) (.*)$/.exec(route);
  // From an address of its own, so that no test meets the limit on failures.
  const init = {
    method,
    headers: { "CF-Connecting-IP": crypto.randomUUID(), ...headers },
    redirect: "manual",
    body: encode(body),
  };
  const response = await exports.default.fetch(`https://shelfwire.test${path}`, init);
  const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
  const json = await (isJson ? response.json() : response.text());
  return { status: response.status, headers: response.headers, body: json, data: json.data };
}

/** A `call` that sends a bearer token. */
export function bearer(token, fixed = {}) {
  return (route, body?, headers = {}) =>
    call(route, body, { Authorization: `Bearer ${token}`, ...fixed, ...headers });
}

export function sign(secret, text) {
  return createHmac("sha256", secret).update(text).digest("hex");
}

/** A `call` that is signed with a signing key. */
export function signed({ id, secret }) {
  return (route, body?, headers = {}) => {
    const sent = encode(body);
    const signature = sign(secret, sent ?? "");
    return call(route, sent, { "X-API-Key": id, "X-Hook-Signature": signature, ...headers });
  };
}

export const operator = bearer(env.ADMIN_TOKEN);

/** The `data` of a reply that must have succeeded. */
export async function ok(pending) {
  const reply = await pending;
  expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
  return reply.data;
}

/** Every item of a /v1 list. */
export async function all(api, path) {
  const items = [];
  const first = `GET ${path}${path.includes("?") ? "&" : "?"}limit=1000`;
  for (let route = first; route; ) {
    const reply = await api(route);
    items.push(...(await ok(reply)));
    route = reply.body.next_cursor && `${first}&cursor=${reply.body.next_cursor}`;
  }
  return items;
}

/** The code of a reply that must have failed. */
export async function codeOf(pending) {
  const { status, body } = await pending;
  expect(status, JSON.stringify(body)).toBeGreaterThanOrEqual(400);
  return body.error.code;
}
