/**
 * Finds which of two conventions a column follows, from all its values. A value that is valid under
 * only one is evidence for it, and is read that way whatever the others say.
 */
export class Convention<Name extends string> {
  /** The first value that means something else under each. */
  open: { row: number; text: string } | undefined;
  readonly #names: [Name, Name];
  readonly #shown = new Set<Name>();
  #settled: Name | undefined;

  constructor(...names: [Name, Name]) {
    this.#names = names;
  }

  /** The one that the column follows, if that is known. */
  get name(): Name | undefined {
    return this.#shown.size === 1 ? [...this.#shown][0] : this.#settled;
  }

  /** Returns whether the value can be read at all. */
  observe(readings: Partial<Record<Name, string>>, row: number, text: string): boolean {
    const [first, second] = this.#names;
    const [one, other] = [readings[first], readings[second]];
    if (one === other) return one !== undefined;
    if (one === undefined || other === undefined)
      this.#shown.add(one === undefined ? second : first);
    else this.open ??= { row, text };
    return true;
  }

  /** Takes `fallback` if the values leave it open. Returns whether every value now has one meaning. */
  settle(fallback: Name | undefined): boolean {
    if (this.open) this.#settled = this.name ?? fallback;
    return !this.open || this.#settled !== undefined;
  }

  read(readings: Partial<Record<Name, string>>): string | undefined {
    const [first, second] = this.#names;
    return readings[this.#settled ?? first] ?? readings[first] ?? readings[second];
  }
}
