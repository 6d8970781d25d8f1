/**
 * How control passes from statement to statement. Each knows the one that follows it, so a single loop runs a block
 * with all its branches, and a pause inside needs only one record to find its place again.
 */
import { isPaused, type Outcome, type Paused, type Step, suspend } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./operand.js";
import type { Signal } from "./signals.js";
import type { Target } from "./target.js";

/** A statement and all that follows it in its block. `undefined` is the end of the block. */
export type Flow = Statement | undefined;

/** What a statement does with the result of its operand. */
export enum Use {
  Store,
  Test,
  /** Ends the block with the result, if there is one. */
  Obey,
  Discard,
}

export class Statement {
  /** How to go on once the operand has its result, and once the target has taken it, if anything is left to do. */
  afterOperand: Step<Signal, undefined, Signal> | undefined = undefined;
  afterTarget: Step<undefined, undefined, Signal> | undefined = undefined;

  /** A test goes to `next` if its operand is true, and to `otherwise` if not. */
  constructor(
    readonly use: Use,
    readonly operand: Operand<Signal>,
    readonly next: Flow,
    readonly otherwise?: Flow,
    readonly target?: Target,
  ) {}
}

/** Runs statements until one signals, or the block ends. */
export function run(frame: Frame, flow: Flow): Outcome<Signal> {
  for (let statement = flow; statement !== undefined; ) {
    const { use, operand } = statement;
    const result = operand.read(frame);
    if (isPaused(result)) return pausedAt(statement.afterOperand, result);
    // In the casts: only the operand of a statement that obeys it may give a signal that is no value.
    if (use === Use.Store) {
      const stored = statement.target?.write(frame, result as Value);
      if (stored !== undefined) return pausedAt(statement.afterTarget, stored);
    } else if (use === Use.Test) {
      const holds = typeof result === "boolean" ? result : operand.truthOf(frame, result as Value);
      if (holds !== true) {
        if (isPaused(holds)) return pausedAt(statement.afterOperand, holds);
        statement = statement.otherwise;
        continue;
      }
    } else if (use === Use.Obey && result !== undefined) {
      return result;
    }
    statement = statement.next;
  }
  return undefined;
}

const pausedAt = <Input>(step: Step<Input, undefined, Signal> | undefined, paused: Paused): Paused =>
  step === undefined ? paused : suspend(step, undefined);
