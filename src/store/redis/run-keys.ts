import { type NewRun, seal } from "../records.js";
import type { Change, Decisions } from "../store.js";
import { pagesOf } from "../stored-parts.js";
import { asBuffer, type Command, type RedisConnection } from "./connection.js";

/** The keys of one run, and the commands that change them. */
export class RunKeys {
  /** A hash of its summary, lease, plan, snapshot, session and result. */
  readonly run: string;
  readonly journal: string;
  readonly output: string;
  readonly calls: string;
  /** A set of "ID yes" and "ID no". */
  readonly decisions: string;

  constructor(
    private readonly connection: RedisConnection,
    private readonly id: string,
  ) {
    this.run = connection.key("run", id);
    this.journal = connection.key("journal", id);
    this.output = connection.key("printed", id);
    this.calls = connection.key("calls", id);
    this.decisions = connection.key("decisions", id);
  }

  create({ owner, createdAt, plan }: NewRun): Command[] {
    const { run, id, connection } = this;
    const summary = ["owner", owner, "status", "queued", "createdAt", createdAt, "schedule", plan.schedule ?? ""];
    return [
      ["HSET", run, ...summary, "plan", seal(plan), "journalPages", 0],
      ["ZADD", connection.key("created"), createdAt, id],
      ["SADD", connection.key("unqueued"), id],
    ];
  }

  apply({ status, session, snapshot, journal, output, calls }: Change): Command[] {
    const { run } = this;
    const commands: Command[] = [];
    if (status) commands.push(["HSET", run, "status", status]);
    if (session) commands.push(["HSET", run, "session", asBuffer(session)]);
    if (snapshot)
      commands.push(["HSET", run, "snapshot", asBuffer(snapshot), "journalPages", 0], ["DEL", this.journal]);
    if (journal?.length) commands.push(["RPUSH", this.journal, seal(journal)], ["HINCRBY", run, "journalPages", 1]);
    for (const page of pagesOf(output ?? "")) commands.push(["RPUSH", this.output, page]);
    for (const call of calls ?? []) commands.push(["HSET", this.calls, call.id, seal(call)]);
    return commands;
  }

  /** Ends any lease, and drops what was only needed to go on. */
  finish(status: string): Command[] {
    const now = Date.now();
    return [
      // A Redis that is out of memory still runs a script whose first write frees some.
      ["HDEL", this.run, "lease", "snapshot"],
      ["DEL", this.journal],
      ["HSET", this.run, "status", status, "finishedAt", now],
      ["ZADD", this.connection.key("finished"), now, this.id],
    ];
  }

  delete(): Command[] {
    return [
      ["DEL", this.run, this.journal, this.output, this.calls, this.decisions],
      ["ZREM", this.connection.key("created"), this.id],
      ["ZREM", this.connection.key("finished"), this.id],
    ];
  }
}

export const decisionsOf = (members: readonly (string | undefined)[]): Decisions =>
  new Map(members.map((member = "") => [Number.parseInt(member, 10), member.endsWith("yes")]));
