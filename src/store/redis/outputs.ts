import { PagedOutputs } from "../paged-outputs.js";
import { pagesBackwards } from "../stored-parts.js";
import type { RedisConnection } from "./connection.js";

/** A script, because a MULTI that a failover has interrupted cannot be sent again. */
const PUT_PAGE = `redis.call("HSET", KEYS[1], ARGV[1], ARGV[2]) redis.call("PEXPIRE", KEYS[1], ARGV[3])`;

export class RedisOutputs extends PagedOutputs {
  constructor(private readonly connection: RedisConnection) {
    super();
  }

  put(owner: string, id: string, text: string, keepMs: number): Promise<void> {
    const { connection } = this;
    const key = connection.key("output", owner, id);
    return connection.guarded(async () => {
      for (const [page, content] of pagesBackwards(text)) {
        await connection.client.eval(PUT_PAGE, 1, key, page, content, Math.ceil(keepMs));
      }
    });
  }

  protected exists(owner: string, id: string): Promise<boolean> {
    const { connection } = this;
    return connection.guarded(
      async () => (await connection.client.hexists(connection.key("output", owner, id), "0")) === 1,
    );
  }

  protected storedPage(owner: string, id: string, page: number): Promise<unknown> {
    const { connection } = this;
    const key = connection.key("output", owner, id);
    return connection.guarded(async () => (await connection.client.hget(key, String(page))) ?? undefined);
  }
}
