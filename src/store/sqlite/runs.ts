import type { Config } from "../../config/config.js";
import { BATCH, piecesOf, printedOutput } from "../long-text.js";
import { type NewRun, type RunPlan, type RunStatus, type RunSummary, runPlanSchema, unseal } from "../records.js";
import { cancelling, deciding, type Rule } from "../run-rules.js";
import type { Change, Lease, RunDetails, RunFilter, RunStore } from "../store.js";
import { intactCallsOf, storedResultOf } from "../stored-parts.js";
import type { Database } from "./database.js";
import type { Leases } from "./leases.js";
import {
  applyChange,
  applyRule,
  type Belonging,
  insertRun,
  readBytes,
  readCalls,
  readDecisions,
  readPart,
} from "./run-rows.js";
import type { Variables } from "./variables.js";

/** Whose runs and schedules a connection deals with. */
export interface ConfigScope {
  /** The config file that new ones belong to. */
  readonly config: string;
  /** The config whose ones can be seen; null for all. */
  readonly visible: string | null;
  /** As they are now: an edit may add or remove some. */
  variables(): Config["variables"];
}

interface RunRow extends Belonging {
  readonly id: string;
  readonly owner: string;
  readonly status: RunStatus;
  readonly schedule: string | null;
  readonly created_at: number;
  readonly finished_at: number | null;
}

/** Few enough that deleting them holds neither the event loop nor other processes up. */
const PRUNE_BATCH = 200;

export class SqliteRuns implements RunStore {
  constructor(
    private readonly database: Database,
    private readonly scope: ConfigScope,
    private readonly variables: Variables,
    private readonly leases: Leases,
    private readonly onDue: () => void,
  ) {}

  async submit(run: NewRun, session?: Uint8Array): Promise<void> {
    await this.database.write(() => {
      if (this.insert(run)) applyChange(this.database, run.id, { session });
    });
    this.onDue();
  }

  async hold(run: NewRun, change: Change): Promise<Lease> {
    const [lease] = await this.leases.take(() => {
      this.insert(run);
      applyChange(this.database, run.id, change);
      return [run.id];
    });
    return lease;
  }

  backlog(): Promise<number> {
    const sql = "SELECT count(*) AS count FROM runs WHERE config = ? AND due_at <= ?";
    return this.database.read(() => this.database.rows<{ count: number }>(sql, this.scope.config, Date.now())[0].count);
  }

  summary(id: string): Promise<RunSummary | undefined> {
    return this.database.read(() => this.find(id));
  }

  async details(id: string): Promise<RunDetails | undefined> {
    const { database } = this;
    const run = await database.read(() => {
      const summary = this.find(id);
      if (!summary) return undefined;
      return {
        ...summary,
        result: storedResultOf(readPart(database, id, "result")),
        calls: intactCallsOf(readCalls(database, id)),
        decisions: readDecisions(database, id),
      };
    });
    // After the status, so that the output of a run that has finished is complete.
    return run && { ...run, ...(await printedOutput(this.printed(id, "ASC"), this.printed(id, "DESC"))) };
  }

  output(id: string): AsyncIterable<string> {
    return piecesOf(this.printed(id, "ASC"));
  }

  session(id: string): Promise<Uint8Array | undefined> {
    return this.database.read(() => readBytes(this.database, id, "session"));
  }

  plan(id: string): Promise<RunPlan> {
    return this.database.read(() => unseal(runPlanSchema, readPart(this.database, id, "plan"), "script"));
  }

  list({ owner, status, limit }: RunFilter): Promise<RunSummary[]> {
    const { database, scope } = this;
    const sql = `SELECT * FROM runs
      WHERE config = coalesce(?, config) AND owner = coalesce(?, owner) AND status = coalesce(?, status)
      ORDER BY created_at DESC, rowid DESC LIMIT ?`;
    return database.read(() =>
      database.rows<RunRow>(sql, scope.visible, owner ?? null, status ?? null, limit).map((row) => this.summaryOf(row)),
    );
  }

  cancel(id: string): Promise<boolean> {
    return this.apply(id, cancelling);
  }

  async decide(id: string, call: number, approved: boolean): Promise<boolean> {
    const isFirst = await this.apply(id, deciding(call, approved));
    this.onDue();
    return isFirst;
  }

  async prune(before: number): Promise<void> {
    const sql = "DELETE FROM runs WHERE id IN (SELECT id FROM runs WHERE config = ? AND finished_at < ? LIMIT ?)";
    const deleteSome = (): number => this.database.change(sql, this.scope.config, before, PRUNE_BATCH);
    while ((await this.database.write(deleteSome)) > 0) await new Promise(setImmediate);
  }

  private async *printed(id: string, order: "ASC" | "DESC"): AsyncGenerator<unknown[]> {
    const { database } = this;
    const beyond = `position ${order === "ASC" ? ">" : "<"} ?`;
    const pages = `FROM pages WHERE run = ? AND name = 'output' AND ${beyond} ORDER BY position ${order} LIMIT ?`;
    let last = order === "ASC" ? 0 : Number.MAX_SAFE_INTEGER;
    for (;;) {
      const batch = await database.read(() => {
        // Unlike `length`, this does not load the page.
        const sizes = database.contents(`SELECT octet_length(content) AS content ${pages}`, id, last, BATCH.pages);
        let count = 0;
        for (let bytes = 0; count < sizes.length && bytes < BATCH.bytes; count++) bytes += Number(sizes[count]);
        return database.rows<{ position: number; content: unknown }>(
          `SELECT position, content ${pages}`,
          id,
          last,
          count,
        );
      });
      if (batch.length === 0) return;
      last = batch[batch.length - 1].position;
      yield batch.map(({ content }) => content);
      // SQLite is synchronous, and other requests are waiting.
      await new Promise(setImmediate);
    }
  }

  private insert(run: NewRun): boolean {
    const variables = this.variables.recordFor(run.plan.script);
    return insertRun(this.database, { config: this.scope.config, variables }, run);
  }

  private find(id: string): RunSummary | undefined {
    const sql = "SELECT * FROM runs WHERE id = ? AND config = coalesce(?, config)";
    return this.database
      .rows<RunRow>(sql, id, this.scope.visible)
      .map((row) => this.summaryOf(row))
      .at(0);
  }

  private apply(id: string, rule: Rule): Promise<boolean> {
    return this.database.write(() => this.find(id) !== undefined && applyRule(this.database, id, rule));
  }

  private summaryOf(row: RunRow): RunSummary {
    return {
      id: row.id,
      owner: row.owner,
      status: row.status,
      createdAt: row.created_at,
      finishedAt: row.finished_at ?? undefined,
      schedule: row.schedule ?? undefined,
      differingVariables: row.finished_at === null ? this.variables.differing(row.config, row.variables) : [],
    };
  }
}
