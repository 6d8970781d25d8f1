import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import type { Store, Worker, WorkOptions } from "../store.js";
import { Database } from "./database.js";
import { Leases } from "./leases.js";
import { SqliteOutputs } from "./outputs.js";
import { Pulse } from "./pulse.js";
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
  private readonly pulse: Pulse;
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
    this.pulse = new Pulse(database, leaseMs, () => this.leases.renew());
  }

  static async open(path: string, scope: ConfigScope, leaseMs: number): Promise<SqliteStore> {
    return new SqliteStore(await Database.open(path), scope, leaseMs);
  }

  work({ concurrency, takeUp }: WorkOptions): Worker {
    let room = concurrency;
    let isStopped = false;
    let lastFailure = "";
    const look = async (): Promise<void> => {
      const due = (most: number): string[] => (isStopped ? [] : this.dueRuns(most));
      try {
        await this.schedules.fire();
        if (room === 0 || (await this.database.read(() => due(1))).length === 0) return;
        const leases = await this.leases.take(
          () => due(room),
          () => room++,
        );
        room -= leases.length;
        lastFailure = "";
        for (const lease of leases) takeUp(lease);
      } catch (error) {
        const cause = messageOf(error);
        if (cause !== lastFailure && !isStopped) log.warn("could not look for runs", { cause });
        lastFailure = cause;
      }
    };
    // One look at a time, and one more at most in line: a look may wait long for the lock.
    let looked = Promise.resolve();
    let isInLine = false;
    this.lookSoon = () => {
      if (isInLine) return;
      isInLine = true;
      looked = looked.then(async () => {
        await new Promise(setImmediate);
        isInLine = false;
        if (!isStopped) await look();
      });
    };
    const timer = setInterval(this.lookSoon, POLL_MS).unref();
    this.lookSoon();
    return {
      stop: async () => {
        isStopped = true;
        clearInterval(timer);
      },
    };
  }

  async close(): Promise<void> {
    this.pulse.stop();
    this.database.close();
  }

  private dueRuns(most: number): string[] {
    const rows = this.database.rows<{ id: string }>(
      "SELECT id FROM runs WHERE config = ? AND due_at <= ? AND (lease IS NULL OR ?) ORDER BY due_at LIMIT ?",
      ...[this.scope.config, Date.now(), this.pulse.isSteady ? 1 : 0, most],
    );
    // This process's own leases look expired too, if renewing them has failed.
    return rows.map(({ id }) => id).filter((id) => !this.leases.holds(id));
  }
}
