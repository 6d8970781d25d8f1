// When a cron expression fires in a time zone. The parser is asked about UTC alone: around a change of the clocks, its
// answers depend on the moment from which it starts to look.
import { CronExpressionParser } from "cron-parser";

const DAY_MS = 86_400_000;

/**
 * The first tick later than `after`. An expression that names every hour follows the clock as it is. With any other, a
 * time that the clocks repeat fires the first time only, and one that they skip fires as if they had not yet changed.
 */
export function nextCronTick(cron: string, timeZone: string, after: number): number {
  const expression = CronExpressionParser.parse(cron, { tz: "UTC" });
  const isHourly = expression.fields.hour.values.length === 24;
  const offsetAt = offsetsOf(timeZone);
  const nextByClock = (offset: number, from: number): number => {
    expression.reset(new Date(from + offset));
    return expression.next().getTime() - offset;
  };

  /** Right if it is near `from`, since no zone changes its clocks twice in two days. */
  const nearTick = (from: number): number => {
    const [oldOffset, newOffset] = [offsetAt(from - DAY_MS), offsetAt(from + DAY_MS)];
    const byOldClock = nextByClock(oldOffset, from);
    if (oldOffset === newOffset) return byOldClock;
    const change = firstTime(from - DAY_MS, from + DAY_MS, (time) => offsetAt(time) !== oldOffset);
    const shift = isHourly ? 0 : newOffset - oldOffset;
    const [skipped, repeated] = [Math.max(shift, 0), Math.max(-shift, 0)];
    const byNewClock = nextByClock(newOffset, Math.max(from, change + repeated - 1));
    return byOldClock < change + skipped ? Math.min(byOldClock, byNewClock) : byNewClock;
  };

  for (let from = after; ; ) {
    const tick = nearTick(from);
    if (tick <= from + DAY_MS / 2) return tick;
    from = Math.max(from + DAY_MS / 2, tick - DAY_MS / 4);
  }
}

/** How many milliseconds the zone's clocks are ahead of UTC at a time. */
function offsetsOf(timeZone: string): (time: number) => number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  return (time) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
}

/** The first millisecond at which `holds` does, given that it does not at `early` and does at `late`. */
function firstTime(early: number, late: number, holds: (time: number) => boolean): number {
  if (late - early <= 1) return late;
  const middle = Math.floor((early + late) / 2);
  return holds(middle) ? firstTime(early, middle, holds) : firstTime(middle, late, holds);
}
