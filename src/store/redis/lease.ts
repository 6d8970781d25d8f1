import { type RunResult, runPlanSchema, seal, unseal } from "../records.js";
import { type Change, type Decisions, type Lease, LeaseLost, type Rest, type SavedRun } from "../store.js";
import { callsOf, journalOf } from "../stored-parts.js";
import { type Command, type RedisConnection, replyBytes, replyList, replyText, replyTexts } from "./connection.js";
import { decisionsOf, RunKeys } from "./run-keys.js";

/** What becomes of a run's BullMQ job when its lease ends. */
export interface JobHold {
  postpone(until: number): Promise<void>;
  /** Makes a postponed job due now. */
  hasten(): Promise<void>;
  remove(): Promise<void>;
}

/** A run that sleeps longer, or until a decision, wakes once a day and goes back to sleep. */
const LONGEST_DELAY_MS = 86_400_000;
const RETRY_MS = 1000;

/**
 * BullMQ's lock decides who works on a run. A process that has stalled past its lock may still write, though, so each
 * write also presents a token that the next holder replaces.
 */
export class RedisLease implements Lease {
  private readonly keys: RunKeys;
  private hasEnded = false;

  constructor(
    private readonly connection: RedisConnection,
    readonly id: string,
    private readonly token: string,
    private readonly job: JobHold,
  ) {
    this.keys = new RunKeys(connection, id);
  }

  async load(): Promise<SavedRun> {
    const { keys } = this;
    const [fields, journal, calls] = await this.read([
      ["HMGET", keys.run, "owner", "plan", "snapshot", "session", "journalPages"],
      ["LRANGE", keys.journal, "0", "-1"],
      ["HVALS", keys.calls],
    ]);
    const [owner, plan, snapshot, session, journalPages] = replyList(fields);
    return {
      owner: replyText(owner) ?? "",
      plan: unseal(runPlanSchema, replyText(plan), "script"),
      snapshot: replyBytes(snapshot),
      journal: journalOf(replyTexts(journal), Number(replyText(journalPages))),
      calls: callsOf(replyTexts(calls)),
      session: replyBytes(session),
    };
  }

  save(change: Change): Promise<void> {
    return this.write(this.keys.apply(change));
  }

  async decisions(): Promise<Decisions> {
    const [members] = await this.read([["SMEMBERS", this.keys.decisions]]);
    return decisionsOf(replyTexts(members));
  }

  async release(change: Change, { wakeAt, decisionsSeen }: Rest): Promise<void> {
    const { connection, keys } = this;
    await this.write([...keys.apply(change), ["HDEL", keys.run, "lease"]]);
    await this.end(async () => {
      await this.job.postpone(Math.min(wakeAt ?? Number.POSITIVE_INFINITY, Date.now() + LONGEST_DELAY_MS));
      // A decision made before this point could not hasten the job; one made after it does so by itself.
      if ((await connection.client.scard(keys.decisions)) === decisionsSeen) return;
      await connection.writeIf(keys.run, "status", "needs_approval", [["HSET", keys.run, "status", "queued"]]);
      await this.job.hasten();
    });
  }

  async finish(change: Change & { status: "succeeded" | "failed" }, result: RunResult): Promise<void> {
    const { keys } = this;
    const rest = keys.apply({ ...change, snapshot: undefined, journal: undefined });
    await this.write([...keys.finish(change.status), ...rest, ["HSET", keys.run, "result", seal(result)]]);
    await this.end(() => this.job.remove());
  }

  abandon(): Promise<void> {
    return this.end(() => this.job.postpone(Date.now() + RETRY_MS));
  }

  /** A job that cannot be moved has lost its lock or soon will, and BullMQ then hands it out again. */
  private async end(moveJob: () => Promise<void>): Promise<void> {
    if (this.hasEnded) return;
    this.hasEnded = true;
    await moveJob().catch(() => {});
  }

  private read(commands: readonly (readonly [string, ...string[]])[]): Promise<unknown[]> {
    return this.connection.guarded(async () => {
      const [token, ...replies] = await this.connection.readTogether([["HGET", this.keys.run, "lease"], ...commands]);
      if (replyText(token) !== this.token) throw new LeaseLost();
      return replies;
    });
  }

  private write(commands: readonly Command[]): Promise<void> {
    return this.connection.guarded(async () => {
      if (!(await this.connection.writeIf(this.keys.run, "lease", this.token, commands))) throw new LeaseLost();
    });
  }
}
