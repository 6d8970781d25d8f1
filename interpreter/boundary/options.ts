import type { HostInput, HostValue } from "./host-values.js";
import type { OsHost } from "./os.js";

/** A limit that is left out is off, except for the recursion depth. A script can catch only `RecursionError`. */
export interface Limits {
  /** Time spent computing. Waiting is free. */
  readonly maxDurationSecs?: number | undefined;
  /** Bytes that the script can still reach, plus all that it has printed. */
  readonly maxMemory?: number | undefined;
  /** 1,000 by default. */
  readonly maxRecursionDepth?: number | undefined;
  /** Calls of host functions. */
  readonly maxToolCalls?: number | undefined;
  readonly maxAllocations?: number | undefined;
  /** Loop turns and calls. Unlike time, the count is the same on every machine. */
  readonly maxSteps?: number | undefined;
}

export interface Clock {
  /** Epoch milliseconds, which may have a fraction. */
  now(): number;
  /** How `run` waits for a timer. It should end early once `signal` aborts. The default really waits. */
  sleep?(milliseconds: number, signal: AbortSignal): Promise<void> | void;
}

/** When a script hands control back with a `pause` step. Pausing never changes what a script does. */
export interface Pauses {
  /** After computing for this long. */
  readonly everyMs?: number | undefined;
  /** After this many steps. */
  readonly everySteps?: number | undefined;
  readonly afterPrint?: boolean | undefined;
  /** When one native operation, such as a regular expression, outlasts this. Resuming repeats it to its end. */
  readonly nativeAfterMs?: number | undefined;
}

export type Stream = "stdout" | "stderr";

/** The parts of the host that a script touches. No snapshot holds them, so they are given again on loading one. */
export interface HostOptions {
  /** Output is discarded without it. */
  readonly print?: ((text: string, stream: Stream) => void) | undefined;
  /** Files and environment. Absent means denied; `"steps"` hands each request over as an `os` step. */
  readonly os?: OsHost | "steps" | undefined;
  readonly clock?: Clock | undefined;
  /** The source of all randomness: gives that many bytes. */
  readonly random?: ((length: number) => Uint8Array) | undefined;
  readonly pauses?: Pauses | undefined;
}

/** The settings of a run, which travel in its snapshots. */
export interface ScriptOptions {
  /** Global variables. */
  readonly inputs?: Readonly<Record<string, HostInput>> | undefined;
  readonly limits?: Limits | undefined;
  /** Lets `await` and asyncio accept a plain value, where CPython raises `TypeError`. */
  readonly lenientAwait?: boolean | undefined;
  /** Offers the module `skillful`, which CPython does not have. A session keeps the last setting that it was given. */
  readonly skillfulModule?: boolean | undefined;
}

export interface StartOptions extends ScriptOptions, HostOptions {
  /**
   * The names of the host's functions. `"tool.raw"` makes `raw` a callable attribute of `tool`.
   * A `Set` is used without being copied, so it costs nothing however large it is.
   */
  readonly functions?: readonly string[] | ReadonlySet<string> | undefined;
  /** What `help` and `__doc__` say of the host's functions, by name. */
  readonly docs?: Readonly<Record<string, string>> | undefined;
  /** Asks the host, with a `name` step, before raising `NameError` for a global. */
  readonly askNames?: boolean | undefined;
  /** Gives the `done` step its `text`. As at a `"prompt"`, text is quoted too, and the variable `_` keeps the value. */
  readonly display?: boolean | "prompt" | undefined;
}

export type Keywords = Record<string, HostValue>;

/** `signal` aborts when the script abandons the call. What the function throws is raised in the script. */
export type HostFunction = (
  args: HostValue[],
  kwargs: Keywords,
  call: { readonly signal: AbortSignal },
) => HostInput | Promise<HostInput>;

export interface RunToEndOptions {
  readonly functions?: Readonly<Record<string, HostFunction>> | undefined;
  /** Stops the script, and rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface RunOptions extends ScriptOptions, HostOptions, RunToEndOptions {
  readonly os?: OsHost | undefined;
}

export interface SnapshotOptions {
  /** Signs the bytes on dumping; on loading, refuses any that were not signed with it. It does not encrypt them. */
  readonly key?: string | Uint8Array | undefined;
}

export interface LoadOptions extends HostOptions, SnapshotOptions {}
