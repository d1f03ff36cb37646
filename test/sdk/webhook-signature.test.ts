import { createHmac } from "node:crypto";
import { verifyWebhookSignature } from "@shelfwire/sdk";
import { expect, test } from "vitest";

const BODY = '{"title":"Crème"}';

function delivery({ secret = "whsec_one", age = 0 } = {}) {
  const timestamp = String(Math.floor(Date.now() / 1000) - age);
  const signature = createHmac("sha256", secret).update(`${timestamp}.${BODY}`).digest("hex");
  return { secret, rawBody: BODY, timestamp, signature };
}

test.for([
  ["text", BODY],
  ["a view into a larger buffer", Buffer.from(`--${BODY}--`).subarray(2, -2)],
  ["an ArrayBuffer", new TextEncoder().encode(BODY).buffer],
])("a body given as %s verifies", async ([, rawBody]) => {
  expect(await verifyWebhookSignature({ ...delivery(), rawBody })).toBe(true);
});

test("either of two signatures verifies", async () => {
  const { signature: right, ...rest } = delivery();
  const other = "0".repeat(64);
  for (const signature of [`${right},${other}`, `${other}, ${right}`, [other, right]]) {
    expect(await verifyWebhookSignature({ ...rest, signature })).toBe(true);
  }
});

test("during a rotation the new secret verifies by the next signature alone", async () => {
  const good = delivery({ secret: "whsec_new" });
  const rotating = { ...good, signature: "0".repeat(64) };
  expect(await verifyWebhookSignature(rotating)).toBe(false);
  const both = { ...rotating, nextSignature: good.signature };
  expect(await verifyWebhookSignature(both)).toBe(true);
  expect(await verifyWebhookSignature({ ...both, secret: "whsec_other" })).toBe(false);
});

test("any secret of a list verifies, and unset ones are passed over", async () => {
  const good = delivery();
  expect(await verifyWebhookSignature({ ...good, secret: [undefined, "x", good.secret] })).toBe(
    true,
  );
  expect(await verifyWebhookSignature({ ...good, secret: [undefined, "x"] })).toBe(false);
  expect(await verifyWebhookSignature({ ...delivery({ secret: "" }), secret: [""] })).toBe(false);
});

test("another secret, body or time does not verify", async () => {
  const good = delivery();
  for (const change of [{ secret: "x" }, { rawBody: "{}" }, { timestamp: good.timestamp - 1 }]) {
    expect(await verifyWebhookSignature({ ...good, ...change })).toBe(false);
  }
});

test.for([1000, -1000])("a time %i seconds off needs a wider tolerance", async (age) => {
  const late = delivery({ age });
  expect(await verifyWebhookSignature(late)).toBe(false);
  expect(await verifyWebhookSignature({ ...late, toleranceSeconds: Number.NaN })).toBe(false);
  expect(await verifyWebhookSignature({ ...late, toleranceSeconds: 2000 })).toBe(true);
});

test.for(["secret", "rawBody", "timestamp", "signature"])(
  "junk as %s gives false",
  async (name) => {
    const junk = [
      undefined,
      null,
      "",
      ",",
      "zz",
      "z".repeat(64),
      "1e9",
      7,
      [],
      Object.create(null),
    ];
    for (const value of junk) {
      expect(await verifyWebhookSignature({ ...delivery(), [name]: value })).toBe(false);
    }
  },
);

test("an empty secret verifies nothing, not even what it signed", async () => {
  expect(await verifyWebhookSignature(delivery({ secret: "" }))).toBe(false);
});
