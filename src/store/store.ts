import { UserError } from "../errors/user-error.js";
import type { TextRange } from "../text/code-points.js";
import type { JournalEntry } from "./journal.js";
import type {
  CallRecord,
  NewRun,
  RunPlan,
  RunResult,
  RunStatus,
  RunSummary,
  Schedule,
  VariableDifferences,
} from "./records.js";
import type { SessionStore } from "./sessions.js";

/** Progress that is saved whole or not at all. */
export interface Change {
  readonly status?: RunStatus | undefined;
  /** Replaces the saved snapshot, and empties the journal before `journal` is added. */
  readonly snapshot?: Uint8Array | undefined;
  readonly journal?: readonly JournalEntry[] | undefined;
  /** Each replaces the record with its id. */
  readonly calls?: readonly CallRecord[] | undefined;
  /** Added to what the run has printed. */
  readonly output?: string | undefined;
  /** The variables of its session: before the run, and once it has finished, after it. */
  readonly session?: Uint8Array | undefined;
}

export type FinalChange = Change & { readonly status: "succeeded" | "failed" };

/** All that it takes to go on with a run. */
export interface SavedRun {
  readonly owner: string;
  readonly plan: RunPlan;
  readonly snapshot: Uint8Array | undefined;
  readonly journal: JournalEntry[];
  readonly calls: CallRecord[];
  readonly session: Uint8Array | undefined;
}

/** As much of what a run has printed as one answer may hold. */
export interface PrintedOutput {
  /** All of it, or its start if there is a tail. */
  readonly output: string;
  /** The end of an output whose middle is left out. */
  readonly outputTail?: string;
}

export interface RunDetails extends RunSummary, PrintedOutput {
  readonly result: RunResult;
  /** In the order in which they were made. */
  readonly calls: CallRecord[];
  readonly decisions: Decisions;
}

/** Whether a person approved each call, by its id. */
export type Decisions = ReadonlyMap<number, boolean>;

export interface Rest {
  /** When to take the run up again. Without it, only a decision does. */
  readonly wakeAt: number | undefined;
  /** How many decisions the holder has seen. If there are more, the run is due at once. */
  readonly decisionsSeen: number;
}

/**
 * The right to work on one run, which a single process has at a time. Once the run has been cancelled or has passed to
 * another process, every use throws `LeaseLost`. It ends with `release`, `finish` or `abandon`.
 */
export interface Lease {
  readonly id: string;
  load(): Promise<SavedRun>;
  save(change: Change): Promise<void>;
  decisions(): Promise<Decisions>;
  release(change: Change, rest: Rest): Promise<void>;
  finish(change: FinalChange, result: RunResult): Promise<void>;
  /** Gives up without saving. Unless it has finished, the run is taken up again from what was last saved. */
  abandon(): Promise<void>;
}

export interface RunFilter {
  readonly owner?: string | undefined;
  readonly status?: RunStatus | undefined;
  readonly limit: number;
}

export interface RunStore {
  /** Adds a run for any worker to take up. Adding the same id again does nothing. */
  submit(run: NewRun, session?: Uint8Array): Promise<void>;
  /** Adds a run that is already under way in this process. */
  hold(run: NewRun, change: Change): Promise<Lease>;
  /** How many runs are due and wait for a worker. */
  backlog(): Promise<number>;
  summary(id: string): Promise<RunSummary | undefined>;
  details(id: string): Promise<RunDetails | undefined>;
  /** All that the run has printed, read piece by piece as it is asked for. */
  output(id: string): AsyncIterable<string>;
  session(id: string): Promise<Uint8Array | undefined>;
  plan(id: string): Promise<RunPlan>;
  /** Newest first. */
  list(filter: RunFilter): Promise<RunSummary[]>;
  /** False if the run had already finished. */
  cancel(id: string): Promise<boolean>;
  /** False if the call had already been decided, or the run has finished. */
  decide(id: string, call: number, approved: boolean): Promise<boolean>;
  /** Deletes the runs that finished before this time. */
  prune(before: number): Promise<void>;
}

export interface ScheduleStore {
  /** Adds or replaces. Unless it is paused, it fires from its next tick on. */
  save(schedule: Schedule): Promise<void>;
  list(): Promise<(Schedule & VariableDifferences)[]>;
  /** Works on a damaged schedule too. False if there is none. */
  delete(id: string): Promise<boolean>;
}

export interface TextPage {
  readonly text: string;
  /** The code points of the whole text. */
  readonly total: number;
}

export interface OutputStore {
  put(owner: string, id: string, text: string, keepMs: number): Promise<void>;
  get(owner: string, id: string): Promise<string | undefined>;
  page(owner: string, id: string, range: TextRange): Promise<TextPage | undefined>;
}

export interface WorkOptions {
  readonly concurrency: number;
  /** Must end the lease, sooner or later. */
  takeUp(lease: Lease): void;
}

export interface Worker {
  /** Takes up no more runs. The leases already given out stay good. */
  stop(): Promise<void>;
}

export interface Store {
  readonly runs: RunStore;
  readonly schedules: ScheduleStore;
  readonly outputs: OutputStore;
  /** Only a store that several machines share keeps sessions. */
  readonly sessions?: SessionStore;
  /**
   * Gives an unfinished run or a schedule this process's variables; false if there is none with that id. Only a store
   * that compares variables has this.
   */
  adopt?(id: string): Promise<boolean>;
  /** Takes up runs as they fall due, and fires schedules. */
  work(options: WorkOptions): Worker;
  close(): Promise<void>;
}

export class LeaseLost extends Error {
  override readonly name = "LeaseLost";
}

/** The store cannot do what was asked. A `passing` failure, such as a lost connection, says nothing against the run. */
export class StoreFailure extends UserError {
  override readonly name: string = "StoreFailure";

  constructor(
    message: string,
    readonly passing: boolean,
  ) {
    super(message);
  }
}
