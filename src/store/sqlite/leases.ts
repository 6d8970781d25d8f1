import { randomUUID } from "node:crypto";
import { type RunResult, runPlanSchema, unseal } from "../records.js";
import { finishing, type Rule, releasing } from "../run-rules.js";
import {
  type Change,
  type Decisions,
  type FinalChange,
  type Lease,
  LeaseLost,
  type Rest,
  type SavedRun,
} from "../store.js";
import { callsOf, journalOf } from "../stored-parts.js";
import type { Database } from "./database.js";
import { applyChange, applyRule, readBytes, readCalls, readDecisions, readJournal, readPart } from "./run-rows.js";

interface HeldRow {
  readonly owner: string;
  readonly journal_pages: number;
}

/** The leases of this process. A run whose lease is not renewed falls due, and so passes to whoever asks next. */
export class Leases {
  private readonly tokens = new Map<string, string>();

  constructor(
    private readonly database: Database,
    private readonly leaseMs: number,
    /** Told when a run may have fallen due, or room has been made for one. */
    private readonly onEnded: () => void,
  ) {}

  holds(id: string): boolean {
    return this.tokens.has(id);
  }

  /** Takes the runs that `choose` names, in one transaction with the choosing. */
  async take(choose: () => string[], onEnded?: () => void): Promise<Lease[]> {
    const token = randomUUID();
    const ids = await this.database.write(() => {
      const chosen = choose();
      for (const id of chosen) {
        this.database.change(
          "UPDATE runs SET lease = ?, due_at = ? WHERE id = ?",
          token,
          Date.now() + this.leaseMs,
          id,
        );
      }
      return chosen;
    });
    return ids.map((id) => {
      this.tokens.set(id, token);
      return new SqliteLease(this.database, id, token, this.leaseMs, () => {
        if (this.tokens.get(id) !== token) return;
        this.tokens.delete(id);
        onEnded?.();
        this.onEnded();
      });
    });
  }

  /** The caller provides the transaction. */
  renew(): void {
    for (const [id, token] of this.tokens) extend(this.database, id, token, this.leaseMs);
  }
}

/** False if the run has passed on. */
const extend = (database: Database, id: string, token: string, leaseMs: number): boolean =>
  database.change("UPDATE runs SET due_at = ? WHERE id = ? AND lease = ?", Date.now() + leaseMs, id, token) > 0;

class SqliteLease implements Lease {
  constructor(
    private readonly database: Database,
    readonly id: string,
    private readonly token: string,
    private readonly leaseMs: number,
    private readonly end: () => void,
  ) {}

  load(): Promise<SavedRun> {
    const { database, id } = this;
    return this.read(({ owner, journal_pages }) => ({
      owner,
      plan: unseal(runPlanSchema, readPart(database, id, "plan"), "script"),
      snapshot: readBytes(database, id, "snapshot"),
      journal: journalOf(readJournal(database, id), journal_pages),
      calls: callsOf(readCalls(database, id)),
      session: readBytes(database, id, "session"),
    }));
  }

  save(change: Change): Promise<void> {
    return this.write(() => applyChange(this.database, this.id, change));
  }

  decisions(): Promise<Decisions> {
    return this.read(() => readDecisions(this.database, this.id));
  }

  release(change: Change, rest: Rest): Promise<void> {
    return this.endBy(releasing(change, rest));
  }

  finish(change: FinalChange, result: RunResult): Promise<void> {
    return this.endBy(finishing(change, result));
  }

  async abandon(): Promise<void> {
    this.end();
  }

  private async endBy(rule: Rule): Promise<void> {
    await this.write(() => applyRule(this.database, this.id, rule));
    this.end();
  }

  private read<T>(work: (row: HeldRow) => T): Promise<T> {
    return this.database.read(() => {
      const sql = "SELECT owner, journal_pages FROM runs WHERE id = ? AND lease = ?";
      const [row] = this.database.rows<HeldRow>(sql, this.id, this.token);
      if (!row) throw new LeaseLost();
      return work(row);
    });
  }

  /** Renews the lease too: after a long wait for the lock, a call is not sent under a lease that has run out. */
  private write(work: () => unknown): Promise<void> {
    return this.database.write(() => {
      if (!extend(this.database, this.id, this.token, this.leaseMs)) throw new LeaseLost();
      work();
    });
  }
}
