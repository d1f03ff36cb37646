import { setTimeout as sleep } from "node:timers/promises";
import { type Move, type ShelfwireConnect, ShelfwireError } from "#sdk";
import { MINUTE, SECOND } from "../../core/time.ts";
import { note } from "../process/terminal.ts";
import { counted } from "./layout.ts";
import { showStatus } from "./progress.ts";

const POLL_MS = SECOND / 2;

/** How long the server may be out of reach before the watching stops. */
const PATIENCE_MS = 2 * MINUTE;

const STEPS: Record<Move["step"], string> = {
  fence: "Stopping the partner's writes",
  clear: "Clearing what an earlier move left",
  copy: "Copying",
  index: "Building the search index",
  compare: "Comparing the copy",
  switch: "Switching to the new database",
  undo: "Undoing the move",
  purge: "Deleting the rows that are no longer needed",
  done: "Done",
};

/** Prints a line of its own, which a log or a pipe gets too. */
function say(line: string): void {
  showStatus("");
  note(line);
}

async function latestMove(api: ShelfwireConnect, partnerId: string): Promise<Move> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failures = 0; ; failures++) {
    try {
      return await api.partners.latestMove(partnerId);
    } catch (error) {
      if (!(error instanceof ShelfwireError && error.retryable) || Date.now() > deadline)
        throw error;
      if (failures === 0) say(`The server does not answer (${error.code}). Still trying.`);
      await sleep(SECOND);
    }
  }
}

/** Shows a partner's move until it has ended, and gives it. */
export async function followMove(api: ShelfwireConnect, partnerId: string): Promise<Move> {
  let shown = "";
  try {
    for (;;) {
      const move = await latestMove(api, partnerId);
      if (move.status !== "running") return move;
      const step = STEPS[move.step] ?? move.step;
      const line = move.error ? `${step}, after an error: ${move.error}` : step;
      if (line !== shown) say(line);
      shown = line;
      showStatus(
        `${counted(move.rows_copied, "row")} copied${move.table ? `, at ${move.table}` : ""}`,
      );
      await sleep(POLL_MS);
    }
  } finally {
    showStatus("");
  }
}
