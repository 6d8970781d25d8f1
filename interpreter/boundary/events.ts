import type { HostInput, HostValue } from "./host-values.js";
import type { Keywords } from "./options.js";
import type { OsRequest } from "./os.js";

/** A builtin exception to raise, by name. A JavaScript `Error` other than `PythonError` is a `RuntimeError`. */
export type ErrorInput =
  { readonly type: string; readonly message: string; readonly hint?: string | undefined } | Error;

export type HostOutcome = { readonly value: HostInput } | { readonly error: ErrorInput };

/** The outcome of a call that was left pending. */
export type CallResult = HostOutcome & { readonly id: number };

export interface CallEvent {
  readonly kind: "call";
  readonly id: number;
  readonly name: string;
  readonly args: HostValue[];
  readonly kwargs: Keywords;
  /** Whether the script takes a future from this call and goes on, or waits for its value. */
  readonly awaited: boolean;
  /** Only from a lenient script: the line of the call, and what the script plainly does with its result. */
  readonly site?: {
    readonly line: number;
    readonly isDiscarded: boolean;
    readonly isTestedForNone: boolean;
    readonly isUsedAsList: boolean;
    readonly isReadAsBlocks: boolean;
    readonly guessedKeys: readonly string[];
  };
}

export interface WaitEvent {
  readonly kind: "wait";
  /** The ids of the calls that still lack an outcome. */
  readonly pending: number[];
  /** When to resume even without one, in epoch milliseconds. It may have passed already. */
  readonly wakeAt?: number;
}

export interface PauseEvent {
  readonly kind: "pause";
  readonly reason: "time" | "steps" | "print" | "native";
}

export interface OsEvent {
  readonly kind: "os";
  readonly request: OsRequest;
}

export interface NameEvent {
  readonly kind: "name";
  readonly name: string;
}

export interface DoneEvent {
  readonly kind: "done";
  /** The value of the last statement, if that is an expression. */
  readonly value: HostValue;
  /** With the option `display`, and unless the value is `None`: a `str` as it is, and anything else by `repr`. */
  readonly text?: string;
  /** Likely mistakes, such as a coroutine that never ran. */
  readonly warnings: string[];
  /** The `extras` of each `JsonText` that is in the value. Absent if there are none. */
  readonly extras?: HostValue[];
}

/** Why a script has handed control to the host. */
export type HostEvent = CallEvent | WaitEvent | PauseEvent | OsEvent | NameEvent | DoneEvent;

/** What a run has spent of its limits. */
export interface Usage {
  readonly durationSecs: number;
  readonly steps: number;
  readonly toolCalls: number;
}
