import { open, readFile, rename } from "node:fs/promises";
import { dirname } from "node:path";

const NEWLINE = 0x0a;

/** The file holds a store's prices and stock. */
const OWNER_ONLY = 0o600;

function linesOf(records: unknown[]): Buffer {
  return Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
}

/** Makes `bytes` all that the file holds from `position` on, and waits for the disk. */
async function writeFrom(path: string, position: number, bytes: Buffer): Promise<void> {
  const file = await open(path, position === 0 ? "w" : "r+", OWNER_ONLY);
  try {
    await file.truncate(position);
    for (let done = 0; done < bytes.length; ) {
      done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A new name survives a power cut only once its folder is synced. Windows cannot do that. */
async function syncFolderOf(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(dirname(path), "r");
  await folder.sync().finally(() => folder.close());
}

/** A file of JSON lines. Its caller makes one call at a time. */
export class Journal<T> {
  readonly #path: string;
  /** Where the last whole record ends. Writing there overwrites whatever a failed write left. */
  #size = 0;
  #length = 0;

  constructor(path: string) {
    this.#path = path;
  }

  /** How many records the file holds. */
  get length(): number {
    return this.#length;
  }

  /** A torn last line was never acknowledged, and is skipped. Damage before it loses real data. */
  async read(): Promise<T[]> {
    const bytes = await readFile(this.#path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT") return Buffer.alloc(0);
      throw error;
    });
    const records: T[] = [];
    let start = 0;
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, start)) {
      const line = bytes.subarray(start, end);
      try {
        records.push(JSON.parse(line.toString()));
      } catch {
        // A disk may store a write's last block and not its first, which then reads as zeros.
        if (end === bytes.length - 1 && line.includes(0)) break;
        throw new Error(`Line ${records.length + 1} of the outbox ${this.#path} is damaged`);
      }
      start = end + 1;
    }
    this.#size = start;
    this.#length = records.length;
    return records;
  }

  async append(record: T): Promise<void> {
    const bytes = linesOf([record]);
    await writeFrom(this.#path, this.#size, bytes);
    if (this.#size === 0) await syncFolderOf(this.#path);
    this.#size += bytes.length;
    this.#length++;
  }

  /** A crash leaves either the old records or the new. */
  async replace(records: T[]): Promise<void> {
    const bytes = linesOf(records);
    const draft = `${this.#path}.new`;
    await writeFrom(draft, 0, bytes);
    await rename(draft, this.#path);
    this.#size = bytes.length;
    this.#length = records.length;
    await syncFolderOf(this.#path);
  }
}
