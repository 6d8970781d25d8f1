import type { TextRange } from "../text/code-points.js";
import { pageIn, piecesOf } from "./long-text.js";
import type { OutputStore, TextPage } from "./store.js";

/** How both stores read an output, which they keep as numbered pages. */
export abstract class PagedOutputs implements OutputStore {
  abstract put(owner: string, id: string, text: string, keepMs: number): Promise<void>;

  async get(owner: string, id: string): Promise<string | undefined> {
    return (await this.page(owner, id, { offset: 0, length: Number.POSITIVE_INFINITY }))?.text;
  }

  async page(owner: string, id: string, range: TextRange): Promise<TextPage | undefined> {
    if (!(await this.exists(owner, id))) return undefined;
    const page = await pageIn(piecesOf(this.batches(owner, id)), range);
    // One that expired while it was being read would seem to end early.
    return (await this.exists(owner, id)) ? page : undefined;
  }

  /** Whether it has page 0, which is written last. */
  protected abstract exists(owner: string, id: string): Promise<boolean>;

  /** Undefined past the last page. */
  protected abstract storedPage(owner: string, id: string, page: number): Promise<unknown>;

  private async *batches(owner: string, id: string): AsyncGenerator<unknown[]> {
    for (let page = 0; ; page++) {
      const content = await this.storedPage(owner, id, page);
      if (content === undefined) return;
      yield [content];
    }
  }
}
