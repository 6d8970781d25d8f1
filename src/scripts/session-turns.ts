import type { Settings } from "../config/schema.js";
import { UserError } from "../errors/user-error.js";
import type { LazyStore } from "../store/lazy-store.js";
import { MemorySessions } from "../store/memory-sessions.js";
import type { SavedSession, SessionKey } from "../store/sessions.js";

const MOST_NAME_CHARS = 200;

/** Gives each call its turn at a session, and takes the session back from a background run that has finished. */
export class SessionTurns {
  private readonly inMemory = new MemorySessions();

  constructor(
    private readonly store: LazyStore,
    private readonly settings: () => Settings,
    /** False where a session is one terminal's own, whatever the store. */
    private readonly sharesSessions: boolean,
  ) {}

  /** `work` gets the session, or nothing if it is new, and gives what it is to be from then on. */
  async use<T>(
    key: SessionKey,
    signal: AbortSignal,
    work: (saved: SavedSession | undefined) => Promise<{ result: T; next: SavedSession | undefined }>,
  ): Promise<T> {
    if (key.name.length > MOST_NAME_CHARS)
      throw new UserError(`A session's name has at most ${MOST_NAME_CHARS} characters.`);
    const { store } = this;
    const { sessions, runs } = this.settings();
    const keeper = (store.isShared && this.sharesSessions ? (await store.open()).sessions : undefined) ?? this.inMemory;
    const turn = await keeper.acquire(key, sessions.max, signal);
    // A run may sleep for far longer than an idle session is kept.
    const keepMs = (session: SavedSession | undefined): number =>
      1000 * Math.max(sessions.idleSecs, session?.heldBy ? runs.keepSecs : 0);
    let session = turn.saved;
    try {
      session = session && (await this.reclaimed(session, key));
      const { result, next } = await work(session);
      session = next;
      return result;
    } finally {
      await turn.release(session, keepMs(session));
    }
  }

  private async reclaimed(session: SavedSession, { name }: SessionKey): Promise<SavedSession> {
    const { heldBy, ...before } = session;
    if (heldBy === undefined) return session;
    const { runs } = await this.store.open();
    const run = await runs.summary(heldBy);
    if (run && run.finishedAt === undefined) {
      throw new UserError(
        `The session ${JSON.stringify(name)} is busy with the background run ${heldBy} (${run.status}). ` +
          "Wait for that run or cancel it, from a script without this session.",
      );
    }
    const state = await runs.session(heldBy);
    return state ? { bindings: before.bindings, state } : before;
  }
}
