import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { breaksBetween } from "../compat/breaks.ts";

const whole = JSON.parse(readFileSync("test/compat/0.1.0/openapi.json", "utf8"));
const some = ["/health", "/v1/partners"].map((path) => [path, whole.paths[path]]);
const recorded = JSON.stringify({ ...whole, paths: Object.fromEntries(some) });

function breaksAfter(change) {
  const document = JSON.parse(recorded);
  const { paths, components } = document;
  const { get: list, post: create } = paths["/v1/partners"];
  const input = create.requestBody.content["application/json"].schema;
  const { code } = components.schemas.Error.properties.error.properties;
  const [limit, status] = ["limit", "status"].map((wanted) =>
    list.parameters.find(({ name }) => name === wanted),
  );
  change({ paths, create, input, code, limit, status, reply: components.schemas.Partner });
  return breaksBetween(JSON.parse(recorded), document).join("\n");
}

test.for([
  ["GET /health: is gone", ({ paths }) => delete paths["/health"]],
  ["201 is gone", ({ create }) => delete create.responses[201]],
  ["200.data[].slug is gone", ({ reply }) => delete reply.properties.slug],
  ["201.data may lack id", ({ reply }) => reply.required.shift()],
  ["data.name may now be null", ({ reply }) => (reply.properties.name.type = ["string", "null"])],
  ["data.id may now be integer", ({ reply }) => (reply.properties.id.type = "integer")],
  ["4XX.error.code has lost the value", ({ code }) => code.enum.pop()],
  ["query.status has lost the value", ({ status }) => status.schema.enum.pop()],
  ["request requires query.status", ({ status }) => (status.required = true)],
  ["query.limit has a lower maximum", ({ limit }) => limit.schema.maximum--],
  ["query.limit has a higher minimum", ({ limit }) => limit.schema.minimum++],
  ["query.limit has another default", ({ limit }) => limit.schema.default++],
  ["body requires approved", ({ input }) => input.required.push("approved")],
  ["body.approved is gone", ({ input }) => delete input.properties.approved],
  ["body.currency has a lower maxLength", ({ input }) => (input.properties.currency.maxLength = 2)],
  ["body.name has a new pattern", ({ input }) => (input.properties.name.pattern = "^a")],
  ["body.name no longer takes string", ({ input }) => (input.properties.name.type = "number")],
  ["no longer admits", ({ create }) => (create.security = [{ userToken: [] }])],
])("a change is caught as: %s", ([fault, change]) => {
  expect(breaksAfter(change)).toContain(fault);
});

test("additions and looser limits break nothing", () => {
  const added = ({ paths, create, input, code, limit, status, reply }) => {
    paths["/v1/more"] = { post: create };
    create.security.push({ userToken: [] });
    input.properties.note = { type: "string" };
    input.properties.name = { anyOf: [input.properties.name, { type: "null" }] };
    input.required.pop();
    code.enum.push("NEW_CODE");
    limit.schema.maximum++;
    status.schema.enum.push("closed");
    reply.properties.note = { type: "string" };
    reply.required.push("note");
  };
  expect(breaksAfter(added)).toBe("");
});
