import { setFlagsFromString } from "node:v8";

/** An agent's calls often come some seconds apart, and the next would only take the memory again. */
const IDLE_MS = 10_000;
/** Less growth than this is not worth the pause of a collection. */
const LEAST_GROWTH_BYTES = 2 ** 24;

/** V8 collects garbage when it needs room, so a process that has gone quiet would keep all that its last work took. */
export class IdleMemory {
  private settledBytes = process.memoryUsage.rss();
  private readonly timer = setTimeout(() => void this.release(), IDLE_MS).unref();

  /** What work under way holds must not pass for the least that the process needs. Its end is noted in any case. */
  constructor(private readonly isIdle: () => boolean) {}

  noteWork(): void {
    this.timer.refresh();
  }

  /** Something that was still in use at the last collection no longer is. */
  noteFreed(): void {
    this.settledBytes = 0;
    this.noteWork();
  }

  private async release(): Promise<void> {
    if (!this.isIdle() || process.memoryUsage.rss() < this.settledBytes + LEAST_GROWTH_BYTES) return;
    try {
      // Unlike `gc()`, this also shrinks the heap. The session is inside the process, and opens no port.
      const { Session } = await import("node:inspector/promises");
      const session = new Session();
      session.connect();
      await session.post("HeapProfiler.collectGarbage").finally(() => setImmediate(() => session.disconnect()));
    } catch {
      // Node can be built without the inspector, and then keeps its memory.
    }
    this.settledBytes = process.memoryUsage.rss();
  }
}

/**
 * By default V8 lets garbage grow to three times what is in use, which after a few large answers is hundreds of
 * megabytes. This is set late, because any change of flags makes V8 set aside the code cache of Node's own modules.
 */
export function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=30");
}
