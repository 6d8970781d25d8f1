import { countItem, findItem } from "../../builtins/containers/sequence-operations.js";
import { absoluteValue } from "../../builtins/numbers/functions.js";
import * as arg from "../../objects/arg.js";
import { add, calculate, calculateInPlace } from "../../objects/arithmetic.js";
import { call, callSpecial } from "../../objects/call.js";
import { type Comparison, compare } from "../../objects/compare.js";
import { length, truth } from "../../objects/conversions.js";
import { type FunctionDefinition, func } from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { typeError, valueError } from "../../objects/errors.js";
import { contains, deleteItem, getItem, setItem } from "../../objects/items.js";
import { defineModule } from "../../objects/module.js";
import { unaryOperation } from "../../objects/operators.js";
import { answerWith, now, type Outcome, step, then } from "../../objects/pause.js";
import { asInt, NotImplemented, typeName, typeOf, unwrapped, type Value } from "../../objects/value.js";
import { attrgetter, itemgetter, methodcaller } from "./getters.js";

type BinaryFunction = (left: Value, right: Value) => Outcome;

const a = arg.value("a");
const b = arg.value("b");
const unary = (run: (operand: Value) => Outcome): FunctionDefinition => func([a], run);
const binary = (run: BinaryFunction): FunctionDefinition => func([a, b], run);
const comparing = (comparison: Comparison): FunctionDefinition =>
  binary((left, right) => compare(comparison, left, right));

const concatenating = (run: BinaryFunction): FunctionDefinition =>
  binary((left, right) => {
    if (typeOf(left).lookup("__getitem__") !== undefined && !(unwrapped(left) instanceof PyDict))
      return run(left, right);
    throw typeError(`'${typeName(left)}' object can't be concatenated`);
  });

const negate = step("operator.not", (isTrue: boolean, _: undefined) => !isTrue);

function lengthHint(value: Value, fallback: number): Outcome {
  if (typeOf(value).lookup("__len__") !== undefined) return length(value);
  const answer = now(callSpecial(value, "__length_hint__"));
  if (answer === undefined || answer === NotImplemented) return fallback;
  const hint = asInt(answer);
  if (hint === undefined) throw typeError(`__length_hint__ must be an integer, not ${typeName(answer)}`);
  if (hint < 0) throw valueError("__length_hint__() should return >= 0");
  return hint;
}

const ARITHMETIC = [
  ["add", "+"],
  ["sub", "-"],
  ["mul", "*"],
  ["matmul", "@"],
  ["truediv", "/"],
  ["floordiv", "//"],
  ["mod", "%"],
  ["pow", "**"],
  ["lshift", "<<"],
  ["rshift", ">>"],
  ["and", "&"],
  ["or", "|"],
  ["xor", "^"],
] as const;

/** The functions that also go by the names of their special methods. */
const special: Record<string, FunctionDefinition> = {
  lt: comparing("<"),
  le: comparing("<="),
  eq: comparing("=="),
  ne: comparing("!="),
  ge: comparing(">="),
  gt: comparing(">"),
  not_: unary((value) => then(truth(value), negate, undefined)),
  abs: unary(absoluteValue),
  neg: unary((value) => unaryOperation("-", value)),
  pos: unary((value) => unaryOperation("+", value)),
  inv: unary((value) => unaryOperation("~", value)),
  invert: unary((value) => unaryOperation("~", value)),
  index: func([arg.int("a")], (value) => value),
  concat: concatenating(add),
  iconcat: concatenating((left, right) => calculateInPlace("+", left, right)),
  contains: binary(contains),
  getitem: binary(getItem),
  setitem: func([a, b, arg.value("c")], (owner, key, value) => then(setItem(owner, key, value), answerWith, null)),
  delitem: binary((owner, key) => then(deleteItem(owner, key), answerWith, null)),
  call: func([arg.value("obj"), arg.rest("args"), arg.keywords("kwargs")], call),
};
for (const [name, symbol] of ARITHMETIC) {
  special[name === "and" || name === "or" ? `${name}_` : name] = binary((left, right) =>
    calculate(symbol, left, right),
  );
  special[`i${name}`] = binary((left, right) => calculateInPlace(symbol, left, right));
}

defineModule("operator", {
  ...special,
  ...Object.fromEntries(Object.entries(special).map(([name, run]) => [`__${name.replace("_", "")}__`, run])),
  truth: unary(truth),
  is_: binary((left, right) => left === right),
  is_not: binary((left, right) => left !== right),
  is_none: unary((value) => value === null),
  is_not_none: unary((value) => value !== null),
  countOf: func([arg.items("a"), b], countItem),
  indexOf: func([arg.items("a"), b], (items, sought) => {
    const position = findItem(items, sought);
    if (position < 0) throw valueError("sequence.index(x): x not in sequence");
    return position;
  }),
  length_hint: func([arg.value("obj"), arg.size("default").or(0)], lengthHint),
  attrgetter,
  itemgetter,
  methodcaller,
});
