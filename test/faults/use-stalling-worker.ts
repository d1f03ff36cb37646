// Given to `npm start` with --import. It has the step that writes wrangler's configuration name another entry point.
const [, , command, options] = process.argv;

if (command === "prepare") {
  const main = "test/faults/stalling-worker.ts";
  process.argv[3] = JSON.stringify({ ...JSON.parse(options), main });
}
