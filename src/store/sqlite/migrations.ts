/** The step at index N takes a file from schema version N to N + 1. A released step is never edited. */
export const MIGRATIONS: readonly string[] = [
  `
  -- Narrow, because it is rewritten whenever a lease is renewed.
  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    config TEXT NOT NULL,
    owner TEXT NOT NULL,
    schedule TEXT,
    status TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    finished_at INTEGER,
    lease TEXT,
    -- When any process may take the run up: the end of its sleep, or of its lease.
    due_at INTEGER,
    journal_pages INTEGER NOT NULL DEFAULT 0
  );
  CREATE INDEX runs_due ON runs (config, due_at) WHERE due_at IS NOT NULL;
  CREATE INDEX runs_finished ON runs (config, finished_at) WHERE finished_at IS NOT NULL;
  CREATE INDEX runs_created ON runs (created_at);

  -- The plan, snapshot, session and result of a run.
  CREATE TABLE parts (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (run, name)
  );

  -- The journal and the printed output of a run, in the order of position.
  CREATE TABLE pages (
    position INTEGER PRIMARY KEY,
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    content TEXT NOT NULL
  );
  CREATE INDEX pages_run ON pages (run, name);

  CREATE TABLE calls (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    id INTEGER NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (run, id)
  );

  CREATE TABLE decisions (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    call INTEGER NOT NULL,
    approved INTEGER NOT NULL,
    PRIMARY KEY (run, call)
  );

  CREATE TABLE schedules (
    id TEXT PRIMARY KEY,
    config TEXT NOT NULL,
    -- Null while paused.
    next_tick INTEGER,
    content TEXT NOT NULL
  );
  CREATE INDEX schedules_due ON schedules (config, next_tick);

  CREATE TABLE outputs (
    id TEXT NOT NULL,
    page INTEGER NOT NULL,
    config TEXT NOT NULL,
    owner TEXT NOT NULL,
    expires_at INTEGER NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (id, page)
  );
  CREATE INDEX outputs_expiry ON outputs (expires_at);
  `,
  `
  -- Digests of the variables that it was started under. Null if there were none, or schema 1 stored it.
  ALTER TABLE runs ADD COLUMN variables TEXT;
  ALTER TABLE schedules ADD COLUMN variables TEXT;

  -- One row, for all the digests in this file.
  CREATE TABLE salt (content TEXT NOT NULL);
  INSERT INTO salt VALUES (hex(randomblob(16)));

  -- The processes that have the file open, and whose config expands any variable.
  CREATE TABLE processes (
    id TEXT PRIMARY KEY,
    config TEXT NOT NULL,
    variables TEXT NOT NULL,
    alive_until INTEGER NOT NULL
  );
  `,
];
