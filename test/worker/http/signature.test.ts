import { describe, expect, test } from "vitest";
import { product } from "../../support/catalog.ts";
import { bearer, call, ok, sign, signed } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

const HISTORY = "GET /operations/machine";

const shop = await newShop();

describe("a signature", () => {
  test.for([
    ["no key", () => ({}), "Invalid API key"],
    [
      "an unknown key",
      (_, s) => ({ "X-API-Key": "key_x", "X-Hook-Signature": s }),
      "Invalid API key",
    ],
    ["no signature", (id) => ({ "X-API-Key": id }), "X-Hook-Signature header is missing"],
    [
      "the retired header",
      (id, s) => ({ "X-API-Key": id, "X-Signature": s }),
      "send X-Hook-Signature",
    ],
    ["a short one", (id) => ({ "X-API-Key": id, "X-Hook-Signature": "ab" }), "64 hex digits"],
    ["a wrong one", (id) => ({ "X-API-Key": id, "X-Hook-Signature": sign("x", "") }), "not match"],
  ])("with %s is a 401", async ([, headers, cause]) => {
    const { id, secret } = shop.signingKey;
    const { body } = await call(HISTORY, undefined, headers(id, sign(secret, "")));
    expect(body).toMatchObject({ status: 401, error: expect.stringContaining(cause) });
  });

  test("may be in upper case", async () => {
    const upper = sign(shop.signingKey.secret, "").toUpperCase();
    expect((await shop.pos(HISTORY, undefined, { "X-Hook-Signature": upper })).status).toBe(200);
  });

  test("covers the raw bytes, and is checked before they are parsed", async () => {
    const json = JSON.stringify(shop.payload([product(1)]));
    const headers = { "X-Hook-Signature": sign(shop.signingKey.secret, json) };
    expect((await shop.pos("POST /products", `${json} `, headers)).status).toBe(401);
    expect((await shop.pos("POST /products", "{", headers)).status).toBe(401);
    const gzip = { ...headers, "Content-Encoding": "gzip" };
    expect((await shop.pos("POST /products", "{", gzip)).status).toBe(401);
  });

  test("each kind of key opens its own surface only", async () => {
    expect((await signed(shop.bearerKey)(HISTORY)).status).toBe(401);
    expect((await bearer(shop.signingKey.secret)("GET /v1/operations")).status).toBe(401);
    expect((await shop.pos("GET /v1/operations")).status).toBe(401);
  });
});

describe("replay protection", () => {
  function timed({ secret }, route, body = "", seconds = 0) {
    const timestamp = Math.floor(Date.now() / 1000) + seconds;
    const text = `${timestamp}.${route.replace(" ", ".")}.${body}`;
    return { "X-Hook-Timestamp": String(timestamp), "X-Hook-Signature": sign(secret, text) };
  }

  test.for([
    [-290, 200],
    [290, 200],
    [-310, 401],
    [310, 401],
  ])("a timestamp %i seconds off gets a %i", async ([seconds, status]) => {
    const headers = timed(shop.signingKey, HISTORY, "", seconds);
    expect((await shop.pos(HISTORY, undefined, headers)).status).toBe(status);
  });

  test("binds the signature to its path and query", async () => {
    const headers = timed(shop.signingKey, HISTORY);
    expect((await shop.pos(`${HISTORY}?limit=1`, undefined, headers)).status).toBe(401);
  });

  test("a replayed write gets its first reply, whatever its unsigned headers say", async () => {
    const { pos, payload, signingKey } = await newShop();
    const body = JSON.stringify(payload([product(1)]));
    const headers = timed(signingKey, "POST /products", body);

    const first = await pos("POST /products", body, headers);
    const replay = await pos("POST /products", body, {
      ...headers,
      "X-Hook-Signature": headers["X-Hook-Signature"].toUpperCase(),
      "Idempotency-Key": "fresh",
    });

    expect(replay.body).toEqual(first.body);
    expect((await ok(pos(HISTORY))).total).toBe(1);
  });

  test("a key can require it", async () => {
    const key = await shop.newKey("signing", { require_timestamp: true });
    expect((await signed(key)(HISTORY)).body.error).toContain("requires X-Hook-Timestamp");
    expect((await signed(key)(HISTORY, undefined, timed(key, HISTORY))).status).toBe(200);
  });
});
