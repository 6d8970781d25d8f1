import type { OutputStore } from "../store.js";
import { joinedPages, pagesBackwards } from "../stored-parts.js";
import type { RedisConnection } from "./connection.js";

/** A script, because a MULTI that a failover has interrupted cannot be sent again. */
const PUT_PAGE = `redis.call("HSET", KEYS[1], ARGV[1], ARGV[2]) redis.call("PEXPIRE", KEYS[1], ARGV[3])`;

export class RedisOutputs implements OutputStore {
  constructor(private readonly connection: RedisConnection) {}

  put(owner: string, id: string, text: string, keepMs: number): Promise<void> {
    const { connection } = this;
    const key = connection.key("output", owner, id);
    return connection.guarded(async () => {
      for (const [page, content] of pagesBackwards(text)) {
        await connection.client.eval(PUT_PAGE, 1, key, page, content, Math.ceil(keepMs));
      }
    });
  }

  get(owner: string, id: string): Promise<string | undefined> {
    const { connection } = this;
    return connection.guarded(async () => {
      const pages = await connection.client.hgetall(connection.key("output", owner, id));
      // An object lists whole-number keys in rising order.
      return "0" in pages ? joinedPages(Object.values(pages)) : undefined;
    });
  }
}
