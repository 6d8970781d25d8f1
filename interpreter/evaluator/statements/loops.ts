import { isPaused, mustCheckpoint, type Outcome, suspend } from "../../objects/pause.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { compileLoopOverCall } from "../dropped-generators.js";
import { type Flow, run } from "../flow.js";
import type { Frame } from "../frame.js";
import { asFlow, branching, obeying } from "../linking.js";
import { compileIteration, Loop, runLoop } from "../loop.js";
import { BREAK, CONTINUE, EXHAUSTED, type Signal } from "../signals.js";

export function compileFor(compiler: Compiler, node: ast.For, next: Flow): Flow {
  const loop = new Loop(compiler, node, compiler.block(node.body), compiler.block(node.orelse));
  const isOverCall = node.kind === "For" && node.iter.kind === "Call";
  const operand = isOverCall
    ? compileLoopOverCall(compiler, node, loop)
    : compileIteration(compiler, node, node, runLoop, loop);
  return obeying(compiler, operand, next);
}

export function compileWhile(compiler: Compiler, node: ast.While): Execute {
  const orelse = compiler.block(node.orelse);
  const turn = branching(
    compiler,
    node.test,
    compiler.block(node.body),
    asFlow(node, () => EXHAUSTED),
  );

  const afterTurn = compiler.step(node, "body", (frame, signal: Signal, _: undefined): Outcome<Signal> => {
    if (signal !== undefined && signal !== CONTINUE) return leave(frame, signal);
    return mustCheckpoint() ? suspend(afterCheckpoint, undefined) : loop(frame);
  });
  const leave = (frame: Frame, signal: Signal): Outcome<Signal> =>
    signal === EXHAUSTED ? run(frame, orelse) : signal === BREAK ? undefined : signal;

  const loop: Execute = (frame) => {
    for (;;) {
      const signal = run(frame, turn);
      if (signal !== undefined) {
        if (isPaused(signal)) return suspend(afterTurn, undefined);
        if (signal !== CONTINUE) return leave(frame, signal);
      }
      frame.at = node.test;
      if (mustCheckpoint()) return suspend(afterCheckpoint, undefined);
    }
  };
  const afterCheckpoint = compiler.step<unknown, undefined, Signal>(node, "turn", loop);
  return loop;
}
