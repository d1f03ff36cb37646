import { defineConfig } from "vitest/config";

// Apart from `npm test`, because each kill costs a restart. The test sets its own time-out.
export default defineConfig({ test: { include: ["test/faults/*.test.ts"] } });
