import { ChunkTable } from "./chunk-table.ts";
import { CommandTable } from "./command-table.ts";
import { DifferenceTable } from "./difference-table.ts";
import { DirectTable } from "./direct-table.ts";
import { NameIndex } from "./name-index.ts";
import { OperationTable } from "./operation-table.ts";
import { PayloadTable } from "./payload-table.ts";
import { ProblemTable } from "./problem-table.ts";
import { SnapshotTable } from "./snapshot-table.ts";

import { SpoolTable } from "./spool-table.ts";

export interface Tables {
  operations: OperationTable;
  chunks: ChunkTable;
  commands: CommandTable;
  payloads: PayloadTable;
  names: NameIndex;
  problems: ProblemTable;
  differences: DifferenceTable;
  snapshots: SnapshotTable;
  direct: DirectTable;
  spools: SpoolTable;
}

export function tablesIn(sql: SqlStorage): Tables {
  const names = new NameIndex(sql);
  return {
    operations: new OperationTable(sql),
    chunks: new ChunkTable(sql),
    commands: new CommandTable(sql),
    payloads: new PayloadTable(sql, names),
    names,
    problems: new ProblemTable(sql),
    differences: new DifferenceTable(sql),
    snapshots: new SnapshotTable(sql),
    direct: new DirectTable(sql),
    spools: new SpoolTable(sql),
  };
}
