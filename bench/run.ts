import { cpus } from "node:os";
import { catalog } from "./catalog.ts";
import { nearby, payToReceiver, stockUpdate } from "./connect.ts";
import { cost, costAtScale } from "./cost.ts";
import { manyDatabases, moving, nearbyAcross, ownThreads } from "./databases.ts";
import { files } from "./files.ts";
import { ingest } from "./ingest.ts";
import { network } from "./network.ts";
import { crowd, million } from "./scale.ts";
import { withServer } from "./server.ts";

const BENCHMARKS = {
  ingest,
  network,
  stockUpdate,
  nearby,
  payToReceiver,
  catalog,
  files,
  million,
  crowd,
  cost,
  manyDatabases,
  nearbyAcross,
  ownThreads,
  moving,
  costAtScale,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (!names.every((name) => name in BENCHMARKS)) {
  throw new Error(`The benchmarks are ${Object.keys(BENCHMARKS).join(", ")}.`);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}`);
for (const benchmark of names) {
  const figures = await withServer(BENCHMARKS[benchmark]);
  console.log(`\n${benchmark}`);
  for (const { name, value, unit, limit } of figures) {
    const verdict = limit === undefined ? "" : `${value <= limit ? "within" : "OVER"} ${limit}`;
    console.log(`${name.padEnd(26)}${value.toFixed(2).padStart(12)} ${unit.padEnd(60)}${verdict}`);
    if (value > limit) process.exitCode = 1;
  }
}
