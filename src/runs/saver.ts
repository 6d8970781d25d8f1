import type { JournalEntry } from "../store/journal.js";
import type { CallRecord, RunStatus } from "../store/records.js";
import type { Change, Lease } from "../store/store.js";

/** How long progress that no tool call depends on may stay unsaved. */
const LAZY_MS = 100;

/** Gathers a run's progress, and saves it one write at a time, in order. After a write has failed, all later ones do. */
export class Saver {
  private status: RunStatus | undefined;
  private snapshot: Uint8Array | undefined;
  private journal: JournalEntry[] = [];
  private calls = new Map<number, CallRecord>();
  private output = "";
  private isDirty = false;
  private last: Promise<Lease>;
  private next: Promise<Lease> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    lease: Promise<Lease>,
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.last = lease;
    lease.catch(onFailure);
  }

  add({ status, snapshot, journal = [], calls = [], output = "" }: Change): void {
    if (!status && !snapshot && journal.length + calls.length + output.length === 0) return;
    this.status = status ?? this.status;
    if (snapshot) [this.snapshot, this.journal] = [snapshot, []];
    for (const entry of journal) this.journal.push(entry);
    for (const call of calls) this.calls.set(call.id, call);
    this.output += output;
    this.isDirty = true;
    this.timer ??= setTimeout(() => void this.save().catch(() => {}), LAZY_MS).unref();
  }

  /** Resolves once all that has been added is saved. What is added in the same turn of the event loop goes along. */
  async save(): Promise<void> {
    if (!this.next) {
      this.next = this.last.then(async (lease) => {
        await new Promise(setImmediate);
        this.next = undefined;
        if (this.isDirty) await lease.save(this.take());
        return lease;
      });
      this.last = this.next;
      this.last.catch(this.onFailure);
    }
    await this.next;
  }

  /** Waits for the writes under way, and hands over what is left for the write that ends the lease. */
  async close(): Promise<Change> {
    await this.last;
    return this.take();
  }

  private take(): Change {
    const { status, snapshot, journal, calls, output } = this;
    [this.status, this.snapshot, this.journal, this.calls, this.output] = [undefined, undefined, [], new Map(), ""];
    this.isDirty = false;
    clearTimeout(this.timer);
    this.timer = undefined;
    return { status, snapshot, journal, calls: [...calls.values()], output };
  }
}
