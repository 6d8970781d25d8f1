import type { Settings } from "../config/schema.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { LazyStore } from "../store/lazy-store.js";
import { randomId } from "../store/records.js";
import type { OutputStore, TextPage } from "../store/store.js";
import { endWhole, sliceWhole, type TextRange } from "../text/code-points.js";

export const OUTPUT_SCHEME = "output://";
const LONGEST_KEEP_SECS = 86_400;
/** Storing more than this takes long enough that the answer should not wait for it. */
const MOST_AWAITED_CHARS = 2 ** 23;
/** Of a longer text, this much of the start is kept, and the end, where a traceback would be. */
const MOST_KEPT_CHARS = 2 ** 25;
const KEPT_END_CHARS = 2 ** 16;

/** Text that was too long for an answer, kept for its owner to read in pages. */
export class Outputs {
  private readonly writing = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: LazyStore,
    private readonly settings: () => Settings,
  ) {}

  /** Gives the text's URI, or why it could not be stored. */
  async keep(owner: string, text: string): Promise<{ uri: string } | { failure: string }> {
    const id = randomId();
    const uri = OUTPUT_SCHEME + id;
    // Otherwise a script that floods again and again would have its texts pile up here.
    const isAwaited = text.length <= MOST_AWAITED_CHARS || this.writing.size > 0;
    const written = this.write(owner, id, bounded(text)).finally(() => this.writing.delete(uri));
    this.writing.set(uri, written);
    const failure = await (isAwaited ? written : this.store.open().then(() => undefined, messageOf));
    return failure === undefined ? { uri } : { failure };
  }

  read(owner: string, uri: string): Promise<string> {
    return this.find(uri, (outputs, id) => outputs.get(owner, id));
  }

  page(owner: string, uri: string, range: TextRange): Promise<TextPage> {
    return this.find(uri, (outputs, id) => outputs.page(owner, id, range));
  }

  private async find<T>(uri: string, read: (outputs: OutputStore, id: string) => Promise<T | undefined>): Promise<T> {
    const { store } = this;
    await this.writing.get(uri);
    const mayExist = uri.startsWith(OUTPUT_SCHEME) && store.mayHoldAnything();
    const found = mayExist ? await read((await store.open()).outputs, uri.slice(OUTPUT_SCHEME.length)) : undefined;
    if (found !== undefined) return found;
    throw new UserError(
      `There is no stored output ${JSON.stringify(uri.slice(0, 200))}. Output is kept for a day at most.`,
    );
  }

  /** Gives the cause if it fails. */
  private async write(owner: string, id: string, text: string): Promise<string | undefined> {
    const keepSecs = Math.min(this.settings().runs.keepSecs, LONGEST_KEEP_SECS);
    try {
      await (await this.store.open()).outputs.put(owner, id, text, Math.ceil(keepSecs * 1000));
      return undefined;
    } catch (error) {
      log.warn("long output could not be stored", { cause: messageOf(error) });
      return messageOf(error);
    }
  }
}

function bounded(text: string): string {
  if (text.length <= MOST_KEPT_CHARS + KEPT_END_CHARS) return text;
  const marker = `\n[… The text was too long to store whole. What follows is its end. …]\n`;
  return sliceWhole(text, 0, MOST_KEPT_CHARS) + marker + endWhole(text, KEPT_END_CHARS);
}
