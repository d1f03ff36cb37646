/** Runs one call to D1, which sends `queries`. */
export type Interceptor = <T>(call: () => Promise<T>, queries: Query[]) => Promise<T>;

export interface Query {
  sql: string;
  params: unknown[];
}

class Statement implements Query {
  readonly inner: D1PreparedStatement;
  readonly sql: string;
  readonly params: unknown[];
  readonly #around: Interceptor;

  constructor(inner: D1PreparedStatement, query: Query, around: Interceptor) {
    this.inner = inner;
    this.sql = query.sql;
    this.params = query.params;
    this.#around = around;
  }

  bind(...params: unknown[]): Statement {
    return new Statement(this.inner.bind(...params), { sql: this.sql, params }, this.#around);
  }

  all(): Promise<D1Result> {
    return this.#around(() => this.inner.all(), [this]);
  }

  run(): Promise<D1Result> {
    return this.#around(() => this.inner.run(), [this]);
  }

  raw(): Promise<unknown[]> {
    return this.#around(() => this.inner.raw(), [this]);
  }
}

/** The part of a D1 binding that we and Drizzle use, with every call passing through `around`. */
export function intercept(d1: D1Database, around: Interceptor): D1Database {
  const client = {
    prepare: (sql: string): Statement =>
      new Statement(d1.prepare(sql), { sql, params: [] }, around),
    batch: (statements: Statement[]): Promise<D1Result[]> =>
      around(() => d1.batch(statements.map(({ inner }) => inner)), statements),
    withSession: (): D1Database => intercept(d1.withSession() as unknown as D1Database, around),
  };
  return client as unknown as D1Database;
}
