// D1 exports a row as one INSERT of any length, but imports no statement over 100,000 bytes.
// Only text is split here: the schema has no blobs.

const MAX_STATEMENT_BYTES = 90_000;

/** A row has at most 100 values, so those no longer than this fit in a statement together. */
const LONG_LITERAL = 250;

/** At most 80,000 bytes, and never half of a character. */
const PIECE = /.{1,20000}/gsu;

const SCRATCH = "long_values";

export const BEFORE_ROWS = `CREATE TABLE ${SCRATCH} (id INTEGER PRIMARY KEY, text TEXT NOT NULL);`;
export const AFTER_ROWS = `DROP TABLE ${SCRATCH};`;

/** Statements that do what this one does. Its long texts are first pieced together in a table. */
export function importable(insert: string): string[] {
  if (Buffer.byteLength(insert) <= MAX_STATEMENT_BYTES) return [insert];
  const pieces: string[] = [];
  let id = 0;
  const short = insert.replace(/(?:'[^']*')+/g, (literal) => {
    if (literal.length <= LONG_LITERAL) return literal;
    id++;
    for (const [piece] of literal.slice(1, -1).replaceAll("''", "'").matchAll(PIECE)) {
      pieces.push(
        `INSERT INTO ${SCRATCH} VALUES (${id}, '${piece.replaceAll("'", "''")}') ON CONFLICT DO UPDATE SET text = text || excluded.text;`,
      );
    }
    return `(SELECT text FROM ${SCRATCH} WHERE id = ${id})`;
  });
  return [...pieces, short, `DELETE FROM ${SCRATCH};`];
}
