import { Parser } from "htmlparser2";
import { fileTooLarge, inMegabytes, MAX_ROW_BYTES } from "../../model/limits.ts";
import { quoted, unreadable } from "../../model/refusals.ts";

// The parser of XLSX takes only well-formed XML with ASCII names. This one reads HTML too, and `<Цена>`.

export type Attributes = Record<string, string | undefined>;

/** Reads a document's text from its start. */
export type Text = () => AsyncIterable<string>;

/** Names come with their prefixes, and texts with their character references decoded. */
export interface Reader {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

/** HTML often leaves tags open until their row ends. */
const MAX_DEPTH = { xml: 64, html: 256 };

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Feeds a document to the reader, and pauses after each piece. Nothing outside it is ever fetched. */
export async function* parse(
  text: Text,
  language: "xml" | "html",
  reader: Reader,
): AsyncGenerator<void> {
  const xmlMode = language === "xml";
  let [depth, tables, sinceTag, openedAt] = [0, 0, 0, -1];
  const parser: Parser = new Parser(
    {
      onopentagname(name): void {
        if (++depth > MAX_DEPTH[language])
          throw unreadable(`its elements are nested deeper than ${MAX_DEPTH[language]} levels`);
        if (name === "table") tables++;
      },
      onopentag(name, attributes): void {
        sinceTag = 0;
        openedAt = parser.endIndex;
        reader.open(name, attributes);
      },
      ontext: (text): void => reader.text(text),
      onclosetag(name, isImplied): void {
        // An element such as `<a/>` closes where it opens, and that counts as implied too.
        if (xmlMode && isImplied && parser.endIndex !== openedAt)
          throw unreadable(`the element ${quoted(name)} is never closed`);
        depth--;
        if (name === "table") tables--;
        reader.close(name);
      },
      onprocessinginstruction(_, declaration): void {
        if (xmlMode && declaration.includes("!ENTITY"))
          throw unreadable(
            "it declares entities, which are never expanded. Write their text in their place",
          );
      },
    },
    { xmlMode },
  );
  for await (const piece of text()) {
    sinceTag += piece.length;
    if (sinceTag > MAX_ROW_BYTES)
      throw fileTooLarge(`a tag or a text passes ${inMegabytes(MAX_ROW_BYTES)}`, "shorten it");
    parser.write(piece);
    yield;
  }
  if (xmlMode ? depth > 0 : tables > 0)
    throw unreadable(`it breaks off before the end of its ${xmlMode ? "XML" : "table"}`);
}
