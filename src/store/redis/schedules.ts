import type { Queue } from "bullmq";
import { type Schedule, scheduleSchema, seal, unsealIntact } from "../records.js";
import type { ScheduleStore } from "../store.js";
import { nextTick, periodMs } from "../ticks.js";
import type { RedisConnection } from "./connection.js";

/** A tick that cannot add its run, because Redis is away, is tried again. */
const TICK_OPTIONS = { attempts: 10, backoff: 1000, removeOnComplete: true, removeOnFail: true };

/** Each schedule that is not paused has a BullMQ job scheduler, with the schedule's id. */
export class RedisSchedules implements ScheduleStore {
  private readonly key: string;

  constructor(
    private readonly connection: RedisConnection,
    private readonly ticks: Queue,
  ) {
    this.key = connection.key("schedules");
  }

  save(schedule: Schedule): Promise<void> {
    const { id, timing, paused } = schedule;
    return this.connection.guarded(async () => {
      await this.connection.client.hset(this.key, id, seal(schedule));
      if (paused) await this.ticks.removeJobScheduler(id);
      else {
        const repeat =
          "cron" in timing
            ? { pattern: timing.cron, tz: timing.timeZone }
            : { every: periodMs(timing), startDate: nextTick(schedule, Date.now()) };
        await this.ticks.upsertJobScheduler(id, repeat, { name: id, opts: TICK_OPTIONS });
      }
    });
  }

  async get(id: string): Promise<Schedule | undefined> {
    return unsealIntact(scheduleSchema, [await this.connection.client.hget(this.key, id)]).at(0);
  }

  list(): Promise<Schedule[]> {
    return this.connection.guarded(async () => {
      const schedules = unsealIntact(scheduleSchema, await this.connection.client.hvals(this.key));
      return schedules.sort((left, right) => left.createdAt - right.createdAt);
    });
  }

  delete(id: string): Promise<boolean> {
    return this.connection.guarded(async () => {
      if (!(await this.connection.client.hexists(this.key, id))) return false;
      await this.ticks.removeJobScheduler(id);
      return (await this.connection.client.hdel(this.key, id)) > 0;
    });
  }
}
