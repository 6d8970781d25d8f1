import { ATTEMPT_PREFIX, replyChars, resumableCalls } from "../calls/resumption.js";
import { UserError } from "../errors/user-error.js";
import type { Runs } from "../runs/runs.js";
import type { CallRecord } from "../store/records.js";
import { randomId } from "../store/records.js";
import type { Result } from "./foreground.js";

const KEEP_MS = 3_600_000;
const MOST_CHARS = 32 * 2 ** 20;
/** About what a record takes without its reply. */
const RECORD_CHARS = 500;

type Whereabouts =
  | { readonly kind: "ended"; readonly calls: readonly CallRecord[] }
  /** The script that last resumed it went to the background, and the store has its calls. */
  | { readonly kind: "run"; readonly id: string };

interface Attempt {
  readonly owner: string;
  readonly whereabouts: Whereabouts;
  readonly chars: number;
  readonly expiry: NodeJS.Timeout;
}

export interface Attempted {
  /** The id under which a corrected script can resume this one. */
  readonly attempt: string | undefined;
  /** The calls of the attempt that this one resumed. */
  readonly resumed: readonly CallRecord[] | undefined;
}

/**
 * The calls of failed scripts, in memory. An attempt keeps its id when it is resumed, and gains the new calls, so that
 * no id that an agent has seen can repeat a write.
 */
export class Attempts {
  /** The least recently used first. */
  private readonly attempts = new Map<string, Attempt>();
  private readonly inUse = new Set<string>();
  private chars = 0;

  constructor(private readonly runs: Pick<Runs, "callsToResume">) {}

  /** Runs a script, with the calls of the attempt `id` if it resumes one. */
  async around<Made extends Result>(
    id: string | undefined,
    owner: string,
    script: (resumed: readonly CallRecord[] | undefined) => Promise<Made>,
  ): Promise<Made & Attempted> {
    if (id === undefined) return this.note(await script(undefined), undefined, owner, undefined);
    const use = JSON.stringify([owner, id]);
    if (this.inUse.has(use)) throw new UserError(`Another script is resuming ${id} now. This one was not started.`);
    this.inUse.add(use);
    try {
      const resumed = await this.callsOf(id, owner);
      return this.note(await script(resumed), id, owner, resumed);
    } finally {
      this.inUse.delete(use);
    }
  }

  private async callsOf(id: string, owner: string): Promise<readonly CallRecord[]> {
    const known = this.attempts.get(id);
    if (known?.owner === owner) {
      const { whereabouts } = known;
      return whereabouts.kind === "ended" ? whereabouts.calls : this.runs.callsToResume(whereabouts.id, owner);
    }
    if (id.startsWith(`${ATTEMPT_PREFIX}run_`)) return this.runs.callsToResume(id.slice(ATTEMPT_PREFIX.length), owner);
    throw new UserError(
      `There is no attempt ${JSON.stringify(id.slice(0, 100))}, so the script was not started. The server that ran an ` +
        "attempt keeps it for an hour. Leave out `resume`, and leave out of the script the calls that were already made.",
    );
  }

  private note<Made extends Result>(
    result: Made,
    resumedId: string | undefined,
    owner: string,
    resumed: readonly CallRecord[] | undefined,
  ): Made & Attempted {
    const hasFailed = result.kind === "ended" && result.ending.kind !== "value";
    const id = resumedId ?? (hasFailed && result.calls.length > 0 ? ATTEMPT_PREFIX + randomId() : undefined);
    if (id !== undefined) {
      this.keep(
        id,
        owner,
        result.kind === "background"
          ? { kind: "run", id: result.id }
          : { kind: "ended", calls: resumableCalls(result.calls, resumed) },
      );
    }
    return { ...result, attempt: hasFailed ? id : undefined, resumed };
  }

  private keep(id: string, owner: string, whereabouts: Whereabouts): void {
    this.forget(id);
    const calls = whereabouts.kind === "ended" ? whereabouts.calls : [];
    const chars = calls.reduce(
      (sum, call) => sum + RECORD_CHARS + replyChars(call) + (call.exactArguments?.length ?? 0),
      RECORD_CHARS,
    );
    this.attempts.set(id, { owner, whereabouts, chars, expiry: setTimeout(() => this.forget(id), KEEP_MS).unref() });
    this.chars += chars;
    for (const oldest of this.attempts.keys()) if (this.chars > MOST_CHARS && oldest !== id) this.forget(oldest);
  }

  private forget(id: string): void {
    const attempt = this.attempts.get(id);
    clearTimeout(attempt?.expiry);
    this.chars -= attempt?.chars ?? 0;
    this.attempts.delete(id);
  }
}
