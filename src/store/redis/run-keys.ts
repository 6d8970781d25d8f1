import { type NewRun, seal } from "../records.js";
import type { Rule, Transition } from "../run-rules.js";
import type { Change, Decisions } from "../store.js";
import { pagesOf } from "../stored-parts.js";
import { asBuffer, type Command, type Condition, type RedisConnection, replyTexts } from "./connection.js";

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

  /**
   * Gives the transition that was made. There is none if the run has finished or is gone, if the rule leaves it as it
   * is, or if `token` is given and is not its lease. The caller moves the run's job to match.
   */
  async applyRule(rule: Rule, token?: string): Promise<Transition | undefined> {
    const { connection, run } = this;
    for (;;) {
      const [fields, members] = await connection.readTogether([
        ["HMGET", run, "owner", "finishedAt", "lease"],
        ["SMEMBERS", this.decisions],
      ]);
      const [owner, finishedAt, lease = ""] = replyTexts(fields);
      if (owner === undefined || finishedAt !== undefined || (token !== undefined && token !== lease)) return undefined;
      const decided = replyTexts(members);
      const transition = rule({ isHeld: lease !== "", decisions: decisionsOf(decided) });
      if (!transition) return undefined;
      // Decisions are only ever added, so their number stands for them all.
      const unchanged: Condition[] = [
        [["EXISTS", run], 1],
        [["HGET", run, "finishedAt"], ""],
        [["HGET", run, "lease"], lease],
        [["SCARD", this.decisions], decided.length],
      ];
      if (await connection.writeIfAll(run, unchanged, this.commandsOf(transition))) return transition;
    }
  }

  delete(): Command[] {
    return [
      ["DEL", this.run, this.journal, this.output, this.calls, this.decisions],
      ["ZREM", this.connection.key("created"), this.id],
      ["ZREM", this.connection.key("finished"), this.id],
    ];
  }

  private commandsOf({ change, custody, decision }: Transition): Command[] {
    const { run } = this;
    const commands: Command[] = [];
    if (custody.kind === "resting") commands.push(["HDEL", run, "lease"]);
    else if (custody.kind === "finished") {
      const now = Date.now();
      // A Redis that is out of memory still runs a script whose first write frees some.
      commands.push(["HDEL", run, "lease", "snapshot"], ["DEL", this.journal]);
      commands.push(["HSET", run, "finishedAt", now], ["ZADD", this.connection.key("finished"), now, this.id]);
      if (custody.result) commands.push(["HSET", run, "result", seal(custody.result)]);
    }
    if (decision) {
      // Release 0.1.0, which may share this Redis, knows a decided call by the field.
      commands.push(["HSET", run, `decided ${decision.call}`, 1]);
      commands.push(["SADD", this.decisions, `${decision.call} ${decision.approved ? "yes" : "no"}`]);
    }
    return [...commands, ...this.apply(change)];
  }
}

export const decisionsOf = (members: readonly (string | undefined)[]): Decisions =>
  new Map(members.map((member = "") => [Number.parseInt(member, 10), member.endsWith("yes")]));
