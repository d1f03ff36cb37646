import { defineConfig } from "vitest/config";
import root from "../../vitest.config.ts";

const worker = root.test.projects.find(({ test }) => test.name === "worker");

// Apart from `npm test`, because each fault costs a run, and each kill a restart.
export default defineConfig({
  test: {
    ...root.test,
    maxWorkers: 1,
    projects: [
      { ...worker, test: { ...worker.test, include: ["test/faults/injection*.test.ts"] } },
      { test: { name: "kills", include: ["test/faults/kills*.test.ts"] } },
    ],
  },
});
