import { PagedOutputs } from "../paged-outputs.js";
import { pagesBackwards } from "../stored-parts.js";
import type { Database } from "./database.js";

const PAGE = "FROM outputs WHERE id = ? AND page = ? AND config = ? AND owner = ? AND expires_at > ?";

export class SqliteOutputs extends PagedOutputs {
  constructor(
    private readonly database: Database,
    private readonly config: string,
  ) {
    super();
  }

  async put(owner: string, id: string, text: string, keepMs: number): Promise<void> {
    const { database } = this;
    await database.write(() => database.change("DELETE FROM outputs WHERE expires_at <= ?", Date.now()));
    const expiresAt = Date.now() + keepMs;
    try {
      for (const [page, content] of pagesBackwards(text)) {
        const sql = "INSERT INTO outputs (id, page, config, owner, expires_at, content) VALUES (?, ?, ?, ?, ?, ?)";
        await database.write(() => database.change(sql, id, page, this.config, owner, expiresAt, content));
        // SQLite is synchronous, and other requests are waiting.
        await new Promise(setImmediate);
      }
    } catch (error) {
      // On a full disk, half an output would take the room that runs need.
      await database.write(() => database.change("DELETE FROM outputs WHERE id = ?", id));
      throw error;
    }
  }

  protected exists(owner: string, id: string): Promise<boolean> {
    const { database, config } = this;
    return database.read(() => database.rows(`SELECT 1 ${PAGE}`, id, 0, config, owner, Date.now()).length > 0);
  }

  protected async storedPage(owner: string, id: string, page: number): Promise<unknown> {
    const { database, config } = this;
    await new Promise(setImmediate);
    return database.read(() => database.contents(`SELECT content ${PAGE}`, id, page, config, owner, Date.now()).at(0));
  }
}
