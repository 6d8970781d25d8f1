import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import { BATCH, piecesOf, printedOutput } from "../long-text.js";
import { type NewRun, RUN_STATUSES, type RunPlan, type RunSummary, runPlanSchema, unseal } from "../records.js";
import { cancelling, deciding, type Rule } from "../run-rules.js";
import type { Change, Lease, RunDetails, RunFilter, RunStore } from "../store.js";
import { intactCallsOf, storedResultOf } from "../stored-parts.js";
import { type RedisConnection, replyList, replyText, replyTexts } from "./connection.js";
import { type JobHold, RedisLease } from "./lease.js";
import { decisionsOf, RunKeys } from "./run-keys.js";

const SUMMARY_FIELDS = ["owner", "status", "createdAt", "finishedAt", "schedule"];
const RUNS_AT_ONCE = 200;

/** Pages of a list, from the index ARGV[1] in steps of ARGV[2]. LRANGE cannot stop at a number of bytes. */
const READ_BATCH = `
local index, pages, bytes = tonumber(ARGV[1]), {}, 0
while index >= 0 and #pages < ${BATCH.pages} and bytes < ${BATCH.bytes} do
  local page = redis.call("LINDEX", KEYS[1], index)
  if not page then break end
  pages[#pages + 1] = page
  index, bytes = index + tonumber(ARGV[2]), bytes + #page
end
return pages`;

/** Each unfinished run has one BullMQ job, with the run's id. The job is only its turn: its state is in our own keys. */
export class RedisRuns implements RunStore {
  constructor(
    private readonly connection: RedisConnection,
    private readonly queue: Queue,
    private readonly leaseMs: number,
  ) {}

  submit(run: NewRun, session?: Uint8Array): Promise<void> {
    const keys = this.keysOf(run.id);
    return this.connection.guarded(async () => {
      await this.connection.writeIf(keys.run, "status", "", [...keys.create(run), ...keys.apply({ session })]);
      await this.enqueue(run.id, 0);
    });
  }

  /**
   * BullMQ locks only the jobs that it hands out. So this job is delayed, and is put off again for as long as this
   * process works on the run. If the process dies, the job falls due.
   */
  hold(run: NewRun, change: Change): Promise<Lease> {
    const { connection, leaseMs } = this;
    const keys = this.keysOf(run.id);
    const token = randomUUID();
    return connection.guarded(async () => {
      const commands = [...keys.create(run), ...keys.apply(change), ["HSET", keys.run, "lease", token]];
      await connection.writeIf(keys.run, "status", "", commands);
      await this.enqueue(run.id, leaseMs);
      const delay = async (ms: number): Promise<void> =>
        (await this.queue.getJob(run.id))?.changeDelay(Math.max(ms, 0));
      let renewal = Promise.resolve();
      const timer = setInterval(() => {
        renewal = delay(leaseMs).catch(() => {});
      }, leaseMs / 4).unref();
      const stopRenewing = (): Promise<void> => {
        clearInterval(timer);
        return renewal;
      };
      const job: JobHold = {
        postpone: (until) => stopRenewing().then(() => delay(until - Date.now())),
        hasten: () => this.hasten(run.id),
        remove: () => stopRenewing().then(() => this.removeJob(run.id)),
      };
      return new RedisLease(connection, run.id, token, job);
    });
  }

  /** For a job that BullMQ has handed out. Undefined if its run has finished or is gone. */
  async claim(id: string, job: JobHold): Promise<Lease | undefined> {
    const { connection } = this;
    const { run } = this.keysOf(id);
    const token = randomUUID();
    if (!(await connection.client.exists(run))) return undefined;
    const isClaimed = await connection.writeIf(run, "finishedAt", "", [["HSET", run, "lease", token]]);
    return isClaimed ? new RedisLease(connection, id, token, job) : undefined;
  }

  /** Gives a job to each run whose creator died between storing it and queueing it. */
  async enqueueStrays(): Promise<void> {
    const { connection } = this;
    for (const id of await connection.client.smembers(connection.key("unqueued"))) await this.enqueue(id, this.leaseMs);
  }

  async hasten(id: string): Promise<void> {
    // A job that is not delayed is refused, and needs no hastening.
    await (await this.queue.getJob(id))?.promote().catch(() => {});
  }

  backlog(): Promise<number> {
    return this.connection.guarded(() => this.queue.getWaitingCount());
  }

  async summary(id: string): Promise<RunSummary | undefined> {
    return (await this.summaries([id])).at(0);
  }

  details(id: string): Promise<RunDetails | undefined> {
    const keys = this.keysOf(id);
    return this.connection.guarded(async () => {
      const [fields, result, calls, decisions] = await this.connection.readTogether([
        ["HMGET", keys.run, ...SUMMARY_FIELDS],
        ["HGET", keys.run, "result"],
        ["HVALS", keys.calls],
        ["SMEMBERS", keys.decisions],
      ]);
      const summary = summaryOf(id, fields);
      if (!summary) return undefined;
      return {
        ...summary,
        result: storedResultOf(replyText(result)),
        // After the status, so that the output of a run that has finished is complete.
        ...(await printedOutput(this.printed(id, 1), this.printed(id, -1))),
        calls: intactCallsOf(replyTexts(calls)),
        decisions: decisionsOf(replyTexts(decisions)),
      };
    });
  }

  output(id: string): AsyncIterable<string> {
    return piecesOf(this.printed(id, 1));
  }

  session(id: string): Promise<Uint8Array | undefined> {
    const { connection } = this;
    return connection.guarded(
      async () => (await connection.client.hgetBuffer(this.keysOf(id).run, "session")) ?? undefined,
    );
  }

  plan(id: string): Promise<RunPlan> {
    const { connection } = this;
    return connection.guarded(async () =>
      unseal(runPlanSchema, await connection.client.hget(this.keysOf(id).run, "plan"), "script"),
    );
  }

  list({ owner, status, limit }: RunFilter): Promise<RunSummary[]> {
    const { connection } = this;
    const matches = (run: RunSummary): boolean =>
      (owner === undefined || run.owner === owner) && (status === undefined || run.status === status);
    return connection.guarded(async () => {
      // By id, because a run added meanwhile pushes the end of one batch into the next.
      const found = new Map<string, RunSummary>();
      for (let start = 0; found.size < limit; start += RUNS_AT_ONCE) {
        const ids = await connection.client.zrevrange(connection.key("created"), start, start + RUNS_AT_ONCE - 1);
        if (ids.length === 0) break;
        for (const run of (await this.summaries(ids)).filter(matches)) found.set(run.id, run);
      }
      return [...found.values()].slice(0, limit);
    });
  }

  cancel(id: string): Promise<boolean> {
    return this.apply(id, cancelling);
  }

  decide(id: string, call: number, approved: boolean): Promise<boolean> {
    return this.apply(id, deciding(call, approved));
  }

  prune(before: number): Promise<void> {
    const { connection } = this;
    return connection.guarded(async () => {
      for (;;) {
        const ids = await connection.client.zrangebyscore(
          connection.key("finished"),
          0,
          `(${before}`,
          "LIMIT",
          0,
          RUNS_AT_ONCE,
        );
        if (ids.length === 0) return;
        await connection.client.multi(ids.flatMap((id) => this.keysOf(id).delete().map(inLowerCase))).exec();
      }
    });
  }

  /** For the rules that need no lease. Those either finish a run or make it due at once. */
  private apply(id: string, rule: Rule): Promise<boolean> {
    return this.connection.guarded(async () => {
      const transition = await this.keysOf(id).applyRule(rule);
      if (transition?.custody.kind === "finished") await this.removeJob(id);
      else if (transition?.custody.kind === "resting") await this.hasten(id);
      return transition !== undefined;
    });
  }

  private async *printed(id: string, step: 1 | -1): AsyncGenerator<unknown[]> {
    const { connection } = this;
    const { output } = this.keysOf(id);
    let index = step === 1 ? 0 : (await connection.guarded(() => connection.client.llen(output))) - 1;
    for (;;) {
      const read = (): Promise<unknown> => connection.client.eval(READ_BATCH, 1, output, index, step);
      const batch = replyList(await connection.guarded(read));
      if (batch.length === 0) return;
      index += step * batch.length;
      yield batch;
    }
  }

  private keysOf(id: string): RunKeys {
    return new RunKeys(this.connection, id);
  }

  private async enqueue(id: string, delay: number): Promise<void> {
    await this.queue.add("run", {}, { jobId: id, delay, removeOnComplete: true, removeOnFail: true });
    await this.connection.client.srem(this.connection.key("unqueued"), id);
  }

  /** A job that a worker has is left to that worker, which finds its run finished. */
  private async removeJob(id: string): Promise<void> {
    await this.queue.remove(id);
  }

  private summaries(ids: readonly string[]): Promise<RunSummary[]> {
    return this.connection.guarded(async () => {
      const replies = await this.connection.readTogether(
        ids.map((id) => ["HMGET", this.keysOf(id).run, ...SUMMARY_FIELDS]),
      );
      return ids.flatMap((id, index) => summaryOf(id, replies[index]) ?? []);
    });
  }
}

const inLowerCase = ([name, ...parameters]: readonly unknown[]): unknown[] => [
  String(name).toLowerCase(),
  ...parameters,
];

function summaryOf(id: string, reply: unknown): RunSummary | undefined {
  const [owner, status, createdAt, finishedAt, schedule] = replyTexts(reply);
  if (owner === undefined) return undefined;
  return {
    id,
    owner,
    status: RUN_STATUSES.find((known) => known === status) ?? "failed",
    createdAt: Number(createdAt),
    finishedAt: finishedAt === undefined ? undefined : Number(finishedAt),
    schedule: schedule || undefined,
  };
}
