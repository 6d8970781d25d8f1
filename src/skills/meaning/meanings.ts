import type { SearchSettings } from "../../config/finding-settings.js";
import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { redact } from "../../logging/redaction.js";
import { atMost } from "../../waiting/patience.js";
import { toolText } from "../catalog/tool-text.js";
import type { Tool } from "../types.js";
import type { Embedder } from "./embedder.js";
import { VectorCache } from "./vector-cache.js";

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;

async function embedderFor({ model = "", endpoint }: SearchSettings): Promise<Embedder> {
  if (endpoint) return new (await import("./endpoint.js")).EmbeddingsService(endpoint);
  return new (await import("./local-model.js")).LocalModel(model);
}

/** Compares queries with tools by meaning. It never rejects: when it cannot answer, it says why in the log. */
export class Meanings {
  private cache: VectorCache | undefined;
  private opening: Promise<unknown> | undefined;
  private readonly texts = new WeakMap<Tool, string>();
  private readonly wanted = new Set<string>();
  private working: Promise<void> | undefined;
  /** A query that was given up on. While it lasts, a later one would only wait in vain too. */
  private overdue: Promise<unknown> | undefined;
  private pause = { ms: 0, until: 0 };
  private isClosed = false;

  private constructor(private readonly embedder: Embedder) {}

  static async open(settings: SearchSettings): Promise<Meanings> {
    return new Meanings(await embedderFor(settings));
  }

  /** Resolves when the tools have their vectors, or the attempt has failed. */
  async prepare(tools: readonly Tool[]): Promise<void> {
    const cache = await this.available();
    if (!cache) return;
    for (const text of tools.map((tool) => this.textOf(tool))) if (!cache.get(text)) this.wanted.add(text);
    if (this.wanted.size > 0) this.working ??= this.embedWanted(cache);
    await this.working;
  }

  /** The cosine of the query with each tool, or undefined if that cannot be had soon. */
  async similarities(query: string, tools: readonly Tool[]): Promise<number[] | undefined> {
    const cache = await this.available();
    if (!cache || this.overdue) return undefined;
    const vectors = tools.flatMap((tool) => cache.get(this.textOf(tool)) ?? []);
    if (vectors.length < tools.length) {
      log.info(`Searching by words alone: ${tools.length - vectors.length} tools have no vectors yet.`);
      void this.prepare(tools);
      return undefined;
    }
    const asked = await this.vectorOf(query);
    if (!asked) return undefined;
    if (vectors.every(({ length }) => length === asked.length)) return vectors.map((vector) => dot(vector, asked));
    log.warn("Searching by words alone: the model's vectors have changed their length, and are being made again.");
    cache.clear();
    void this.prepare(tools);
    return undefined;
  }

  close(): void {
    this.isClosed = true;
    this.embedder.close();
  }

  private textOf(tool: Tool): string {
    const text = this.texts.get(tool) ?? toolText(tool);
    this.texts.set(tool, text);
    return text;
  }

  private async available(): Promise<VectorCache | undefined> {
    if (Date.now() < this.pause.until) return undefined;
    try {
      this.opening ??= VectorCache.open(this.embedder.identity()).then((cache) => {
        this.cache = cache;
      });
      await this.opening;
    } catch (error) {
      this.fail(error);
    }
    return this.cache;
  }

  private async embedWanted(cache: VectorCache): Promise<void> {
    let count = 0;
    try {
      while (this.wanted.size > 0) {
        const texts = [...this.wanted].slice(0, this.embedder.batchSize);
        const vectors = await this.embed(texts);
        cache.add(texts.map((text, index) => [text, vectors[index]]));
        for (const text of texts) this.wanted.delete(text);
        count += texts.length;
      }
      cache.prune();
      log.info("Search by meaning is ready.", { embedded: count });
    } catch (error) {
      this.wanted.clear();
      this.fail(error);
    }
    this.working = undefined;
  }

  private async vectorOf(query: string): Promise<Float32Array | undefined> {
    let vectors: Float32Array[] | undefined;
    const asking = this.embed([redact(query)])
      .catch((error: unknown): Float32Array[] => {
        this.fail(error);
        return [];
      })
      .then((answer) => {
        vectors = answer;
        if (this.overdue === asking) this.overdue = undefined;
      });
    await atMost(this.embedder.patienceMs, asking);
    if (vectors) return vectors[0];
    this.overdue = asking;
    log.warn(`Searching by words alone: the query's vector took more than ${this.embedder.patienceMs} ms.`);
    return undefined;
  }

  private async embed(texts: readonly string[]): Promise<Float32Array[]> {
    if (this.isClosed) throw new Error("Search by meaning has been turned off.");
    const vectors = await this.embedder.embed(texts);
    this.pause = { ms: 0, until: 0 };
    return vectors.map((vector) => {
      const length = Math.sqrt(dot(vector, vector)) || 1;
      return vector.map((value) => value / length);
    });
  }

  /** The first search after the pause tries again. */
  private fail(error: unknown): void {
    if (this.isClosed) return;
    const ms = Math.min(this.pause.ms * 2 || FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
    this.pause = { ms, until: Date.now() + ms };
    log.warn(`Searching by words alone. ${messageOf(error)}`);
  }
}

function dot(left: Float32Array, right: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < left.length; index++) sum += left[index] * right[index];
  return sum;
}
