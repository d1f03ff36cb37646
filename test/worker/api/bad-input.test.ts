import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { gtin, product } from "../../support/catalog.ts";
import { call, ok } from "../../support/http.ts";
import { newShop, newStore } from "../../support/shop.ts";

const LIMIT = 10 * 1024 * 1024;
const TOO_LARGE = "Request too large. Maximum size allowed: 10485760 bytes (10 MB)";

const shop = await newShop();

afterAll(async () => {
  expect(await ok(shop.api("GET /v1/operations")), "a refused request stores nothing").toEqual([]);
});

async function refusal(body, headers?) {
  const reply = await shop.pos("POST /products", body, headers);
  expect(reply.body).toMatchObject({ status: reply.status, success: false });
  return reply.body;
}

/** A body whose list of products is this text. */
const around = (text) => JSON.stringify(shop.payload([0])).replace("[0]", `[${text}]`);

describe("size", () => {
  test("a body over 10 MB is a 413", async () => {
    expect(await refusal(" ".repeat(LIMIT + 1))).toMatchObject({ status: 413, error: TOO_LARGE });
  });

  test("a body of exactly 10 MB is accepted", async () => {
    const other = await newShop();
    const json = JSON.stringify(other.payload([product(0)]));
    expect((await other.pos("POST /products", json.padEnd(LIMIT))).status).toBe(202);
  });

  test("a body without Content-Length is refused before its end is read", async () => {
    let sent = 0;
    const piece = new Uint8Array(1 << 18).fill(32);
    const stream = new ReadableStream({
      pull(controller) {
        sent += piece.length;
        if (sent > 5 * LIMIT) controller.close();
        else controller.enqueue(piece.slice());
      },
    });
    const headers = { "X-API-Key": shop.signingKey.id, "X-Hook-Signature": "0".repeat(64) };

    expect((await call("POST /products", stream, headers)).body.error).toBe(TOO_LARGE);
    expect(sent).toBeLessThan(2 * LIMIT);
  });

  test("the limit counts inflated bytes", async () => {
    const bomb = gzipSync(new Uint8Array(LIMIT + 1));
    expect(await refusal(bomb, { "Content-Encoding": "gzip" })).toMatchObject({ status: 413 });
  });

  test("25,001 products are a 400", async () => {
    const list = Array.from({ length: 25_001 }, (_, n) => ({ gtin: gtin(n) }));
    expect((await refusal(shop.payload(list, "update"))).error).toContain("at most 25000");
  });
});

describe("encoding", () => {
  test.for([
    ["gzip", 400, "not valid gzip"],
    ["br", 415, "send gzip or none"],
  ])("plain JSON marked %s is a %i", async ([encoding, status, cause]) => {
    const body = await refusal(shop.payload([product(1)]), { "Content-Encoding": encoding });
    expect(body).toMatchObject({ status, error: expect.stringContaining(cause) });
  });

  test("bytes that are not UTF-8 are named", async () => {
    const latin1 = Buffer.from(JSON.stringify(shop.payload([product(1)])), "latin1");
    expect((await refusal(latin1)).error).toBe("Malformed JSON: the body is not valid UTF-8");
  });
});

describe("JSON", () => {
  const item = JSON.stringify(product(1));

  test.for([
    ["an empty body", () => "", "the body is empty"],
    ["a body cut short", () => around(item).slice(0, -20), "ends before its brackets"],
    ["a trailing comma", () => around(`${item},`), "in products[1]"],
    ["NaN", () => around(`${item},{"gtin":"1","price":NaN}`), "in products[1]"],
    ["text after the end", () => `${around(item)}x`, "Malformed JSON"],
    ["brackets that do not match", () => around(item).replace(/]}$/, "}}"), "Malformed JSON"],
    ["two lists", () => around(`${item}],"products":[${item}`), "given twice"],
    ["deep nesting", () => around("[".repeat(100_000) + "]".repeat(100_000)), "nested deeper"],
    ["a dense item", () => around(`[${"{},".repeat(1e6)}{}]`), "more than 10000 values"],
    ["a list for a body", () => "[]", "body must be an object"],
    ["null for a body", () => "null", "body is required"],
  ])("%s is a 400 that names the cause", async ([, body, cause]) => {
    expect(await refusal(body())).toMatchObject({
      status: 400,
      error: expect.stringContaining(cause),
    });
  });

  test("a list that a later member replaces is not applied", async () => {
    expect((await refusal(around(item).replace(/}$/, ',"products":null}'))).status).toBe(400);
  });
});

describe("validation", () => {
  test.for([
    [{ gtin: undefined }, "gtin is required"],
    [{ gtin: " " }, "gtin is required"],
    [{ gtin: 1.5 }, "gtin must be text, or a whole number"],
    [{ name: "" }, "name is required"],
    [{ brand: null }, "brand is required"],
    [{ stock: undefined }, "stock is required"],
    [{ sale_price: " " }, "sale_price is required"],
    [{ price: 0 }, "price must be greater than 0"],
    [{ price: 0.001 }, "price must be greater than 0"],
    [{ sale_price: -1 }, "sale_price must be greater than 0"],
    [{ price: "NaN" }, "price must be a number"],
    [{ price: "Infinity" }, "price must be a number"],
    [{ price: "0x10" }, "price must be a number"],
    [{ price: "1,50" }, "price must be a number"],
    [{ stock: true }, "stock must be a number"],
    [{ price: 1e300 }, "price is too large"],
    [{ stock: "1e999" }, "stock is too large"],
    [{ name: "x".repeat(501) }, "name must be at most 500 characters"],
    [{ name: "a\0b" }, "name must not hold a NUL"],
    [{ description: { en: "x" } }, "description must be text"],
  ])("%j refuses the whole request", async ([fault, cause]) => {
    const body = await refusal(shop.payload([product(1), product(2, fault)]));
    expect(body.status).toBe(400);
    expect(body.error).toContain(`Validation failed: ${cause}`);
    expect(body.details).toMatchObject([{ index: 1, field: Object.keys(fault)[0] }]);
  });

  test("a number past a float's range is refused", async () => {
    const body = await refusal(
      around(JSON.stringify(product(1)).replace('"stock":1', '"stock":1e999')),
    );
    expect(body.details).toMatchObject([{ index: 0, field: "stock" }]);
  });

  test.for([
    [{ action: "delete" }, "action"],
    [{ products: [] }, "products"],
    [{ products: {} }, "products"],
    [{ products: [7] }, "product"],
    [{ pharmacy_id: "elsewhere" }, "pharmacy_id"],
    [{ medaki_pharmacy_id: undefined }, "medaki_pharmacy_id"],
  ])("%j names %s", async ([fault, field]) => {
    const body = await refusal({ ...shop.payload([product(1)]), ...fault });
    expect(body).toMatchObject({ status: 400, details: [{ field }] });
  });

  test("the two ids must name the same store", async () => {
    const { store } = await newStore(shop, { ref: "second" });
    const body = await refusal({ ...shop.payload([product(1)]), medaki_pharmacy_id: store.id });
    expect(body.details).toMatchObject([{ field: "medaki_pharmacy_id" }]);
  });

  test("a flood of invalid items lists the first 100 faults", async () => {
    const body = await refusal(shop.payload(Array(25_000).fill({})));
    expect(body.details).toHaveLength(100);
  });

  test("two spellings of one GTIN are duplicates", async () => {
    const list = [product(1), product(2), product(3, { gtin: `0${gtin(1)}` }), product(2)];
    expect(await refusal(shop.payload(list))).toMatchObject({
      status: 400,
      error: `Duplicate GTINs found in payload: 0${gtin(1)}, ${gtin(2)}`,
      details: [{ index: 2 }, { index: 3 }],
    });
  });
});
