import { closedRecord } from "../calls/call-record.js";
import { resumableCalls } from "../calls/resumption.js";
import { UserError } from "../errors/user-error.js";
import type { LazyStore } from "../store/lazy-store.js";
import type { CallRecord, RunSummary } from "../store/records.js";
import type { RunDetails, RunFilter } from "../store/store.js";
import type { Background } from "./background.js";

/** What agents and people can do with runs. `owner` is the token that asks, and absent for a person, who sees all. */
export class Runs {
  constructor(
    private readonly store: LazyStore,
    private readonly background: Pick<Background, "alert" | "unsavedFailureOf">,
  ) {}

  async get(id: string, owner?: string): Promise<RunDetails> {
    const run = this.store.mayHoldAnything() ? await (await this.store.open()).runs.details(id) : undefined;
    // Another token's run is answered like one that does not exist.
    if (!run || (owner !== undefined && run.owner !== owner)) {
      throw new UserError(`There is no run ${JSON.stringify(id)}. Finished runs are kept for settings.runs.keepSecs.`);
    }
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

  async list(filter: RunFilter): Promise<RunSummary[]> {
    return this.store.mayHoldAnything() ? (await this.store.open()).runs.list(filter) : [];
  }

  /** False if it had finished already. */
  async cancel(id: string, owner?: string): Promise<boolean> {
    await this.get(id, owner);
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

  /** Only a person's command reaches this: no function of a script does. False if the call was decided already. */
  async decide(id: string, call: number, approved: boolean): Promise<boolean> {
    return (await this.store.open()).runs.decide(id, call, approved);
  }
}

export const undecidedCalls = ({ calls, decisions }: RunDetails): CallRecord[] =>
  calls.filter(({ id, status }) => status === "needs_approval" && !decisions.has(id));
