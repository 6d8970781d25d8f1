/** `and`, `or`, `not` and comparisons. */

import type { Comparison } from "../../objects/compare.js";
import { compare, comparisonMethods } from "../../objects/compare.js";
import { truth } from "../../objects/conversions.js";
import { interned } from "../../objects/interning.js";
import { contains } from "../../objects/items.js";
import type { Step } from "../../objects/pause.js";
import { isPaused, type Outcome, step, suspend, then } from "../../objects/pause.js";
import { PyTuple, plainItems } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import { run } from "../flow.js";
import type { Frame } from "../frame.js";
import { branching, ending } from "../linking.js";
import { Operand } from "../operand.js";

const invert = step("not", (holds: boolean, _: undefined) => !holds);

/** `ifTrue if test else ifFalse`. */
export function compileChoice(
  compiler: Compiler,
  node: ast.Node,
  test: ast.Expression,
  ifTrue: Operand,
  ifFalse: Operand,
): Operand {
  const choice = branching(compiler, test, ending(ifTrue), ending(ifFalse));
  return Operand.at(node, run, choice) as Operand; // Both ways end with a value.
}

export const compileNot = (compiler: Compiler, node: ast.UnaryOp): Operand =>
  compileChoice(compiler, node, node.operand, Operand.constant(node, false), Operand.constant(node, true));

/** An `and` or `or` whose value is used. */
class Logical {
  private readonly operands: readonly Operand[];
  private readonly decisive: boolean;
  private readonly evaluated: Step<Value, number, Value>;
  private readonly tested: Step<boolean, [value: Value, index: number], Value>;

  constructor(
    compiler: Compiler,
    private readonly node: ast.BoolOp,
  ) {
    this.operands = compiler.expressions(node.values);
    this.decisive = node.op === "or";
    this.evaluated = compiler.step(node, "operand", (frame, value, index) => this.test(frame, value, index));
    this.tested = compiler.step(node, "truth", (frame, holds, [value, index]) =>
      holds === this.decisive ? value : this.evaluateFrom(frame, index + 1),
    );
  }

  evaluateFrom(frame: Frame, index: number): Outcome {
    const value = this.operands[index].read(frame);
    if (index === this.operands.length - 1) return value;
    return isPaused(value) ? suspend(this.evaluated, index) : this.test(frame, value, index);
  }

  private test(frame: Frame, value: Value, index: number): Outcome {
    frame.at = this.node;
    const holds = truth(value);
    if (isPaused(holds)) return suspend(this.tested, [value, index]);
    return holds === this.decisive ? value : this.evaluateFrom(frame, index + 1);
  }
}

const evaluateLogical = (frame: Frame, site: Logical): Outcome => site.evaluateFrom(frame, 0);

export const compileLogical = (compiler: Compiler, node: ast.BoolOp): Operand =>
  Operand.at(node, evaluateLogical, new Logical(compiler, node));

function applyComparison(op: ast.CompareOperator, left: Value, right: Value): Outcome {
  switch (op) {
    case "is":
      return isSame(left, right);
    case "is not":
      return !isSame(left, right);
    case "in":
      return contains(right, left);
    case "not in": {
      const holds = contains(right, left);
      return isPaused(holds) ? suspend(invert, undefined) : !holds;
    }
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

export function compileComparison(compiler: Compiler, node: ast.Compare): Operand {
  if (node.ops.length > 1) return compileChain(compiler, node);
  const op = interned(node.ops[0]);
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
