const MAX_CHARACTERS = 32 * 2 ** 20;

interface Entry {
  readonly source: string;
  readonly storedAt: number;
}

/** Recent results of one server's read-only tools, as JSON text. The oldest make room for new ones. */
export class ResultCache {
  /** Counts the times it was emptied, so that a result which was read before a write is not stored after it. */
  generation = 0;
  private readonly entries = new Map<string, Entry>();
  private size = 0;

  get(key: string, maxAgeSecs: number): string | undefined {
    const entry = this.entries.get(key);
    return entry && performance.now() - entry.storedAt < maxAgeSecs * 1000 ? entry.source : undefined;
  }

  set(key: string, source: string, generation: number): void {
    if (generation !== this.generation || key.length + source.length > MAX_CHARACTERS) return;
    this.delete(key);
    this.entries.set(key, { source, storedAt: performance.now() });
    this.size += key.length + source.length;
    for (const oldest of this.entries.keys()) {
      if (this.size <= MAX_CHARACTERS) break;
      this.delete(oldest);
    }
  }

  clear(): void {
    this.generation++;
    this.entries.clear();
    this.size = 0;
  }

  private delete(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.size -= key.length + entry.source.length;
    this.entries.delete(key);
  }
}
