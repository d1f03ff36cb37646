import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { Parser } from "saxen";
import { type Entry, fromBufferPromise, type ZipFile } from "yauzl";
import { AppError } from "../../core/errors.ts";
import {
  fileTooLarge,
  inMegabytes,
  MAX_FILE_BYTES,
  MAX_ROW_BYTES,
  PIECE_BYTES,
} from "../model/limits.ts";
import { unreadable } from "../model/refusals.ts";

const MAX_ENTRIES = 10_000;

const [STORED, DEFLATED] = [0, 8];

const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi;
const NAMED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Names come without their prefixes. Texts and attributes still have their entities: see `unescaped`. */
export interface XmlReader {
  open?(name: string, attributes: () => Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The parser's own decoding breaks characters beyond U+FFFF. */
export function unescaped(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(ENTITY, (whole, decimal, hex, name) => {
    const point = decimal ? Number(decimal) : Number.parseInt(hex, 16);
    return point <= 0x10ffff
      ? String.fromCodePoint(point)
      : Object.hasOwn(NAMED, name)
        ? String(NAMED[name])
        : whole;
  });
}

function damaged(error?: unknown): AppError {
  return error instanceof AppError
    ? error
    : unreadable("the workbook or archive is damaged, or breaks off");
}

/** A ZIP file, such as a workbook of XML parts. */
export class Archive {
  #zip: ZipFile | undefined;
  readonly #entries: Map<string, Entry>;

  private constructor(zip: ZipFile, entries: Entry[]) {
    this.#zip = zip;
    this.#entries = new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
  }

  /** The library holds each part to the size that it declares, so those sizes can be trusted. */
  static async open({ buffer, byteOffset, length }: Uint8Array): Promise<Archive> {
    try {
      const zip = await fromBufferPromise(Buffer.from(buffer, byteOffset, length));
      if (zip.entryCount > MAX_ENTRIES) throw fileTooLarge(`it holds over ${MAX_ENTRIES} parts`);
      const entries = await Array.fromAsync(zip.eachEntry());
      if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_FILE_BYTES) {
        throw fileTooLarge(`it inflates to over ${inMegabytes(MAX_FILE_BYTES)}`, "send it as CSV");
      }
      return new Archive(zip, entries);
    } catch (error) {
      throw damaged(error);
    }
  }

  close(): void {
    this.#zip = undefined;
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  get paths(): string[] {
    return Array.from(this.#entries.values(), ({ fileName }) => fileName);
  }

  /** A part, piece by piece. One that is not there is empty. */
  async *bytes(path: string): AsyncGenerator<Uint8Array> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry || !this.#zip) return;
    if (entry.isEncrypted()) throw unreadable("the archive has a password. Send the file unpacked");
    if (![STORED, DEFLATED].includes(entry.compressionMethod))
      throw unreadable("the archive is not compressed with Deflate. Send the file unpacked");
    let checksum = 0;
    try {
      for await (const piece of await this.#zip.openReadStreamPromise(entry)) {
        checksum = crc32(piece, checksum);
        // A part that is stored as it is may come in one piece.
        for (let at = 0; at < piece.length; at += PIECE_BYTES)
          yield piece.subarray(at, at + PIECE_BYTES);
      }
    } catch (error) {
      throw damaged(error);
    }
    if (checksum !== entry.crc32) throw damaged();
  }

  /** Feeds a part to the reader, and pauses after each piece. A part that is not there is empty. */
  async *stream(path: string, reader: XmlReader): AsyncGenerator<void> {
    if (!this.has(path) || !this.#zip) return;
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    let sinceTag = 0;
    const parser = new Parser()
      .on("openTag", (name, attributes) => {
        sinceTag = 0;
        reader.open?.(local(name), attributes);
      })
      .on("text", (text) => reader.text?.(text))
      .on("cdata", (text) => reader.text?.(text.replaceAll("&", "&amp;")))
      .on("closeTag", (name) => reader.close?.(local(name)));
    const decoder = new TextDecoder();
    try {
      for await (const piece of this.bytes(path)) {
        // The parser scans an unfinished tag or text again with each piece.
        sinceTag += piece.length;
        if (sinceTag > MAX_ROW_BYTES)
          throw fileTooLarge(`a cell passes ${inMegabytes(MAX_ROW_BYTES)}`, "shorten it");
        parser.write(decoder.decode(piece, { stream: true }));
        yield;
      }
      parser.end();
    } catch (error) {
      throw damaged(error);
    }
  }

  async read(path: string, reader: XmlReader): Promise<void> {
    for await (const _ of this.stream(path, reader));
  }

  /** The attributes of a part's elements of one name, in order. `within` names their parent. */
  async elements(
    path: string,
    name: string,
    within?: string,
  ): Promise<Record<string, string | undefined>[]> {
    const found: Record<string, string | undefined>[] = [];
    let inside = within === undefined;
    await this.read(path, {
      open(opened, attributes): void {
        inside ||= opened === within;
        if (inside && opened === name && found.push(attributes()) > 100_000) throw damaged();
      },
      close(closed): void {
        inside &&= closed !== within;
      },
    });
    return found;
  }
}
