// What deciding, releasing, finishing and cancelling do to a run. A store reads the state, asks the rule, and applies
// the transition only if the state is still the same.
import type { RunResult } from "./records.js";
import type { Change, Decisions, FinalChange, Rest } from "./store.js";

/** All that the rules need to know of a run that has not finished. A finished run never changes. */
export interface RunState {
  readonly isHeld: boolean;
  readonly decisions: Decisions;
}

/** Who has the run after a transition. */
export type Custody =
  | { readonly kind: "unchanged" }
  /** Nobody, until `dueAt`. Without that, until a decision. */
  | { readonly kind: "resting"; readonly dueAt: number | undefined }
  /** Nobody, ever again. The snapshot and the journal are dropped. */
  | { readonly kind: "finished"; readonly result?: RunResult };

export interface Transition {
  readonly change: Change;
  readonly custody: Custody;
  readonly decision?: { readonly call: number; readonly approved: boolean };
}

/** Gives nothing to leave the run as it is. It may be asked more than once. */
export type Rule = (state: RunState) => Transition | undefined;

/** Earlier than any other time, so that a run for which a person has just decided goes first. */
const AT_ONCE = 0;

/** The first decision on a call stands. A holder notices it by itself; a run that rests is woken. */
export const deciding =
  (call: number, approved: boolean): Rule =>
  ({ isHeld, decisions }) => {
    if (decisions.has(call)) return undefined;
    const decision = { call, approved };
    if (isHeld) return { decision, change: { status: "running" }, custody: { kind: "unchanged" } };
    return { decision, change: { status: "queued" }, custody: { kind: "resting", dueAt: AT_ONCE } };
  };

/** A decision that the holder has not seen found the run held, and so woke nothing. It does now. */
export const releasing =
  (change: Change, { wakeAt, decisionsSeen }: Rest): Rule =>
  ({ decisions }) =>
    decisions.size > decisionsSeen
      ? { change: { ...change, status: "queued" }, custody: { kind: "resting", dueAt: AT_ONCE } }
      : { change, custody: { kind: "resting", dueAt: wakeAt } };

export const finishing =
  (change: FinalChange, result: RunResult): Rule =>
  () => ({ change: { ...change, snapshot: undefined, journal: undefined }, custody: { kind: "finished", result } });

export const cancelling: Rule = () => ({ change: { status: "cancelled" }, custody: { kind: "finished" } });
