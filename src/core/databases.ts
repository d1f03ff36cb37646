// The databases are the D1 bindings in wrangler.toml: `DB`, then `DB_2`, `DB_3` and so on. A database's
// name is that of its binding. All have the same tables.

/** It has every partner's account and the store directory, beside the data of its own partners. */
export const FIRST_DATABASE = "DB";

const NAME = /^DB(_\d+)?$/;

/** Where a partner's data is. A store, and a write to one, say so too. */
export interface Home {
  partnerId: string;
  database: string;
}

function numberOf(name: string): number {
  return Number(name.split("_")[1] ?? 0);
}

export function inDatabaseOrder(a: string, b: string): number {
  return numberOf(a) - numberOf(b);
}

const names = new WeakMap<Env, string[]>();

/** In order, beginning with the first. */
export function databaseNames(env: Env): string[] {
  const found =
    names.get(env) ??
    Object.keys(env)
      .filter((key) => NAME.test(key))
      .sort(inDatabaseOrder);
  names.set(env, found);
  return found;
}

export function databaseAfter(env: Env, name: string): string | undefined {
  return databaseNames(env).find((other) => inDatabaseOrder(other, name) > 0);
}

export function bindingOf(env: Env, name: string): D1Database | undefined {
  return NAME.test(name) ? Reflect.get(env, name) : undefined;
}

/** The same bindings, with each database replaced by what `wrap` makes of it when it is first used. */
export function wrapDatabases(env: Env, wrap: (d1: D1Database, name: string) => D1Database): Env {
  const wrapped = new Map<string, D1Database>();
  return new Proxy(env, {
    get(_, key): unknown {
      const d1 = typeof key === "string" && bindingOf(env, key);
      if (!d1) return Reflect.get(env, key);
      if (!wrapped.has(key)) wrapped.set(key, wrap(d1, key));
      return wrapped.get(key);
    },
  });
}

/** For one request's reads on behalf of buyers. Where a database has replicas, any of them may answer. */
export function withReplicas(env: Env): Env {
  return wrapDatabases(env, (d1) => d1.withSession() as unknown as D1Database);
}
