import { log } from "../../logging/log.js";
import { runOfTick, type Schedule, scheduleSchema, seal, unsealIntact, type VariableDifferences } from "../records.js";
import type { ScheduleStore } from "../store.js";
import { nextTick } from "../ticks.js";
import type { Database } from "./database.js";
import { type Belonging, insertRun } from "./run-rows.js";
import type { ConfigScope } from "./runs.js";
import type { Variables } from "./variables.js";

interface ScheduleRow extends Belonging {
  readonly id: string;
  readonly next_tick: number;
  readonly content: unknown;
}

export class SqliteSchedules implements ScheduleStore {
  constructor(
    private readonly database: Database,
    private readonly scope: ConfigScope,
    private readonly variables: Variables,
  ) {}

  /** One that is paused or resumed keeps its config and its variables, whoever does that. */
  async save(schedule: Schedule): Promise<void> {
    const { database, scope, variables } = this;
    const { id, script, paused } = schedule;
    await database.write(() =>
      database.change(
        `INSERT INTO schedules (id, config, variables, next_tick, content) VALUES (?, ?, ?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET next_tick = excluded.next_tick, content = excluded.content`,
        ...[
          id,
          scope.config,
          variables.recordFor(script),
          paused ? null : nextTick(schedule, Date.now()),
          seal(schedule),
        ],
      ),
    );
  }

  list(): Promise<(Schedule & VariableDifferences)[]> {
    const sql = "SELECT * FROM schedules WHERE config = coalesce(?, config) ORDER BY rowid";
    return this.database.read(() =>
      this.database.rows<ScheduleRow>(sql, this.scope.visible).flatMap(({ config, variables, content }) => {
        const differingVariables = this.variables.differing(config, variables);
        return unsealIntact(scheduleSchema, [content]).map((schedule) => ({ ...schedule, differingVariables }));
      }),
    );
  }

  delete(id: string): Promise<boolean> {
    const sql = "DELETE FROM schedules WHERE id = ? AND config = coalesce(?, config)";
    return this.database.write(() => this.database.change(sql, id, this.scope.visible) > 0);
  }

  /** Adds a run for each schedule that is due. Ticks that were missed meanwhile give that one run, and no more. */
  async fire(mayTakeUp: (variables: string | null) => boolean): Promise<void> {
    const { database } = this;
    const sql = "SELECT * FROM schedules WHERE config = ? AND next_tick <= ?";
    const due = (): ScheduleRow[] =>
      database.rows<ScheduleRow>(sql, this.scope.config, Date.now()).filter(({ variables }) => mayTakeUp(variables));
    // The first look takes no lock.
    if ((await database.read(due)).length === 0) return;
    await database.write(() => {
      for (const { id, next_tick, content, ...belonging } of due()) {
        const schedule = unsealIntact(scheduleSchema, [content]).at(0);
        if (schedule) insertRun(database, belonging, runOfTick(schedule, next_tick));
        else log.error("a schedule is damaged, and has been stopped", { schedule: id });
        const next = schedule ? nextTick(schedule, Date.now()) : null;
        database.change("UPDATE schedules SET next_tick = ? WHERE id = ?", next, id);
      }
    });
  }
}
