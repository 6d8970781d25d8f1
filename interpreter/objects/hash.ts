/** Numbers hash as in CPython. Snapshots hold hashes, so no function here may ever change its results. */
import { callBound } from "./call.js";
import { typeError } from "./errors.js";
import type { PyException } from "./exception.js";
import { staticNameOf } from "./kinds.js";
import { now } from "./pause.js";
import { PyTuple, tupleType } from "./sequences.js";
import { asInt, type Int, normalizeInt, PyFloat, PyObject, typeName, typeOf, type Value } from "./value.js";
import { exert, spend, vm } from "./vm.js";

const MODULUS = 2n ** 61n - 1n;
/** The size of an integer is slow to find, so any beyond these is taken to be very large. */
const HUGE = 2n ** 8192n;
const HUGE_BELOW = -HUGE;
const HUGE_BYTES = 2 ** 20;
const NONE_HASH = 4238894112;

export const unhashable = (value: Value): PyException => typeError(`unhashable type: '${typeName(value)}'`);

export function hash(value: Value): Int {
  if (typeof value === "number") return value === -1 ? -2 : value;
  if (typeof value === "string") return hashText(value);
  if (typeof value === "boolean") return value ? 1 : 0;
  if (typeof value === "bigint") return reduce(value);
  if (value === null) return NONE_HASH;
  if (value instanceof PyTuple && value.type === tupleType) return hashItems(value.items);
  if (value instanceof PyFloat) return hashFloat(value);
  const method = typeOf(value).lookup("__hash__") ?? null;
  if (method === null) throw unhashable(value);
  const answer = asInt(now(callBound(method, value, [])));
  if (answer === undefined) throw typeError("__hash__ method should return an integer");
  return typeof answer === "bigint" && BigInt.asIntN(64, answer) === answer ? answer : hash(answer);
}

function reduce(value: bigint): Int {
  if (value > HUGE || value < HUGE_BELOW) exert(HUGE_BYTES);
  const rest = normalizeInt(value % MODULUS);
  return rest === -1 ? -2 : rest;
}

/** The low 32 bits of a value's hash, which is what tables use. */
export function shortHash(value: Value): number {
  const full = hash(value);
  return typeof full === "number" ? full | 0 : Number(BigInt.asIntN(32, full));
}

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

export function hashText(text: string): number {
  spend(text.length >> 4);
  let state = FNV_BASIS;
  for (let offset = 0; offset < text.length; offset++) state = Math.imul(state ^ text.charCodeAt(offset), FNV_PRIME);
  return text === "" ? 0 : state >>> 1;
}

export function hashItems(items: readonly Value[]): number {
  spend(1 + (items.length >> 2));
  let state = FNV_BASIS ^ items.length;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    // Such an integer is its own hash.
    state = Math.imul(state ^ (typeof item === "number" && item >= 0 ? item : shortHash(item)), 0x9e3779b1);
    state ^= state >>> 15;
  }
  return state >>> 1;
}

/** The value modulo 2⁶¹ − 1, so that a float hashes like an equal integer, fraction or decimal. */
export function hashFloat(float: PyFloat): Int {
  let { value } = float;
  if (Number.isSafeInteger(value)) return hash(value + 0);
  if (Number.isNaN(value)) return identityOf(float);
  if (!Number.isFinite(value)) return Math.sign(value) * 314159;
  let doublings = 0;
  for (; !Number.isInteger(value); doublings += 16) value *= 2 ** 16;
  // 2⁶¹ is 1 in this arithmetic, so halving 61 times changes nothing.
  return reduce(BigInt(value) << BigInt(61 - (doublings % 61)));
}

/** Decimal digits of a huge integer take far too long to find. */
const spelling = (value: Exclude<Value, PyObject>): string =>
  typeof value === "bigint" && (value > HUGE || value < HUGE_BELOW) ? value.toString(16) : `${value}`;

/** `id(value)`: the same on every run of a script, and no address. */
export function identityOf(value: Value): number {
  if (value instanceof PyObject && value.identity !== undefined) return value.identity;
  // A float may be a constant that all runs share, so it is known by its value and is never marked.
  const plain = value instanceof PyFloat ? `float ${value.value}` : value;
  const name = plain instanceof PyObject ? staticNameOf(plain) : `${typeof plain} ${spelling(plain)}`;
  if (name !== undefined) return 0x7e0000000000 + 16 * hashText(name);
  const identity = 0x7f0000000000 + 16 * ++vm.realm.lastIdentity;
  if (value instanceof PyObject) value.identity = identity;
  return identity;
}
