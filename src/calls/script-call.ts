import { ArgumentError, OutcomeUnknown, ToolError } from "../errors/call-errors.js";
import { messageOf, UserError } from "../errors/user-error.js";
import type { JsonObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { log } from "../logging/log.js";
import type { Tool, ToolReference, ToolValue } from "../skills/types.js";
import type { CallOutcome } from "../store/journal.js";
import type { CallRecord, Reply, Rules } from "../store/records.js";
import type { ToolCall } from "./call-path.js";
import { abridge } from "./call-record.js";
import type { CallTarget } from "./call-target.js";
import type { Notes } from "./notes.js";
import { keyOf, type Resumption } from "./resumption.js";
import { abridgedArguments, boundArguments, storedArguments } from "./script-arguments.js";

const OUTCOME_CHARS = 100;

/** What one call needs from the script that makes it. */
export interface CallingScript {
  readonly resumption: Resumption;
  readonly notes: Notes;
  readonly rules: Rules;
  onChanged(call: ScriptCall): void;
  /** Waits for a person's decision. */
  isApproved(call: ScriptCall): Promise<boolean> | boolean;
  /** Stores every change so far, where the script is durable. */
  save(): Promise<number> | undefined;
}

class Denial extends ToolError {}

/** One call of a script on its way down the call path, and the record of how far it has come. */
export class ScriptCall implements ToolCall {
  readonly isBeforePerson: boolean;
  /** Absent until there is something to send. */
  record: CallRecord | undefined;
  /** It may have reached its skill in this life of the script. */
  hasLeft = false;
  private draft: CallRecord;
  private readonly controller = new AbortController();
  /** It may have reached its skill in an earlier life. */
  private readonly mayHaveHappened: boolean;
  private isErrorResult = false;

  /** `earlier` is its record from an earlier life of the script. */
  constructor(
    /** For `call_tool`, it is replaced by the named tool before the call sets out. */
    public target: CallTarget,
    private readonly earlier: CallRecord | undefined,
    private readonly script: CallingScript,
  ) {
    this.record = earlier;
    this.draft = earlier ?? newRecord(target);
    this.isBeforePerson = earlier?.status === "needs_approval";
    this.mayHaveHappened = earlier !== undefined && !this.isBeforePerson && earlier.status !== "queued";
  }

  get id(): number {
    return this.target.request.id;
  }

  get tool(): ToolReference {
    return { skill: this.target.binding.skill, name: this.target.binding.tool };
  }

  get raw(): boolean {
    return this.target.raw;
  }

  get isReadAsBlocks(): boolean {
    return this.target.request.site?.isReadAsBlocks ?? false;
  }

  get rules(): Rules {
    return this.script.rules;
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  abort(): void {
    this.controller.abort();
  }

  argumentsFor(tool: Tool): JsonObject {
    const { earlier, target, script } = this;
    const onDoubt = script.rules === undefined ? undefined : script.notes.aboutArguments(target.request);
    if (this.mayHaveHappened && !(earlier?.status === "sent" && tool.safeToRepeat)) throw this.interrupted();
    // What a person was shown is what is sent, even if the tool's schema has changed since.
    const args = earlier?.exactArguments
      ? storedArguments(earlier.exactArguments)
      : boundArguments(tool, target.request, onDoubt);
    const isRead = tool.definition.annotations?.readOnlyHint === true;
    this.draft = {
      ...(earlier ?? newRecord(target)),
      arguments: abridgedArguments(args),
      key: keyOf(tool, args),
      isRead,
    };
    return args;
  }

  recordedReply(): Reply | undefined {
    const { resumption } = this.script;
    const index = this.earlier ? undefined : resumption.take(this.draft.key);
    const recorded = index === undefined ? undefined : resumption.resumed?.[index];
    if (!recorded) return undefined;
    this.record = this.draft = { ...this.draft, reuses: index };
    if (recorded.reply) return recorded.reply;
    if (recorded.status === "unknown") {
      throw new OutcomeUnknown(
        `This call of ${this.name} got no answer in the earlier attempt, so it may or may not have happened. It was not sent again.`,
      );
    }
    throw new ToolError(
      `This call of ${this.name} succeeded in the earlier attempt, but its result was too large to keep. It was not sent again.`,
    );
  }

  async approval(args: JsonObject): Promise<void> {
    const wasApproved = !this.isBeforePerson && this.earlier?.exactArguments !== undefined;
    if (this.mayHaveHappened || wasApproved) return;
    this.signal.throwIfAborted();
    this.record = this.draft = { ...this.draft, status: "needs_approval", exactArguments: writeJson(args) };
    if (!(await this.script.isApproved(this)))
      throw new Denial(`A person denied the call to ${this.name}; it was not made.`);
  }

  noteQueued(): void {
    this.hasLeft = false;
    this.change({ status: this.mayHaveHappened ? "sent" : "queued" });
  }

  noteSending(): Promise<number> | undefined {
    this.hasLeft = true;
    this.change({ status: "sent", startedAt: Date.now() });
    return this.script.save();
  }

  outcomeStored(): Promise<unknown> | undefined {
    return this.script.save();
  }

  noteReply(reply: Reply, isError: boolean): void {
    this.isErrorResult = isError;
    if (!isError && this.script.resumption.findsRoomFor({ ...this.draft, reply }))
      this.draft = { ...this.draft, reply };
  }

  succeed(value: ToolValue): CallOutcome {
    this.script.notes.aboutResult(this.target.request, value);
    // `raw()` hands an error to the script as a value.
    this.end(this.isErrorResult ? "failed" : "succeeded", summaryOf(value));
    return { id: this.id, value };
  }

  fail(cause: unknown): CallOutcome {
    if (!(cause instanceof UserError)) log.error("a tool call failed unexpectedly", { cause: messageOf(cause) });
    const error = this.mayHaveHappened && !this.hasLeft ? this.interrupted() : cause;
    const isUnknown = error instanceof OutcomeUnknown;
    const type = error instanceof ArgumentError ? "TypeError" : isUnknown ? "OutcomeUnknown" : "ToolError";
    const message = messageOf(error);
    this.end(isUnknown ? "unknown" : error instanceof Denial ? "denied" : "failed", abridge(message, OUTCOME_CHARS));
    return { id: this.id, error: { type, message } };
  }

  private get name(): string {
    return this.target.binding.name;
  }

  private change(fields: Partial<CallRecord>): void {
    if (this.signal.aborted) return;
    this.record = this.draft = { ...this.draft, ...fields };
    this.script.onChanged(this);
  }

  private end(status: CallRecord["status"], outcome: string): void {
    if (this.record) this.record = { ...this.draft, status, outcome, durationMs: Date.now() - this.draft.startedAt };
  }

  private interrupted(): OutcomeUnknown {
    return new OutcomeUnknown(
      `The server stopped while ${this.name} was being called, so the call may or may not have happened.`,
    );
  }
}

function newRecord({ request: { id, name }, binding: { skill, tool } }: CallTarget): CallRecord {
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
