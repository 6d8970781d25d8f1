import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import { messageOf, UserError } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { LeaseLost, StoreFailure } from "../store.js";
import { resendFor } from "./failover.js";

export type Command = readonly (string | number | Buffer)[];

/** A command that reads, and the reply that it must give: "" for none. */
export type Condition = readonly [read: Command, expected: string | number];

/** Raised when the layout of the keys changes, together with the code that converts the older layout. */
const LAYOUT_VERSION = 1;
const COMMAND_TIMEOUT_MS = 10_000;
/** A command waits for three of these while Redis is away, and then fails without ever being sent. */
const RECONNECT_MS = 400;
const PROBE_MS = 2000;

// MULTI with conditions: runs the commands only if each of the first ARGV[2] gives the reply that follows it.
// The client sends a command again after a lost connection, so a write that was the last to be made is not made twice.
const WRITE_IF = `
local write, conditions = ARGV[1], tonumber(ARGV[2])
if redis.call("HGET", KEYS[1], "lastWrite") == write then return 1 end
local at = 3
local function callNext()
  local length = tonumber(ARGV[at])
  at = at + length + 1
  return redis.call(unpack(ARGV, at - length, at - 1))
end
for _ = 1, conditions do
  local reply = tostring(callNext() or "")
  if reply ~= ARGV[at] then return 0 end
  at = at + 1
end
while at <= #ARGV do callNext() end
if redis.call("EXISTS", KEYS[1]) == 1 then redis.call("HSET", KEYS[1], "lastWrite", write) end
return 1`;

/** The line to Redis, and the keys of one namespace. */
export class RedisConnection {
  private readonly writer = randomUUID();
  private writes = 0;
  private lastFailure = "";

  private constructor(
    readonly client: Redis,
    private readonly address: string,
    readonly namespace: string,
  ) {
    client.on("error", (error) => this.report(error));
    client.on("ready", () => {
      this.lastFailure = "";
    });
    // A demoted primary answers reads with what it last knew. Only a write, even one of nothing, shows what it is.
    const probe = setInterval(() => client.del(this.key("probe")).catch(() => {}), PROBE_MS);
    client.on("end", () => clearInterval(probe));
    probe.unref();
  }

  static async open(url: string, namespace: string): Promise<RedisConnection> {
    if (!URL.canParse(url)) throw new UserError("settings.runs.redisUrl is not a valid URL.");
    const client = new Redis(url, {
      lazyConnect: true,
      retryStrategy: () => RECONNECT_MS,
      maxRetriesPerRequest: 3,
      commandTimeout: COMMAND_TIMEOUT_MS,
      reconnectOnError: resendFor(COMMAND_TIMEOUT_MS / 2),
    });
    const connection = new RedisConnection(client, new URL(url).host, namespace);
    try {
      await connection.guarded(() => connection.prepare());
      return connection;
    } catch (error) {
      client.disconnect();
      throw error;
    }
  }

  /** Each part is escaped, so that no owner or session name can spell another's key. */
  key(kind: string, ...parts: string[]): string {
    return [this.namespace, kind, ...parts.map((part) => encodeURIComponent(part.toWellFormed()))].join(":");
  }

  /** Runs all the commands if `field` of the hash `key` is `expected`, and otherwise none. */
  writeIf(key: string, field: string, expected: string, commands: readonly Command[]): Promise<boolean> {
    return this.writeIfAll(key, [[["HGET", key, field], expected]], commands);
  }

  /** Runs all the commands if every condition holds, and otherwise none. The hash `key` remembers the write. */
  async writeIfAll(key: string, conditions: readonly Condition[], commands: readonly Command[]): Promise<boolean> {
    const write = `${this.writer} ${this.writes++}`;
    const reads = conditions.flatMap(([read, expected]) => [read.length, ...read, expected]);
    const writes = commands.flatMap((command) => [command.length, ...command]);
    return (await this.client.call("EVAL", [WRITE_IF, 1, key, write, conditions.length, ...reads, ...writes])) === 1;
  }

  /** The replies to commands that all see the same moment. `call` would decode the bytes that snapshots are. */
  async readTogether(commands: readonly (readonly [string, ...string[]])[]): Promise<unknown[]> {
    const transaction = this.client.multi();
    for (const [name, ...parameters] of commands) transaction.callBuffer(name, parameters);
    const replies = (await transaction.exec()) ?? [];
    return replies.map(([error, reply]) => {
      if (error) throw error;
      return reply;
    });
  }

  /** Every failure of Redis leaves as a `StoreFailure`, which names the server but not its password. */
  async guarded<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof UserError || error instanceof LeaseLost) throw error;
      const cause = this.client.status === "ready" || !this.lastFailure ? messageOf(error) : this.lastFailure;
      const isLasting = /\b(OOM|WRONGTYPE|MISCONF)\b/.test(cause);
      throw new StoreFailure(`Redis at ${this.address} cannot be used: ${cause}`, !isLasting);
    }
  }

  /** Logs a failure once, however often the client tries again. */
  report(error: unknown): void {
    const cause = messageOf(error);
    if (cause !== this.lastFailure) log.warn("Redis failed", { address: this.address, cause });
    this.lastFailure = cause;
  }

  private async prepare(): Promise<void> {
    await this.client.connect();
    const key = this.key("version");
    const version = await this.client.get(key);
    if (version === null) await this.client.set(key, LAYOUT_VERSION, "NX");
    else if (Number(version) > LAYOUT_VERSION) {
      const versions = `layout version ${version}; this release reads up to ${LAYOUT_VERSION}`;
      throw new StoreFailure(`The runs in Redis at ${this.address} are from a newer release (${versions}).`, false);
    }
  }
}

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const replyBytes = (reply: unknown): Uint8Array | undefined => (reply instanceof Uint8Array ? reply : undefined);

export const replyText = (reply: unknown): string | undefined => replyBytes(reply)?.toString();

export const replyList = (reply: unknown): unknown[] => (Array.isArray(reply) ? reply : []);

export const replyTexts = (reply: unknown): (string | undefined)[] => replyList(reply).map(replyText);
