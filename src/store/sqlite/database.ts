import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import { codeOf, messageOf } from "../../errors/user-error.js";
import { StoreFailure } from "../store.js";
import { MIGRATIONS } from "./migrations.js";

type SqlValue = string | number | Uint8Array | null;

const BUSY_TIMEOUT_MS = 5000;
const OPEN_TRIES = 20;

/** One connection. Every failure of SQLite leaves it as a `StoreFailure` that names the file. */
export class Database {
  private readonly statements = new Map<string, Libsql.Statement>();
  private inTransaction = false;

  private constructor(
    private readonly path: string,
    private readonly connection: Libsql.Database,
  ) {}

  static async open(path: string): Promise<Database> {
    const database = new Database(path, connect(path));
    for (let tries = 1; ; tries++) {
      try {
        database.prepareFile();
        return database;
      } catch (error) {
        // When two processes turn a new file to WAL at once, one is refused without its busy timeout being honoured.
        if (error instanceof StoreFailure && error.passing && tries < OPEN_TRIES) await sleep(10 * tries);
        else {
          database.close();
          throw error;
        }
      }
    }
  }

  /** Gives the number of rows changed. */
  change(sql: string, ...parameters: SqlValue[]): number {
    return this.guarded(() => this.statement(sql).run(parameters).changes);
  }

  rows<Row>(sql: string, ...parameters: SqlValue[]): Row[] {
    // Each query names the columns of its row type, and the schema fixes their types.
    return this.guarded(() => this.statement(sql).all(parameters) as Row[]);
  }

  /** The `content` column of each row. */
  contents(sql: string, ...parameters: SqlValue[]): unknown[] {
    return this.rows<{ content: unknown }>(sql, ...parameters).map(({ content }) => content);
  }

  /** Takes the write lock first, so that nothing read inside can be stale. Inside another, it joins that one. */
  transaction<T>(work: () => T, mode: "IMMEDIATE" | "DEFERRED" = "IMMEDIATE"): T {
    if (this.inTransaction) return work();
    this.execute(`BEGIN ${mode}`);
    this.inTransaction = true;
    try {
      const result = work();
      this.execute("COMMIT");
      return result;
    } finally {
      this.inTransaction = false;
      // After a full disk, SQLite has rolled back already.
      if (this.connection.inTransaction) this.execute("ROLLBACK");
    }
  }

  close(): void {
    this.statements.clear();
    if (this.connection.open) this.connection.close();
  }

  private prepareFile(): void {
    this.execute(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    // FULL, because a call that was noted and then lost with the power would be made again.
    this.execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    this.execute(`PRAGMA journal_size_limit = ${16 * 2 ** 20}`);
    if (this.version() === MIGRATIONS.length) return;
    this.transaction(() => {
      const version = this.version();
      if (version > MIGRATIONS.length) {
        const versions = `schema version ${version}; this release reads up to ${MIGRATIONS.length}`;
        throw new StoreFailure(`The run store ${this.path} is from a newer release (${versions}).`, false);
      }
      for (const step of MIGRATIONS.slice(version)) this.execute(step);
      this.execute(`PRAGMA user_version = ${MIGRATIONS.length}`);
    });
  }

  private version(): number {
    return this.rows<{ user_version: number }>("PRAGMA user_version")[0].user_version;
  }

  private execute(sql: string): void {
    this.guarded(() => this.connection.exec(sql));
  }

  private statement(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<T>(work: () => T): T {
    // The driver ends the whole process when a closed connection is used.
    if (!this.connection.open) throw new StoreFailure(`The run store ${this.path} is closed.`, true);
    try {
      return work();
    } catch (error) {
      // A statement that failed is left halfway, and would fail again.
      this.statements.clear();
      throw failure(this.path, error);
    }
  }
}

function connect(path: string): Libsql.Database {
  try {
    createPrivately(path);
    return new Libsql(path);
  } catch (error) {
    throw failure(path, error);
  }
}

/** SQLite gives its side files the mode of this one. A file that exists is not opened: closing it would drop our locks. */
function createPrivately(path: string): void {
  try {
    closeSync(openSync(path, "wx", 0o600));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

function failure(path: string, error: unknown): StoreFailure {
  const isBusy = /^SQLITE_(BUSY|LOCKED)/.test(String(codeOf(error))) || /database is locked/.test(messageOf(error));
  return new StoreFailure(`The run store ${path} cannot be used: ${messageOf(error)}.`, isBusy);
}
