import { defineConfig } from "vitest/config";
import root from "../../vitest.config.ts";

// Apart from `npm test`, because a deployment starts wrangler up to nine times.
export default defineConfig({
  resolve: root.resolve,
  test: { include: ["test/deploy/*.test.ts"], testTimeout: 600_000 },
});
