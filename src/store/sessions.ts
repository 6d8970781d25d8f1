import { UserError } from "../errors/user-error.js";
import type { Binding } from "./records.js";

/** A session's variables, which only the sandbox can read. */
export interface SessionState {
  /** Absent until a first call has ended. */
  readonly state?: Uint8Array | undefined;
  /** The rest of a large session's bytes. Most calls leave it as it is, and change only the short `state`. */
  readonly base?: Uint8Array | undefined;
}

export const inOnePiece = ({ state, base }: SessionState = {}): Uint8Array | undefined =>
  state && base ? Buffer.concat([state, base]) : state;

/** A session between two of its calls. */
export interface SavedSession extends SessionState {
  /** The tools that its code has named so far: its functions may still call them. */
  readonly bindings: readonly Binding[];
  /** The background run that has it. */
  readonly heldBy?: string | undefined;
}

/** One call's sole use of a session. */
export interface SessionTurn {
  /** Undefined for a session that is new, or has expired. */
  readonly saved: SavedSession | undefined;
  /** Lets the next call in. The session is kept for `keepMs` from now, or forgotten if there is nothing to keep. */
  release(next: SavedSession | undefined, keepMs: number): Promise<void>;
}

export interface SessionKey {
  readonly owner: string;
  readonly name: string;
}

export interface SessionStore {
  /** Waits for the session's earlier calls. Refuses a new session when its owner already has `most`. */
  acquire(key: SessionKey, most: number, signal: AbortSignal): Promise<SessionTurn>;
}

export function tooManySessions(names: readonly string[], most: number): UserError {
  const some = names.slice(0, 5).map((name) => JSON.stringify(name));
  return new UserError(
    `Cannot open another session: the limit of ${most} is reached (settings.sessions.max). ` +
      `Reuse one (such as ${some.join(", ")}), leave \`session\` out, or wait for an idle one to expire.`,
  );
}
