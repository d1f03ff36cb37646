import { figuresIn } from "../columns/figures.ts";
import type { Cell, Row } from "../formats/table.ts";

/** Rows are held until a sum is asked for, as most files never ask. A longer group has no sum. */
const MAX_HELD = 1000;

/** What some columns add up to, in the rows since the last total or heading. */
export class Sums {
  readonly #indexes: number[];
  #sums: number[] = [];
  #held: Row[] = [];
  #count = 0;
  #hasGroups = false;

  constructor(indexes: number[]) {
    this.#indexes = indexes;
  }

  add(cells: Cell[]): void {
    this.#count++;
    if (this.#held.length <= MAX_HELD)
      this.#held.push({ number: this.#count, cells: this.#indexes.map((index) => cells[index]) });
  }

  restart(): void {
    [this.#sums, this.#held, this.#count, this.#hasGroups] = [[], [], 0, true];
  }

  /** Whether each figure that the row has is its column's sum. */
  areIn(cells: Cell[]): boolean {
    // Two neighbours with the same figures may well be two products.
    if (this.#held.length > MAX_HELD || this.#count < (this.#hasGroups ? 1 : 2)) return false;
    const held = this.#held.splice(0);
    this.#sums = this.#indexes.map((_, at) =>
      figuresIn(held, at).reduce((sum: number, figure = 0) => sum + figure, this.#sums[at] ?? 0),
    );
    const own = this.#indexes.map((index) => figuresIn([{ number: 0, cells }], index)[0]);
    return (
      own.some(Boolean) &&
      own.every(
        (figure, at) => figure === undefined || Math.abs(figure - (this.#sums[at] ?? 0)) < 0.005,
      )
    );
  }
}
