import type { Caller, ClientLine } from "../caller.js";
import type { CallRequest } from "../sandbox/protocol.js";
import type { ToolValue } from "../skills/types.js";
import type { CallOutcome } from "../store/journal.js";
import type { Binding, CallRecord, Rules } from "../store/records.js";
import type { CallPath } from "./call-path.js";
import { closedRecord } from "./call-record.js";
import { answerToUseSkill, boundTarget, isIndirect, isUseSkill, namedTarget } from "./call-target.js";
import { Notes } from "./notes.js";
import { Resumption } from "./resumption.js";
import type { CallingScript } from "./script-call.js";
import { ScriptCall } from "./script-call.js";

/** Whoever is responsible for a script's calls: the client that waits for it, or the store that keeps it. */
export interface CallSupervisor {
  readonly client?: ClientLine;
  /** The call waits until `decide` is called. `signal` aborts if the script gives it up first. */
  onApprovalNeeded(call: CallRecord, signal: AbortSignal): void;
  /** `outcome` comes with the end of a call, and `call` is absent if it ended before there was anything to send. */
  onCallChanged?(call: CallRecord | undefined, outcome?: CallOutcome): void;
  /** Stores every change so far, and gives the time until which no other process can have taken the script over. */
  save?(): Promise<number>;
}

export interface CallContext {
  readonly path: CallPath;
  readonly caller: Caller;
  readonly bindings: readonly Binding[];
  readonly rules: Rules;
  /** The records of an earlier life of the script. */
  readonly earlier?: readonly CallRecord[];
  /** The calls of the failed attempt that it resumes. */
  readonly resumes?: readonly CallRecord[] | undefined;
}

/** Takes one script's tool calls down the call path, and keeps the record of them. */
export class ScriptCalls implements CallingScript {
  isClosed = false;
  hasLeftCallsAlone = false;
  readonly notes = new Notes();
  readonly resumption: Resumption;
  private readonly records: Map<number, CallRecord>;
  private readonly begun = new Set<number>();
  private readonly open = new Map<number, ScriptCall>();
  private readonly decisions = new Map<number, boolean>();
  private readonly undecided = new Map<number, (approved: boolean) => void>();

  constructor(
    private readonly context: CallContext,
    private readonly supervisor: () => CallSupervisor,
    private readonly deliver: (outcome: CallOutcome) => void,
  ) {
    this.records = new Map(context.earlier?.map((call) => [call.id, call]));
    this.resumption = new Resumption(context.resumes, context.earlier ?? []);
  }

  get rules(): Rules {
    return this.context.rules;
  }

  /** In the order in which the script made them. */
  list(): CallRecord[] {
    return [...this.records.values()].sort((left, right) => left.id - right.id);
  }

  get awaitingApproval(): number {
    return this.undecided.size;
  }

  /** How many calls will end without anyone's decision. */
  get underWay(): number {
    return this.open.size - this.undecided.size;
  }

  begin(request: CallRequest): void {
    const { id } = request;
    // A script announces its pending calls again whenever it is loaded.
    if (this.begun.has(id)) return;
    this.hasLeftCallsAlone ||= this.isClosed;
    if (this.isClosed) return;
    this.begun.add(id);
    const { path, caller, bindings } = this.context;
    const target = boundTarget(request, bindings);
    if (!target) {
      this.conclude(undefined, {
        id,
        error: { type: "ToolError", message: `There is no tool called ${request.name} any more.` },
      });
      return;
    }
    const earlier = this.records.get(id);
    const call = new ScriptCall(target, earlier, this);
    this.open.set(id, call);
    const perform = async (): Promise<ToolValue> => {
      if (isUseSkill(target.binding)) return answerToUseSkill(request);
      if (isIndirect(target.binding))
        call.target = await namedTarget(target, bindings, earlier, path.skillsOf(caller), call.signal);
      return path.callTool(call, { caller, signal: call.signal, client: this.supervisor().client });
    };
    perform().then(
      (value) => this.open.delete(id) && this.conclude(call, call.succeed(value)),
      (error: unknown) => this.open.delete(id) && this.conclude(call, call.fail(error)),
    );
  }

  /** The first decision on a call stands. It may come before the call does, as it will for a recovered script. */
  decide(id: number, approved: boolean): void {
    if (this.decisions.has(id)) return;
    this.decisions.set(id, approved);
    if (this.isClosed) return;
    this.undecided.get(id)?.(approved);
    this.undecided.delete(id);
  }

  /** Sends no more calls. Those that have not left are in the script's checkpoint, and it announces them again. */
  close(): void {
    this.isClosed = true;
    for (const call of this.open.values()) this.leaveAloneIfUnsent(call);
  }

  /** Cancels a call downstream. */
  abandon(id: number): void {
    const call = this.records.get(id);
    this.drop(id);
    if (call && closedRecord(call) !== call) this.note(closedRecord(call));
  }

  abandonAll(): void {
    this.isClosed = true;
    for (const id of [...this.open.keys()]) this.abandon(id);
  }

  /** Stops attending to the open calls and leaves their records as they are, for the script's next life. */
  dropAll(): void {
    this.isClosed = true;
    for (const id of [...this.open.keys()]) this.drop(id);
  }

  onChanged(call: ScriptCall): void {
    if (call.record) this.note(call.record);
    if (this.isClosed) this.leaveAloneIfUnsent(call);
  }

  isApproved({ id, record, signal }: ScriptCall): Promise<boolean> | boolean {
    const known = this.decisions.get(id);
    if (known !== undefined || !record) return known ?? false;
    const decision = new Promise<boolean>((resolve) => this.undecided.set(id, resolve));
    this.note(record);
    this.supervisor().onApprovalNeeded(record, signal);
    return decision;
  }

  save(): Promise<number> | undefined {
    return this.supervisor().save?.();
  }

  private leaveAloneIfUnsent({ id, hasLeft }: ScriptCall): void {
    if (hasLeft || this.undecided.has(id)) return;
    this.hasLeftCallsAlone = true;
    this.drop(id);
  }

  private drop(id: number): void {
    this.open.get(id)?.abort();
    this.open.delete(id);
    this.undecided.delete(id);
  }

  private conclude(call: ScriptCall | undefined, outcome: CallOutcome): void {
    this.deliver(outcome);
    if (call?.record) this.note(call.record, outcome);
    else this.supervisor().onCallChanged?.(undefined, outcome);
  }

  private note(call: CallRecord, outcome?: CallOutcome): void {
    this.records.set(call.id, call);
    this.supervisor().onCallChanged?.(call, outcome);
  }
}
