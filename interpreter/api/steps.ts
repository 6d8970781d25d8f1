import type {
  CallEvent,
  CallResult,
  DoneEvent,
  HostOutcome,
  NameEvent,
  OsEvent,
  PauseEvent,
  Usage,
  WaitEvent,
} from "../boundary/events.js";
import type { HostInput, HostValue } from "../boundary/host-values.js";
import type { RunToEndOptions, SnapshotOptions } from "../boundary/options.js";
import type { OsAnswer } from "../boundary/os.js";
import type { Session } from "./session.js";

/** A script at rest. Each step is resumed at most once; to take two paths from one point, load its snapshot twice. */
interface StepBase {
  /** The pending calls that the script has abandoned since the step before. Their outcomes are ignored. */
  readonly cancelled: readonly number[];
  readonly usage: Usage;
  /** The session that this step is a feed of. */
  readonly session: Session | undefined;
  /** Measures the bytes that the script can reach, in time proportional to them. */
  memory(): number;
  dump(options?: SnapshotOptions): Uint8Array;
  /** Runs the rest of the script as `Program.run` would. */
  run(options?: RunToEndOptions): Promise<HostValue>;
  /** Ends the script here, without running its `finally` blocks. Its session can then be fed again. */
  abort(): void;
}

export interface CallStep extends CallEvent, StepBase {
  resume(answer: HostOutcome | { readonly pending: true }): HostStep;
}

export interface WaitStep extends WaitEvent, StepBase {
  resume(answer?: { readonly results?: readonly CallResult[] }): HostStep;
}

export interface PauseStep extends PauseEvent, StepBase {
  resume(): HostStep;
}

export interface OsStep extends OsEvent, StepBase {
  resume(answer: { readonly value: OsAnswer } | { readonly error: { readonly code: string } }): HostStep;
}

export interface NameStep extends NameEvent, StepBase {
  /** Gives the name a value, declares it a host function, or with no answer lets `NameError` be raised. */
  resume(answer?: { readonly value: HostInput } | { readonly function: true }): HostStep;
}

export interface DoneStep extends DoneEvent, StepBase {}

export type HostStep = CallStep | WaitStep | PauseStep | OsStep | NameStep | DoneStep;
