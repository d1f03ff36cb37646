import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";

/** The answers that ask for the same request again. A 500 is not one: it fails the test. */
const asksAgain = ({ status, headers }) => status !== 500 && headers.has("Retry-After");

/** Clients that resend each request, under one Idempotency-Key, until it has an answer. */
export function newClients(url, signal) {
  const tally = { answered: 0, cutOff: 0, replayed: 0 };
  /** The writes that are on their first try. A repeat may be doing no more than wait for its key. */
  const underWay = new Set();

  /** `credentials` gives the headers for a body. */
  const client = (credentials) => async (route, input?) => {
    const [method, path] = route.split(" ");
    const body = typeof input === "object" ? JSON.stringify(input) : input;
    const headers = { ...credentials(body), "Idempotency-Key": crypto.randomUUID() };
    const request = { cutOff: false };
    if (method !== "GET") underWay.add(request);
    for (; ; await sleep(500, null, { signal })) {
      let response: Response;
      let text: string;
      try {
        response = await fetch(url + path, { method, headers, body });
        text = await response.text();
      } catch (error) {
        if (error.cause?.code === "ECONNREFUSED") continue;
        request.cutOff = true;
        tally.cutOff++;
        continue;
      } finally {
        underWay.delete(request);
      }
      if (asksAgain(response)) continue;
      expect(response.status, `${route}: ${text}`).toBeLessThan(500);
      tally.answered++;
      if (response.headers.has("Idempotent-Replayed")) tally.replayed++;
      return { status: response.status, ...JSON.parse(text) };
    }
  };
  return { tally, underWay, client };
}

/** The `data` of a reply that must have succeeded. */
export async function ok(pending) {
  const reply = await pending;
  expect(reply.status, JSON.stringify(reply.error)).toBeLessThan(300);
  return reply.data;
}

/** Every item of a /v1 list. */
export async function all(api, path) {
  const items = [];
  const first = `GET ${path}?limit=1000`;
  for (let route = first; route; ) {
    const reply = await api(route);
    items.push(...(await ok(reply)));
    route = reply.next_cursor && `${first}&cursor=${reply.next_cursor}`;
  }
  return items;
}
