import { nearestQuotient } from "../../builtins/numbers/big-integers.js";
import { floatRatio, floatToInt, roundHalfEven } from "../../builtins/numbers/float-arithmetic.js";
import {
  addInts,
  divideInts,
  divisionByZero,
  multiplyInts,
  trueDivideInts,
} from "../../builtins/numbers/integer-arithmetic.js";
import { comparisonMembers, operatorMembers, withOperand } from "../../builtins/operator-members.js";
import * as arg from "../../objects/arg.js";
import { compareNumbers } from "../../objects/compare.js";
import { attribute, classMethod, defineMethods, method } from "../../objects/define.js";
import { typeError } from "../../objects/errors.js";
import { declareStatic } from "../../objects/kinds.js";
import { PyTuple } from "../../objects/sequences.js";
import {
  asInt,
  type Int,
  NotImplemented,
  normalizeInt,
  PyFloat,
  type PyType,
  typeName,
  unbox,
  unwrapped,
  type Value,
} from "../../objects/value.js";
import { clockFields, DAY, HOUR, MINUTE, microsecondOf, padded, SECOND, twoDigits } from "./clock.js";
import { copyMembers } from "./members.js";
import { deltaOf, deltaText, deltaType, hashSpan, MOST_DAYS, PyDelta } from "./objects.js";

const totalOf = ({ days, micros }: PyDelta): Int => addInts(multiplyInts(days, DAY), micros);

export const totalSeconds = (delta: PyDelta): number => trueDivideInts(totalOf(delta), SECOND);

function fromTotal(total: Int, type: PyType = deltaType): PyDelta {
  if (typeof total === "number" && Math.abs(total) < 2 ** 52) return deltaOf(0, total, type);
  const [days, micros] = divideInts(total, DAY);
  return deltaOf(Number(days), Number(micros), type);
}

/** Adds up amounts in several units. Whole microseconds are exact, and what is left of them is rounded once. */
class Sum {
  private whole: Int = 0;
  private leftover = 0;

  add(amount: Value, unit: number, name: string): this {
    if (typeof amount === "number") return amount === 0 ? this : this.addWhole(amount, unit);
    return this.addAny(unwrapped(amount), unit, name);
  }

  private addAny(amount: Value, unit: number, name: string): this {
    const integer = asInt(amount);
    if (integer !== undefined) return this.addWhole(integer, unit);
    const real = unbox(amount);
    if (!(real instanceof PyFloat)) {
      throw typeError(`unsupported type for timedelta ${name} component: ${typeName(amount)}`);
    }
    this.addWhole(floatToInt(real.value), unit);
    const micros = (real.value % 1) * unit;
    this.leftover += micros % 1;
    return this.addWhole(Math.trunc(micros) + 0, 1);
  }

  private addWhole(amount: Int, unit: number): this {
    this.whole = addInts(this.whole, multiplyInts(amount, unit));
    return this;
  }

  get total(): Int {
    if (this.leftover === 0) return this.whole;
    const parity = Number(BigInt(this.whole) & 1n);
    const isTie = Math.abs(this.leftover % 1) === 0.5;
    return addInts(
      this.whole,
      (isTie ? roundHalfEven(this.leftover + parity) - parity : Math.round(this.leftover)) + 0,
    );
  }
}

function ratioOf(value: Value): [numerator: bigint, denominator: bigint] | undefined {
  const plain = unbox(value);
  if (plain instanceof PyFloat) return floatRatio(plain.value);
  const integer = asInt(value);
  return integer === undefined ? undefined : [BigInt(integer), 1n];
}

function scaled(delta: PyDelta, numerator: bigint, denominator: bigint): PyDelta {
  if (denominator === 0n) throw divisionByZero();
  if (denominator < 0n) return scaled(delta, -numerator, -denominator);
  return fromTotal(normalizeInt(nearestQuotient(BigInt(totalOf(delta)) * numerator, denominator)));
}

const multiply = withOperand((self: PyDelta, other) => {
  const integer = asInt(other);
  if (integer !== undefined) return fromTotal(multiplyInts(totalOf(self), integer));
  const ratio = ratioOf(other);
  return ratio === undefined ? NotImplemented : scaled(self, ...ratio);
});

const negated = ({ days, micros }: PyDelta): PyDelta => deltaOf(-days, -micros);

const amount = (name: string) => arg.value(name).or(0).named();

export const ONE_MICROSECOND = declareStatic("timedelta.resolution", new PyDelta(0, 1));

defineMethods(deltaType, {
  __new__: classMethod(
    [
      amount("days"),
      amount("seconds"),
      amount("microseconds"),
      amount("milliseconds"),
      amount("minutes"),
      amount("hours"),
      amount("weeks"),
    ],
    (type, days, seconds, microseconds, milliseconds, minutes, hours, weeks) => {
      const sum = new Sum()
        .add(microseconds, 1, "microseconds")
        .add(milliseconds, 1000, "milliseconds")
        .add(seconds, SECOND, "seconds")
        .add(minutes, MINUTE, "minutes")
        .add(hours, HOUR, "hours")
        .add(days, DAY, "days")
        .add(weeks, 7 * DAY, "weeks");
      return fromTotal(sum.total, type);
    },
  ).worded({ caller: "__new__()" }),
  days: attribute((self) => self.days),
  seconds: attribute((self) => Math.floor(self.micros / SECOND)),
  microseconds: attribute((self) => microsecondOf(self.micros)),
  total_seconds: method([], (self) => new PyFloat(totalSeconds(self))),

  ...operatorMembers((value) => (value instanceof PyDelta ? value : undefined), {
    "+": (left, right) => deltaOf(left.days + right.days, left.micros + right.micros),
    "-": (left, right) => deltaOf(left.days - right.days, left.micros - right.micros),
    "%": (left, right) => fromTotal(divideInts(totalOf(left), totalOf(right))[1]),
    "divmod()": (left, right) => {
      const [quotient, rest] = divideInts(totalOf(left), totalOf(right));
      return new PyTuple([quotient, fromTotal(rest)]);
    },
  }),
  __mul__: multiply,
  __rmul__: multiply,
  __truediv__: withOperand((self, other) => {
    if (other instanceof PyDelta) return new PyFloat(trueDivideInts(totalOf(self), totalOf(other)));
    const ratio = ratioOf(other);
    return ratio === undefined ? NotImplemented : scaled(self, ratio[1], ratio[0]);
  }),
  __floordiv__: withOperand((self, other) => {
    if (other instanceof PyDelta) return divideInts(totalOf(self), totalOf(other))[0];
    const divisor = asInt(other);
    return divisor === undefined ? NotImplemented : fromTotal(divideInts(totalOf(self), divisor)[0]);
  }),
  __neg__: method([], negated),
  __pos__: method([], (self) => new PyDelta(self.days, self.micros)),
  __abs__: method([], (self) => (self.days < 0 ? negated(self) : new PyDelta(self.days, self.micros))),
  __bool__: method([], (self) => self.days !== 0 || self.micros !== 0),
  ...comparisonMembers((comparison, self: PyDelta, other) =>
    other instanceof PyDelta
      ? compareNumbers(comparison, self.days - other.days || self.micros - other.micros, 0)
      : NotImplemented,
  ),
  __hash__: method([], (self) => hashSpan(self.days, self.micros)),

  __repr__: method([], deltaText),
  __str__: method([], ({ days, micros }) => {
    const [hour, minute, second, microsecond] = clockFields(micros);
    const start = days === 0 ? "" : `${days} ${Math.abs(days) === 1 ? "day" : "days"}, `;
    const fraction = microsecond === 0 ? "" : `.${padded(microsecond, 6)}`;
    return `${start}${hour}:${twoDigits(minute)}:${twoDigits(second)}${fraction}`;
  }),
  ...copyMembers((self: PyDelta) => new PyDelta(self.days, self.micros, self.type)),
  min: declareStatic("timedelta.min", new PyDelta(-MOST_DAYS, 0)),
  max: declareStatic("timedelta.max", new PyDelta(MOST_DAYS, DAY - 1)),
  resolution: ONE_MICROSECOND,
});
