import { PassThrough, pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Busboy } from "@fastify/busboy";
import { MEGABYTE } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { excerpt } from "../core/validation.ts";
import { checkFileSize } from "../files/formats/upload.ts";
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
    const body = gzipped ? bounded(pipeline(Readable.from(sent), createGunzip(), () => {})) : sent;
    yield* isForm ? fileOfForm(body, contentType) : body;
  } catch (error) {
    if (error instanceof AppError) throw error;
    const form = [
      gzipped ? " or is not valid gzip" : "",
      isForm ? " or is not a valid form" : "",
    ].join("");
    throw malformed(`it breaks off${form}, and nothing was applied`);
  }
}
