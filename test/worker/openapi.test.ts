import { expect, test } from "vitest";
import { app } from "../../src/api/app.ts";
import { call } from "../support/http.ts";

const { body: document } = await call("GET /openapi.json");

const documented = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
);

test("/openapi.json describes every route that is served", () => {
  const served = app.routes
    .filter(
      ({ method, path }) =>
        method !== "ALL" && !/^\/(openapi.json$|docs$|dashboard|assets|$)/.test(path),
    )
    .map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, "{$1}")}`);
  expect(new Set(documented)).toEqual(new Set(served));
});

test("it carries the limits that validation enforces", () => {
  const { properties, required } = document.components.schemas.IngestCreate;
  expect(properties.name.maxLength).toBe(500);
  expect(required).toEqual(["gtin", "name", "brand", "stock", "price", "sale_price"]);
});

test.for(
  documented.filter(
    (route) =>
      !/^GET \/(health|storefront)|^POST \/v1\/(sessions|users\/(register|reset-password))/.test(
        route,
      ),
  ),
)("%s needs a key", async (route) => {
  expect((await call(route.replace(/{\w+}/g, "x"))).status).toBe(401);
});

test("an unknown route answers in its surface's envelope", async () => {
  expect((await call("GET /v1/nothing")).body.error.code).toBe("NOT_FOUND");
  expect((await call("DELETE /products")).body).toMatchObject({ status: 404, success: false });
});
