import { createHash, randomBytes } from "node:crypto";
import type { OsAnswer, OsRequest } from "skillful-mcp/interpreter";
import { codeOf } from "../../errors/user-error.js";
import type { CallOutcome, JournalEntry } from "../../store/journal.js";
import type { CallRequest } from "../protocol.js";

type Entry<Kind extends JournalEntry["kind"]> = Extract<JournalEntry, { kind: Kind }>;

export class Divergence extends Error {
  constructor() {
    super("The run cannot be recovered: on replay its script did not do what the journal says that it did.");
  }
}

/**
 * Stands between a script and all that can differ from one run to the next. It first gives the answers of an earlier
 * life, in their order, and then real ones, which it writes down if the script is durable.
 */
export class Recorder {
  /** About how many characters the journal has grown by since the last checkpoint. */
  size = 0;
  /** Kept as well as thrown, because the interpreter shows a script what the `os` host throws. */
  divergence: Divergence | undefined;
  /** Whether the entries not yet taken include a file operation, which a crash would otherwise have repeated. */
  hasTouchedFiles = false;
  /** Next entry last. */
  private readonly past: JournalEntry[] = [];
  private fresh: JournalEntry[] = [];
  private printedAlready = 0;

  constructor(
    journal: readonly JournalEntry[],
    public isWriting: boolean,
  ) {
    for (const entry of journal.toReversed()) {
      if (entry.kind === "printed") this.printedAlready += entry.chars;
      else if (entry.kind !== "outcome") this.past.push(entry);
    }
  }

  get isReplaying(): boolean {
    return this.past.length > 0 || this.printedAlready > 0;
  }

  get hasPast(): boolean {
    return this.past.length > 0;
  }

  now(): number {
    if (!this.isWriting) return Date.now();
    return (this.replay("clock") ?? this.write({ kind: "clock", now: Date.now() })).now;
  }

  random(length: number): Uint8Array {
    const entry =
      this.replay("random") ?? this.write({ kind: "random", base64: randomBytes(length).toString("base64") });
    const bytes = Buffer.from(entry.base64, "base64");
    this.expect(bytes.length === length);
    return new Uint8Array(bytes);
  }

  os(request: OsRequest, answer: () => OsAnswer): OsAnswer {
    if (!this.isWriting) return answer();
    const asked = { kind: "os", operation: request.operation, path: "path" in request ? request.path : "" } as const;
    this.hasTouchedFiles ||= !this.hasPast;
    const entry = this.replay("os") ?? this.write({ ...asked, ...attempt(answer) });
    this.expect(entry.operation === asked.operation && entry.path === asked.path);
    if (entry.errorCode !== undefined) throw Object.assign(new Error(entry.errorCode), { code: entry.errorCode });
    return entry.base64 === undefined ? (entry.answer ?? null) : new Uint8Array(Buffer.from(entry.base64, "base64"));
  }

  call(request: CallRequest): void {
    if (!this.isWriting) return;
    // Journals hold this digest, so it covers the fields that a request had in release 0.1.0 and no others.
    const { site, ...released } = request;
    const digest = createHash("sha256").update(JSON.stringify(released)).digest("base64").slice(0, 16);
    const entry = this.replay("call") ?? this.write({ kind: "call", id: request.id, digest });
    this.expect(entry.digest === digest);
  }

  /** Which of the outcomes that have arrived the script is to wake with. */
  wake(arrived: ReadonlyMap<number, CallOutcome>): CallOutcome[] {
    const { ids } = this.replay("wake") ?? this.write({ kind: "wake", ids: [...arrived.keys()] });
    const outcomes = ids.flatMap((id) => arrived.get(id) ?? []);
    this.expect(outcomes.length === ids.length);
    if (this.isWriting) for (const outcome of outcomes) this.size += JSON.stringify(outcome).length;
    return outcomes;
  }

  /** The part of some output that was not saved in an earlier life. */
  unprinted(text: string): string {
    const skipped = Math.min(text.length, this.printedAlready);
    this.printedAlready -= skipped;
    return skipped === 0 ? text : text.slice(skipped);
  }

  /** Called where the script has done all that it can without a new answer, and so all that it had done before. */
  endReplay(): void {
    this.expect(!this.hasPast);
    this.printedAlready = 0;
  }

  /** The entries written since the last time, which go out with `printed` characters of output. */
  take(printed: number): JournalEntry[] {
    if (printed > 0) this.write({ kind: "printed", chars: printed });
    const entries = this.fresh;
    this.fresh = [];
    this.hasTouchedFiles = false;
    return entries;
  }

  /** A checkpoint has made the journal so far needless. */
  restart(): void {
    this.take(0);
    this.size = 0;
  }

  private replay<Kind extends JournalEntry["kind"]>(kind: Kind): Entry<Kind> | undefined {
    const entry = this.past.pop();
    if (!entry) return undefined;
    this.expect(entry.kind === kind);
    this.size += JSON.stringify(entry).length;
    // The kind has just been compared.
    return entry as Entry<Kind>;
  }

  private write<Kind extends JournalEntry["kind"]>(entry: Entry<Kind> & { kind: Kind }): Entry<Kind> {
    if (this.isWriting) {
      this.fresh.push(entry);
      this.size += JSON.stringify(entry).length;
    }
    return entry;
  }

  private expect(isAsRecorded: boolean): void {
    if (isAsRecorded) return;
    this.divergence = new Divergence();
    throw this.divergence;
  }
}

function attempt(answer: () => OsAnswer): Pick<Entry<"os">, "answer" | "base64" | "errorCode"> {
  try {
    const value = answer();
    return value instanceof Uint8Array ? { base64: Buffer.from(value).toString("base64") } : { answer: value };
  } catch (error) {
    return { errorCode: String(codeOf(error) ?? "EIO") };
  }
}
