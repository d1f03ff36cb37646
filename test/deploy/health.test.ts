import { expect, test } from "vitest";
import { addressAmong } from "../../src/cli/cloudflare/deployed.ts";
import { settledHealthOf } from "../../src/cli/remote/health.ts";
import { inTurn, listen, RESET } from "../support/loopback.ts";
import { newAccount, succeeds } from "./cloudflare.ts";

const HEALTHY = { body: { message: "healthy" } };
const unavailable = (error) => ({ status: 503, body: { error } });

test("a deployment waits for /health, passes under maintenance, and fails if it is refused", async () => {
  const account = await newAccount();
  const worker = await listen(inTurn({ status: 404, body: "error code: 1042" }, HEALTHY));
  const deploy = () => account.run("deploy", "--env=staging", "--url", worker.url);
  expect((await succeeds(deploy())).stdout).toContain(`${worker.url}/health answers.`);
  expect(worker.requests.map(({ url }) => url)).toEqual(["/health", "/health"]);

  worker.answer = () => unavailable("Shelfwire is closed for maintenance");
  expect((await succeeds(deploy())).stdout).toContain("closed for maintenance");

  worker.answer = () => ({ status: 403, body: "error code: 1010" });
  const { code, stderr } = await deploy();
  expect([code, worker.requests.length]).toEqual([1, 4]);
  expect(stderr).toMatch(/The deployment is done, but .* Browser Integrity Check/);
});

test("a Worker that stays down is asked five times, and one with a wrong setting once", async () => {
  const down = await listen(inTurn(RESET, unavailable("The database is unavailable")));
  expect(await settledHealthOf(down.url)).toEqual({
    state: "down",
    cause: "The database is unavailable",
  });
  const mistaken = await listen(() => unavailable("Shelfwire is not configured: AUDIT_DAYS"));
  expect((await settledHealthOf(mistaken.url)).state).toBe("refused");
  expect([down.requests.length, mistaken.requests.length]).toEqual([5, 1]);
});

test("the address is the one on workers.dev, or else a custom domain", () => {
  const others = ["schedule: * * * * *", "shop.example/api/* (zone name: shop.example)"];
  const [domain, onWorkersDev] = ["api.shop.example (custom domain)", "https://a.b.workers.dev"];
  expect(addressAmong([...others, domain, onWorkersDev])).toBe(onWorkersDev);
  expect(addressAmong([...others, domain])).toBe("https://api.shop.example");
  expect(addressAmong(others)).toBeUndefined();
});
