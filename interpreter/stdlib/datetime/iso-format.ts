/** Reading and writing ISO 8601. */
import { characterAtOffset } from "../../objects/code-points.js";
import { repr } from "../../objects/conversions.js";
import { valueError } from "../../objects/errors.js";
import { spend } from "../../objects/vm.js";
import { checkedClock, clockFields, DAY, HOUR, MINUTE, padded, SECOND, twoDigits } from "./clock.js";
import { checkedOrdinal, dayOf, isoWeekOf, ordinalOf, ordinalOfIsoWeek, withinYears } from "./gregorian.js";
import { PyDate, PyDateTime, PyTime, UTC, type Zone } from "./objects.js";
import { fixedZone } from "./zones.js";

export function isoDate(ordinal: number): string {
  const { year, month, day } = dayOf(ordinal);
  return `${padded(year, 4)}-${twoDigits(month)}-${twoDigits(day)}`;
}

const CLOCK_LENGTHS = new Map([
  ["hours", 2],
  ["minutes", 5],
  ["seconds", 8],
  ["milliseconds", 12],
  ["microseconds", 15],
]);

export function isoClock(micros: number, timespec: string): string {
  const [hour, minute, second, microsecond] = clockFields(micros);
  const whole = `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}`;
  if (timespec === "auto" && microsecond === 0) return whole;
  const length = timespec === "auto" ? 15 : CLOCK_LENGTHS.get(timespec);
  if (length === undefined) throw valueError("Unknown timespec value");
  return `${whole}.${padded(microsecond, 6)}`.slice(0, length);
}

/** `Z`, `+` or `-`. */
const isZoneMark = (code: number): boolean => code === 0x5a || code === 0x2b || code === 0x2d;

type Clock = [hour: number, minute: number, second: number, microsecond: number];

class IsoReader {
  position = 0;

  constructor(private readonly text: string) {
    spend(text.length >> 4);
  }

  get isAtEnd(): boolean {
    return this.position === this.text.length;
  }

  fail(): never {
    throw valueError(`Invalid isoformat string: ${repr(this.text)}`);
  }

  skip(character: string): boolean {
    if (this.isAtEnd || this.text.charCodeAt(this.position) !== character.charCodeAt(0)) return false;
    this.position++;
    return true;
  }

  private hasDigit(ahead = 0): boolean {
    if (this.position + ahead >= this.text.length) return false;
    const code = this.text.charCodeAt(this.position + ahead);
    return code >= 48 && code <= 57;
  }

  private digits(count: number): number {
    const { text, position } = this;
    if (position + count > text.length) this.fail();
    let value = 0;
    for (let offset = position; offset < position + count; offset++) {
      const digit = text.charCodeAt(offset) - 48;
      if (digit < 0 || digit > 9) this.fail();
      value = 10 * value + digit;
    }
    this.position += count;
    return value;
  }

  /** The day is checked later, since a fault of form anywhere in the text comes before a fault of range. */
  day(): [year: number, month: number, day: number] {
    const year = this.digits(4);
    const hasDashes = this.skip("-");
    if (this.skip("W")) return this.weekDay(year, hasDashes);
    const month = this.digits(2);
    if (hasDashes && !this.skip("-")) this.fail();
    return [year, month, this.digits(2)];
  }

  private weekDay(year: number, hasDashes: boolean): [year: number, month: number, day: number] {
    const week = this.digits(2);
    // Any character may come before the time, so only the number of digits tells a weekday from an hour.
    let run = 0;
    while (this.hasDigit(run + Number(hasDashes))) run++;
    const hasWeekday = hasDashes ? run < 2 && this.skip("-") : run === 1 || (run > 0 && run % 2 === 0);
    const weekday = hasWeekday ? this.digits(1) : 1;
    const weeks = isoWeekOf(ordinalOf(year, 12, 28))[1];
    if (year < 1 || week < 1 || week > weeks || weekday < 1 || weekday > 7) this.fail();
    const found = dayOf(ordinalOfIsoWeek(year, week, weekday));
    return [found.year, found.month, found.day];
  }

  /** As in CPython, stray characters may end a clock reading if an offset follows, as in `12:30 +0100`. */
  private clock(end: number): Clock {
    const fields: Clock = [this.digits(2), 0, 0, 0];
    const hasColons = this.position < end && this.text[this.position] === ":";
    const slack = end < this.text.length ? 1 : 0;
    for (let index = 1; index < 4; index++) {
      if (this.position + slack >= end) break;
      const isPoint = this.text[this.position] === "." || this.text[this.position] === ",";
      if (isPoint && index < 3) this.fail();
      if (index === 3 && this.position + 1 >= end) this.fail();
      if (isPoint) this.position++;
      else if (hasColons && (index === 3 || !this.skip(":"))) this.fail();
      fields[index] = index < 3 ? this.digits(2) : this.fraction(end, slack > 0);
    }
    this.position = end;
    return fields;
  }

  private fraction(end: number, allowsStrays: boolean): number {
    const count = Math.min(6, end - this.position);
    const micros = this.digits(count) * 10 ** (6 - count);
    while (this.hasDigit()) this.position++;
    return this.position < end && !allowsStrays ? this.fail() : micros;
  }

  private zone(): Zone {
    if (this.isAtEnd) return null;
    if (this.skip("Z")) return this.isAtEnd ? UTC : this.fail();
    const sign = this.text[this.position++] === "-" ? -1 : 1;
    const [hour, minute, second, microsecond] = this.clock(this.text.length);
    const whole = hour * HOUR + minute * MINUTE + second * SECOND;
    return whole === 0 ? UTC : fixedZone(sign * (whole + microsecond));
  }

  time(): [clock: Clock, zone: Zone] {
    let end = this.position;
    while (end < this.text.length && !isZoneMark(this.text.charCodeAt(end))) end++;
    return [this.clock(end), this.zone()];
  }
}

/** `24:00` is the end of the day. */
function microsOf([hour, minute, second, microsecond]: Clock): number {
  if (hour !== 24) return checkedClock(hour, minute, second, microsecond);
  if (minute + second + microsecond > 0) throw valueError("minute, second, and microsecond must be 0 when hour is 24");
  return DAY;
}

export function readIsoDate(text: string): PyDate {
  const reader = new IsoReader(text);
  const day = reader.day();
  return reader.isAtEnd ? new PyDate(checkedOrdinal(...day)) : reader.fail();
}

export function readIsoTime(text: string): PyTime {
  const reader = new IsoReader(text);
  reader.skip("T");
  const [clock, zone] = reader.time();
  return new PyTime(microsOf(clock) % DAY, zone);
}

/** The number that the two characters at an offset spell, or -1 if they are not both digits. */
function pairAt(text: string, offset: number): number {
  const tens = text.charCodeAt(offset) - 48;
  const ones = text.charCodeAt(offset + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -1;
}

/** Reads `2026-03-04T05:06:07`, with or without a `Z`, as most timestamps are. Gives nothing for any other form. */
function readUsual(text: string): PyDateTime | undefined {
  if (text.length !== 19 && (text.length !== 20 || text[19] !== "Z")) return undefined;
  if (text[10] !== "T" && text[10] !== " ") return undefined;
  if (text[4] !== "-" || text[7] !== "-" || text[13] !== ":" || text[16] !== ":") return undefined;
  const century = pairAt(text, 0);
  const year = pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  if ((century | year | month | day | hour | minute | second) < 0 || hour === 24) return undefined;
  const ordinal = checkedOrdinal(100 * century + year, month, day);
  return new PyDateTime(ordinal, checkedClock(hour, minute, second, 0), text.length === 19 ? null : UTC);
}

export const readIsoDateTime = (text: string): PyDateTime => readUsual(text) ?? readAnyDateTime(text);

function readAnyDateTime(text: string): PyDateTime {
  const reader = new IsoReader(text);
  const [year, month, day] = reader.day();
  if (reader.isAtEnd) return new PyDateTime(checkedOrdinal(year, month, day), 0, null);
  reader.position += characterAtOffset(text, reader.position).length;
  const [clock, zone] = reader.time();
  const ordinal = checkedOrdinal(year, month, day);
  const micros = microsOf(clock);
  return micros === DAY ? new PyDateTime(withinYears(ordinal + 1), 0, zone) : new PyDateTime(ordinal, micros, zone);
}
