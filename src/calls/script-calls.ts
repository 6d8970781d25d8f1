import type { Caller, ClientLine } from "../caller.js";
import { ArgumentError, OutcomeUnknown, ToolError } from "../errors/call-errors.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { writeJson } from "../json/write.js";
import { log } from "../logging/log.js";
import type { CallRequest } from "../sandbox/protocol.js";
import type { ToolValue } from "../skills/types.js";
import type { CallOutcome } from "../store/journal.js";
import type { Binding, CallRecord } from "../store/records.js";
import { RAW_SUFFIX } from "./bindings.js";
import type { CallPath, ToolCall } from "./call-path.js";
import { abridge, closedRecord } from "./call-record.js";
import { Notes } from "./notes.js";
import { abridgedArguments, boundArguments, storedArguments } from "./script-arguments.js";

const OUTCOME_CHARS = 100;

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
  /** The records of an earlier life of the script. */
  readonly earlier?: readonly CallRecord[];
}

/** Takes one script's tool calls down the call path, and keeps the record of them. */
export class ScriptCalls {
  isClosed = false;
  hasLeftCallsAlone = false;
  readonly notes = new Notes();
  private readonly records: Map<number, CallRecord>;
  private readonly begun = new Set<number>();
  private readonly open = new Map<number, AbortController>();
  /** Those of the open calls that may have reached their skills. */
  private readonly inFlight = new Set<number>();
  private readonly decisions = new Map<number, boolean>();
  private readonly undecided = new Map<number, (approved: boolean) => void>();

  constructor(
    private readonly context: CallContext,
    private readonly supervisor: () => CallSupervisor,
    private readonly deliver: (outcome: CallOutcome) => void,
  ) {
    this.records = new Map(context.earlier?.map((call) => [call.id, call]));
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
    const controller = new AbortController();
    this.open.set(id, controller);
    this.perform(request, controller.signal).then(
      (value) => this.settle({ id, value }, "succeeded", summaryOf(value)),
      (error: unknown) => {
        if (!controller.signal.aborted) this.fail(id, error);
      },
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
    for (const id of [...this.open.keys()]) {
      if (this.inFlight.has(id) || this.undecided.has(id)) continue;
      this.hasLeftCallsAlone = true;
      this.drop(id);
    }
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

  private drop(id: number): void {
    this.open.get(id)?.abort();
    this.open.delete(id);
    this.inFlight.delete(id);
    this.undecided.delete(id);
  }

  private async perform(request: CallRequest, signal: AbortSignal): Promise<ToolValue> {
    const { path, caller, bindings } = this.context;
    const raw = request.name.endsWith(RAW_SUFFIX);
    const name = raw ? request.name.slice(0, -RAW_SUFFIX.length) : request.name;
    const binding = bindings.find((candidate) => candidate.name === name);
    if (!binding) throw new ToolError(`There is no tool called ${name} any more.`);

    const earlier = this.records.get(request.id);
    const mayHaveHappened = earlier !== undefined && earlier.status !== "needs_approval" && earlier.status !== "queued";
    const isApproved = earlier?.status === "queued" && earlier.exactArguments !== undefined;
    let record = earlier ?? newRecord(request, binding);
    let hasLeft = false;
    const queue = (): void => this.note({ ...record, status: mayHaveHappened ? "sent" : "queued" });
    const call: ToolCall = {
      tool: { skill: binding.skill, name: binding.tool },
      raw,
      isBeforePerson: earlier?.status === "needs_approval",
      argumentsFor(tool) {
        if (mayHaveHappened && !(earlier.status === "sent" && tool.safeToRepeat)) throw interrupted(name);
        // What a person was shown is what is sent, even if the tool's schema has changed since.
        const args = earlier?.exactArguments ? storedArguments(earlier.exactArguments) : boundArguments(tool, request);
        record = { ...record, arguments: abridgedArguments(args) };
        return args;
      },
      approval: async (args) => {
        if (mayHaveHappened || isApproved) return;
        record = { ...record, status: "needs_approval", exactArguments: writeJson(args) };
        if (!(await this.approval(record, signal)))
          throw new Denial(`A person denied the call to ${name}; it was not made.`);
      },
      onCleared: () => queue(),
      record: {
        noteSending: () => {
          hasLeft = true;
          this.inFlight.add(request.id);
          this.note({ ...record, status: "sent", startedAt: Date.now() });
          return this.supervisor().save?.();
        },
        noteUndelivered: () => {
          hasLeft = false;
          this.inFlight.delete(request.id);
          if (!signal.aborted) queue();
          if (this.isClosed) this.close();
        },
        outcomeStored: () => this.supervisor().save?.(),
      },
    };
    try {
      return await path.callTool(call, { caller, signal, client: this.supervisor().client });
    } catch (error) {
      throw mayHaveHappened && !hasLeft ? interrupted(name) : error;
    }
  }

  private approval(call: CallRecord, signal: AbortSignal): Promise<boolean> | boolean {
    signal.throwIfAborted();
    const known = this.decisions.get(call.id);
    if (known !== undefined) {
      this.records.set(call.id, call);
      return known;
    }
    const decision = new Promise<boolean>((resolve) => this.undecided.set(call.id, resolve));
    this.note(call);
    this.supervisor().onApprovalNeeded(call, signal);
    return decision;
  }

  private fail(id: number, error: unknown): void {
    if (!(error instanceof UserError)) log.error("a tool call failed unexpectedly", { cause: messageOf(error) });
    const isUnknown = error instanceof OutcomeUnknown;
    const type = error instanceof ArgumentError ? "TypeError" : isUnknown ? "OutcomeUnknown" : "ToolError";
    const status = isUnknown ? "unknown" : error instanceof Denial ? "denied" : "failed";
    const message = messageOf(error);
    this.settle({ id, error: { type, message } }, status, abridge(message, OUTCOME_CHARS));
  }

  private settle(outcome: CallOutcome, status: CallRecord["status"], summary: string): void {
    if (!this.open.delete(outcome.id)) return;
    this.inFlight.delete(outcome.id);
    this.deliver(outcome);
    const call = this.records.get(outcome.id);
    if (call) this.note({ ...call, status, outcome: summary, durationMs: Date.now() - call.startedAt }, outcome);
    else this.supervisor().onCallChanged?.(undefined, outcome);
  }

  private note(call: CallRecord, outcome?: CallOutcome): void {
    this.records.set(call.id, call);
    this.supervisor().onCallChanged?.(call, outcome);
  }
}

class Denial extends ToolError {}

const interrupted = (name: string): OutcomeUnknown =>
  new OutcomeUnknown(`The server stopped while ${name} was being called, so the call may or may not have happened.`);

function newRecord({ id, name }: CallRequest, { skill, tool }: Binding): CallRecord {
  return { id, name, skill, tool, arguments: "", status: "queued", startedAt: Date.now() };
}

function summaryOf(value: ToolValue): string {
  switch (value.kind) {
    case "text":
      return JSON.stringify(abridge(value.text, OUTCOME_CHARS));
    case "json":
      return abridge(value.source, OUTCOME_CHARS);
    case "media":
      return `<${value.block.type}>`;
    case "list":
      return `<${value.items.length} blocks>`;
  }
}
