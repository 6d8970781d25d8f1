/** Integers just beyond the safe range, such as those of a hash function. They need speed and no accounting. */

/** Arithmetic within these bounds costs no more than any other step. */
const MODEST = 2n ** 255n;
const MODEST_BELOW = -MODEST;
export const isModest = (value: bigint): boolean => value < MODEST && value > MODEST_BELOW;

// `BigInt()` and `Number()` call into V8's runtime, and take three times as long as going through memory does.
const word = new BigInt64Array(1);
const halves = new Int32Array(word.buffer);
const LOW = new Int32Array(BigInt64Array.of(1n).buffer).indexOf(1);
const HIGH = 1 - LOW;

/** A `number` must be a safe integer. */
export function toBigInt(value: number | bigint): bigint {
  if (typeof value === "bigint") return value;
  halves[LOW] = value;
  halves[HIGH] = Math.floor(value / 2 ** 32);
  return word[0];
}

/** The value must be a safe integer. */
export function toNumber(value: bigint): number {
  word[0] = value;
  const low = halves[LOW];
  return halves[HIGH] === low >> 31 ? low : halves[HIGH] * 2 ** 32 + (low >>> 0);
}
