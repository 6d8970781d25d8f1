import type { OutputStore } from "../store.js";
import { joinedPages, pagesBackwards } from "../stored-parts.js";
import type { Database } from "./database.js";

export class SqliteOutputs implements OutputStore {
  constructor(
    private readonly database: Database,
    private readonly config: string,
  ) {}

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

  async get(owner: string, id: string): Promise<string | undefined> {
    const rows = await this.database.read(() =>
      this.database.rows<{ page: number; content: unknown }>(
        "SELECT page, content FROM outputs WHERE id = ? AND config = ? AND owner = ? AND expires_at > ? ORDER BY page",
        ...[id, this.config, owner, Date.now()],
      ),
    );
    return rows.at(0)?.page === 0 ? joinedPages(rows.map(({ content }) => content)) : undefined;
  }
}
