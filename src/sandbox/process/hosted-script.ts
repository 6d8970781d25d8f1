import {
  type CallStep,
  JsonText,
  type LoadOptions,
  loadSnapshot,
  PythonError,
  type Session,
  type StartOptions,
  type Step,
  type Stream,
  type WaitStep,
} from "skillful-mcp/interpreter";
import { messageOf } from "../../errors/user-error.js";
import type { CallOutcome } from "../../store/journal.js";
import type { CallRequest, Ending, Job, Printed, Report, ReportedSession, ScriptState } from "../protocol.js";
import { isLargeOutcome } from "../sizes.js";
import { requestOf, resultOf } from "./call-values.js";
import { functionNames, problemsIn } from "./checking.js";
import { compiled } from "./compiling.js";
import { failureEnding, NO_VALUE, valueEnding } from "./endings.js";
import { FeedDraft, type OpenSession, type SessionKeeper } from "./feeds.js";
import { Files } from "./files.js";
import { KeptOutput, keptEnding } from "./kept-output.js";
import { extraBlocks } from "./media.js";
import { Recorder } from "./recorder.js";
import { decodeState, encodeState } from "./saved-state.js";
import { UnseenExtras } from "./unseen-extras.js";

const SLICE_MS = 5;
/** On a busy machine even a trivial operation can take tens of milliseconds, and each stall may start a process. */
const PAUSES = { everyMs: SLICE_MS, nativeAfterMs: 150 };
/** A journal is replaced by a checkpoint once it outgrows both this and the last one, so saving stays linear. */
const LEAST_JOURNAL_CHARS = 256 * 1024;

/** One script inside a process of the pool. */
export class HostedScript {
  state: ScriptState = { kind: "computing" };
  /** Whether it may run the native operation at which it has stalled. */
  private mayHoldProcess: boolean;
  private step: Step | undefined;
  private isDurable: boolean;
  private opened: OpenSession | undefined;
  /** Set once the session has been fed the script. */
  private session: Session | undefined;
  /** Present while the script may yet be kept as a part of its session's history. */
  private draft: FeedDraft | undefined;
  private readonly recorder: Recorder;
  private readonly files: Files;
  private readonly pending = new Map<number, CallRequest>();
  private readonly arrived = new Map<number, CallOutcome>();
  private readonly kept = new KeptOutput();
  private readonly unseen = new UnseenExtras();
  private output: Printed[] = [];
  private unannounced: number[] = [];
  private abandoned: number[] = [];
  private taken: number[] = [];
  private reportedKind: ScriptState["kind"] | undefined;
  private wantsCheckpoint = false;
  private checkpointBytes: number;

  constructor(
    readonly id: number,
    readonly job: Job,
    private readonly keeper: SessionKeeper,
  ) {
    this.isDurable = job.isDurable;
    this.recorder = new Recorder(job.journal ?? [], job.isDurable);
    this.files = new Files(job.settings, this.recorder);
    this.mayHoldProcess = job.isAlone ?? false;
    this.checkpointBytes = job.checkpoint?.length ?? 0;
    for (const entry of job.journal ?? []) if (entry.kind === "outcome") this.receive(entry.outcome);
  }

  receive(outcome: CallOutcome): void {
    this.arrived.set(outcome.id, outcome);
    if (this.draft && isLargeOutcome(outcome)) this.dropDraft();
  }

  memory(): number {
    return this.step?.memory() ?? 0;
  }

  /** Runs for one time slice at most. */
  advance(): void {
    this.draft?.startClock();
    try {
      this.state = this.nextState(performance.now() + SLICE_MS);
      if (!this.draft?.fits(this.recorder.size)) this.dropDraft();
    } catch (error) {
      const ending = failureEnding(this.recorder.divergence ?? error);
      // An exception would be raised again at the same point, and a limit would not.
      if (error instanceof PythonError && !error.limit && !this.session?.busy) this.state = this.ended(ending);
      else this.stop(ending);
    }
  }

  proceed(): void {
    this.mayHoldProcess ||= this.state.kind === "stalled";
  }

  persist(): void {
    this.dropDraft();
    this.isDurable = this.recorder.isWriting = true;
    this.wantsCheckpoint = true;
  }

  leave(): void {
    const { state } = this;
    const isIdle = state.kind === "waiting" && this.arrived.size === 0;
    this.state = { kind: "left", wakeAt: isIdle ? state.wakeAt : Date.now() };
    this.wantsCheckpoint = true;
  }

  stop(ending: Ending): void {
    this.dropDraft();
    if (this.session?.busy) this.step?.abort();
    this.state = this.ended(ending);
  }

  /** What there is to tell the server, if anything. */
  report(): Report | undefined {
    const { recorder, state } = this;
    const heading = { kind: "report", script: this.id } as const;
    // The server knows all that a replay does, and no checkpoint can be taken halfway through one.
    if (state.kind !== "ended" && (recorder.isReplaying || !this.step)) {
      return state.kind === "computing" ? undefined : { ...heading, state };
    }
    const isJournalLong = this.isDurable && recorder.size > Math.max(LEAST_JOURNAL_CHARS, this.checkpointBytes);
    const checkpoint =
      state.kind !== "ended" && (this.wantsCheckpoint || isJournalLong) ? this.checkpoint() : undefined;
    const news = this.takeNews();
    const isJournalDue = this.isDurable && recorder.hasTouchedFiles;
    const isSame = this.state.kind === this.reportedKind && state.kind !== "waiting" && !isJournalDue;
    if (isSame && !checkpoint && Object.keys(news).length === 0) return undefined;
    this.reportedKind = this.state.kind;
    if (checkpoint) return { ...heading, state, ...news, checkpoint };
    if (!this.isDurable) return { ...heading, state: this.state, ...news };
    const printed = (news.output ?? []).reduce((sum, { text }) => sum + text.length, 0);
    return { ...heading, state: this.state, ...news, journal: recorder.take(printed) };
  }

  private nextState(until: number): ScriptState {
    const { recorder } = this;
    const first = this.step ?? this.begin();
    if (!("usage" in first)) return this.ended(first);
    for (let step = first; ; step = this.resume(step)) {
      if (step !== this.step) this.arriveAt(step);
      if (recorder.divergence) throw recorder.divergence;
      if (step.kind === "done") {
        recorder.endReplay();
        return this.ended(valueEnding(step, this.isDurable));
      }
      if (step.kind === "wait" && !this.canWake(step)) return { kind: "waiting", wakeAt: step.wakeAt };
      if (step.kind === "pause" && step.reason === "native") {
        if (!this.mayHoldProcess) return { kind: "stalled" };
        this.mayHoldProcess = recorder.isReplaying;
        // The server keeps the process reserved until it hears of the script again.
        this.reportedKind = undefined;
      } else if (performance.now() > until) return { kind: "computing" };
    }
  }

  /** The first step, or the ending of a script that is not to run. */
  private begin(): Step | Ending {
    const { source, checkpoint, isDryRun, settings } = this.job;
    const host = this.host();
    if (checkpoint) return this.restore(checkpoint, host);

    const session = source.session && this.openSession();
    const { code, program } = compiled(source);
    const problems = problemsIn(program, this.job, session);
    if (problems.length > 0) return { kind: "refused", problems };
    if (isDryRun) return NO_VALUE;

    const options: StartOptions = {
      inputs: Object.fromEntries(source.inputs.map(([name, json]) => [name, new JsonText(json)])),
      functions: [...source.tools.keys()].flatMap(functionNames),
      docs: source.docs,
      limits: settings.limits,
      lenientAwait: true,
      skillfulModule: true,
      display: this.job.isAtPrompt ? "prompt" : true,
      // V8 is slow to add properties to an object that began as a copy.
      ...host,
    };
    this.session = session;
    return session ? session.feedStart(code, { ...options, lenient: source.isLenient }) : program.start(options);
  }

  private restore(checkpoint: Uint8Array, host: LoadOptions): Step {
    const { snapshot, overlay, pending, printed } = decodeState(checkpoint);
    const step = loadSnapshot(snapshot, host);
    this.session = step.session;
    if (printed) this.kept.soFar = printed;
    this.files.restore(overlay);
    for (const request of pending) this.expect(request);
    return step;
  }

  private openSession(): Session {
    const opened = this.keeper.open(this.job.source);
    this.opened = opened;
    this.files.restore(opened.overlay);
    if (opened.room && !this.isDurable) {
      this.draft = new FeedDraft(this.job, opened.room);
      this.recorder.isWriting = true;
    }
    return opened.session;
  }

  /** The session will be saved whole. */
  private dropDraft(): void {
    if (!this.draft) return;
    this.draft = undefined;
    this.recorder.isWriting = false;
    this.recorder.restart();
  }

  private host(): LoadOptions {
    return {
      print: (text, stream) => {
        this.draft?.notePrinted(text);
        this.print(this.recorder.unprinted(this.job.isStreamed ? text : this.kept.admit(text)), stream);
      },
      os: (request) => this.files.answer(request),
      clock: { now: () => this.recorder.now() },
      random: (length) => this.recorder.random(length),
      pauses: PAUSES,
    };
  }

  private print(text: string, stream: Stream): void {
    const last = this.output.at(-1);
    if (last?.stream === stream) last.text += text;
    else if (text) this.output.push({ stream, text });
  }

  private arriveAt(step: Step): void {
    this.step = step;
    for (const id of step.cancelled) if (this.pending.delete(id)) this.abandoned.push(id);
  }

  private canWake({ wakeAt }: WaitStep): boolean {
    if (this.recorder.hasPast) return true;
    this.recorder.endReplay();
    for (const id of this.arrived.keys()) if (!this.pending.has(id)) this.take(id);
    return this.arrived.size > 0 || (wakeAt !== undefined && wakeAt <= Date.now());
  }

  private resume(step: Step): Step {
    switch (step.kind) {
      case "call":
        return this.startCall(step);
      case "wait": {
        const outcomes = this.recorder.wake(this.arrived);
        for (const outcome of outcomes) {
          const request = this.pending.get(outcome.id);
          if (request && "value" in outcome) this.unseen.add(request.name, outcome.value);
          this.draft?.noteOutcome(outcome);
          this.take(outcome.id);
        }
        return step.resume({ results: outcomes.map(resultOf) });
      }
      case "pause":
        return step.resume();
      default:
        throw new Error(`a step of kind ${step.kind} was not asked for`);
    }
  }

  private startCall(step: CallStep): Step {
    let request: CallRequest;
    try {
      request = requestOf(step);
    } catch (error) {
      if (!(error instanceof PythonError)) throw error;
      return step.resume({ error: { type: error.type, message: `${step.name}() ${error.message}`, hint: error.hint } });
    }
    this.recorder.call(request);
    this.expect(request);
    return step.resume({ pending: true });
  }

  private expect(request: CallRequest): void {
    this.pending.set(request.id, request);
    this.unannounced.push(request.id);
  }

  private take(id: number): void {
    this.pending.delete(id);
    this.arrived.delete(id);
    this.taken.push(id);
  }

  private takeNews(): Pick<Report, "output" | "calls" | "abandoned" | "taken"> {
    const { output, abandoned, taken } = this;
    const calls = this.unannounced.flatMap((id) => (this.arrived.has(id) ? [] : (this.pending.get(id) ?? [])));
    [this.output, this.unannounced, this.abandoned, this.taken] = [[], [], [], []];
    return {
      ...(output.length > 0 && { output }),
      ...(calls.length > 0 && { calls }),
      ...(abandoned.length > 0 && { abandoned }),
      ...(taken.length > 0 && { taken }),
    };
  }

  private checkpoint(): Uint8Array | undefined {
    if (!this.step) return undefined;
    try {
      const pending = [...this.pending.values()];
      const bytes = encodeState({
        snapshot: this.step.dump(),
        overlay: this.files.changes,
        pending,
        printed: this.kept.soFar,
      });
      this.wantsCheckpoint = false;
      this.checkpointBytes = bytes.length;
      this.recorder.restart();
      return bytes;
    } catch (error) {
      this.stop({ kind: "fault", message: `The script could not be saved: ${messageOf(error)}` });
      return undefined;
    }
  }

  private ended(whole: Ending): ScriptState {
    const ending = this.job.isStreamed ? whole : keptEnding(whole);
    this.print(this.kept.rest(), "stdout");
    const notes = this.unseen.notes(
      this.job.source.code,
      this.step?.kind === "done" ? extraBlocks(this.step.extras) : [],
    );
    // After a fault of ours the variables cannot be trusted, and the session keeps those that it had.
    if (ending.kind === "fault") return { kind: "ended", ending, notes };
    try {
      return { kind: "ended", ending, session: this.closeSession(whole), notes };
    } catch (error) {
      const message = `The script ended, but its session could not be saved and is as it was before: ${messageOf(error)}`;
      return { kind: "ended", ending: { kind: "fault", message } };
    }
  }

  private closeSession(ending: Ending): ReportedSession | undefined {
    const { opened, session, draft, keeper, recorder, files } = this;
    if (opened && !session) keeper.putBack(opened);
    if (!session) return undefined;
    if (opened && draft?.fits(recorder.size) && !files.hasChanged)
      return keeper.amend(opened, draft.finish(ending, recorder.take(0)));
    return keeper.save({ session, overlay: files.changes }, this.isDurable);
  }
}
