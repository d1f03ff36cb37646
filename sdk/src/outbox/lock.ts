import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";

/** How far two readings of one boot's time may differ. */
const DRIFT_MS = 30_000;

const heldHere = new Set<string>();

function bootTime(): number {
  return Math.round(Date.now() - uptime() * 1000);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** After a power cut or a container's restart, the holder's id may belong to another process. */
function isAbandoned(path: string): boolean {
  const [pid = 0, boot = 0] = readFileSync(path, "utf8").split(" ").map(Number);
  if (pid === process.pid) return !heldHere.has(path);
  return !(pid > 0 && Math.abs(boot - bootTime()) < DRIFT_MS && isRunning(pid));
}

/** Keeps a second writer from a file, and gives the function that lets go of it. */
export function lock(file: string): () => void {
  const path = `${file}.lock`;
  const claim = (): void => writeFileSync(path, `${process.pid} ${bootTime()}`, { flag: "wx" });
  try {
    claim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    if (!isAbandoned(path)) throw new Error(`The outbox ${file} is already open; see ${path}`);
    rmSync(path);
    claim();
  }
  heldHere.add(path);
  return () => {
    heldHere.delete(path);
    rmSync(path, { force: true });
  };
}
