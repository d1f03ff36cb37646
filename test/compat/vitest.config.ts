import { defineConfig } from "vitest/config";
import root from "../../vitest.config.ts";

const worker = root.test.projects.find(({ test }) => test.name === "worker");

// For `npm run compat:record`, which runs where the tests in test/worker do.
export default defineConfig({
  ...root,
  plugins: worker.plugins,
  test: { ...worker.test, include: ["test/compat/record.ts"], testTimeout: 120_000, update: true },
});
