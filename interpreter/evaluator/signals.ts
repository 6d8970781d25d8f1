import { declareStatic } from "../objects/kinds.js";
import { isPaused, type Outcome, type Paused, step, suspend } from "../objects/pause.js";
import type { Value } from "../objects/value.js";

class Jump {
  constructor(readonly keyword: string) {}
}

export const BREAK = declareStatic("break", new Jump("break"));
export const CONTINUE = declareStatic("continue", new Jump("continue"));
/** The test of a `while` has failed. */
export const EXHAUSTED = declareStatic("exhausted", new Jump("else"));

/** How a statement ended: `undefined` if it ran to its end, a jump, or the value of a `return`. */
export type Signal = Value | Jump | undefined;

const discard = step("discard", (_result: unknown, _state: undefined) => undefined);

/** Ends a statement with an operation whose result must not be taken for a `return`. */
export const finished = (outcome: Outcome<unknown>): undefined | Paused =>
  isPaused(outcome) ? suspend(discard, undefined) : undefined;
