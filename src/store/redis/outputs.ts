import type { OutputStore } from "../store.js";
import { joinedPages, pagesBackwards } from "../stored-parts.js";
import type { RedisConnection } from "./connection.js";

export class RedisOutputs implements OutputStore {
  constructor(private readonly connection: RedisConnection) {}

  put(owner: string, id: string, text: string, keepMs: number): Promise<void> {
    const { connection } = this;
    const key = connection.key("output", owner, id);
    return connection.guarded(async () => {
      for (const [page, content] of pagesBackwards(text)) {
        const replies = await connection.client.multi().hset(key, page, content).pexpire(key, Math.ceil(keepMs)).exec();
        const failure = replies?.find(([error]) => error)?.[0];
        if (failure) throw failure;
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
