import { log } from "../../logging/log.js";
import { runOfTick, type Schedule, scheduleSchema, seal, unsealIntact } from "../records.js";
import type { ScheduleStore } from "../store.js";
import { nextTick } from "../ticks.js";
import type { Database } from "./database.js";
import { insertRun } from "./run-rows.js";
import type { ConfigScope } from "./runs.js";

interface DueRow {
  readonly id: string;
  readonly next_tick: number;
  readonly content: unknown;
}

export class SqliteSchedules implements ScheduleStore {
  constructor(
    private readonly database: Database,
    private readonly scope: ConfigScope,
  ) {}

  async save(schedule: Schedule): Promise<void> {
    await this.database.write(() =>
      this.database.change(
        `INSERT INTO schedules (id, config, next_tick, content) VALUES (?, ?, ?, ?)
       ON CONFLICT (id) DO UPDATE SET next_tick = excluded.next_tick, content = excluded.content`,
        ...[schedule.id, this.scope.config, schedule.paused ? null : nextTick(schedule, Date.now()), seal(schedule)],
      ),
    );
  }

  async list(): Promise<Schedule[]> {
    const sql = "SELECT content FROM schedules WHERE config = coalesce(?, config) ORDER BY rowid";
    return unsealIntact(
      scheduleSchema,
      await this.database.read(() => this.database.contents(sql, this.scope.visible)),
    );
  }

  delete(id: string): Promise<boolean> {
    const sql = "DELETE FROM schedules WHERE id = ? AND config = coalesce(?, config)";
    return this.database.write(() => this.database.change(sql, id, this.scope.visible) > 0);
  }

  /** Adds a run for each schedule that is due. Ticks that were missed meanwhile give that one run, and no more. */
  async fire(): Promise<void> {
    const { database } = this;
    const due = (): DueRow[] =>
      database.rows("SELECT * FROM schedules WHERE config = ? AND next_tick <= ?", this.scope.config, Date.now());
    // The first look takes no lock.
    if ((await database.read(due)).length === 0) return;
    await database.write(() => {
      for (const { id, next_tick, content } of due()) {
        const schedule = unsealIntact(scheduleSchema, [content]).at(0);
        if (schedule) insertRun(database, this.scope.config, runOfTick(schedule, next_tick));
        else log.error("a schedule is damaged, and has been stopped", { schedule: id });
        const next = schedule ? nextTick(schedule, Date.now()) : null;
        database.change("UPDATE schedules SET next_tick = ? WHERE id = ?", next, id);
      }
    });
  }
}
