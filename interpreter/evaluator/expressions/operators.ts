import { plainResult } from "../../objects/arithmetic.js";
import { interned } from "../../objects/interning.js";
import { binaryOperation, inPlaceOperation, unaryOperation } from "../../objects/operators.js";
import { isPaused, type Outcome } from "../../objects/pause.js";
import { PyFloat, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { Operand } from "../operand.js";

/** `left op right`, or the value that `left op= right` assigns. */
export function compileOperation(
  compiler: Compiler,
  node: ast.BinOp | ast.AugAssign,
  leftNode: ast.Expression,
  rightNode: ast.Expression,
): Operand {
  const op = interned(node.op);
  const left = compiler.expression(leftNode);
  const right = compiler.expression(rightNode);
  const askOperands = node.kind === "BinOp" ? binaryOperation : inPlaceOperation;
  const general = compiler.sequence(
    node,
    [left, right],
    (_, [first, second]) => plainResult(op, first, second) ?? askOperands(op, first, second),
  );
  return Operand.computed(node, (frame) => {
    const first = left.read(frame);
    if (isPaused(first)) return general.suspendAfter([]);
    const second = right.read(frame);
    if (isPaused(second)) return general.suspendAfter([first]);
    frame.at = node;
    return plainResult(op, first, second) ?? askOperands(op, first, second);
  });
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
  const general = compiler.sequence(node, [operand], (_, [value]) => apply(value));
  return Operand.computed(node, (frame) => {
    const value = operand.read(frame);
    if (isPaused(value)) return general.suspendAfter([]);
    frame.at = node;
    return apply(value);
  });
}
