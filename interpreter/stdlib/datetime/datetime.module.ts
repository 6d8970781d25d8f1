import { declareRanking } from "../../builtins/containers/sorting.js";
import { defineModule } from "../../objects/module.js";
import { DAY } from "./clock.js";
import "./datetime.js";
import { EPOCH_ORDINAL, LAST_YEAR } from "./gregorian.js";
import { dateTimeType, dateType, deltaType, FixedZone, fixedZoneType, timeType, UTC, zoneType } from "./objects.js";
import "./time.js";

/** Microseconds are exact for some 280 years. */
const MOST_EXACT_DAYS = Math.floor(Number.MAX_SAFE_INTEGER / DAY) - 2;

const rankOf = (days: number, micros: number): number | undefined =>
  Math.abs(days) <= MOST_EXACT_DAYS ? days * DAY + micros : undefined;

// Dates and spans are sorted as plain numbers where that is exact.
declareRanking(dateType, ({ ordinal }) => ordinal);
declareRanking(deltaType, ({ days, micros }) => rankOf(days, micros));
declareRanking(dateTimeType, ({ ordinal, micros, zone }, first) => {
  const days = ordinal - EPOCH_ORDINAL;
  if (zone instanceof FixedZone && first.zone instanceof FixedZone) return rankOf(days, micros - zone.offset);
  return zone === first.zone ? rankOf(days, micros) : undefined;
});

defineModule("datetime", {
  date: dateType,
  datetime: dateTimeType,
  time: timeType,
  timedelta: deltaType,
  timezone: fixedZoneType,
  tzinfo: zoneType,
  UTC,
  MINYEAR: 1,
  MAXYEAR: LAST_YEAR,
});
