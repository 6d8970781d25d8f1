import { randomUUID } from "node:crypto";
import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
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
import { applyChange, applyRule, readBytes, readCalls, readDecisions, readPages, readPart } from "./run-rows.js";

interface HeldRow {
  readonly owner: string;
  readonly journal_pages: number;
}

/** The leases of this process. A run whose lease is not renewed falls due, and so passes to whoever asks next. */
export class Leases {
  private readonly tokens = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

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
  take(choose: () => string[], onEnded?: () => void): Lease[] {
    const token = randomUUID();
    const ids = this.database.transaction(() => {
      const chosen = choose();
      for (const id of chosen) {
        this.database.change("UPDATE runs SET lease = ?, due_at = ? WHERE id = ?", token, this.expiry(), id);
      }
      return chosen;
    });
    this.timer ??= setInterval(() => this.renew(), this.leaseMs / 4).unref();
    return ids.map((id) => {
      this.tokens.set(id, token);
      return new SqliteLease(this.database, id, token, () => {
        if (this.tokens.get(id) !== token) return;
        this.tokens.delete(id);
        onEnded?.();
        this.onEnded();
      });
    });
  }

  close(): void {
    clearInterval(this.timer);
  }

  private expiry(): number {
    return Date.now() + this.leaseMs;
  }

  private renew(): void {
    if (this.tokens.size === 0) return;
    try {
      this.database.transaction(() => {
        for (const [id, token] of this.tokens) {
          this.database.change("UPDATE runs SET due_at = ? WHERE id = ? AND lease = ?", this.expiry(), id, token);
        }
      });
    } catch (error) {
      log.warn("could not renew the leases on runs", { cause: messageOf(error) });
    }
  }
}

class SqliteLease implements Lease {
  constructor(
    private readonly database: Database,
    readonly id: string,
    private readonly token: string,
    private readonly end: () => void,
  ) {}

  async load(): Promise<SavedRun> {
    const { database, id } = this;
    return this.whileHeld("DEFERRED", ({ owner, journal_pages }) => ({
      owner,
      plan: unseal(runPlanSchema, readPart(database, id, "plan"), "script"),
      snapshot: readBytes(database, id, "snapshot"),
      journal: journalOf(readPages(database, id, "journal"), journal_pages),
      calls: callsOf(readCalls(database, id)),
      session: readBytes(database, id, "session"),
    }));
  }

  async save(change: Change): Promise<void> {
    this.whileHeld("IMMEDIATE", () => applyChange(this.database, this.id, change));
  }

  async decisions(): Promise<Decisions> {
    return this.whileHeld("DEFERRED", () => readDecisions(this.database, this.id));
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
    this.whileHeld("IMMEDIATE", () => applyRule(this.database, this.id, rule));
    this.end();
  }

  private whileHeld<T>(mode: "IMMEDIATE" | "DEFERRED", work: (row: HeldRow) => T): T {
    return this.database.transaction(() => {
      const sql = "SELECT owner, journal_pages FROM runs WHERE id = ? AND lease = ?";
      const [row] = this.database.rows<HeldRow>(sql, this.id, this.token);
      if (!row) throw new LeaseLost();
      return work(row);
    }, mode);
  }
}
