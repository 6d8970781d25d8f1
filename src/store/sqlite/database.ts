import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import { codeOf, messageOf } from "../../errors/user-error.js";
import { StoreFailure } from "../store.js";
import { MIGRATIONS } from "./migrations.js";

type SqlValue = string | number | Uint8Array | null;

/** How long a transaction waits for another process's lock. */
const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 20;

/**
 * One connection, which is used only inside `read` and `write`. Every failure of SQLite leaves it as a `StoreFailure`
 * that names the file.
 */
export class Database {
  private readonly statements = new Map<string, Libsql.Statement>();
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly connection: Libsql.Database,
  ) {}

  static async open(path: string): Promise<Database> {
    const database = new Database(path, connect(path));
    try {
      await database.prepareFile();
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.connection.open;
  }

  /** All that `work` reads is of one moment. It does not wait for writers. */
  read<T>(work: () => T): Promise<T> {
    return whenUnlocked(() => this.transaction("DEFERRED", work));
  }

  /** Runs after the writes that were asked for earlier. It has the lock throughout, so nothing it reads is stale. */
  write<T>(work: () => T): Promise<T> {
    const askedAt = performance.now();
    const written = this.lastWrite.then(() => whenUnlocked(() => this.transaction("IMMEDIATE", work), askedAt));
    this.lastWrite = written.catch(() => {});
    return written;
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

  close(): void {
    this.statements.clear();
    if (this.connection.open) this.connection.close();
  }

  private transaction<T>(mode: "IMMEDIATE" | "DEFERRED", work: () => T): T {
    this.execute(`BEGIN ${mode}`);
    try {
      const result = work();
      this.execute("COMMIT");
      return result;
    } finally {
      // After a full disk, SQLite has rolled back already.
      if (this.connection.inTransaction) this.execute("ROLLBACK");
    }
  }

  private async prepareFile(): Promise<void> {
    // SQLite's own way of waiting for a lock stops the event loop.
    this.execute("PRAGMA busy_timeout = 0");
    await whenUnlocked(() => {
      // FULL, because a call that was noted and then lost with the power would be made again.
      this.execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
      this.execute(`PRAGMA journal_size_limit = ${16 * 2 ** 20}`);
    });
    if ((await this.read(() => this.version())) === MIGRATIONS.length) return;
    await this.write(() => {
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

class Locked extends StoreFailure {}

async function whenUnlocked<T>(attempt: () => T, askedAt = performance.now()): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Locked) || performance.now() - askedAt > PATIENCE_MS) throw error;
    }
    await sleep(Math.min(tries, LONGEST_PAUSE_MS));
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
  const message = `The run store ${path} cannot be used: ${messageOf(error)}.`;
  return isBusy ? new Locked(message, true) : new StoreFailure(message, false);
}
