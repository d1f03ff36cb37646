import { randomUUID } from "node:crypto";
import { realpathSync, rmSync, statSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileError } from "../process/failure.ts";
import { untilStopped } from "../process/stop.ts";
import { print } from "../process/terminal.ts";

type Download = ReadableStream<Uint8Array>;

async function toStandardOutput(download: Download): Promise<void> {
  if (!process.stdout.isTTY) return pipeline(download, process.stdout, { end: false });
  const lines = createInterface({ input: Readable.fromWeb(download), crlfDelay: Infinity });
  for await (const line of lines) print([line]);
}

/** The path keeps what it held until the whole download is on disk. */
async function toFile(download: Download, path: string): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A rename would replace a device or a pipe, not write to it.
  if (existing && !existing.isFile()) return writeFile(path, download);

  const target = existing ? realpathSync(path) : path;
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`;
  process.on("exit", () => rmSync(partial, { force: true }));
  void untilStopped().then(() => process.exit(1));
  await writeFile(partial, download, { flag: "wx", mode: existing?.mode, flush: true });
  await rename(partial, target);
}

/** With no path, or with `-`, it goes to standard output. */
export async function save(download: Download, path = "-"): Promise<void> {
  if (path === "-") return toStandardOutput(download);
  await toFile(download, path).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
}
