import { isPaused, type Outcome } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import type { Compiler, Sequence } from "./compiler.js";
import type { Frame } from "./frame.js";
import { Operand } from "./operand.js";

interface SingleOperandSite<Result> {
  readonly node: ast.Node;
  readonly operand: Operand;
  readonly use: (frame: Frame, value: Value) => Outcome<Result>;
  readonly general: Sequence<Result>;
}

function evaluateAndUse<Result>(frame: Frame, site: SingleOperandSite<Result>): Outcome<Result> {
  const value = site.operand.read(frame);
  if (isPaused(value)) return site.general.suspendAfter([]);
  frame.at = site.node;
  return site.use(frame, value);
}

/** A construct that does something with the value of one operand. Unlike `Compiler.sequence`, it makes no array. */
export function compileUse<Result = Value>(
  compiler: Compiler,
  node: ast.Node,
  operand: Operand,
  use: SingleOperandSite<Result>["use"],
): Operand<Result> {
  const general = compiler.sequence(node, [operand], (frame, [value]) => use(frame, value));
  return Operand.at(node, evaluateAndUse<Result>, { node, operand, use, general });
}
