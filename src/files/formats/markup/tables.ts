import type { Archive } from "../archive.ts";
import { textOf } from "../encoding.ts";
import { tableOfItems } from "../records.ts";
import type { Decoding, Table } from "../table.ts";
import type { Upload } from "../upload.ts";
import { type GridFormat, gridTables } from "./grid.ts";
import { HTML } from "./html.ts";
import { ODS } from "./ods.ts";
import type { Text } from "./parser.ts";
import { SPREADSHEETML } from "./spreadsheetml.ts";
import { elementsIn, fieldsOfElement } from "./xml-items.ts";
import { productPathIn } from "./xml-outline.ts";
import { CATEGORIES, isYml, OFFERS, YmlCatalog } from "./yml.ts";

const HTML_START =
  /^(html|head|body|meta|link|title|style|script|div|span|p|br|b|font|center|form|h[1-6]|section|main|tr)$/i;

/** Comments and declarations are passed over, to the first element's name. */
const FIRST_TAGS = /<!--[\s\S]*?(?:-->|$)|<([^\s<>!?/]+)/g;

function gridFormatOf(head: string): GridFormat | undefined {
  const root = head.matchAll(FIRST_TAGS).find(([, name]) => name)?.[1] ?? "";
  if (/^(\w+:)?Workbook$/.test(root)) return SPREADSHEETML;
  if (root === "office:document") return ODS;
  // A database's dump may have a root called `table` too.
  const isTable = /^table$/i.test(root) && /<t[dh][\s>]/i.test(head);
  return isTable || HTML_START.test(root) || /^\s*<!doctype html/i.test(head) ? HTML : undefined;
}

async function xmlTable(
  text: Text,
  head: string,
  asked: string | undefined,
): Promise<Pick<Table, "sheet" | "keys" | "rows">> {
  const isOffers = isYml(head) && asked === undefined;
  const sheet = isOffers ? OFFERS : await productPathIn(text, asked);
  async function* items(): AsyncGenerator<[number, unknown]> {
    const yml = isYml(head) ? new YmlCatalog() : undefined;
    let number = 0;
    for await (const [element, path] of elementsIn(text, yml ? [sheet, CATEGORIES] : [sheet])) {
      if (path !== sheet) {
        yml?.addCategory(element);
        continue;
      }
      const fields = fieldsOfElement(element);
      yml?.adjust(fields);
      yield [++number, fields];
    }
  }
  return { ...(await tableOfItems(items)), sheet };
}

/** The tables of a file of HTML or XML. */
export async function markupTables(
  upload: Upload,
  decoding: Decoding,
  head: string,
  asked: string | undefined,
): Promise<Table[]> {
  if (decoding.doubt) throw decoding.doubt;
  const text: Text = () => textOf(upload, decoding.encoding);
  const source = { encoding: decoding.encoding, close: (): void => upload[Symbol.dispose]() };
  const grid = gridFormatOf(head);
  if (grid) return gridTables(grid, text, source, asked);
  return [{ ...source, ...(await xmlTable(text, head, asked)), format: "xml", separator: null }];
}

export function odsTables(archive: Archive, asked: string | undefined): Promise<Table[]> {
  async function* text(): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    for await (const piece of archive.bytes("content.xml"))
      yield decoder.decode(piece, { stream: true });
  }
  return gridTables(ODS, text, { encoding: null, close: () => archive.close() }, asked);
}
