import { gunzipSync, gzipSync } from "node:zlib";
import type { ItemChange } from "../../catalog/model/change.ts";
import { type ProductChange, queuedKeysOf } from "../../catalog/model/change.ts";
import { ALL_FIELDS, type Field, type Values } from "../../catalog/model/fields.ts";
import { fromUtf8, utf8 } from "../../core/bytes.ts";

/** Up to 500 changes, as a tracker stores them. */
export interface Payload {
  size: number;
  /**
   * A `Table` as gzipped JSON, since a payload is copied a dozen times on its way and is stored before the
   * 202. Release 0.1.0 stored the plain JSON, and cannot read this.
   */
  bytes: Uint8Array;
  /** The changes' match keys, as a JSON array. */
  matchKeys: string;
}

/** A change's other members. A null cell means "omitted", so `cleared` lists the fields set to null. */
type Extras = Omit<ItemChange, "kind" | "row" | "ref" | "values"> & { cleared?: Field[] };

/**
 * Naming the fields once makes the JSON a third smaller than a list of objects. Payloads outlive
 * deployments, so only add to this format.
 */
interface Table {
  fields: Field[];
  rows: [row: number, ref: string, extras: Extras, ...cells: Values[Field][]][];
}

const FIRST_CELL = 3;

export function encodePayload(
  changes: ProductChange[],
  matchKeys = changes.flatMap(queuedKeysOf),
): Payload {
  const sent = new Set<string>();
  for (const { values } of changes) {
    for (const field in values) if (values[field as Field] !== undefined) sent.add(field);
  }
  const fields = ALL_FIELDS.filter((field) => sent.has(field));
  const rows = changes.map(({ kind, row, ref, values, ...rest }) => {
    const extras: Extras = rest;
    const cells: Table["rows"][number] = [row, ref, extras];
    for (const field of fields) {
      const value = values[field];
      if (value === null) extras.cleared = [...(extras.cleared ?? []), field];
      cells.push(value);
    }
    return cells;
  });
  const table: Table = { fields, rows };
  return {
    size: changes.length,
    bytes: gzipSync(utf8(JSON.stringify(table)), { level: 1 }),
    matchKeys: JSON.stringify(matchKeys),
  };
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f;
}

/** The bytes of a new payload's JSON, which decide how much memory its changes take. Gzip ends with that number. */
export function jsonBytesOf({ bytes }: Payload): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
}

function isEmpty(extras: Extras): boolean {
  for (const _ in extras) return false;
  return true;
}

export function decodePayload(bytes: Uint8Array): ProductChange[] {
  const { fields, rows }: Table = JSON.parse(fromUtf8(isGzip(bytes) ? gunzipSync(bytes) : bytes));
  return rows.map((cells) => {
    const values: Record<string, unknown> = {};
    let position = FIRST_CELL;
    for (const field of fields) values[field] = cells[position++] ?? undefined;
    const change: ItemChange = {
      kind: "item",
      row: cells[0],
      ref: cells[1],
      values: values as Values,
    };
    if (isEmpty(cells[2])) return change;
    const { cleared = [], ...rest } = cells[2];
    for (const field of cleared) values[field] = null;
    return { ...change, ...rest };
  });
}
