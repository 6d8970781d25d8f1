import { Worker as BullWorker, DelayedError, type Job, Queue, type RepeatStrategy } from "bullmq";
import type { Redis } from "ioredis";
import { log } from "../../logging/log.js";
import { nextCronTick } from "../cron.js";
import { runOfTick } from "../records.js";
import type { Store, Worker, WorkOptions } from "../store.js";
import { RedisConnection } from "./connection.js";
import { resendUntilAccepted } from "./failover.js";
import type { JobHold } from "./lease.js";
import { RedisOutputs } from "./outputs.js";
import { RedisRuns } from "./runs.js";
import { RedisSchedules } from "./schedules.js";
import { RedisSessions } from "./sessions.js";

/** Ticks have a queue of their own, so that a backlog of runs cannot make a schedule miss one. */
const QUEUES = { runs: "run-queue", ticks: "tick-queue" } as const;
const RETRY_MS = 1000;

/** BullMQ works out a cron's next tick both when a schedule is saved and when a worker takes a tick. */
const repeatStrategy: RepeatStrategy = (after, { pattern, tz = "UTC" }) =>
  pattern === undefined ? undefined : nextCronTick(pattern, tz, after);

/** Runs that any number of machines share. BullMQ does the queueing, the locking and the timing. */
export class RedisStore implements Store {
  readonly runs: RedisRuns;
  readonly schedules: RedisSchedules;
  readonly outputs: RedisOutputs;
  readonly sessions: RedisSessions;
  private readonly queues: Queue[] = [];
  private readonly workers: BullWorker[] = [];
  private readonly workerClients: Redis[] = [];
  private readonly underWay = new Set<Promise<unknown>>();

  private constructor(
    private readonly connection: RedisConnection,
    private readonly leaseMs: number,
  ) {
    this.runs = new RedisRuns(connection, this.queue(QUEUES.runs), leaseMs);
    this.schedules = new RedisSchedules(connection, this.queue(QUEUES.ticks));
    this.outputs = new RedisOutputs(connection);
    this.sessions = new RedisSessions(connection, leaseMs);
  }

  static async open(url: string, namespace: string, leaseMs: number): Promise<RedisStore> {
    return new RedisStore(await RedisConnection.open(url, namespace), leaseMs);
  }

  work({ concurrency, takeUp }: WorkOptions): Worker {
    let isStopped = false;
    const workers = [
      this.worker(QUEUES.ticks, 1, (job) => this.fire(job)),
      this.worker(QUEUES.runs, concurrency, (job, token) => this.process(job, token, takeUp, () => isStopped)),
    ];
    // The connection logs its own failures, and the next sweep tries again.
    const sweep = (): Promise<void> => this.runs.enqueueStrays().catch(() => {});
    const timer = setInterval(sweep, this.leaseMs).unref();
    return {
      stop: async () => {
        isStopped = true;
        clearInterval(timer);
        await Promise.all(workers.map((worker) => worker.pause(true)));
      },
    };
  }

  async close(): Promise<void> {
    // An orderly close waits for Redis, which may be away, and for leases that may never be ended.
    const isForced = this.connection.client.status !== "ready" || this.underWay.size > 0;
    await Promise.allSettled(this.workers.map((worker) => worker.close(isForced)));
    await Promise.allSettled(this.queues.map((queue) => queue.close()));
    for (const client of [...this.workerClients, this.connection.client]) client.disconnect();
  }

  private queue(name: string): Queue {
    const { client, namespace } = this.connection;
    const queue = new Queue(name, {
      connection: client,
      prefix: namespace,
      settings: { repeatStrategy },
      streams: { events: { maxLen: 100 } },
    });
    queue.on("error", (error) => this.connection.report(error));
    this.queues.push(queue);
    return queue;
  }

  private worker(name: string, concurrency: number, process: (job: Job, token?: string) => Promise<void>): BullWorker {
    // BullMQ's workers want a client that waits for Redis for as long as it takes.
    const client = this.connection.client.duplicate({
      lazyConnect: false,
      maxRetriesPerRequest: null,
      commandTimeout: undefined,
      reconnectOnError: resendUntilAccepted,
    });
    client.on("error", (error) => this.connection.report(error));
    const worker = new BullWorker(name, process, {
      connection: client,
      prefix: this.connection.namespace,
      settings: { repeatStrategy },
      concurrency,
      lockDuration: this.leaseMs,
      lockRenewTime: this.leaseMs / 2,
      stalledInterval: Math.ceil(this.leaseMs / 4),
      runRetryDelay: RETRY_MS,
      // A run outlives any number of its workers.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    worker.on("error", (error) => log.debug("a queue worker failed", { cause: error.message }));
    this.workerClients.push(client);
    this.workers.push(worker);
    return worker;
  }

  /** The id of a scheduler's job ends with the time of its tick. */
  private async fire(job: Job): Promise<void> {
    const schedule = await this.schedules.get(job.name);
    if (schedule?.paused === false) await this.runs.submit(runOfTick(schedule, Number(job.id?.split(":").at(-1))));
  }

  /** Keeps the job active, and so locked, until its lease ends. */
  private async process(
    job: Job,
    token: string | undefined,
    takeUp: WorkOptions["takeUp"],
    isStopped: () => boolean,
  ): Promise<void> {
    const id = String(job.id);
    let end = (_isFinished: boolean): void => {};
    const ended = new Promise<boolean>((resolve) => {
      end = resolve;
    });
    const hold: JobHold = {
      postpone: (until) => job.moveToDelayed(Math.ceil(until), token).finally(() => end(false)),
      hasten: () => this.runs.hasten(id),
      remove: async () => end(true),
    };
    this.underWay.add(ended);
    try {
      const lease = await this.runs.claim(id, hold);
      if (!lease) end(true);
      else if (isStopped()) await lease.abandon();
      else takeUp(lease);
    } catch {
      await hold.postpone(Date.now() + RETRY_MS).catch(() => {});
    }
    const isFinished = await ended;
    this.underWay.delete(ended);
    // This error tells BullMQ to leave the job where it is. Any other would fail the job, and strand the run.
    if (!isFinished) throw new DelayedError();
  }
}
