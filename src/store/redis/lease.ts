import { type RunResult, runPlanSchema, unseal } from "../records.js";
import { finishing, type Rule, releasing } from "../run-rules.js";
import {
  type Change,
  type Decisions,
  type FinalChange,
  type Lease,
  LeaseLost,
  type Rest,
  type SavedRun,
} from "../store.js";
import { callsOf, journalOf } from "../stored-parts.js";
import { type RedisConnection, replyBytes, replyList, replyText, replyTexts } from "./connection.js";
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
    const { connection, keys } = this;
    return connection.guarded(async () => {
      if (!(await connection.writeIf(keys.run, "lease", this.token, keys.apply(change)))) throw new LeaseLost();
    });
  }

  async decisions(): Promise<Decisions> {
    const [members] = await this.read([["SMEMBERS", this.keys.decisions]]);
    return decisionsOf(replyTexts(members));
  }

  release(change: Change, rest: Rest): Promise<void> {
    return this.endBy(releasing(change, rest));
  }

  finish(change: FinalChange, result: RunResult): Promise<void> {
    return this.endBy(finishing(change, result));
  }

  abandon(): Promise<void> {
    return this.end(() => this.job.postpone(Date.now() + RETRY_MS));
  }

  private async endBy(rule: Rule): Promise<void> {
    const { connection, keys, job } = this;
    const transition = await connection.guarded(() => keys.applyRule(rule, this.token));
    if (!transition) throw new LeaseLost();
    const { custody } = transition;
    await this.end(async () => {
      if (custody.kind !== "resting") return job.remove();
      const now = Date.now();
      await job.postpone(Math.min(Math.max(custody.dueAt ?? Number.POSITIVE_INFINITY, now), now + LONGEST_DELAY_MS));
      // A decision made since the write queued the run, but could not hasten a job that was not yet postponed.
      if ((await connection.client.hget(keys.run, "status")) === "queued") await job.hasten();
    });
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
}
