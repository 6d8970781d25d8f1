/** `strftime`, as it is on Linux in the C locale. */

import { boundedCache } from "../../builtins/text/bounded-cache.js";
import { extended } from "../../builtins/text/growth.js";
import { charge, spend } from "../../objects/vm.js";
import { clockFields, offsetText, padded, twoDigits } from "./clock.js";
import { type Day, dayOf, EPOCH_ORDINAL, isoWeekOf, MONTHS, ordinalOf, WEEKDAYS, weekdayOf } from "./gregorian.js";
import type { PyDateTime, PyTime } from "./objects.js";
import { offsetOf, zoneNameOf } from "./zones.js";

/** A `struct_time` may have a leap second, and a weekday and a day of the year that disagree with its date. */
export interface Subject extends Day {
  readonly ordinal: number;
  readonly weekday: number;
  readonly yearDay: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number | undefined;
  /** What the zone is asked about. */
  readonly reading: PyDateTime | PyTime;
}

type Piece = (subject: Subject) => string;

const hourOfTwelve = ({ hour }: Subject): number => hour % 12 || 12;

/** Weeks are numbered from the first one that starts in the year. Monday is 0. */
const weekOfYear = ({ yearDay, weekday }: Subject, firstWeekday: number): number =>
  Math.floor((yearDay + 6 - ((weekday + 7 - firstWeekday) % 7)) / 7);

const timestampOf = ({ ordinal, hour, minute, second }: Subject): number =>
  (ordinal - EPOCH_ORDINAL) * 86_400 + hour * 3600 + minute * 60 + second;

const NUMBERS: Record<string, [read: (subject: Subject) => number, width: number, filler?: string]> = {
  C: [({ year }) => Math.floor(year / 100), 2],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, " "],
  G: [({ ordinal }) => isoWeekOf(ordinal)[0], 4],
  g: [({ ordinal }) => isoWeekOf(ordinal)[0] % 100, 2],
  H: [({ hour }) => hour, 2],
  I: [hourOfTwelve, 2],
  j: [({ yearDay }) => yearDay, 3],
  k: [({ hour }) => hour, 2, " "],
  l: [hourOfTwelve, 2, " "],
  M: [({ minute }) => minute, 2],
  m: [({ month }) => month, 2],
  S: [({ second }) => second, 2],
  s: [timestampOf, 1, " "],
  U: [(subject) => weekOfYear(subject, 6), 2],
  u: [({ weekday }) => weekday + 1, 1],
  V: [({ ordinal }) => isoWeekOf(ordinal)[1], 2],
  W: [(subject) => weekOfYear(subject, 0), 2],
  w: [({ weekday }) => (weekday + 1) % 7, 1],
  Y: [({ year }) => year, 4],
  y: [({ year }) => year % 100, 2],
};

const shorthand =
  (format: string): Piece =>
  (subject) =>
    render(format, subject);

const shortMonth: Piece = ({ month }) => MONTHS[month - 1].slice(0, 3);

const WORDS: Record<string, Piece> = {
  A: ({ weekday }) => WEEKDAYS[weekday],
  a: ({ weekday }) => WEEKDAYS[weekday].slice(0, 3),
  B: ({ month }) => MONTHS[month - 1],
  b: shortMonth,
  h: shortMonth,
  P: ({ hour }) => (hour < 12 ? "am" : "pm"),
  p: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  c: shorthand("%a %b %e %H:%M:%S %Y"),
  D: shorthand("%m/%d/%y"),
  F: shorthand("%Y-%m-%d"),
  R: shorthand("%H:%M"),
  r: shorthand("%I:%M:%S %p"),
  T: shorthand("%H:%M:%S"),
  X: shorthand("%H:%M:%S"),
  x: shorthand("%m/%d/%y"),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

/** Python fills these in by itself, so they take no flags. */
const PYTHONS_OWN = new Map<string, Piece>([
  ["%f", ({ microsecond }) => (microsecond === undefined ? "%f" : padded(microsecond, 6))],
  ["%z", ({ reading }) => offsetText(offsetOf(reading), "")],
  ["%:z", ({ reading }) => offsetText(offsetOf(reading))],
  ["%Z", ({ reading }) => zoneNameOf(reading) ?? ""],
]);

const DIRECTIVE = /%:z|%([-_0^#]*)(\d{0,4})[EO]?([A-Za-z%])|[^%]+|%/g;

const FILLERS: Record<string, string> = { "-": "", _: " ", 0: "0" };

function compilePiece([whole, flags = "", width, letter]: RegExpMatchArray): Piece {
  const own = PYTHONS_OWN.get(whole);
  if (own !== undefined) return own;
  const chosenFiller: string | undefined = FILLERS[flags.replace(/[#^]/g, "").slice(-1)];
  if (Object.hasOwn(NUMBERS, letter)) {
    const [read, usualWidth, usualFiller = "0"] = NUMBERS[letter];
    const filler = chosenFiller ?? usualFiller;
    const length = Math.max(Number(width), filler === "" ? 0 : usualWidth);
    return (subject) => {
      const number = read(subject);
      if (length === 2 && filler === "0" && number >= 0 && number < 100) return twoDigits(number);
      return `${number}`.padStart(length, filler || " ");
    };
  }
  if (!Object.hasOwn(WORDS, letter)) return () => whole;
  const read = WORDS[letter];
  const isLower = letter === "P" || (letter === "p" && flags.includes("#"));
  const isUpper = flags.includes("^") || (flags.includes("#") && "AaBbh".includes(letter));
  return (subject) => {
    const word = read(subject).padStart(Number(width), chosenFiller || " ");
    return isLower ? word.toLowerCase() : isUpper ? word.toUpperCase() : word;
  };
}

const compile = boundedCache((format): Piece[] => {
  charge(64 * format.length);
  spend(format.length);
  return Array.from(format.matchAll(DIRECTIVE), compilePiece);
});

export function render(format: string, subject: Subject): string {
  let text = "";
  for (const piece of compile(format)) text = extended(text, piece(subject));
  return text;
}

export function strftime(format: string, ordinal: number, reading: PyDateTime | PyTime): string {
  const { year, month, day } = dayOf(ordinal);
  const [hour, minute, second, microsecond] = clockFields(reading.micros);
  const weekday = weekdayOf(ordinal);
  const yearDay = ordinal - ordinalOf(year, 1, 0);
  return render(format, { year, month, day, ordinal, weekday, yearDay, hour, minute, second, microsecond, reading });
}
