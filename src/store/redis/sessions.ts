import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Turns } from "../../waiting/turns.js";
import { bindingSchema, seal, unsealIntact } from "../records.js";
import {
  type SavedSession,
  type SessionKey,
  type SessionStore,
  type SessionTurn,
  tooManySessions,
} from "../sessions.js";
import { StoreFailure } from "../store.js";
import { asBuffer, type Command, type RedisConnection, replyBytes, replyText } from "./connection.js";

const RETRY_MS = 25;
const aboutSchema = z.object({ bindings: z.array(bindingSchema), heldBy: z.string().optional() });

/** Sessions that every front end shares. */
export class RedisSessions implements SessionStore {
  /** Keeps the calls to this process in order, which taking the lock by retrying would not. */
  private readonly turns = new Turns();

  constructor(
    private readonly connection: RedisConnection,
    private readonly leaseMs: number,
  ) {}

  async acquire(key: SessionKey, most: number, signal: AbortSignal): Promise<SessionTurn> {
    const session = new LockedSession(this.connection, key, this.leaseMs);
    const endTurn = await this.turns.take(JSON.stringify([key.owner, key.name]), signal);
    try {
      while (!(await this.connection.guarded(() => session.tryLock()))) await sleep(RETRY_MS, undefined, { signal });
      const saved = await this.connection.guarded(() => session.read(most));
      const release: SessionTurn["release"] = (next, keepMs) =>
        this.connection.guarded(() => session.write(next, Math.ceil(keepMs))).finally(endTurn);
      return { saved, release };
    } catch (error) {
      await session.unlock([]).catch(() => {});
      endTurn();
      throw error;
    }
  }
}

class LockedSession {
  private readonly token = randomUUID();
  private readonly name: string;
  private readonly lock: string;
  private readonly content: string;
  /** The owner's session names, by when each expires. */
  private readonly index: string;
  private renewal: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: RedisConnection,
    { owner, name }: SessionKey,
    private readonly leaseMs: number,
  ) {
    this.name = name;
    this.lock = connection.key("session-lock", owner, name);
    this.content = connection.key("session", owner, name);
    this.index = connection.key("sessions", owner);
  }

  async tryLock(): Promise<boolean> {
    const { connection, lock, token, leaseMs } = this;
    const extend: Command = ["PEXPIRE", lock, leaseMs];
    if (!(await connection.writeIf(lock, "token", "", [["HSET", lock, "token", token], extend]))) return false;
    const renew = (): Promise<unknown> => connection.writeIf(lock, "token", token, [extend]).catch(() => {});
    this.renewal = setInterval(renew, leaseMs / 4).unref();
    return true;
  }

  async read(most: number): Promise<SavedSession | undefined> {
    const { content, index, name } = this;
    const [about, state, , , count] = await this.connection.readTogether([
      ["HGET", content, "about"],
      ["HGET", content, "state"],
      ["ZREMRANGEBYSCORE", index, "0", String(Date.now())],
      // Takes a place before counting, so that two new sessions cannot both have the last one.
      ["ZADD", index, "NX", String(Date.now() + 60_000), name],
      ["ZCARD", index],
    ]);
    const saved = unsealIntact(aboutSchema, [replyText(about)]).at(0);
    if (saved) return { ...saved, state: replyBytes(state) };
    if (Number(count) <= most) return undefined;
    await this.connection.client.zrem(index, name);
    throw tooManySessions(await this.connection.client.zrange(index, "0", "4"), most);
  }

  async write(next: SavedSession | undefined, keepMs: number): Promise<void> {
    const { content, index, name } = this;
    const commands: Command[] = [["DEL", content]];
    if (next) {
      const state = next.state ? ["state", asBuffer(next.state)] : [];
      commands.push(["HSET", content, "about", seal({ bindings: next.bindings, heldBy: next.heldBy }), ...state]);
      commands.push(["PEXPIRE", content, keepMs], ["ZADD", index, Date.now() + keepMs, name]);
    } else commands.push(["ZREM", index, name]);
    if (!(await this.unlock(commands))) {
      throw new StoreFailure("This server lost its hold on the session while it could not reach Redis.", true);
    }
  }

  unlock(commands: readonly Command[]): Promise<boolean> {
    clearInterval(this.renewal);
    return this.connection.writeIf(this.lock, "token", this.token, [...commands, ["DEL", this.lock]]);
  }
}
