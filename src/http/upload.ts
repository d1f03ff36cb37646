import { PassThrough, pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Busboy } from "@fastify/busboy";
import { concat, MEGABYTE } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { excerpt } from "../core/validation.ts";
import { checkFileSize } from "../files/formats/upload.ts";
import { unreadable } from "../files/model/refusals.ts";
import { isGzipped } from "./body.ts";

/** Room for a form's boundaries and headers. */
const FORM_BYTES = MEGABYTE / 16;

function malformed(cause: string): AppError {
  return new AppError("MALFORMED_BODY", `Malformed body: ${cause}`);
}

async function* bounded(
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    checkFileSize(size - FORM_BYTES);
    yield piece;
  }
}

function inflated(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return bounded(pipeline(Readable.from(body), createGunzip(), () => {}));
}

/** A `.gz` file is known by its first two bytes, which may arrive apart. */
async function* withoutGzip(file: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const pieces = file[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  while (start.length < 2) {
    const { done, value } = await pieces.next();
    if (done) break;
    start = concat([start, value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    if (start.length > 0) yield start;
    yield* { [Symbol.asyncIterator]: (): typeof pieces => pieces };
  }
  if (start[0] !== 0x1f || start[1] !== 0x8b) return yield* whole();
  try {
    yield* inflated(whole());
  } catch (error) {
    throw error instanceof AppError
      ? error
      : unreadable("it is compressed with gzip, and is damaged or breaks off");
  }
}

/** The one file of a form. It ends only when the form has, so that a form that is cut off fails. */
function fileOfForm(body: AsyncIterable<Uint8Array>, contentType: string): Readable {
  const file = new PassThrough();
  const fail = (error: Error): unknown => file.destroy(error);
  const form = new Busboy({
    headers: { "content-type": contentType },
    isPartAFile: (name, _type, fileName): boolean => name === "file" || fileName !== undefined,
  });
  let files = 0;
  form.on("file", (_name, stream) => {
    stream.on("error", fail);
    if (++files > 1) fail(malformed("the form has more than one file"));
    else stream.pipe(file, { end: false });
  });
  // Passing over `dry_run` here would apply the file.
  form.on("field", (name) =>
    fail(malformed(`the form has a field, ${excerpt(String(name))}; parameters go in the query`)),
  );
  form.on("finish", () => (files > 0 ? file.end() : fail(malformed("the form has no file"))));
  form.on("error", fail);
  Readable.from(body).on("error", fail).pipe(form);
  return file;
}

/** The bytes of the file that a request carries: as its body or in a form, and plain or in gzip. */
export async function* fileIn(request: Request): AsyncGenerator<Uint8Array> {
  const contentType = request.headers.get("Content-Type") ?? "";
  const isForm = /^multipart\/form-data/i.test(contentType);
  checkFileSize(Number(request.headers.get("Content-Length")) - (isForm ? FORM_BYTES : 0));
  const gzipped = isGzipped(request);
  const sent = bounded(request.body?.values({ preventCancel: true }) ?? []);
  try {
    const body = gzipped ? inflated(sent) : sent;
    yield* withoutGzip(isForm ? fileOfForm(body, contentType) : body);
  } catch (error) {
    if (error instanceof AppError) throw error;
    const form = [
      gzipped ? " or is not valid gzip" : "",
      isForm ? " or is not a valid form" : "",
    ].join("");
    throw malformed(`it breaks off${form}, and nothing was applied`);
  }
}
