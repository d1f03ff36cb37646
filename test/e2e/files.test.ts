import { once } from "node:events";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, inject, test } from "vitest";
import { createAccount } from "../../src/cli/local/demo.ts";

const server = inject("server");

const { storeId, bearerSecret } = await createAccount(server.url, server.adminToken, "Shop");
const auth = { Authorization: `Bearer ${bearerSecret}` };
const imports = `${server.url}/v1/stores/${storeId}/imports`;
const file = `sku,name,price\n${Array.from({ length: 5000 }, (_, n) => `cut-${n},Tea,1\n`).join("")}`;

test.each([
  ["with a length", { "Content-Length": 2 * file.length }],
  ["in chunks", {}],
])("an upload %s whose connection drops after a whole row applies nothing", async (_, headers) => {
  const upload = request(imports, { method: "POST", headers: { ...auth, ...headers } });
  await new Promise((resolve) => upload.write(file, resolve));
  await sleep(500);
  await once(upload.destroy(), "error");
  await sleep(1500);
  const { data } = await (await fetch(`${server.url}/v1/operations`, { headers: auth })).json();
  expect(data).toEqual([]);
});

test("a file over 50 MB is refused by its length", async () => {
  const reply = await fetch(imports, {
    method: "POST",
    headers: auth,
    body: Buffer.alloc(50 * 1024 * 1024 + 1),
  });
  expect([reply.status, (await reply.json()).error.code]).toEqual([413, "BODY_TOO_LARGE"]);
});
