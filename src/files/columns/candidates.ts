import { isBlank, type Row } from "../formats/table.ts";
import type { Match } from "../headings/recognise.ts";
import type { Role } from "../model/roles.ts";

// Several headers may name one role. Their ranks decide, once the file has had its say.

export interface Candidate extends Match {
  index: number;
}

/** In each of these a second column stands in where the first is blank, as a UPC does for an EAN. */
const WITH_STAND_INS = ["gtin", "description"];

/** As in `1001`, `ab-12` and `TEA-GRN`. */
const CODE = /^(?!.*\p{Ll}{4})\S*\d\S*$|^[A-Z]+(?:[-_.][A-Z]+)+$/u;

/** A row with one cell is a section's heading or a note. */
export function valuesIn(sample: Row[], index: number): string[] {
  return sample
    .filter(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1)
    .map(({ cells }) =>
      String(cells[index] ?? "")
        .trim()
        .slice(0, 100),
    )
    .filter(Boolean);
}

/** Such refs would name other products once a row is added. The count may restart in each section. */
export function countsRows(sample: Row[], index: number): boolean {
  const numbers = valuesIn(sample, index)
    .filter((value) => /\d/.test(value))
    .slice(0, 10)
    .map((value) => (/^[1-9]\d*[.)]?$/.test(value) ? Number.parseInt(value, 10) : Number.NaN));
  return (
    numbers.length > 1 &&
    numbers.every((number, at) => number === 1 || number === (numbers[at - 1] ?? 0) + 1)
  );
}

function holdsCodes(sample: Row[], index: number): boolean {
  const values = valuesIn(sample, index);
  return values.filter((value) => CODE.test(value)).length > values.length * 0.7;
}

function preferring(all: Candidate[], isBetter: (candidate: Candidate) => boolean): Candidate[] {
  return all.some(isBetter) ? all.filter(isBetter) : all;
}

function plausible(role: Role, ranked: Candidate[], sample: Row[]): Candidate[] {
  if (role === "name")
    return preferring(ranked, ({ doubt, index }) => !(doubt && holdsCodes(sample, index)));
  if (role === "ref") {
    return ranked.filter(
      ({ doubt, index }) =>
        !doubt || (!countsRows(sample, index) && (doubt !== "code" || holdsCodes(sample, index))),
    );
  }
  if (role !== "price") return ranked;
  const prices = preferring(ranked, ({ doubt }) => !doubt);
  // A buyer pays the price with tax, however much surer the word for the one without is.
  const hasGross = prices.some(({ tax }) => tax === "included");
  return prices.filter(({ tax }) => !hasGross || tax !== "excluded");
}

/** A role's columns by their headers: those to read, in order, and those to keep in reserve. */
export function rankedFor(
  role: Role,
  candidates: Candidate[],
  sample: Row[],
): { chosen: Candidate[]; others: Candidate[] } {
  const all = candidates.toSorted((a, b) => a.rank - b.rank);
  const ranked = plausible(role, all, sample);
  const chosen = ranked
    .filter(({ doubt }) => doubt !== "other code")
    .slice(0, WITH_STAND_INS.includes(role) ? 3 : 1);
  const others = role === "price" ? new Set([...ranked, ...all]) : ranked;
  return { chosen, others: [...others].filter((other) => !chosen.includes(other)) };
}
