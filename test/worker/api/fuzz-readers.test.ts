// Each reader against a writer that is known to be right.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { cursorAt, positionIn } from "../../../src/core/page.ts";
import { clockOf, dateReadingsOf } from "../../../src/files/cells/dates.ts";
import { readingsOf } from "../../../src/files/cells/numbers.ts";
import { Archive } from "../../../src/files/formats/archive.ts";
import { csvRows } from "../../../src/files/formats/csv.ts";
import { decodingsOf, textOf } from "../../../src/files/formats/encoding.ts";
import { xlsxTables } from "../../../src/files/formats/xlsx.ts";
import { parsePack } from "../../../src/purchasing/model/pack.ts";
import { workbook } from "../../support/files.ts";
import { anyValue, mutated, oddText, seeded } from "../../support/fuzz.ts";

const holds = (values, check, runs = 100) => fc.assert(fc.property(...values, check), seeded(runs));

const wholeText = oddText.map((text) => text.toWellFormed());
const pieceSize = fc.integer({ min: 1, max: 9 });

function* inPieces(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
}

const uploadOf = (bytes, size) => ({
  head: bytes,
  size: bytes.length,
  pieces: () => inPieces(bytes, size),
});

const tableOf = (cell) =>
  fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 4 });

test("a cursor gives its position back", () =>
  holds([fc.tuple(oddText, fc.maxSafeInteger())], (position) => {
    expect(positionIn(cursorAt(position), z.tuple([z.string(), z.int()]))).toEqual(position);
  }));

test("a damaged cursor is a position of the right shape, or is refused", () => {
  const shape = z.tuple([z.string(), z.int()]);
  const damaged = mutated(Buffer.from(cursorAt(["tea", 12]))).map(String);
  return holds([fc.oneof(damaged, fc.array(anyValue).map(cursorAt))], (cursor) => {
    fc.pre(cursor !== "");
    let outcome: unknown;
    try {
      outcome = positionIn(cursor, shape).map((part) => typeof part);
    } catch (error) {
      outcome = error.code;
    }
    expect(["INVALID_CURSOR", ["string", "number"]]).toContainEqual(outcome);
  });
});

test("an amount is read as Intl wrote it, in any of these locales and currencies", () => {
  const locale = fc.constantFrom(
    ..."en-US en-CA en-IN en-ZA fr-FR fr-CA de-DE de-CH nl-NL nb-NO sv-SE pl-PL pt-BR tr-TR ar-EG ar-AE he-IL th-TH".split(
      " ",
    ),
  );
  const currency = fc.constantFrom(
    undefined,
    "EUR",
    "USD",
    "CAD",
    "GBP",
    "CHF",
    "AED",
    "INR",
    "JPY",
  );
  const cents = fc.integer({ min: -2e9, max: 2e9 });
  return holds([locale, currency, cents], (locale, currency, cents) => {
    const style = currency ? "currency" : "decimal";
    const format = new Intl.NumberFormat(locale, { style, currency, minimumFractionDigits: 2 });
    const text = format.format(cents / 100);
    const readings = Object.values(readingsOf(text)).filter(Boolean).map(Number);
    expect(new Set(readings), text).toEqual(new Set([cents / 100]));
  });
});

test.for(["10 k$", "2,5 M$", "1 bn£", "50 ct$"])("%s is not read as its digits alone", (text) => {
  expect(Object.values(readingsOf(text)).filter(Boolean)).toEqual([]);
});

test("a wall-clock time is read as an instant at which that zone's clocks showed it", () => {
  const zone = fc.constantFrom("UTC", "America/St_Johns", "Europe/Oslo", "Australia/Lord_Howe");
  const seconds = fc.noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 }));
  return holds([zone, seconds], (timeZone, seconds) => {
    const shown = (time) => new Date(time).toLocaleString("en-GB", { timeZone });
    const text = shown(seconds * 1000);
    expect(shown(clockOf(timeZone)(dateReadingsOf(text).dmy, false))).toBe(text);
  });
});

test("a pack size is read as it was written", () => {
  const MEASURES = { OZ: "oz", " kilos": "kg", "#": "lb" };
  const thousandths = fc.integer({ min: 1, max: 999_999_999 });
  const [between, unit] = [
    fc.constantFrom("/", " x ", "×", "*"),
    fc.constantFrom(...Object.keys(MEASURES)),
  ];
  return holds([thousandths, between, thousandths, unit], (count, between, size, unit) => {
    expect(parsePack(`${count / 1000}${between}${size / 1000}${unit}`)).toEqual({
      count: BigInt(count),
      size: BigInt(size),
      measure: MEASURES[unit],
    });
  });
});

test("a damaged pack size is no pack, or one that can be divided by", () =>
  holds([fc.oneof(oddText, mutated(Buffer.from("12.0/16 FL OZ")).map(String))], (text) => {
    const { count = 1n, size = 1n, measure = "each" } = parsePack(text) ?? {};
    expect([count > 0n, size > 0n, typeof measure]).toEqual([true, true, "string"]);
  }));

test("quoted CSV gives its cells back, wherever its pieces break", () => {
  const [separator, end] = [fc.constantFrom(..."\t,;|"), fc.constantFrom("\n", "\r\n", "\r")];
  const values = [tableOf(wholeText), separator, end, pieceSize];
  return holds(values, async (rows, separator, end, size) => {
    const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
    const text = rows.map((row) => row.map(quoted).join(separator) + end).join("");
    const pieces = Array.from(inPieces([...text], size * 7), (piece) => piece.join(""));
    const read = await Array.fromAsync(csvRows(pieces, separator), ({ cells }) => cells);
    expect(read).toEqual(rows);
  });
});

test("text is decoded as it was encoded, wherever its pieces break", () => {
  const encoders = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  );
  const cell = wholeText.map((text) => text.replaceAll("\0", "").slice(0, 50).toWellFormed());
  return holds([cell, encoders, pieceSize], async (cell, encode, size) => {
    const text = `ref,name\n1,${cell}\n`;
    const upload = uploadOf(new Uint8Array(encode(text)), size);
    const [{ encoding }] = await decodingsOf(upload);
    expect((await Array.fromAsync(textOf(upload, encoding))).join("")).toBe(text);
  });
});

test("any bytes are decoded, or are refused in our own words", () =>
  holds([mutated(Buffer.from("\ufeffref,name\n1,Thé\n", "utf16le"))], async (bytes) => {
    const upload = uploadOf(new Uint8Array(bytes), 5);
    const read = async () =>
      Array.fromAsync(textOf(upload, (await decodingsOf(upload))[0].encoding));
    const outcome = await read().then(
      () => "read",
      (error) => error.code,
    );
    expect(["read", "AMBIGUOUS_FILE", "UNREADABLE_FILE"]).toContain(outcome);
  }));

test("a workbook gives its texts and numbers back", () => {
  const text = wholeText.filter((cell) => cell !== "" && !/_x[\dA-F]{4}_/.test(cell));
  const cell = fc.oneof(
    text,
    fc.integer().map((number) => number / 1000),
  );
  const sameRows = async (rows) => {
    const [table] = await xlsxTables(await Archive.open(workbook({ Items: rows }, { level: 1 })));
    expect(await Array.fromAsync(table.rows(), ({ cells }) => cells)).toEqual(rows);
  };
  return holds([tableOf(cell)], sameRows, 20);
});
