import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import type { Store, Worker, WorkOptions } from "../store.js";
import { Database } from "./database.js";
import { Leases } from "./leases.js";
import { SqliteOutputs } from "./outputs.js";
import { type ConfigScope, SqliteRuns } from "./runs.js";
import { SqliteSchedules } from "./schedules.js";

/** SQLite cannot tell one process of another's writes, so workers look this often. */
const POLL_MS = 200;

/** Runs in one file, which any number of processes on this machine may share. */
export class SqliteStore implements Store {
  readonly runs: SqliteRuns;
  readonly schedules: SqliteSchedules;
  readonly outputs: SqliteOutputs;
  private readonly leases: Leases;
  private lookSoon = (): void => {};

  private constructor(
    private readonly database: Database,
    private readonly scope: ConfigScope,
    leaseMs: number,
  ) {
    this.leases = new Leases(database, leaseMs, () => this.lookSoon());
    this.runs = new SqliteRuns(database, scope, this.leases, () => this.lookSoon());
    this.schedules = new SqliteSchedules(database, scope);
    this.outputs = new SqliteOutputs(database, scope.config);
  }

  static async open(path: string, scope: ConfigScope, leaseMs: number): Promise<SqliteStore> {
    return new SqliteStore(await Database.open(path), scope, leaseMs);
  }

  work({ concurrency, takeUp }: WorkOptions): Worker {
    let room = concurrency;
    let lastFailure = "";
    let soon: NodeJS.Immediate | undefined;
    const look = (): void => {
      soon = undefined;
      try {
        this.schedules.fire();
        if (room === 0 || this.dueRuns(1).length === 0) return;
        const leases = this.leases.take(
          () => this.dueRuns(room),
          () => room++,
        );
        room -= leases.length;
        lastFailure = "";
        for (const lease of leases) takeUp(lease);
      } catch (error) {
        if (messageOf(error) !== lastFailure) log.warn("could not look for runs", { cause: messageOf(error) });
        lastFailure = messageOf(error);
      }
    };
    const timer = setInterval(look, POLL_MS).unref();
    this.lookSoon = () => {
      soon ??= setImmediate(look);
    };
    this.lookSoon();
    return {
      stop: async () => {
        this.lookSoon = () => {};
        clearInterval(timer);
        clearImmediate(soon);
      },
    };
  }

  async close(): Promise<void> {
    this.leases.close();
    this.database.close();
  }

  private dueRuns(most: number): string[] {
    const sql = "SELECT id FROM runs WHERE config = ? AND due_at <= ? ORDER BY due_at LIMIT ?";
    const rows = this.database.rows<{ id: string }>(sql, this.scope.config, Date.now(), most);
    // After the machine has slept, this process's own leases look expired until they are next renewed.
    return rows.map(({ id }) => id).filter((id) => !this.leases.holds(id));
  }
}
