// A shop as its keeper sees it: goods on a shelf, each with a price tag. It imports nothing, so it
// cannot share an assumption with Shelfwire. Money is in cents, and times are in milliseconds.

export class Goods {
  /** `{price, from, until}`, from a leaflet. It undercuts the tag while it runs. */
  promotion = null;
  /** The tag's reduced price. */
  sale = null;
  /** Units that buyers have ordered, and that nobody has picked from the shelf yet. */
  promised = 0;
  /** When the newest count that has reached Shelfwire was taken. */
  #reportedAt;
  /** Changes of the shelf that Shelfwire can learn of only from a count. */
  #unannounced = [];
  /** When goods were away for an order that was cancelled with no word on where they went. */
  #absences = [];

  constructor({ sku, name, price, shelf, at }) {
    Object.assign(this, { sku, name, price, shelf });
    this.#reportedAt = at;
  }

  isPromotedAt(time) {
    return this.promotion !== null && this.promotion.from <= time && time < this.promotion.until;
  }

  priceAt(time) {
    return this.isPromotedAt(time) ? this.promotion.price : (this.sale ?? this.price);
  }

  /** Changes the shelf in a way that only the till sees. */
  moveUnannounced(units, at) {
    this.shelf += units;
    this.#unannounced.push({ units, at });
  }

  putBackSilently(units, from, until) {
    this.shelf += units;
    this.#absences.push({ from, until });
  }

  /** Notes that a count has reached Shelfwire, and says whether it was the newest so far. */
  reported(takenAt) {
    const isNews = takenAt > this.#reportedAt;
    if (isNews) this.#reportedAt = takenAt;
    return isNews;
  }

  /** What the shelf would hold if nothing had happened but what Shelfwire was told. */
  get told() {
    const unheard = this.#unannounced.filter(({ at }) => at > this.#reportedAt);
    return unheard.reduce((shelf, { units }) => shelf - units, this.shelf);
  }

  /** The newest count missed goods that came back later, which Shelfwire may not take on trust. */
  get isInDoubt() {
    return this.#absences.some(
      ({ from, until }) => from < this.#reportedAt && this.#reportedAt < until,
    );
  }
}
