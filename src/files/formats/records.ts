import {
  fileTooLarge,
  MAX_CELLS,
  MAX_COLUMNS,
  MAX_ROWS,
  tooManyCells,
  tooManyRows,
} from "../model/limits.ts";
import { type Fields, isRecord } from "./fields.ts";
import { NestedColumns, valueAt } from "./nested.ts";
import { isShopifyProduct, shopifyRows } from "./shopify-json.ts";
import type { Cell, Row, Table } from "./table.ts";
import { Aliases, variantRows, variantsOf } from "./variants.ts";

// Items with named values, as JSON and XML have them, laid out as rows.

/** Reads a file's items from the start. One that could not be parsed is undefined. */
export type Items = () =>
  | AsyncIterable<[number: number, item: unknown]>
  | Iterable<[number, unknown]>;

/** GraphQL wraps each item of a list in an edge. */
function unwrapped(item: Fields): Fields {
  const isEdge =
    isRecord(item.node) && Object.keys(item).every((key) => /^(node|cursor|__typename)$/.test(key));
  return isEdge ? (item.node as Fields) : item;
}

/** The item itself, or a row for each of its variants. */
function rowsOf(item: Fields, aliases: Aliases, judged: Map<string, boolean>): Iterable<Fields> {
  const product = unwrapped(item);
  const variants = variantsOf(product, judged);
  if (!variants) return [aliases.apply(product, 0)];
  return isShopifyProduct(product, variants.list)
    ? shopifyRows(product, variants.list)
    : variantRows(product, variants, aliases);
}

/** The keys of all its rows are its columns. A list of lists is read as a sheet would be. */
export async function tableOfItems(items: Items): Promise<Pick<Table, "keys" | "rows">> {
  const aliases = new Aliases();
  const judged = new Map<string, boolean>();
  const found = new Set<string>();
  const nested = new NestedColumns();
  let [count, values] = [0, 0];
  for await (const [, item] of items()) {
    for (const row of isRecord(item) ? rowsOf(item, aliases, judged) : [{}]) {
      for (const key in row) {
        found.add(key);
        values++;
        const cell = row[key];
        if (isRecord(cell)) nested.learn(key, cell);
      }
      if (found.size > MAX_COLUMNS)
        throw fileTooLarge(`its items have over ${MAX_COLUMNS} different keys`);
      if (values > MAX_CELLS) throw tooManyCells();
      if (++count > MAX_ROWS) throw tooManyRows();
    }
  }
  for (const key of aliases.settle()) found.add(key);
  const inner = [...nested.paths]
    .filter(([name]) => !found.has(name))
    .slice(0, Math.max(0, MAX_COLUMNS - found.size));
  const keys = [...found, ...inner.map(([name]) => name)];
  const columns = new Map(keys.map((key, column) => [key, column]));

  async function* rows(): AsyncGenerator<Row> {
    for await (const [number, item] of items()) {
      if (isRecord(item)) {
        for (const row of rowsOf(item, aliases, judged)) {
          const cells = new Array<Cell>(keys.length).fill(undefined);
          for (const key in row) cells[columns.get(key) ?? keys.length] = row[key];
          let at = found.size;
          for (const [, path] of inner) cells[at++] = valueAt(row, path);
          yield { number, cells };
        }
      } else if (Array.isArray(item) && keys.length === 0) yield { number, cells: item };
      else
        yield {
          number,
          cells: [],
          fault: item === undefined ? "is not valid JSON" : "is not an object",
        };
    }
  }
  return { ...(keys.length > 0 && { keys }), rows };
}
