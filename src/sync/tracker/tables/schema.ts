/** A tracker runs the steps that it has not yet run when it wakes. Only append to this list. */
const MIGRATIONS = [
  `
  CREATE TABLE operations (
    sequence INTEGER PRIMARY KEY,
    token TEXT NOT NULL,
    submission TEXT NOT NULL,
    retries INTEGER NOT NULL DEFAULT 0,
    reopened INTEGER NOT NULL DEFAULT 0,
    revision INTEGER NOT NULL DEFAULT 1,
    ended_revision INTEGER,
    published_revision INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    started_at INTEGER,
    ended_at INTEGER
  );
  CREATE INDEX operations_by_token ON operations (token);
  CREATE INDEX operations_by_end ON operations (ended_at);
  CREATE INDEX operations_unpublished ON operations (sequence) WHERE published_revision < revision;

  CREATE TABLE chunks (
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    kind TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'waiting',
    dependent INTEGER NOT NULL,
    round INTEGER NOT NULL DEFAULT 0,
    sends INTEGER NOT NULL DEFAULT 0,
    attempts INTEGER NOT NULL DEFAULT 0,
    due_at INTEGER,
    last_error TEXT,
    bytes INTEGER NOT NULL,
    remaining INTEGER NOT NULL,
    created INTEGER NOT NULL DEFAULT 0,
    updated INTEGER NOT NULL DEFAULT 0,
    unchanged INTEGER NOT NULL DEFAULT 0,
    stale INTEGER NOT NULL DEFAULT 0,
    removed INTEGER NOT NULL DEFAULT 0,
    warnings INTEGER NOT NULL DEFAULT 0,
    updated_at INTEGER NOT NULL,
    PRIMARY KEY (sequence, number)
  ) WITHOUT ROWID;
  CREATE INDEX chunks_by_state ON chunks (state, sequence, number);

  CREATE TABLE commands (
    sequence INTEGER NOT NULL,
    token TEXT NOT NULL,
    chunks INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    PRIMARY KEY (sequence, token)
  ) WITHOUT ROWID;

  CREATE TABLE payloads (
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    part INTEGER NOT NULL,
    names TEXT,
    bytes BLOB NOT NULL,
    PRIMARY KEY (sequence, number, part)
  );

  CREATE TABLE direct_writes (
    sequence INTEGER PRIMARY KEY,
    token TEXT,
    names TEXT,
    created_at INTEGER NOT NULL,
    kept_until INTEGER NOT NULL,
    rival_until INTEGER
  );
  CREATE INDEX direct_writes_by_token ON direct_writes (token) WHERE token IS NOT NULL;
  CREATE INDEX direct_writes_by_age ON direct_writes (kept_until);
  CREATE INDEX direct_writes_running ON direct_writes (rival_until) WHERE rival_until IS NOT NULL;

  CREATE TABLE snapshots (
    first INTEGER PRIMARY KEY,
    last INTEGER NOT NULL UNIQUE,
    store_id TEXT NOT NULL,
    dry_run INTEGER NOT NULL,
    state TEXT NOT NULL,
    items INTEGER NOT NULL,
    updated_at INTEGER NOT NULL
  );
  CREATE INDEX snapshots_by_store ON snapshots (store_id);

  CREATE TABLE snapshot_refs (
    first INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    refs TEXT NOT NULL,
    PRIMARY KEY (first, sequence, number)
  );

  CREATE TABLE differences (
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    size INTEGER NOT NULL,
    list TEXT NOT NULL
  );
  CREATE INDEX differences_by_chunk ON differences (sequence, number);

  CREATE TABLE spools (
    id TEXT NOT NULL,
    number INTEGER NOT NULL,
    part INTEGER NOT NULL,
    expires_at INTEGER NOT NULL,
    value BLOB NOT NULL,
    PRIMARY KEY (id, number, part)
  );
  CREATE INDEX spools_by_expiry ON spools (expires_at);

  CREATE TABLE problems (
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    list TEXT NOT NULL,
    PRIMARY KEY (sequence, number)
  );
  `,
  `
  CREATE TABLE filed_keys (
    match_key TEXT NOT NULL,
    sequence INTEGER NOT NULL,
    number INTEGER NOT NULL,
    PRIMARY KEY (match_key, sequence, number)
  ) WITHOUT ROWID;
  ALTER TABLE chunks ADD COLUMN filed INTEGER NOT NULL DEFAULT 0;

  UPDATE chunks SET filed = 1 WHERE state NOT IN ('waiting', 'sent')
    AND (sequence, number) IN (SELECT sequence, number FROM payloads);
  INSERT OR IGNORE INTO filed_keys SELECT used.value, sequence, number
    FROM chunks CROSS JOIN payloads USING (sequence, number) CROSS JOIN json_each(names) AS used
    WHERE filed;

  ALTER TABLE chunks ADD COLUMN follows INTEGER NOT NULL DEFAULT -1;
  ALTER TABLE chunks ADD COLUMN holder TEXT;
  ALTER TABLE chunks ADD COLUMN outages INTEGER NOT NULL DEFAULT 0;
  `,
];

export function migrate(storage: DurableObjectStorage): void {
  const applied = storage.kv.get<number>("migrations") ?? 0;
  if (applied >= MIGRATIONS.length) return;
  storage.transactionSync(() => {
    for (const migration of MIGRATIONS.slice(applied)) storage.sql.exec(migration);
    storage.kv.put("migrations", MIGRATIONS.length);
  });
}
