import { operationOf, plainResult } from "../../objects/arithmetic.js";
import { binaryOperation, inPlaceOperation, unaryOperation } from "../../objects/operators.js";
import { isPaused, type Outcome } from "../../objects/pause.js";
import { PyFloat, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";

interface Operation {
  readonly node: ast.BinOp | ast.AugAssign;
  readonly operation: number;
  readonly left: Operand;
  readonly right: Operand;
  readonly general: Sequence<Value>;
}

const askOperands = ({ kind, op }: Operation["node"], left: Value, right: Value): Outcome =>
  kind === "BinOp" ? binaryOperation(op, left, right) : inPlaceOperation(op, left, right);

function operate(frame: Frame, site: Operation): Outcome {
  const left = site.left.read(frame);
  if (isPaused(left)) return site.general.suspendAfter([]);
  const right = site.right.read(frame);
  if (isPaused(right)) return site.general.suspendAfter([left]);
  frame.at = site.node;
  const result = plainResult(site.operation, left, right);
  return result === undefined ? askOperands(site.node, left, right) : result;
}

/** `left op right`, or the value that `left op= right` assigns. */
export function compileOperation(
  compiler: Compiler,
  node: ast.BinOp | ast.AugAssign,
  leftNode: ast.Expression,
  rightNode: ast.Expression,
): Operand {
  const operation = operationOf(node.op);
  const left = compiler.expression(leftNode);
  const right = compiler.expression(rightNode);
  const general = compiler.sequence(
    node,
    [left, right],
    (_, [first, second]) => plainResult(operation, first, second) ?? askOperands(node, first, second),
  );
  return Operand.at(node, operate, { node, operation, left, right, general });
}

function negate(value: Value): Outcome {
  if (typeof value === "number") return 0 - value;
  return value instanceof PyFloat ? new PyFloat(-value.value) : unaryOperation("-", value);
}

export function compileUnary(compiler: Compiler, node: ast.UnaryOp, op: "-" | "+" | "~"): Operand {
  const operand = compiler.expression(node.operand);
  const apply = op === "-" ? negate : (value: Value) => unaryOperation(op, value);
  const { isConstant, value: constant } = operand;
  if (op === "-" && isConstant && typeof constant === "number") return Operand.constant(node, 0 - constant);
  if (op === "-" && isConstant && constant instanceof PyFloat)
    return Operand.constant(node, new PyFloat(-constant.value));
  const general = compiler.sequence(node, [operand], (_, [value]) => apply(value));
  return Operand.computed(node, (frame) => {
    const value = operand.read(frame);
    if (isPaused(value)) return general.suspendAfter([]);
    frame.at = node;
    return apply(value);
  });
}
