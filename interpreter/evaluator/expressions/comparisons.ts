/** Comparisons, tests of identity and tests of membership. */

import type { Comparison } from "../../objects/compare.js";
import { compare, comparisonMethods, isPlainKey } from "../../objects/compare.js";
import { truth } from "../../objects/conversions.js";
import { interned } from "../../objects/interning.js";
import { contains } from "../../objects/items.js";
import { isPaused, type Outcome, suspend, then } from "../../objects/pause.js";
import { PyTuple, plainItems } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";
import { compileLiteral } from "./literals.js";
import { opposite } from "./logic.js";

function applyComparison(op: ast.CompareOperator, left: Value, right: Value): Outcome {
  switch (op) {
    case "is":
      return isSame(left, right);
    case "is not":
      return !isSame(left, right);
    case "in":
      return contains(right, left);
    case "not in":
      return opposite(contains(right, left));
    default:
      return compare(op, left, right);
  }
}

function isSame(left: Value, right: Value): boolean {
  // V8 compares with `null` in place, and anything else through a call.
  if (right === null) return left === null;
  // CPython has only one empty tuple.
  return left === right || (isEmptyTuple(right) && isEmptyTuple(left));
}

const isEmptyTuple = (value: Value): boolean => value instanceof PyTuple && plainItems(value)?.length === 0;

interface Comparing {
  readonly node: ast.Compare;
  readonly op: ast.CompareOperator;
  readonly left: Operand;
  readonly right: Operand;
  readonly general: Sequence<Value>;
  /** What `<`, `==` and their like give for two integers in each order. */
  readonly ifLess: boolean;
  readonly ifEqual: boolean;
  readonly ifGreater: boolean;
}

function evaluateOrdering(frame: Frame, site: Comparing): Outcome {
  const left = site.left.read(frame);
  if (isPaused(left)) return site.general.suspendAfter([]);
  const right = site.right.read(frame);
  if (isPaused(right)) return site.general.suspendAfter([left]);
  if (typeof left === "number" && typeof right === "number") {
    return left < right ? site.ifLess : left > right ? site.ifGreater : site.ifEqual;
  }
  frame.at = site.node;
  return compare(site.op as Comparison, left, right); // `compileComparison` has checked it.
}

/** `is`, `in` and their opposites. */
function evaluateRelation(frame: Frame, site: Comparing): Outcome {
  const left = site.left.read(frame);
  if (isPaused(left)) return site.general.suspendAfter([]);
  const right = site.right.read(frame);
  if (isPaused(right)) return site.general.suspendAfter([left]);
  frame.at = site.node;
  return applyComparison(site.op, left, right);
}

/** `state in ("open", "draft")`, where text or an integer needs no container to be made. */
function compileListing(
  compiler: Compiler,
  node: ast.Compare,
  op: "in" | "not in",
  choices: readonly Value[],
): Operand {
  const container = compiler.expression(node.comparators[0]);
  return compileUse(compiler, node, compiler.expression(node.left), (frame, sought) => {
    if (typeof sought === "string" || typeof sought === "number") return choices.includes(sought) === (op === "in");
    const whole = container.read(frame) as Value; // A display of literals never pauses.
    frame.at = node;
    return applyComparison(op, sought, whole);
  });
}

const MOST_CHOICES = 16;

/** The items of a short display of literal text and integers. */
function literalChoices(node: ast.Expression): Value[] | undefined {
  if ((node.kind !== "Tuple" && node.kind !== "List" && node.kind !== "Set") || node.elts.length > MOST_CHOICES)
    return undefined;
  const choices = node.elts.flatMap((item) => (item.kind === "Constant" ? [compileLiteral(item, item.value)] : []));
  const isPlain = ({ isConstant, value }: Operand): boolean => isConstant && isPlainKey(value);
  return choices.length === node.elts.length && choices.every(isPlain) ? choices.map(({ value }) => value) : undefined;
}

export function compileComparison(compiler: Compiler, node: ast.Compare): Operand {
  if (node.ops.length > 1) return compileChain(compiler, node);
  const op = interned(node.ops[0]);
  if (op === "in" || op === "not in") {
    const choices = literalChoices(node.comparators[0]);
    if (choices !== undefined) return compileListing(compiler, node, op, choices);
  }
  const isOrdering = op in comparisonMethods;
  const [ifLess, ifEqual, ifGreater] = [-1, 0, 1].map((sign) => isOrdering && applyComparison(op, sign, 0) === true);
  const left = compiler.expression(node.left);
  const right = compiler.expression(node.comparators[0]);
  const general = compiler.sequence(node, [left, right], (_, [first, second]) => applyComparison(op, first, second));
  const site = { node, op, left, right, general, ifLess, ifEqual, ifGreater };
  return Operand.at(node, isOrdering ? evaluateOrdering : evaluateRelation, site);
}

/** `a < b < c`. Each state holds the index of the comparison at hand and the operand that it shares with a neighbour. */
function compileChain(compiler: Compiler, node: ast.Compare): Operand {
  const first = compiler.expression(node.left);
  const comparators = compiler.expressions(node.comparators);
  const ops = node.ops.map(interned);

  const compareFrom = (frame: Frame, left: Value, index: number): Outcome => {
    const right = comparators[index].read(frame);
    return isPaused(right) ? suspend(evaluated, [index, left]) : compareAt(frame, left, right, index);
  };
  const compareAt = (frame: Frame, left: Value, right: Value, index: number): Outcome => {
    frame.at = node;
    const result = applyComparison(ops[index], left, right);
    if (index === comparators.length - 1 || result === false) return result;
    return result === true ? compareFrom(frame, right, index + 1) : then(result, compared, [index, right]);
  };
  const evaluated = compiler.step(node, "operand", (frame, right: Value, [index, left]: [number, Value]) =>
    compareAt(frame, left, right, index),
  );
  const compared = compiler.step(node, "result", (_, result: Value, [index, right]: [number, Value]) =>
    then(truth(result), tested, [index, right, result]),
  );
  const tested = compiler.step(
    node,
    "truth",
    (frame, holds: boolean, [index, right, result]: [number, Value, Value]) =>
      holds ? compareFrom(frame, right, index + 1) : result,
  );
  return Operand.computed(
    node,
    compiler.chain(
      node,
      "first",
      (frame) => first.read(frame),
      (frame, left) => compareFrom(frame, left, 0),
    ),
  );
}
