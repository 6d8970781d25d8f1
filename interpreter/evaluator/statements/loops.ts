import type { Step } from "../../objects/pause.js";
import { isPaused, mustCheckpoint, type Outcome, suspend } from "../../objects/pause.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { compileLoopOverCall } from "../dropped-generators.js";
import { type Flow, run } from "../flow.js";
import type { Frame } from "../frame.js";
import { asFlow, branching, obeying } from "../linking.js";
import { compileIteration, Loop, runLoop } from "../loop.js";
import { Operand } from "../operand.js";
import { BREAK, CONTINUE, EXHAUSTED, type Signal } from "../signals.js";

export function compileFor(compiler: Compiler, node: ast.For, next: Flow): Flow {
  const loop = new Loop(compiler, node, compiler.block(node.body), compiler.block(node.orelse));
  const isOverCall = node.kind === "For" && node.iter.kind === "Call";
  const operand = isOverCall
    ? compileLoopOverCall(compiler, node, loop)
    : compileIteration(compiler, node, node, runLoop, loop);
  return obeying(compiler, operand, next);
}

class While {
  /** The test and then the body. */
  private readonly turn: Flow;
  private readonly orelse: Flow;
  private readonly afterTurn: Step<Signal, undefined, Signal>;
  private readonly afterCheckpoint: Step<unknown, undefined, Signal>;

  constructor(
    compiler: Compiler,
    private readonly node: ast.While,
  ) {
    this.turn = branching(
      compiler,
      node.test,
      compiler.block(node.body),
      asFlow(node, () => EXHAUSTED),
    );
    this.orelse = compiler.block(node.orelse);
    this.afterTurn = compiler.step(node, "body", (frame, signal) => {
      if (signal !== undefined && signal !== CONTINUE) return this.leave(frame, signal);
      return mustCheckpoint() ? suspend(this.afterCheckpoint, undefined) : this.loop(frame);
    });
    this.afterCheckpoint = compiler.step(node, "turn", (frame) => this.loop(frame));
  }

  loop(frame: Frame): Outcome<Signal> {
    for (;;) {
      const signal = run(frame, this.turn);
      if (signal !== undefined) {
        if (isPaused(signal)) return suspend(this.afterTurn, undefined);
        if (signal !== CONTINUE) return this.leave(frame, signal);
      }
      frame.at = this.node.test;
      if (mustCheckpoint()) return suspend(this.afterCheckpoint, undefined);
    }
  }

  private leave(frame: Frame, signal: Signal): Outcome<Signal> {
    return signal === EXHAUSTED ? run(frame, this.orelse) : signal === BREAK ? undefined : signal;
  }
}

const runWhile = (frame: Frame, site: While): Outcome<Signal> => site.loop(frame);

export const compileWhile = (compiler: Compiler, node: ast.While, next: Flow): Flow =>
  obeying(compiler, Operand.at(node, runWhile, new While(compiler, node)), next);
