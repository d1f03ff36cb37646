import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { newShop } from "./shop.ts";

export const lines = (...rows) => `${rows.join("\n")}\n`;

/** Imports a file into a new shop. `of(field)` gives that field of each product, by ref. */
export async function imported(file, query = "", store = {}) {
  const shop = await newShop(store);
  const operation = await shop.importFile(file, query);
  const products = await shop.catalog();
  const problems = await shop.problems(operation.id);
  return {
    shop,
    operation,
    products,
    problems,
    file: operation.file,
    of: (field) => Object.fromEntries(products.map((product) => [product.ref, product[field]])),
    failures: problems.filter(({ severity }) => severity === "error"),
  };
}

/** The error of a file that is refused, having made sure that it left nothing behind. */
export async function refused(file, query = "", headers = {}) {
  const shop = await newShop();
  const { status, body } = await shop.at(`POST /imports?${query}`, file, headers);
  expect(status, JSON.stringify(body)).toBeGreaterThanOrEqual(400);
  expect((await shop.api("GET /v1/operations")).data).toEqual([]);
  return { status, ...body.error };
}

/** Text in a code page, by way of the runtime's decoder for it. */
export function inCodePage(text, encoding) {
  const all = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => all.indexOf(character));
}

const FORMATS = [
  "General",
  "000000",
  "dd/mm/yyyy\\ hh:mm",
  "0%",
  "AED #,##0.00",
  "CHF\\ #,##0.00",
  "General\\ DH",
];

/** A cell is text, a number, `{ number, format }`, or `{ xml }`. A sheet whose name starts with `_` is hidden. */
export function workbook(sheets, { level = 6, more = {} } = {}) {
  const texts = [];
  const escaped = (text) =>
    text.replace(/[<&]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
  function cell(value, column, row) {
    const at = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (value === null) return "";
    if (typeof value === "string")
      return `<c ${at} t="s"><v>${texts.push(escaped(value)) - 1}</v></c>`;
    if (value.xml) return `<c ${at} ${value.xml}</c>`;
    return `<c ${at} s="${FORMATS.indexOf(value.format ?? "General")}"><v>${value.number ?? value}</v></c>`;
  }
  const rowsOf = (rows) =>
    rows
      .map((cells, at) =>
        cells.length > 0
          ? `<row r="${at + 1}">${cells.map((value, column) => cell(value, column, at + 1)).join("")}</row>`
          : "",
      )
      .join("");
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://example.test/${type}" Target="${target}"/>`;
  const parts = {
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/s${n}.xml`,
        `<worksheet><sheetData>${rowsOf(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, n) => `<sheet name="${name}" r:id="r${n}" ${name[0] === "_" ? 'state="hidden"' : ""}/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, n) => link(`r${n}`, "worksheet", `/xl/worksheets/s${n}.xml`)).join("")}${link("t", "sharedStrings", "texts.xml")}${link("s", "styles", "styles.xml")}</Relationships>`,
    "xl/texts.xml": `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${FORMATS.map((code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${code}"/>`).join("")}</numFmts><cellXfs>${FORMATS.map((_, n) => `<xf numFmtId="${164 + n}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync({ ...Object.fromEntries(files), ...more }, { level });
}
