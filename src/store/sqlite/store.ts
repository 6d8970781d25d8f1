import { messageOf, UserError } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { atMost } from "../../waiting/patience.js";
import { runPlanSchema, scheduleSchema, unseal } from "../records.js";
import type { Store, Worker, WorkOptions } from "../store.js";
import { Database } from "./database.js";
import { Leases } from "./leases.js";
import { SqliteOutputs } from "./outputs.js";
import { Pulse } from "./pulse.js";
import { type ConfigScope, SqliteRuns } from "./runs.js";
import { SqliteSchedules } from "./schedules.js";
import { Variables } from "./variables.js";

/** SQLite cannot tell one process of another's writes, so workers look this often. */
const POLL_MS = 200;
/** A process that cannot say that it is going is known to have gone once its lease has run out. */
const FAREWELL_MS = 200;

/** An unfinished run or a schedule, with the record that holds its script. */
const ADOPTABLE = `
  SELECT 'runs' AS kind, config, content FROM runs JOIN parts ON run = id AND name = 'plan'
    WHERE id = ?1 AND finished_at IS NULL AND config = coalesce(?2, config)
  UNION ALL SELECT 'schedules', config, content FROM schedules WHERE id = ?1 AND config = coalesce(?2, config)`;

interface AdoptableRow {
  readonly kind: "runs" | "schedules";
  readonly config: string;
  readonly content: unknown;
}

/** Runs in one file, which any number of processes on this machine may share. */
export class SqliteStore implements Store {
  readonly runs: SqliteRuns;
  readonly schedules: SqliteSchedules;
  readonly outputs: SqliteOutputs;
  private readonly leases: Leases;
  private readonly variables: Variables;
  private readonly pulse: Pulse;
  private lookSoon = (): void => {};

  private constructor(
    private readonly database: Database,
    private readonly scope: ConfigScope,
    salt: string,
    leaseMs: number,
  ) {
    this.variables = new Variables(database, scope.config, scope.variables, salt, leaseMs);
    this.leases = new Leases(database, leaseMs, () => this.lookSoon());
    this.runs = new SqliteRuns(database, scope, this.variables, this.leases, () => this.lookSoon());
    this.schedules = new SqliteSchedules(database, scope, this.variables);
    this.outputs = new SqliteOutputs(database, scope.config);
    this.pulse = new Pulse(database, leaseMs, () => {
      this.leases.renew();
      this.variables.announce();
    });
  }

  static async open(path: string, scope: ConfigScope, leaseMs: number): Promise<SqliteStore> {
    const database = await Database.open(path);
    try {
      const [salt] = await database.read(() => database.contents("SELECT content FROM salt"));
      return new SqliteStore(database, scope, String(salt), leaseMs);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  adopt(id: string): Promise<boolean> {
    const { database, scope } = this;
    return database.write(() => {
      const [row] = database.rows<AdoptableRow>(ADOPTABLE, id, scope.visible);
      if (!row) return false;
      if (row.config !== scope.config) {
        throw new UserError(
          `${id} belongs to ${row.config}. Name that file with --config, so that its variables are read.`,
        );
      }
      const { script } = unseal(row.kind === "runs" ? runPlanSchema : scheduleSchema, row.content, "script");
      database.change(`UPDATE ${row.kind} SET variables = ? WHERE id = ?`, this.variables.recordFor(script), id);
      return true;
    });
  }

  work({ concurrency, takeUp }: WorkOptions): Worker {
    this.variables.takesUpRuns = true;
    let room = concurrency;
    let isStopped = false;
    let lastFailure = "";
    const look = async (): Promise<void> => {
      const due = (most: number): string[] => (isStopped ? [] : this.dueRuns(most));
      try {
        await this.schedules.fire((variables) => this.mayTakeUp(variables));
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
    await atMost(
      FAREWELL_MS,
      this.database.write(() => this.variables.withdraw()),
    );
    this.database.close();
  }

  private mayTakeUp(variables: string | null): boolean {
    return this.variables.mayTakeUp(variables, this.pulse.isSteady);
  }

  /** Runs that are left for other processes are passed over, however many of them are first in line. */
  private dueRuns(most: number, refused: readonly string[] = []): string[] {
    // In hexadecimal, so that even a damaged record comes back from JSON as it went in.
    const rows = this.database.rows<{ id: string; variables: string | null; hex: string }>(
      `SELECT id, variables, hex(variables) AS hex FROM runs WHERE config = ? AND due_at <= ? AND (lease IS NULL OR ?)
       AND hex(variables) NOT IN (SELECT value FROM json_each(?)) ORDER BY due_at LIMIT ?`,
      ...[this.scope.config, Date.now(), this.pulse.isSteady ? 1 : 0, JSON.stringify(refused), most],
    );
    const records = new Map(rows.map(({ hex, variables }) => [hex, variables]));
    const foreign = [...records].flatMap(([hex, variables]) => (this.mayTakeUp(variables) ? [] : [hex]));
    if (foreign.length > 0) return this.dueRuns(most, [...refused, ...foreign]);
    // This process's own leases look expired too, if renewing them has failed.
    return rows.map(({ id }) => id).filter((id) => !this.leases.holds(id));
  }
}
