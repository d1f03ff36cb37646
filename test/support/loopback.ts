import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Answers that leave the request open, and that cut its connection. */
export const HANG = Symbol("hang");
export const RESET = Symbol("reset");

/**
 * A real HTTP server on 127.0.0.1 that lasts for one test and keeps what it is sent. `answer` gives
 * `{status, headers, body}`, HANG or RESET, and can be replaced at any time.
 */
export async function listen(answer = (_request) => ({})) {
  const peer = { url: "", requests: [], answer };
  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming).catch(() => null);
    if (!bytes) return;
    const { method, url, headers } = incoming;
    const text = bytes.toString();
    const request = { method, url, headers, bytes, text, json: text && JSON.parse(text) };
    peer.requests.push(request);
    const reply = await peer.answer(request);
    if (reply === HANG) return;
    if (reply === RESET) return response.destroy();
    const { status = 200, body = "" } = reply;
    response.writeHead(status, reply.headers);
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  peer.url = `http://127.0.0.1:${server.address().port}`;
  return peer;
}

/** Gives each answer in turn, and then the last for ever. */
export function inTurn(...answers) {
  return (request) => {
    const answer = answers.length > 1 ? answers.shift() : answers[0];
    return typeof answer === "function" ? answer(request) : answer;
  };
}

/** A reply in the error envelope of Connect and /v1. */
export function refusal(status, code, more = {}) {
  return { status, body: { error: { code, message: code, request_id: "req_1", ...more } } };
}
