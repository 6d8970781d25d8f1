/** Integers to and from their digits. */
import { valueError } from "../../objects/errors.js";
import type { PyException } from "../../objects/exception.js";
import { type Int, normalizeInt } from "../../objects/value.js";
import { charge, vm } from "../../objects/vm.js";
import { isModest } from "../../objects/wide-integers.js";
import { accounted, bitLength, product, raised, roughWords } from "./big-integers.js";
import { shortNumeralValue, withoutUnderscores } from "./numerals.js";

const DEFAULT_DIGIT_LIMIT = 4300;
const DIGIT_LIMIT_KEY = "int.digitLimit";

/** The most decimal digits that a conversion takes or gives, or zero for any number. */
export const digitLimit = (): number => Number(vm.realm.state?.get(DIGIT_LIMIT_KEY) ?? DEFAULT_DIGIT_LIMIT);

export function setDigitLimit(limit: number): void {
  if (limit !== 0 && limit < 640) throw valueError("maxdigits must be >= 640 or 0");
  vm.realm.state ??= new Map();
  vm.realm.state.set(DIGIT_LIMIT_KEY, limit);
}

const tooManyDigits = (detail: string): PyException =>
  valueError(
    `Exceeds the limit (${digitLimit()} digits) for integer string conversion${detail}; ` +
      "use sys.set_int_max_str_digits() to increase the limit",
  );

/** Decimal digits, however many. */
export function decimalDigits(value: bigint): string {
  if (isModest(value)) return value.toString();
  const words = roughWords(value);
  return accounted(3 * words, words * words, () => value.toString());
}

export function intToDecimal(value: Int): string {
  if (typeof value === "number") return `${value}`;
  const limit = digitLimit() || Number.POSITIVE_INFINITY;
  if (!isModest(value) && bitLength(value) > 4 * limit) throw tooManyDigits("");
  const text = decimalDigits(value);
  if (text.length - (value < 0 ? 1 : 0) > limit) throw tooManyDigits("");
  return text;
}

const PREFIXES = new Map([
  [2, "0b"],
  [8, "0o"],
  [16, "0x"],
]);

/** What `bin`, `oct` and `hex` give. */
export function intToPrefixed(value: Int, base: 2 | 8 | 16): string {
  charge(Math.ceil(bitLength(value) / Math.log2(base)));
  return `${value < 0 ? "-" : ""}${PREFIXES.get(base)}${(value < 0 ? -value : value).toString(base)}`;
}

/** `int(text, base)` for text in ASCII with no space around it, or `undefined` if that is no integer. */
export function parseInteger(text: string, givenBase: number): Int | undefined {
  const short = givenBase === 10 ? shortNumeralValue(text, false) : Number.NaN;
  if (!Number.isNaN(short)) return short + 0;
  if (!(givenBase === 10 ? /^[-+]?[\d_]+$/ : /^[-+]?\w+$/).test(text)) return undefined;
  let body = text.replace(/^[-+]/, "").toLowerCase();
  const [prefixBase] = [...PREFIXES].find(([, prefix]) => body.startsWith(prefix)) ?? [];
  const base = givenBase || (prefixBase ?? 10);
  if (base === prefixBase) body = body.slice(body[2] === "_" ? 3 : 2);
  else if (givenBase === 0 && body.startsWith("0") && /[^0_]/.test(body)) return undefined;
  const digits = withoutUnderscores(body, /^_|__|_$/);
  if (!digits) return undefined;
  for (const digit of digits) if (Number.parseInt(digit, 36) >= base) return undefined;
  const isLimited = (base & (base - 1)) !== 0 && digitLimit() > 0;
  if (isLimited && digits.length > digitLimit()) throw tooManyDigits(`: value has ${digits.length} digits`);
  if (digits.length <= 10) return (text.startsWith("-") ? -1 : 1) * Number.parseInt(digits, base) + 0;
  const size = digitsValue(digits, base);
  return normalizeInt(text.startsWith("-") ? -size : size);
}

export function digitsValue(digits: string, base: number): bigint {
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, base));
  const prefix = base === 10 ? "" : PREFIXES.get(base);
  const words = Math.ceil(digits.length / 16);
  if (prefix !== undefined) return accounted(words, words * words, () => BigInt(prefix + digits));
  const half = digits.length >> 1;
  const upper = product(digitsValue(digits.slice(0, -half), base), raised(BigInt(base), BigInt(half)));
  return upper + digitsValue(digits.slice(-half), base);
}
