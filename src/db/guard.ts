const WRITES = /^\s*(WITH\b.*\b)?(INSERT|UPDATE|DELETE)\s/is;

type Batch = (statements: Write[]) => Promise<D1Result[]>;

/** A statement that writes. By itself it runs as a batch of one, so that it is guarded too. */
class Write {
  readonly inner: D1PreparedStatement;
  readonly #batch: Batch;

  constructor(inner: D1PreparedStatement, batch: Batch) {
    this.inner = inner;
    this.#batch = batch;
  }

  bind(...params: unknown[]): Write {
    return new Write(this.inner.bind(...params), this.#batch);
  }

  async all(): Promise<D1Result> {
    const [result] = await this.#batch([this]);
    return result as D1Result;
  }

  run(): Promise<D1Result> {
    return this.all();
  }

  async raw(): Promise<unknown[]> {
    return (await this.all()).results.map((row) => Object.values(row as object));
  }
}

/** The same database, where each transaction that writes ends with `guard`, which may abort it. */
export function guardWrites(d1: D1Database, guard: () => D1PreparedStatement): D1Database {
  async function batch(statements: (Write | D1PreparedStatement)[]): Promise<D1Result[]> {
    const inner = statements.map((each) => (each instanceof Write ? each.inner : each));
    if (!statements.some((each) => each instanceof Write)) return d1.batch(inner);
    return (await d1.batch([...inner, guard()])).slice(0, -1);
  }
  function prepare(sql: string): Write | D1PreparedStatement {
    return WRITES.test(sql) ? new Write(d1.prepare(sql), batch) : d1.prepare(sql);
  }
  return { prepare, batch } as unknown as D1Database;
}
