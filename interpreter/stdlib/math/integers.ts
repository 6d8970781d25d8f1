/** The functions of `math` that work on integers alone. */
import { squareRoot } from "../../builtins/numbers/big-integers.js";
import {
  absoluteInt,
  addInts,
  divideInts,
  greatestCommonDivisor,
  multiplyInts,
  subtractInts,
} from "../../builtins/numbers/integer-arithmetic.js";
import * as arg from "../../objects/arg.js";
import { toIndex } from "../../objects/conversions.js";
import { func } from "../../objects/define.js";
import { overflowError, valueError } from "../../objects/errors.js";
import { repeatable } from "../../objects/repeatable.js";
import { type Int, normalizeInt } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";

const WORD_LIMIT = 2n ** 63n - 1n;

const leastCommonMultiple = (left: Int, right: Int): Int =>
  left === 0 ? 0 : absoluteInt(multiplyInts(left, divideInts(right, greatestCommonDivisor(left, right))[0]));

/** `top * (top - 1) * …` with `count` factors. Halving keeps the operands of each product alike in size. */
function fallingProduct(top: Int, count: number): Int {
  spend(1);
  if (count <= 1) return count === 0 ? 1 : top;
  const half = Math.floor(count / 2);
  return multiplyInts(fallingProduct(top, half), fallingProduct(addInts(top, -half), count - half));
}

function factorial(count: Int): Int {
  if (count < 0) throw valueError("factorial() not defined for negative values");
  if (count > WORD_LIMIT) throw overflowError(`factorial() argument should not exceed ${WORD_LIMIT}`);
  return fallingProduct(count, Number(count));
}

function checkChoice(total: Int, chosen: Int): void {
  if (total < 0) throw valueError("n must be a non-negative integer");
  if (chosen < 0) throw valueError("k must be a non-negative integer");
}

function permutations(total: Int, chosen: Int | undefined): Int {
  if (chosen === undefined) return factorial(total);
  checkChoice(total, chosen);
  if (chosen > total) return 0;
  if (chosen > WORD_LIMIT) throw overflowError(`k must not exceed ${WORD_LIMIT}`);
  return fallingProduct(total, Number(chosen));
}

function combinations(total: Int, chosen: Int): Int {
  checkChoice(total, chosen);
  if (chosen > total) return 0;
  const left = subtractInts(total, chosen);
  if (left < chosen) return combinations(total, left);
  if (chosen > WORD_LIMIT) throw overflowError(`min(n - k, k) must not exceed ${WORD_LIMIT}`);
  return divideInts(fallingProduct(total, Number(chosen)), factorial(chosen))[0];
}

const repeatableRoot = repeatable("math.isqrt", (value: Int) => normalizeInt(squareRoot(BigInt(value))));

export const integerFunctions = {
  factorial: func([arg.int("n")], repeatable("math.factorial", factorial)),
  perm: func([arg.int("n"), arg.int("k").orNone()], repeatable("math.perm", permutations)),
  comb: func([arg.int("n"), arg.int("k")], repeatable("math.comb", combinations)),
  gcd: func([arg.rest("integers")], (values) => values.map(toIndex).reduce(greatestCommonDivisor, 0)),
  lcm: func([arg.rest("integers")], (values) => values.map(toIndex).reduce(leastCommonMultiple, 1)),
  isqrt: func([arg.int("n")], (value) => {
    if (value < 0) throw valueError("isqrt() argument must be nonnegative");
    // Below 2⁵² no root is so close to the next integer that it rounds to it.
    return value < 2 ** 52 ? Math.floor(Math.sqrt(Number(value))) : repeatableRoot(value);
  }),
};
