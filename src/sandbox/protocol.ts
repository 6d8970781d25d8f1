// The messages between the server and a process of the pool.
import type { CallStep, Stream } from "skillful-mcp/interpreter";
import type { Settings } from "../config/config.js";
import type { JsonType } from "../json/value.js";
import type { MediaBlock } from "../skills/types.js";
import type { CallOutcome, JournalEntry } from "../store/journal.js";
import type { SessionState } from "../store/sessions.js";

/** What the checker is told of a tool. */
export interface Signature {
  readonly parameters: ReadonlyArray<{
    readonly name: string;
    readonly scriptName: string;
    readonly required: boolean;
    readonly types: ReadonlySet<JsonType> | undefined;
  }>;
  readonly acceptsOtherKeywords: boolean;
}

export interface Source {
  readonly code: string;
  readonly scriptName: string;
  /** Global variables, each as JSON text. */
  readonly inputs: ReadonlyArray<readonly [string, string]>;
  /** The tools that it can call, by name. One whose server is away has no signature. */
  readonly tools: ReadonlyMap<string, Signature | undefined>;
  /** What `help` says of those tools. */
  readonly docs?: Readonly<Record<string, string>>;
  /** Whether the habits of models are accepted. They are not in a script that release 0.1.0 stored. */
  readonly isLenient?: boolean;
  /** Present if the code is fed to a session. A process gets its state in one piece, or without the base if it `isLive` there. */
  readonly session?: (SessionState & { readonly isLive?: boolean }) | undefined;
}

/** A session as a script has left it. */
export interface ReportedSession extends SessionState {
  readonly hasSameBase?: boolean;
}

export const DIGEST_BYTES = 32;

/** A large session's state starts with a digest that no other state has, by which both sides name it. */
export const keyOfState = (state: Uint8Array): string =>
  Buffer.from(state.subarray(0, DIGEST_BYTES)).toString("base64");

export interface Job {
  readonly source: Source;
  readonly settings: Pick<Settings, "limits" | "mounts" | "env">;
  /** Which mistakes keep it from running: none, those that are certain, or those in any branch. */
  readonly check: "no" | "certain" | "every branch";
  /** It is compiled and checked, and not run. */
  readonly isDryRun?: boolean;
  /** Whether to report a journal and checkpoints, so that the script can outlive the process. */
  readonly isDurable: boolean;
  /** Shows a final `str` by its `repr` too, and keeps the value in `_`, as Python's prompt does. */
  readonly isAtPrompt?: boolean | undefined;
  /** Its output goes to a terminal or a pipe as it comes. None is kept, so none need be left out. */
  readonly isStreamed?: boolean;
  /** A checkpoint to go on from, in place of the start of the source. */
  readonly checkpoint?: Uint8Array | undefined;
  /** What has reached the script since then. */
  readonly journal?: readonly JournalEntry[] | undefined;
  /** The process is reserved for it, so its first long native operation need not be announced. */
  readonly isAlone?: boolean;
}

export type ScriptOrder =
  | { readonly kind: "start"; readonly job: Job }
  /** With `textIsSource`, the text that a JSON value remembers is left out, so that it does not travel twice. */
  | { readonly kind: "outcome"; readonly outcome: CallOutcome; readonly textIsSource?: true }
  /** Report a checkpoint, and be durable from then on. */
  | { readonly kind: "persist" }
  /** Report a checkpoint, and forget the script. */
  | { readonly kind: "leave" }
  /** Run the long native operation at which the script has stalled. */
  | { readonly kind: "proceed" }
  /** Answers `large`, after the orders for any scripts that are to leave. */
  | { readonly kind: "continue" }
  | { readonly kind: "stop" };

type OutcomeOrder = Extract<ScriptOrder, { kind: "outcome" }>;

export function orderFor(outcome: CallOutcome): OutcomeOrder {
  if (!("value" in outcome && outcome.value.kind === "json" && outcome.value.text === outcome.value.source))
    return { kind: "outcome", outcome };
  return { kind: "outcome", outcome: { ...outcome, value: { ...outcome.value, text: undefined } }, textIsSource: true };
}

export function outcomeIn({ outcome, textIsSource }: OutcomeOrder): CallOutcome {
  if (!(textIsSource && "value" in outcome && outcome.value.kind === "json")) return outcome;
  return { ...outcome, value: { ...outcome.value, text: outcome.value.source } };
}

/** A process's scripts are numbered from 1, in the order in which they are sent to it. */
export type Order = (ScriptOrder & { readonly script: number }) | { readonly kind: "ping" };

/** What may replace a part of an argument. */
export interface StandIn {
  /** The keys and indexes that lead to that part. */
  readonly path: readonly (string | number)[];
  /** For where only a string fits. */
  readonly text: string | undefined;
  /** The part is a wrapped result, whose one field is for where no object is taken. */
  readonly isWrapper?: true;
}

export interface Argument {
  readonly keyword?: string;
  readonly json: string;
  readonly standIns?: readonly StandIn[];
}

export interface CallRequest {
  readonly id: number;
  readonly name: string;
  readonly arguments: readonly Argument[];
  readonly site?: CallStep["site"];
}

/** A mistake that was found without running the script. */
export interface Problem {
  readonly type: string;
  readonly message: string;
  readonly line: number;
  readonly sourceLine: string;
  readonly hint?: string | undefined;
}

export type Ending =
  | {
      readonly kind: "value";
      readonly text?: string | undefined;
      /** Only from a durable script. */
      readonly json?: string | undefined;
      readonly media: readonly MediaBlock[];
      /** Text that follows the value: what came beside the results in it, and drawings that are text. */
      readonly extraText?: string | undefined;
      readonly warnings: readonly string[];
      /** It ended early, with `sys.exit()`. */
      readonly hasExited?: boolean;
    }
  | {
      readonly kind: "error";
      readonly type: string;
      readonly message: string;
      readonly traceback: string;
      readonly hint?: string | undefined;
    }
  | { readonly kind: "refused"; readonly problems: readonly Problem[] }
  | { readonly kind: "stopped" }
  /** No mistake of the script's. After a `crash`, a durable script can go on from what was saved. */
  | { readonly kind: "fault" | "crash"; readonly message: string };

export type ScriptState =
  | { readonly kind: "computing" }
  | { readonly kind: "waiting"; readonly wakeAt: number | undefined }
  /** At a native operation that cannot be interleaved with other scripts. */
  | { readonly kind: "stalled" }
  /** Comes without a checkpoint if the script was still replaying its journal. */
  | { readonly kind: "left"; readonly wakeAt: number | undefined }
  | {
      readonly kind: "ended";
      readonly ending: Ending;
      readonly session?: ReportedSession | undefined;
      readonly notes?: readonly string[];
    };

export interface Printed {
  readonly stream: Stream;
  text: string;
}

/** What a script has done since its last report. */
export interface Report {
  readonly kind: "report";
  readonly script: number;
  readonly state: ScriptState;
  readonly output?: readonly Printed[];
  readonly calls?: readonly CallRequest[];
  /** Calls that it no longer waits for. */
  readonly abandoned?: readonly number[];
  /** Calls whose outcomes it has used, and will not need again. */
  readonly taken?: readonly number[];
  readonly journal?: readonly JournalEntry[];
  /** The whole script as of this report. */
  readonly checkpoint?: Uint8Array;
}

/** Answers a ping, and is also sent when the process's memory fills up or frees. */
export interface Health {
  readonly kind: "health";
  readonly isFull: boolean;
}

/** The process has begun or ceased to keep a session alive. The start of a script in it ends that without a word. */
export interface LiveNews {
  readonly kind: "session";
  readonly key: string;
  readonly isLive: boolean;
}

/** Only these go to the pool. The other settings hold tokens. */
export const jobSettings = ({ limits, mounts, env }: Settings): Job["settings"] => ({ limits, mounts, env });

/** The file name in the tracebacks of a script that came from no file. */
export const SCRIPT_NAME = "main.py";

export type ProcessMessage =
  | Report
  | Health
  | LiveNews
  /** When its turn came the script had been withdrawn, or its live session dropped. It has not begun, and never will. */
  | { readonly kind: "declined"; readonly script: number }
  /** Sent once, when the script holds a lot of memory or has kept the process to itself. It waits for `continue`. */
  | { readonly kind: "large"; readonly script: number; readonly isQuickToSave: boolean };
