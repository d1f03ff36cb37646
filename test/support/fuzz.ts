import * as fc from "fast-check";

const { VITE_FUZZ_SEED = 1, VITE_FUZZ_SCALE = 1 } = import.meta.env;

/** Settings for fast-check. Each name has its own sequence, so one new route moves no other's. */
export function seeded(runs, name = "") {
  const seed = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, 0);
  return { seed: seed ^ Number(VITE_FUZZ_SEED), numRuns: runs * Number(VITE_FUZZ_SCALE) };
}

const ODD_TEXTS = [
  ...["", " ", "\0", "a\0b", "\ud800", "x\udfff", "\ufeff", "\u202e", "\r\n", "\u0301", "ﷺ", "İ"],
  ...[
    "👩‍👩‍👧",
    "١٢٣",
    "日本語",
    "__proto__",
    "constructor",
    "toString",
    "null",
    "NaN",
    "-0",
    "1e999",
  ],
  ...["'", '"', "\\", "%", "*", "[", "$&", "a > > b", '" OR *', "{}", "[null]", "=1+1", "a/b"],
  ...["9".repeat(30), "0.0000001", "9007199254740993", "-1", "1,5", "2030-02-30", "0000-01-01"],
  ...["0000-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59", "9999-12-31", "é".repeat(3000)],
];

export const oddText = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...ODD_TEXTS) },
  fc.string({ unit: "binary" }),
  fc.string(),
);

export const oddNumber = fc.constantFrom(
  ...[0, -1, 0.5, 0.0005, 1e-7, 5e-324, 2 ** 31, 999_999_999, 1e12, 2 ** 53 - 1, 2 ** 53, 1e21],
  ...[-1e21, Number.MAX_VALUE],
);

export const anyValue = fc.oneof(
  oddText,
  oddNumber,
  fc.constantFrom(null, true, [], {}, [null], [[]], { toString: 1 }, { length: 1e9 }),
  fc.constant(JSON.parse('{"__proto__": {"polluted": true}, "constructor": null}')),
);

/** The bytes, with a few stretches overwritten, dropped, repeated or cut off. */
export function mutated(bytes) {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.oneof(oddText, fc.constantFrom(...',;\t\n"{}[]<>&:')).map((text) => Buffer.from(text)),
  );
  const edit = fc.record({
    at: fc.noBias(fc.nat(bytes.length)),
    drop: fc.constantFrom(0, 0, 1, 1, 4, 20, undefined, undefined, Infinity),
    piece,
  });
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (sofar, { at, piece, drop = piece.length }) =>
          Buffer.concat([sofar.subarray(0, at), piece, sofar.subarray(at + drop)]),
        bytes,
      ),
    );
}
