import type { Operation } from "../../objects/arithmetic.js";
import { foldedResult, operationOf, plainResult, wideResult } from "../../objects/arithmetic.js";
import { binaryOperation, inPlaceOperation, operatorMethods, unaryOperation } from "../../objects/operators.js";
import { isPaused, type Outcome } from "../../objects/pause.js";
import { PyFloat, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";
import { OperatorSite } from "./builtin-calls.js";

interface Operating {
  readonly node: ast.BinOp | ast.AugAssign;
  readonly operation: Operation;
  readonly left: Operand;
  readonly right: Operand;
  readonly builtins: OperatorSite;
  readonly general: Sequence<Value>;
}

function askOperands({ node, operation, builtins }: Operating, left: Value, right: Value): Outcome {
  const answer = wideResult(operation, left, right) ?? builtins.apply(left, right);
  if (answer !== undefined) return answer;
  return node.kind === "BinOp" ? binaryOperation(node.op, left, right) : inPlaceOperation(node.op, left, right);
}

function operate(frame: Frame, site: Operating): Outcome {
  const left = site.left.read(frame);
  if (isPaused(left)) return site.general.suspendAfter([]);
  const right = site.right.read(frame);
  if (isPaused(right)) return site.general.suspendAfter([left]);
  frame.at = site.node;
  const result = plainResult(site.operation, left, right);
  return result === undefined ? askOperands(site, left, right) : result;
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
  const folded = left.isConstant && right.isConstant ? foldedResult(operation, left.value, right.value) : undefined;
  if (folded !== undefined) return Operand.constant(node, folded);
  const { forward, inPlace } = operatorMethods[node.op];
  const builtins = new OperatorSite(node.kind === "BinOp" ? [forward] : [inPlace, forward]);
  const general: Sequence<Value> = compiler.sequence(
    node,
    [left, right],
    (_, [first, second]) => plainResult(operation, first, second) ?? askOperands(site, first, second),
  );
  const site = { node, operation, left, right, builtins, general };
  return Operand.at(node, operate, site);
}

function negate(_: Frame, value: Value): Outcome {
  if (typeof value === "number") return 0 - value;
  return value instanceof PyFloat ? new PyFloat(-value.value) : unaryOperation("-", value);
}

export function compileUnary(compiler: Compiler, node: ast.UnaryOp, op: "-" | "+" | "~"): Operand {
  const operand = compiler.expression(node.operand);
  const { isConstant, value: constant } = operand;
  if (op !== "-") return compileUse(compiler, node, operand, (_, value) => unaryOperation(op, value));
  if (isConstant && typeof constant === "number") return Operand.constant(node, 0 - constant);
  if (isConstant && constant instanceof PyFloat) return Operand.constant(node, new PyFloat(-constant.value));
  return compileUse(compiler, node, operand, negate);
}
