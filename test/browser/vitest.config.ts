import { defineConfig } from "vitest/config";

// Apart from `npm test`, because these tests need Chromium.
export default defineConfig({
  test: { include: ["test/browser/*.test.ts"], testTimeout: 600_000, hookTimeout: 120_000 },
});
