/** The state of a script, all of which travels in its snapshots. */
import type { HostEvent } from "../boundary/events.js";
import type { Limits } from "../boundary/options.js";
import { Generator } from "../evaluator/generator.js";
import type { HostFunctionObject } from "../exchange/host-function.js";
import { PyDict } from "../objects/dict.js";
import { declareKind } from "../objects/kinds.js";
import { Realm } from "../objects/realm.js";
import type { Value } from "../objects/value.js";
import { Scheduler } from "../scheduler/scheduler.js";
import type { Budget } from "./budget.js";
import { Measurement } from "./measure.js";
import { MemoryAccount } from "./memory-account.js";

export const DEFAULT_RECURSION_DEPTH = 1000;

/** What lasts from one feed of a session to the next. A program's run has one to itself. */
export class Workspace {
  readonly realm = new Realm(DEFAULT_RECURSION_DEPTH);
  readonly globals = new PyDict();
  readonly scheduler = new Scheduler();
  readonly memory = new MemoryAccount();
  /** Those that the script has named, so that each name keeps meaning one object. */
  readonly hostFunctions = new Map<string, HostFunctionObject>();
  /** Whether a feed has been stopped with its frames still running, as by a limit. */
  wasCutShort = false;

  constructor(
    /** Absent for a program's run. */
    readonly session: SessionSettings | undefined,
  ) {}
}
declareKind(Workspace, "workspace", [
  "realm",
  "globals",
  "scheduler",
  "memory",
  "hostFunctions",
  "wasCutShort",
  "session",
]);

export interface SessionSettings {
  scriptName: string;
  limits: Limits;
  lenientAwait: boolean;
}

/** One run of a program, or one feed of a session. */
export class Run {
  /** What the host was last told, until it answers. The task that asked is first on the agenda. */
  event: HostEvent | undefined = undefined;
  /** Of the values in the event. */
  rememberedTexts: Map<object, string> | undefined = undefined;
  /** The maps in the event that are copies of wrappers. */
  wrappers: readonly object[] | undefined = undefined;
  /** The calls that the event reports as abandoned. */
  cancelled: readonly number[] = [];
  /** What the host has said of each name that it was asked about. */
  readonly answeredNames = new Map<string, Value | undefined>();

  constructor(
    readonly workspace: Workspace,
    readonly budget: Budget,
    readonly displays: boolean | "prompt",
    readonly asksNames: boolean,
  ) {}
}
declareKind(Run, "run", [
  "workspace",
  "budget",
  "displays",
  "asksNames",
  "event",
  "rememberedTexts",
  "wrappers",
  "cancelled",
  "answeredNames",
]);

/** A generator that was running when its feed was cut short would otherwise be "already executing" for ever. */
export function finishStrandedGenerators(workspace: Workspace): void {
  for (const object of new Measurement([workspace]).seen) {
    if (!(object instanceof Generator && object.state === "running")) continue;
    object.state = "finished";
    object.records = undefined;
  }
  workspace.wasCutShort = false;
}

export const memoryOf = (workspace: Workspace): number => workspace.memory.estimate(new Measurement([workspace]));
