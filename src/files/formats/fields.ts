import { type Cell, isBlank } from "./table.ts";

/** An item's values by their names. */
export type Fields = Record<string, Cell>;

export function isRecord(item: unknown): item is Fields {
  return typeof item === "object" && item !== null && !Array.isArray(item);
}

export function isGiven(cell: Cell): boolean {
  return cell !== null && !isBlank(cell);
}

/** Its values, or none if it is no object. */
export function fieldsOf(cell: Cell): Fields {
  return isRecord(cell) ? cell : {};
}

/** The objects of a list, or of a GraphQL connection. */
export function recordsIn(cell: Cell): Fields[] {
  const { edges, nodes } = fieldsOf(cell);
  const list = Array.isArray(edges) ? edges.map((edge) => fieldsOf(edge).node) : (nodes ?? cell);
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
