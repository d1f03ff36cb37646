/** The first rows of a list, or all of them, asking for no page beyond those. */
export async function take<Row>(rows: AsyncIterable<Row>, most = Infinity): Promise<Row[]> {
  const taken: Row[] = [];
  for await (const row of rows) if (taken.push(row) >= most) break;
  return taken;
}
