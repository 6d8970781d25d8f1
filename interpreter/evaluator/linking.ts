/** Making each kind of `Statement`, in front of the flow that follows it. */
import { isPaused, type Outcome, suspend, then } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import type { Execute } from "./code.js";
import type { Compiler } from "./compiler.js";
import { type Flow, run, Statement, Use } from "./flow.js";
import type { Frame } from "./frame.js";
import { Operand } from "./operand.js";
import type { Signal } from "./signals.js";
import type { Target } from "./target.js";

/** Ends the block with a value, as `return` does, or with whatever signal the operand gives. */
export const ending = (operand: Operand<Signal>): Statement => new Statement(Use.Obey, operand, undefined);

/** A flow that is all in one closure. */
export const asFlow = (node: ast.Node, execute: Execute): Statement => ending(Operand.computed(node, execute));

export const asClosure =
  (flow: Flow): Execute =>
  (frame) =>
    run(frame, flow);

/** A statement that does its own work, and may signal. Its node names it in snapshots, as in the functions below. */
export function obeying(compiler: Compiler, operand: Operand<Signal>, next: Flow): Statement {
  const statement = new Statement(Use.Obey, operand, next);
  if (next !== undefined) {
    statement.afterOperand = compiler.step(operand.node, "ended", (frame, signal: Signal) =>
      signal === undefined ? run(frame, next) : signal,
    );
  }
  return statement;
}

export const executing = (compiler: Compiler, node: ast.Node, execute: Execute, next: Flow): Statement =>
  obeying(compiler, Operand.computed(node, execute), next);

export function discarding(compiler: Compiler, node: ast.Node, operand: Operand, next: Flow): Statement {
  const statement = new Statement(Use.Discard, operand, next);
  statement.afterOperand = compiler.step(node, "value", (frame) => run(frame, next));
  return statement;
}

export function storing(compiler: Compiler, node: ast.Node, operand: Operand, target: Target, next: Flow): Statement {
  const statement = new Statement(Use.Store, operand, next, undefined, target);
  const stored = compiler.step<undefined, undefined, Signal>(node, "assigned", (frame) => run(frame, next));
  statement.afterTarget = stored;
  statement.afterOperand = compiler.step(node, "value", (frame, value: Value) =>
    then(target.write(frame, value), stored, undefined),
  );
  return statement;
}

/** Goes one of two ways by the truth of `test`. An `and`, an `or` or a `not` in it only decides where they lead. */
export function branching(compiler: Compiler, test: ast.Expression, ifTrue: Flow, ifFalse: Flow): Statement {
  if (test.kind === "UnaryOp" && test.op === "not") return branching(compiler, test.operand, ifFalse, ifTrue);
  if (test.kind === "BoolOp") {
    const last = branching(compiler, test.values[test.values.length - 1], ifTrue, ifFalse);
    const link = (rest: Statement, value: ast.Expression): Statement =>
      test.op === "and" ? branching(compiler, value, rest, ifFalse) : branching(compiler, value, ifTrue, rest);
    return test.values.slice(0, -1).reduceRight(link, last);
  }
  const operand = compiler.expression(test);
  const statement = new Statement(Use.Test, operand, ifTrue, ifFalse);
  const tested = compiler.step(test, "branch", (frame: Frame, value: Value): Outcome<Signal> => {
    const holds = operand.truthOf(frame, value);
    return isPaused(holds) ? suspend(tested, undefined) : run(frame, holds ? ifTrue : ifFalse);
  });
  statement.afterOperand = tested;
  return statement;
}
