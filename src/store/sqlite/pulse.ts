import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import type { Database } from "./database.js";

/** The write by which this process shows, four times in each lease, that it is alive. */
export class Pulse {
  private readonly timer: NodeJS.Timeout;
  private lastAt = Date.now();
  private brokenAt = Number.NEGATIVE_INFINITY;
  private isBeating = false;
  private lastFailure = "";

  constructor(
    private readonly database: Database,
    private readonly leaseMs: number,
    /** If it has nothing to write, the beat still learns whether the file is locked, and does not touch the disk. */
    private readonly renew: () => void,
  ) {
    this.timer = setInterval(() => void this.beat(), leaseMs / 4).unref();
    void this.beat();
  }

  /**
   * Whether another process's silence means that it has gone. What has just kept this one silent, such as a lock on the
   * file or the machine's sleep, did the same to the others, and they need a moment to show that they are there.
   */
  get isSteady(): boolean {
    const now = Date.now();
    return !this.isOverdue(now) && Math.abs(now - this.brokenAt) > this.leaseMs / 2;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private isOverdue(now: number): boolean {
    return now - this.lastAt > this.leaseMs * 0.75;
  }

  private async beat(): Promise<void> {
    if (this.isBeating) return;
    this.isBeating = true;
    try {
      await this.database.write(this.renew);
      this.lastFailure = "";
    } catch (error) {
      const cause = messageOf(error);
      if (this.database.isOpen && cause !== this.lastFailure)
        log.warn("could not renew the leases in the run store", { cause });
      this.lastFailure = cause;
    }
    const now = Date.now();
    if (this.isOverdue(now)) this.brokenAt = now;
    this.lastAt = now;
    this.isBeating = false;
  }
}
