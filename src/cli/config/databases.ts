/** An entry of `d1_databases`. Its binding is also its name in the API. */
export interface Database {
  binding: string;
  database_name: string;
  database_id?: string | undefined;
  migrations_dir: string;
}

/** The first database, which has the partners, users and keys, and then the others. */
export type Databases = [Database, ...Database[]];

export const FIRST = "DB";

const FURTHER = new RegExp(`^${FIRST}_([2-9]|[1-9]\\d+)$`);

/** The binding of the database with this number, counting from 1. */
export function bindingOf(number: number): string {
  return number === 1 ? FIRST : `${FIRST}_${number}`;
}

/** Both names: the binding is the API's, and the other is Cloudflare's. */
export function labelOf({ binding, database_name }: Database): string {
  return `${binding} (${database_name})`;
}

/** Checks the `d1_databases` of one environment, which `where` names, and puts the first first. */
export function checkedDatabases(list: unknown, where: string): Databases {
  function refuse(fault: string): never {
    throw new Error(`d1_databases of ${where} ${fault}`);
  }
  const databases: Database[] = Array.isArray(list) ? list.map(Object) : [];
  for (const { binding, database_name } of databases) {
    if (binding !== FIRST && !FURTHER.test(binding)) {
      const rule = `The first must be ${FIRST}, and the others ${bindingOf(2)}, ${bindingOf(3)} and so on.`;
      refuse(`has ${binding ? `the binding "${binding}"` : "an entry with no binding"}. ${rule}`);
    }
    if (typeof database_name !== "string" || database_name === "") {
      refuse(`needs a database_name for ${binding}.`);
    }
  }
  for (const key of ["binding", "database_name", "database_id"] as const) {
    const values = databases.map((database) => database[key]);
    const repeated = values.find((value, at) => value && values.indexOf(value) < at);
    if (repeated) refuse(`has the ${key} "${repeated}" twice. Each database needs its own.`);
  }
  const first = databases.find(({ binding }) => binding === FIRST);
  if (!first) refuse(`needs a database with the binding ${FIRST}.`);
  return [first, ...databases.filter((database) => database !== first)];
}
