import { cpus } from "node:os";
import { acceptMemory, CHUNKS, COUNT, ingestRound } from "./ingest.ts";
import { withServer } from "./server.ts";

const ROUNDS = 7;
const MEGABYTE = 1024 * 1024;

const { rounds, memory } = await withServer(async (server) => {
  // The first round warms the runtime up, and is not counted.
  await ingestRound(server);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await ingestRound(server));
  return { rounds, memory: await acceptMemory(server) };
});

const median = (pick) => rounds.map(pick).sort((a, b) => a - b)[ROUNDS >> 1];
const bare = median((round) => round.bare);

function time(name, pick, limit) {
  const ms = median(pick);
  return { name, value: ms / bare, unit: `× bare write (${Math.round(ms)} ms)`, limit };
}

function rows(name, sync, per, limit) {
  const written = median((round) => round[sync].rows);
  return { name, value: written / per, unit: `rows (${written} in all)`, limit };
}

const figures = [
  time("First load", (round) => round.first.total, 4),
  time("Unchanged re-sync", (round) => round.unchanged.total, 2.5),
  time("Every count changed", (round) => round.restock.total),
  time("Until the 202", (round) => round.first.accepted, 1),
  rows("Per new product", "first", COUNT, 6),
  rows("Per changed count", "restock", COUNT, 2),
  rows("Per unchanged chunk", "unchanged", CHUNKS, 10),
  {
    name: "Live memory, accepting",
    value: memory.peak / MEGABYTE,
    unit: `MB (${(memory.idle / MEGABYTE).toFixed(1)} at rest; body of ${memory.bytes} bytes)`,
    limit: 64,
  },
];

console.log(`${COUNT} products, ${rounds[0].first.bytes} bytes; medians of ${ROUNDS} rounds`);
console.log(`${cpus().length} cores of ${cpus()[0].model}; bare write ${Math.round(bare)} ms\n`);
for (const { name, value, unit, limit } of figures) {
  const verdict = limit === undefined ? "" : `${value <= limit ? "within" : "OVER"} ${limit}`;
  console.log(`${name.padEnd(24)}${value.toFixed(2).padStart(7)} ${unit.padEnd(50)}${verdict}`);
}
if (figures.some(({ value, limit }) => value > limit)) process.exitCode = 1;
