/** Lets a limited number in at once, and the rest in their order of arrival. */
export class Slots {
  taken = 0;
  private readonly queue = new Set<() => void>();
  private onDrained: (() => void) | undefined;

  /** `hasRoom` is asked each time, since an edited config may change the limit. */
  constructor(private readonly hasRoom: (taken: number) => boolean) {}

  get queued(): number {
    return this.queue.size;
  }

  /** Takes a slot if there is one now. `leave` gives it back. */
  tryEnter(): boolean {
    if (this.queue.size > 0 || !this.hasRoom(this.taken)) return false;
    this.taken++;
    return true;
  }

  /** Waits for a slot, or until the signal aborts. */
  async enter(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.tryEnter()) return;
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        this.queue.delete(admit);
        reject(signal?.reason);
      };
      const admit = (): void => {
        signal?.removeEventListener("abort", giveUp);
        resolve();
      };
      signal?.addEventListener("abort", giveUp, { once: true });
      this.queue.add(admit);
    });
  }

  leave(): void {
    this.taken--;
    this.admitQueued();
    if (this.taken === 0) this.onDrained?.();
  }

  /** For when there may be room although nobody has left. */
  admitQueued(): void {
    for (const admit of this.queue) {
      if (!this.hasRoom(this.taken)) return;
      this.queue.delete(admit);
      this.taken++;
      admit();
    }
  }

  /** Resolves when no slot is taken. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      if (this.taken === 0) resolve();
      else this.onDrained = resolve;
    });
  }
}
