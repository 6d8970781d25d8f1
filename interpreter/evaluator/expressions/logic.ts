/** `and`, `or`, `not` and conditional expressions. */

import { truth } from "../../objects/conversions.js";
import type { Step } from "../../objects/pause.js";
import { isPaused, type Outcome, step, suspend } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { run } from "../flow.js";
import type { Frame } from "../frame.js";
import { branching, ending } from "../linking.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";

/** `body if test else orelse`. */
export function compileChoice(compiler: Compiler, node: ast.IfExp): Operand {
  const [ifTrue, ifFalse] = [compiler.expression(node.body), compiler.expression(node.orelse)];
  const choice = branching(compiler, node.test, ending(ifTrue), ending(ifFalse));
  return Operand.at(node, run, choice) as Operand; // Both ways end with a value.
}

const invert = step("not", (holds: boolean, _: undefined) => !holds);

export const opposite = (holds: Outcome<boolean>): Outcome => (isPaused(holds) ? suspend(invert, undefined) : !holds);

const negate = (_: Frame, value: Value): Outcome => opposite(truth(value));

export const compileNot = (compiler: Compiler, node: ast.UnaryOp): Operand =>
  compileUse(compiler, node, compiler.expression(node.operand), negate);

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
