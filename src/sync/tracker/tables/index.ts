import { ChunkTable } from "./chunks.ts";
import { CommandTable } from "./commands.ts";
import { DifferenceTable } from "./differences.ts";
import { DirectTable } from "./direct-writes.ts";
import { KeyIndex } from "./key-index.ts";
import { OperationTable } from "./operations.ts";
import { PayloadTable } from "./payloads.ts";
import { ProblemTable } from "./problems.ts";
import { SnapshotTable } from "./snapshots.ts";

import { SpoolTable } from "./spools.ts";

export interface Tables {
  operations: OperationTable;
  chunks: ChunkTable;
  commands: CommandTable;
  payloads: PayloadTable;
  matchKeys: KeyIndex;
  problems: ProblemTable;
  differences: DifferenceTable;
  snapshots: SnapshotTable;
  direct: DirectTable;
  spools: SpoolTable;
}

export function tablesIn(sql: SqlStorage): Tables {
  const matchKeys = new KeyIndex(sql);
  return {
    operations: new OperationTable(sql),
    chunks: new ChunkTable(sql),
    commands: new CommandTable(sql),
    payloads: new PayloadTable(sql, matchKeys),
    matchKeys,
    problems: new ProblemTable(sql),
    differences: new DifferenceTable(sql),
    snapshots: new SnapshotTable(sql),
    direct: new DirectTable(sql),
    spools: new SpoolTable(sql),
  };
}
