import { getHeapStatistics } from "node:v8";

/** Shares of the heap's cap. V8 ends the whole process at the cap, so a script is ended well before. */
const FULL = 0.4;
const OVERFULL = 0.65;
/** Memory is measured by a full collection, which is repeated only after this much growth or time. */
const GROWTH = 0.1;
const STALE_MS = 2000;
/** Short-lived garbage makes the heap rise and fall by about this much. */
const GARBAGE_BYTES = 2 ** 24;

/** How much of the process's memory its scripts hold together. */
export class Heap {
  private live = 0;
  private measuredAt = 0;
  private highWater = 0;

  get isFull(): boolean {
    return this.live > FULL;
  }

  get isOverfull(): boolean {
    return this.live > OVERFULL;
  }

  /** Makes the next look measure afresh, after a large script has ended. */
  forget(): void {
    this.live = Math.min(this.live, FULL + Number.EPSILON);
  }

  /** Whether the heap has risen by `bytes` since this was last true. */
  hasGrownBy(bytes: number): boolean {
    const { used_heap_size, external_memory } = getHeapStatistics();
    const used = used_heap_size + external_memory;
    const hasGrown = used > this.highWater + bytes;
    this.highWater = hasGrown ? used : Math.min(this.highWater, used + GARBAGE_BYTES);
    return hasGrown;
  }

  /** Cheap unless the heap is close to full. */
  look(mayHaveShrunk: boolean): void {
    const used = usedShare();
    const isStale = mayHaveShrunk && this.isFull && performance.now() - this.measuredAt > STALE_MS;
    if (used <= FULL) this.live = used;
    else if (used > this.live + GROWTH || isStale) this.measure();
  }

  measure(): void {
    globalThis.gc?.();
    this.live = usedShare();
    this.measuredAt = performance.now();
  }
}

function usedShare(): number {
  const { used_heap_size, external_memory, heap_size_limit } = getHeapStatistics();
  return (used_heap_size + external_memory) / heap_size_limit;
}
