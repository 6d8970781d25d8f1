import * as arg from "../../objects/arg.js";
import { equals } from "../../objects/compare.js";
import { asIndex } from "../../objects/conversions.js";
import { attribute, classMethod, defineIteratorType, defineMethods, method } from "../../objects/define.js";
import { indexError, overflowError, typeError, valueError } from "../../objects/errors.js";
import { hashItems } from "../../objects/hash.js";
import { PyIterator, RangeIterator } from "../../objects/iterators.js";
import { declareKind } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import { raise } from "../../objects/pause.js";
import { PyRange, PySlice, PyTuple, rangeType } from "../../objects/sequences.js";
import { type Int, isInt, NotImplemented, PyFloat, typeName, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { floatToInt } from "../numbers/float-arithmetic.js";
import { addInts, divideInts, multiplyInts, negateInt, subtractInts } from "../numbers/integer-arithmetic.js";
import { comparisonMembers, withOperand } from "../operator-members.js";
import { itemsText } from "./sequence-operations.js";
import { sliceIndices } from "./slice.js";

const longRangeIteratorType = defineIteratorType<LongRangeIterator>("longrange_iterator", { isFinal: true });

/** Over a range with a bound that is no safe integer. */
class LongRangeIterator extends PyIterator {
  constructor(
    public current: Int,
    readonly stop: Int,
    readonly step: Int,
  ) {
    super(longRangeIteratorType);
  }

  next(): Int | undefined {
    const { current, step } = this;
    if (step > 0 ? current >= this.stop : current <= this.stop) return undefined;
    this.current = addInts(current, step);
    return current;
  }
}
declareKind(LongRangeIterator, "long range iterator", ["current", "stop", "step"]);

const iteratorOver = (start: Int, stop: Int, step: Int): RangeIterator | LongRangeIterator =>
  typeof start === "number" && typeof stop === "number" && typeof step === "number"
    ? new RangeIterator(start, stop, step)
    : new LongRangeIterator(start, stop, step);

function lengthOf({ start, stop, step }: PyRange): Int {
  const [negated] = divideInts(subtractInts(start, stop), step);
  return negated < 0 ? negateInt(negated) : 0;
}

const itemAt = ({ start, step }: PyRange, position: Int): Int => addInts(start, multiplyInts(position, step));

/** The position of an item, or -1. */
function find(range: PyRange, sought: Value): Int {
  if (sought instanceof PyFloat) return Number.isInteger(sought.value) ? find(range, floatToInt(sought.value)) : -1;
  if (isInt(sought)) {
    const [position, rest] = divideInts(subtractInts(sought, range.start), range.step);
    return rest === 0 && position >= 0 && position < lengthOf(range) ? position : -1;
  }
  for (let position = 0, count = lengthOf(range); position < count; position++) {
    spend(1);
    if (equals(itemAt(range, position), sought)) return position;
  }
  return -1;
}

/** What two ranges with the same items have in common. */
function essence(range: PyRange): Value[] {
  const count = lengthOf(range);
  return [count, count > 0 ? range.start : null, count > 1 ? range.step : null];
}

const iterate = ({ start, stop, step }: PyRange): PyIterator => iteratorOver(start, stop, step);

defineMethods(rangeType, {
  __new__: classMethod(
    [arg.int("start"), arg.int("stop").optional(), arg.int("step").or(1)],
    (_, start, stop, step) => {
      if (step === 0) throw valueError("range() arg 3 must not be zero");
      return stop === undefined ? new PyRange(0, start, 1) : new PyRange(start, stop, step);
    },
  ),
  __repr__: method(
    [],
    ({ start, stop, step }) => `range(${itemsText(step === 1 ? [start, stop] : [start, stop, step])})`,
  ),
  __hash__: method([], (self) => hashItems(essence(self))),
  __reduce__: method([], ({ start, stop, step }) => new PyTuple([rangeType, new PyTuple([start, stop, step])])),
  __bool__: method([], (self) => lengthOf(self) > 0),
  __len__: method([], (self) => {
    const count = lengthOf(self);
    if (count >= 2 ** 63) throw overflowError("Python int too large to convert to C ssize_t");
    return count;
  }),
  __iter__: method([], iterate),
  __reversed__: method([], (self) =>
    iteratorOver(itemAt(self, addInts(lengthOf(self), -1)), itemAt(self, -1), negateInt(self.step)),
  ),
  __contains__: withOperand((self, item) => find(self, item) >= 0),
  ...comparisonMembers((comparison, self: PyRange, other) => {
    if (!(other instanceof PyRange) || (comparison !== "==" && comparison !== "!=")) return NotImplemented;
    const theirs = essence(other);
    return essence(self).every((part, index) => part === theirs[index]) === (comparison === "==");
  }),
  __getitem__: withOperand((self, key) => {
    const count = lengthOf(self);
    if (key instanceof PySlice) {
      const [start, stop, step] = sliceIndices(key, count);
      return new PyRange(itemAt(self, start), itemAt(self, stop), multiplyInts(step, self.step));
    }
    const index = asIndex(key);
    if (index === undefined) throw typeError(`range indices must be integers or slices, not ${typeName(key)}`);
    const position = index < 0 ? addInts(index, count) : index;
    if (position < 0 || position >= count) return raise(indexError("range object index out of range"));
    return itemAt(self, position);
  }),
  start: attribute((self) => self.start),
  stop: attribute((self) => self.stop),
  step: attribute((self) => self.step),
  count: method([arg.value("value")], (self, item) => (find(self, item) >= 0 ? 1 : 0)),
  index: method([arg.value("value")], (self, item) => {
    const position = find(self, item);
    if (position >= 0) return position;
    const isInteger = isInt(item) || typeof item === "boolean";
    throw valueError(isInteger ? "range.index(x): x not in range" : "sequence.index(x): x not in sequence");
  }),
});

rangeType.iteratorOf = iterate;

defineBuiltins({ range: rangeType });
