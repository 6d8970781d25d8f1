/** Times of day, and offsets from UTC. Both are counted in microseconds. */
import { checkRange } from "./gregorian.js";

export const SECOND = 1_000_000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const hourOf = (micros: number): number => Math.floor(micros / HOUR);
export const minuteOf = (micros: number): number => Math.floor(micros / MINUTE) % 60;
export const secondOf = (micros: number): number => Math.floor(micros / SECOND) % 60;
export const microsecondOf = (micros: number): number => (micros - Math.floor(micros / SECOND) * SECOND) | 0;

export const clockFields = (micros: number): [hour: number, minute: number, second: number, microsecond: number] => [
  hourOf(micros),
  minuteOf(micros),
  secondOf(micros),
  microsecondOf(micros),
];

export function checkedClock(hour: number, minute: number, second: number, microsecond: number): number {
  checkRange("hour", hour, 0, 23);
  checkRange("minute", minute, 0, 59);
  checkRange("second", second, 0, 59);
  checkRange("microsecond", microsecond, 0, SECOND - 1);
  return hour * HOUR + minute * MINUTE + second * SECOND + microsecond;
}

export const padded = (value: number, width: number): string => `${value}`.padStart(width, "0");

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => padded(value, 2));

/** For 0 to 99. */
export const twoDigits = (value: number): string => TWO_DIGITS[value];

/** As in `+05:30`, with seconds and their fraction only where there are any. A naive time has no offset to show. */
export function offsetText(offset: number | undefined, separator = ":"): string {
  if (offset === undefined) return "";
  const [hour, minute, second, microsecond] = clockFields(Math.abs(offset));
  const text = `${offset < 0 ? "-" : "+"}${twoDigits(hour)}${separator}${twoDigits(minute)}`;
  if (second === 0 && microsecond === 0) return text;
  return `${text}${separator}${twoDigits(second)}${microsecond === 0 ? "" : `.${padded(microsecond, 6)}`}`;
}
