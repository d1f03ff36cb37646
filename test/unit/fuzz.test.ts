import * as fc from "fast-check";
import { expect, test } from "vitest";
import { formatUnits, parseDecimal, toUnits } from "../../src/catalog/model/decimal.ts";
import { gtinDoubt, gtinKey, spellingsOf } from "../../src/catalog/model/gtin.ts";
import { wordsToFind, wordsToIndex } from "../../src/catalog/search/words.ts";
import { parseJson, parseListedJson } from "../../src/core/json.ts";
import { barcodesIn, codeIn } from "../../src/files/cells/codes.ts";
import { Convention } from "../../src/files/cells/convention.ts";
import { clockOf, dateReadingsOf } from "../../src/files/cells/dates.ts";
import { flagIn, statusIn } from "../../src/files/cells/flags.ts";
import { listIn, optionsIn } from "../../src/files/cells/lists.ts";
import { percentReadingsOf, readingsOf } from "../../src/files/cells/numbers.ts";
import { mutated, oddText, seeded } from "../support/fuzz.ts";

const holds = (values, check) => fc.assert(fc.property(values, check), seeded(1000));

/** Odd text, and text that is nearly one of the examples. */
const near = (...examples) =>
  fc.oneof(oddText, ...examples.map((text) => mutated(Buffer.from(text)).map(String)));

function outcomeOf(parse) {
  try {
    return { value: parse() };
  } catch (error) {
    return { code: error.code ?? error.name };
  }
}

test("damaged JSON is read as JSON.parse reads it, or is malformed", async () => {
  const json = '{"a":"x\\"]","items":[{"b":[1,{"c":"é"}]},2,"[,"],"z":{"items":[3]}}';
  await holds(mutated(Buffer.from(json)), (bytes) => {
    const text = () => new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    const { value, code } = outcomeOf(() => JSON.parse(text()));
    const expected = code ? { code: "MALFORMED_BODY" } : { value };
    expect(outcomeOf(() => parseJson(bytes))).toEqual(expected);
    const listed = outcomeOf(() => {
      const { envelope, length, items } = parseListedJson(bytes, "items", 100);
      return length > 0 ? { ...envelope, items: [...items] } : envelope;
    });
    expect(listed).toEqual(expected);
  });
});

test("a decimal is refused, or is the number that it spells", async () => {
  await holds(near("-12.505", "1.5e3", ".5E-2"), (text) => {
    const decimal = parseDecimal(text);
    if (!decimal) return;
    const { negative, whole, fraction } = decimal;
    expect(Number(`${negative ? "-" : ""}0${whole}.${fraction}`)).toBe(Number(text));
    if (whole.length > 9) return;
    const rounded = Number(formatUnits(toUnits(decimal, 2), 2));
    expect(Math.abs(rounded - Number(text))).toBeLessThan(0.005_001);
  });
});

test("a barcode is among the spellings of its key, which all have that key", async () => {
  await holds(fc.oneof(near("04252614"), fc.stringMatching(/^0{0,6}[0-9]{6,9}$/)), (code) => {
    const key = gtinKey(code);
    expect(spellingsOf(key)).toContain(code);
    expect(new Set(spellingsOf(key).map(gtinKey))).toEqual(new Set([key]));
    expect(gtinDoubt(code) ?? "").not.toContain("NaN");
  });
});

test("any text finds itself, by words that hold no search syntax", async () => {
  await holds(near("L'Oréal crème 50ml", "الحليب ١٢", "น้ำดื่มสิงห์ 緑茶"), (text) => {
    const indexed = wordsToIndex(text);
    for (const word of wordsToFind(text)) {
      expect(word).toMatch(/^[^\s"*:^()\0]+$/);
      expect(indexed.filter((term) => term.startsWith(word))).not.toEqual([]);
    }
  });
});

test("a number cell gives decimal text or nothing, under either convention", async () => {
  await holds(near("1.234,50 €", "(1,234.50)", "3€50", "12 %", "1,5E+03", "١٢٫٥"), (text) => {
    for (const readings of [readingsOf(text), percentReadingsOf(text)]) {
      const given = Object.values(readings).filter((reading) => reading !== undefined);
      for (const reading of given) expect(reading).toMatch(/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i);
      const convention = new Convention("point", "comma");
      expect(convention.observe(readings, 1, text)).toBe(given.length > 0);
      expect(convention.read(readings)).toBe(given[0]);
    }
  });
});

test("a date cell gives an instant or nothing", async () => {
  const clock = clockOf("America/Toronto");
  await holds(near("31/12/9999", "0001-01-01T09:00:00+05:30", "Jan 5, 30 9:05 pm"), (text) => {
    for (const reading of Object.values(dateReadingsOf(text)).filter(Boolean)) {
      expect(Date.parse(clock(reading, true) ?? "2030")).not.toBeNaN();
    }
  });
});

test("code, flag and list cells take any text", async () => {
  await holds(
    near('="0070"', "EAN:4006381333931; 036000291452", "yes", "a\\,b|c", "Size: M"),
    (text) => {
      expect(text).toContain(/[٠-۹]/.test(text) ? "" : codeIn(text));
      for (const barcode of barcodesIn(text)) expect(barcode).not.toMatch(/^0+$/);
      expect([true, false, undefined]).toContain(flagIn(text));
      expect([flagIn(text), undefined]).toContain(statusIn(text));
      expect(listIn(text)).toBeInstanceOf(Array);
      expect(Object.getPrototypeOf(optionsIn(text) ?? {})).toBe(Object.prototype);
    },
  );
});
