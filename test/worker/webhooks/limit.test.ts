import { expect, test } from "vitest";
import { all } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

test("of forty webhooks that are created at once, sixteen are made", async () => {
  const shop = await newShop();
  const create = (more) =>
    shop.admin("POST /v1/webhooks", { url: "https://pos.example/hook", events: ["*"], ...more });

  const replies = await Promise.all(Array.from({ length: 40 }, () => create()));

  const refusals = replies.filter(({ status }) => status !== 201);
  expect(refusals.map(({ body }) => body.error.code)).toEqual(Array(24).fill("LIMIT_REACHED"));
  expect(await all(shop.admin, "/v1/webhooks")).toHaveLength(16);
  const audited = (await shop.audit()).flatMap(({ differences }) => differences);
  expect(audited.filter(({ type }) => type === "webhook")).toHaveLength(16);
  expect((await create({ store_id: shop.store.id })).status).toBe(201);
});
