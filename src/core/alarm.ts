/** The alarm of a Durable Object that works in rounds, and that others wake when there is new work. */
export class RoundAlarm {
  readonly #storage: DurableObjectStorage;
  /** Whether a wake has come since the present round began. */
  #woken = false;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
  }

  async wake(): Promise<void> {
    this.#woken = true;
    // Moving an alarm that is due would put it off, again and again under a stream of wakes.
    if (((await this.#storage.getAlarm()) ?? Infinity) > Date.now())
      await this.#storage.setAlarm(Date.now());
  }

  /** Runs a round, which gives the time of the next, or null if none is needed. A wake meanwhile brings one at once. */
  async ring(round: () => Promise<number | null>): Promise<void> {
    this.#woken = false;
    const next = await round();
    if (this.#woken) await this.#storage.setAlarm(Date.now());
    else if (next !== null) await this.#storage.setAlarm(Math.max(next, Date.now()));
  }
}
