import { setTimeout as sleep } from "node:timers/promises";
import { closedRecord } from "../calls/call-record.js";
import { resumableCalls } from "../calls/resumption.js";
import { UserError } from "../errors/user-error.js";
import type { LazyStore } from "../store/lazy-store.js";
import { MOST_OUTPUT_CHARS, textIn } from "../store/long-text.js";
import type { CallRecord, RunSummary } from "../store/records.js";
import type { RunDetails, RunFilter } from "../store/store.js";
import type { Background } from "./background.js";

/** The run may be with another process, which cannot tell this one. */
const POLL_MS = 100;

/** What agents and people can do with runs. `owner` is the token that asks, and absent for a person, who sees all. */
export class Runs {
  constructor(
    private readonly store: LazyStore,
    private readonly background: Pick<Background, "alert" | "unsavedFailureOf">,
  ) {}

  async get(id: string, owner?: string): Promise<RunDetails> {
    const run = await this.find(id, owner);
    if (!run) throw unknownRun(id);
    return run;
  }

  async find(id: string, owner?: string): Promise<RunDetails | undefined> {
    const run = this.store.mayHoldAnything() ? await (await this.store.open()).runs.details(id) : undefined;
    if (!isVisible(run, owner)) return undefined;
    const error = this.background.unsavedFailureOf(id);
    if (error !== undefined) return { ...run, status: "failed", result: { error }, calls: run.calls.map(closedRecord) };
    return run.finishedAt === undefined ? run : { ...run, calls: run.calls.map(closedRecord) };
  }

  /** What a script that resumes this run must not do again. */
  async callsToResume(id: string, owner: string): Promise<CallRecord[]> {
    const { calls, finishedAt, status } = await this.get(id, owner);
    if (finishedAt === undefined)
      throw new UserError(`The run ${id} has not finished (${status}). Wait for it, or cancel it.`);
    return resumableCalls(calls, (await (await this.store.open()).runs.plan(id)).resumes);
  }

  /** Waits until the run has finished or needs a person, but no longer than `waitMs`. */
  async settle(id: string, owner: string, waitMs: number, signal: AbortSignal | undefined): Promise<void> {
    const deadline = performance.now() + waitMs;
    for (;;) {
      const { status, finishedAt } = await this.summary(id, owner);
      const hasEnded = finishedAt !== undefined || this.background.unsavedFailureOf(id) !== undefined;
      const left = deadline - performance.now();
      if (hasEnded || status === "needs_approval" || left <= 0) return;
      await sleep(Math.min(left, POLL_MS), undefined, { signal });
    }
  }

  /** All that a run has printed, piece by piece. */
  async *output(id: string, owner?: string): AsyncGenerator<string> {
    await this.summary(id, owner);
    yield* (await this.store.open()).runs.output(id);
  }

  /** The run, with a page of what it has printed in place of the start and the end. */
  async getFrom(id: string, owner: string, offset: number): Promise<RunDetails> {
    const { outputTail, ...run } = await this.get(id, owner);
    return { ...run, output: await textIn(this.output(id, owner), { offset, length: MOST_OUTPUT_CHARS }) };
  }

  async list(filter: RunFilter): Promise<RunSummary[]> {
    return this.store.mayHoldAnything() ? (await this.store.open()).runs.list(filter) : [];
  }

  /** False if it had finished already. */
  async cancel(id: string, owner?: string): Promise<boolean> {
    await this.summary(id, owner);
    const isCancelled = await (await this.store.open()).runs.cancel(id);
    await this.background.alert(id);
    return isCancelled;
  }

  /** For a person: lets the processes that have this one's variables take a run or a schedule up. */
  async adopt(id: string): Promise<void> {
    const store = this.store.mayHoldAnything() ? await this.store.open() : undefined;
    if (store && !store.adopt) {
      throw new UserError("In Redis there is nothing to adopt: any process of the namespace takes its runs up.");
    }
    if (!(await store?.adopt?.(id)))
      throw new UserError(`There is no unfinished run or schedule ${JSON.stringify(id)}.`);
  }

  /** Only a person's command or answer reaches this: no function of a script does. False if the call was decided already. */
  async decide(id: string, call: number, approved: boolean): Promise<boolean> {
    const isDecided = await (await this.store.open()).runs.decide(id, call, approved);
    await this.background.alert(id);
    return isDecided;
  }

  private async summary(id: string, owner: string | undefined): Promise<RunSummary> {
    const run = this.store.mayHoldAnything() ? await (await this.store.open()).runs.summary(id) : undefined;
    if (!isVisible(run, owner)) throw unknownRun(id);
    return run;
  }
}

/** Another token's run is answered like one that does not exist. */
const isVisible = <Run extends RunSummary>(run: Run | undefined, owner: string | undefined): run is Run =>
  run !== undefined && (owner === undefined || run.owner === owner);

const unknownRun = (id: string): UserError =>
  new UserError(`There is no run ${JSON.stringify(id)}. Finished runs are kept for settings.runs.keepSecs.`);

export const undecidedCalls = ({ calls, decisions }: RunDetails): CallRecord[] =>
  calls.filter(({ id, status }) => status === "needs_approval" && !decisions.has(id));
