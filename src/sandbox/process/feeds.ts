// Saving a large session takes far longer than most scripts do. So a short script is written down, with all that
// reached it, and is repeated in silence if the session ever has to be loaded from its last snapshot.
import { createHash } from "node:crypto";
import type { Session } from "skillful-mcp/interpreter";
import type { CallOutcome, JournalEntry } from "../../store/journal.js";
import type { Ending, Job, ReportedSession, Source } from "../protocol.js";
import type { OverlayChange } from "./files.js";

/** A repeat gets more than its script had, so that only one which has gone astray can meet a limit. */
const REPEAT_SECS = 15;
const REPEAT_MEMORY_FACTOR = 2;

/** One script that a session was fed. Redis stores these, so fields are only added. */
export interface Feed extends Omit<Source, "tools" | "session"> {
  readonly tools: readonly string[];
  readonly maxMemory: number;
  readonly maxRecursionDepth: number;
  readonly isAtPrompt: boolean | undefined;
  readonly journal: readonly JournalEntry[];
  /** Of what it printed and how it ended. */
  readonly digest: string;
  readonly computingMs: number;
}

/** What a large session has been through since its snapshot. */
export interface History {
  /** Random, so that no two snapshots have the same history. */
  readonly snapshotId: string;
  /** What the session held then. */
  readonly bytes: number;
  readonly savingMs: number;
  readonly feeds: readonly Feed[];
}

/** How much a script may take in and compute, and still be worth writing down. */
export interface Room {
  readonly chars: number;
  readonly ms: number;
}

export interface OpenSession {
  readonly session: Session;
  readonly overlay: readonly OverlayChange[];
  /** Absent from a session that is saved after every script. */
  readonly room?: Room;
}

/** Where a script gets its session, and leaves it. */
export interface SessionKeeper {
  open(source: Source): OpenSession;
  /** For a script that was not run. */
  putBack(opened: OpenSession): void;
  amend(opened: OpenSession, feed: Feed): ReportedSession | undefined;
  /** A run's session goes to the store in one piece. */
  save(changed: OpenSession, isForRun: boolean): ReportedSession | undefined;
}

/** The parts of a `Feed` that the journal does not hold, gathered while its script runs. */
export class FeedDraft {
  private computingMs = 0;
  private clockedAt = performance.now();
  private readonly outcomes: JournalEntry[] = [];
  private readonly shown = createHash("sha256");

  constructor(
    private readonly job: Job,
    private readonly room: Room,
  ) {}

  /** Time counts from here to the next `fits`, so that waiting does not. */
  startClock(): void {
    this.clockedAt = performance.now();
  }

  fits(journalChars: number): boolean {
    this.computingMs += performance.now() - this.clockedAt;
    this.startClock();
    return this.job.source.code.length + journalChars <= this.room.chars && this.computingMs <= this.room.ms;
  }

  notePrinted(text: string): void {
    this.shown.update(text);
  }

  noteOutcome(outcome: CallOutcome): void {
    this.outcomes.push({ kind: "outcome", outcome });
  }

  finish(ending: Ending, journal: readonly JournalEntry[]): Feed {
    const { source, settings, isAtPrompt } = this.job;
    const { session, tools, ...script } = source;
    const { maxMemory, maxRecursionDepth } = settings.limits;
    // Messages are left out, since a later release may word them better.
    const shown = ending.kind === "value" ? ending.text : ending.kind === "error" && ending.type;
    return {
      ...script,
      tools: [...tools.keys()],
      maxMemory,
      maxRecursionDepth,
      isAtPrompt,
      journal: [...this.outcomes, ...journal],
      digest: this.shown.update(`\0${ending.kind} ${shown}`).digest("base64").slice(0, 16),
      computingMs: this.computingMs,
    };
  }
}

/** The journal answers for the tools, the files and the clock, so this job reaches nothing. */
export function repeatOf(feed: Feed): Job {
  const { tools, maxMemory, maxRecursionDepth, isAtPrompt, journal, digest, computingMs, ...script } = feed;
  const limits = {
    maxDurationSecs: REPEAT_SECS,
    maxMemory: maxMemory * REPEAT_MEMORY_FACTOR,
    maxRecursionDepth,
    maxToolCalls: Number.POSITIVE_INFINITY,
  };
  return {
    source: { ...script, tools: new Map(tools.map((name) => [name, undefined])), session: {} },
    settings: { limits, mounts: {}, env: {} },
    check: "no",
    isDurable: false,
    isAtPrompt,
    journal,
  };
}
