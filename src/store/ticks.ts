import { messageOf, UserError } from "../errors/user-error.js";
import { nextCronTick } from "./cron.js";
import type { Schedule, Timing } from "./records.js";

const LONGEST_PERIOD_SECS = 366 * 86_400;

/** The first tick later than `after`. A fixed rate counts from the schedule's creation. */
export function nextTick({ timing, createdAt }: Pick<Schedule, "timing" | "createdAt">, after: number): number {
  if ("cron" in timing) return nextCronTick(timing.cron, timing.timeZone, after);
  const period = periodMs(timing);
  return createdAt + (Math.floor(Math.max(after - createdAt, 0) / period) + 1) * period;
}

export const periodMs = ({ everySecs }: { everySecs: number }): number => Math.round(everySecs * 1000);

export interface TimingRequest {
  readonly cron?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly everySecs?: number | undefined;
}

export function checkedTiming({ cron, timeZone, everySecs }: TimingRequest): Timing {
  if (cron !== undefined && everySecs === undefined) return checkedCron(cron.trim(), timeZone ?? "UTC");
  if (cron !== undefined || everySecs === undefined) {
    throw new UserError("A schedule needs either a cron expression or a period in seconds, and not both.");
  }
  if (timeZone !== undefined) throw new UserError("A time zone applies only to a cron expression.");
  if (everySecs >= 1 && everySecs <= LONGEST_PERIOD_SECS) return { everySecs };
  throw new UserError(`The period must be from 1 to ${LONGEST_PERIOD_SECS} seconds, not ${everySecs}.`);
}

function checkedCron(cron: string, timeZone: string): Timing {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    throw new UserError(`Unknown time zone ${JSON.stringify(timeZone)}. Use an IANA name such as "Europe/Paris".`);
  }
  try {
    // The parser pads a short expression with stars, which turns a slip such as "9" into a tick every minute.
    if (!cron.startsWith("@") && cron.split(/\s+/).length < 5)
      throw new Error("it needs five fields, or six with seconds");
    // A hashed field is drawn afresh at each parse, so the schedule would have no fixed ticks.
    if (/(?<![a-z])H(?![a-z])/i.test(cron)) throw new Error("the H field is not supported");
    nextTick({ timing: { cron, timeZone }, createdAt: 0 }, Date.now());
  } catch (error) {
    throw new UserError(`Invalid cron expression ${JSON.stringify(cron)}: ${messageOf(error)}`);
  }
  return { cron, timeZone };
}
