import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Turns } from "../../waiting/turns.js";
import { bindingSchema, seal, unsealIntact } from "../records.js";
import {
  type SavedSession,
  type SessionKey,
  type SessionState,
  type SessionStore,
  type SessionTurn,
  tooManySessions,
} from "../sessions.js";
import { StoreFailure } from "../store.js";
import { asBuffer, type Command, type RedisConnection, replyBytes, replyText } from "./connection.js";

const RETRY_MS = 25;
/** What a front end keeps of the bases that it has read or written, so as not to fetch them for every call. */
const MOST_KNOWN_BYTES = 2 ** 26;
const KNOWN_MS = 300_000;
const aboutSchema = z.object({
  bindings: z.array(bindingSchema),
  heldBy: z.string().optional(),
  hasBase: z.boolean().optional(),
});

/** The large sessions as this front end last left them, the longest unused first. */
class KnownBases {
  private readonly known = new Map<string, { state: Uint8Array; base: Uint8Array; expiry: NodeJS.Timeout }>();

  /** Nothing if the session has changed since. */
  take(session: string, state: Uint8Array | undefined): Uint8Array | undefined {
    const entry = this.known.get(session);
    clearTimeout(entry?.expiry);
    this.known.delete(session);
    return entry && state && Buffer.compare(entry.state, state) === 0 ? entry.base : undefined;
  }

  keep(session: string, { state, base }: SessionState): void {
    if (!state || !base) return;
    this.known.set(session, { state, base, expiry: setTimeout(() => this.take(session, undefined), KNOWN_MS).unref() });
    let bytes = 0;
    for (const [name, entry] of [...this.known].reverse()) {
      bytes += entry.base.length;
      if (bytes > MOST_KNOWN_BYTES) this.take(name, undefined);
    }
  }
}

/** Sessions that every front end shares. */
export class RedisSessions implements SessionStore {
  /** Keeps the calls to this process in order, which taking the lock by retrying would not. */
  private readonly turns = new Turns();
  private readonly bases = new KnownBases();

  constructor(
    private readonly connection: RedisConnection,
    private readonly leaseMs: number,
  ) {}

  async acquire(key: SessionKey, most: number, signal: AbortSignal): Promise<SessionTurn> {
    const session = new LockedSession(this.connection, key, this.leaseMs, this.bases);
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
  /** What Redis held when the session was read. */
  private base: Uint8Array | undefined;

  constructor(
    private readonly connection: RedisConnection,
    { owner, name }: SessionKey,
    private readonly leaseMs: number,
    private readonly bases: KnownBases,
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
    const bytes = replyBytes(state);
    this.base = this.bases.take(content, bytes);
    if (saved?.hasBase) this.base ??= replyBytes(await this.connection.client.hgetBuffer(content, "base"));
    // A session that has lost its base has expired between the two reads.
    if (saved && (this.base || !saved.hasBase))
      return { bindings: saved.bindings, heldBy: saved.heldBy, state: bytes, base: this.base };
    if (Number(count) <= most) return undefined;
    await this.connection.client.zrem(index, name);
    throw tooManySessions(await this.connection.client.zrange(index, "0", "4"), most);
  }

  async write(next: SavedSession | undefined, keepMs: number): Promise<void> {
    const { content, index, name } = this;
    const keepsBase = next?.base !== undefined && next.base === this.base && (await this.isFarFromExpiry());
    const commands: Command[] = keepsBase ? [] : [["DEL", content]];
    if (next) {
      const about = seal({ bindings: next.bindings, heldBy: next.heldBy, hasBase: next.base !== undefined });
      const state = next.state ? ["state", asBuffer(next.state)] : [];
      const base = next.base && !keepsBase ? ["base", asBuffer(next.base)] : [];
      commands.push(["HSET", content, "about", about, ...state, ...base]);
      commands.push(["PEXPIRE", content, keepMs], ["ZADD", index, Date.now() + keepMs, name]);
    } else commands.push(["ZREM", index, name]);
    if (!(await this.unlock(commands))) {
      throw new StoreFailure("This server lost its hold on the session while it could not reach Redis.", true);
    }
    if (next) this.bases.keep(content, next);
  }

  /** The session may have expired during the call. A failure shows in the write, which also gives up the lock. */
  private async isFarFromExpiry(): Promise<boolean> {
    return (await this.connection.client.pttl(this.content).catch(() => 0)) > this.leaseMs;
  }

  unlock(commands: readonly Command[]): Promise<boolean> {
    clearInterval(this.renewal);
    return this.connection.writeIf(this.lock, "token", this.token, [...commands, ["DEL", this.lock]]);
  }
}
