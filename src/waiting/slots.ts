/** Lets a limited number of calls run at once, and the rest in their order of arrival. */
export class Slots {
  private taken = 0;
  private readonly waiting = new Set<() => void>();
  private onDrained: (() => void) | undefined;

  /** `limit` is asked each time, since an edited config may change it. */
  constructor(private readonly limit: () => number) {}

  async run<Value>(signal: AbortSignal | undefined, work: () => Promise<Value>): Promise<Value> {
    signal?.throwIfAborted();
    if (this.taken < this.limit() && this.waiting.size === 0) this.taken++;
    else await this.turn(signal);
    try {
      return await work();
    } finally {
      this.taken--;
      for (const admit of this.waiting) {
        if (this.taken >= this.limit()) break;
        admit();
      }
      if (this.taken === 0) this.onDrained?.();
    }
  }

  /** Resolves when no call is running or waiting. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      if (this.taken === 0) resolve();
      else this.onDrained = resolve;
    });
  }

  private turn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        this.waiting.delete(admit);
        signal?.removeEventListener("abort", leave);
        this.taken++;
        resolve();
      };
      const leave = (): void => {
        this.waiting.delete(admit);
        reject(signal?.reason);
      };
      this.waiting.add(admit);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }
}
