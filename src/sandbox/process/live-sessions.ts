import { randomUUID } from "node:crypto";
import { getHeapStatistics } from "node:v8";
import { Session, SnapshotError } from "skillful-mcp/interpreter";
import { keyOfState, type LiveNews, type ReportedSession, type Source } from "../protocol.js";
import { type Feed, type History, type OpenSession, repeatOf, type SessionKeeper } from "./feeds.js";
import { HostedScript } from "./hosted-script.js";
import { decodeState, encodeHistory, encodeState, splitHistory } from "./saved-state.js";

/** A session that holds less is loaded and saved in some tens of milliseconds. */
const LEAST_LIVE_BYTES = 2 ** 21;
/** The history travels with every call. */
const MOST_HISTORY_CHARS = 2 ** 18;
/** Repeating the history takes no longer than saving did, and no longer than this. */
const MOST_HISTORY_MS = 2000;
/** The share of the heap that idle sessions may hold together. */
const IDLE_SHARE = 1 / 8;
const IDLE_MS = 300_000;

interface LargeSession extends OpenSession {
  readonly key: string;
  readonly history: History;
}

const isLarge = (opened: OpenSession): opened is LargeSession => "history" in opened;

/**
 * Loads and saves a process's sessions, and keeps the large ones alive between their scripts. The server always has all
 * that it takes to build one again, so dropping it, or the death of the process, loses nothing but time.
 */
export class LiveSessions implements SessionKeeper {
  /** By the key of the state that each is in, the longest unused first. */
  private readonly idle = new Map<string, { readonly live: LargeSession; readonly expiry: NodeJS.Timeout }>();

  constructor(private readonly tell: (news: LiveNews) => void) {}

  /** False if the server has left out the snapshot of a session that was dropped meanwhile. */
  canOpen({ session }: Source): boolean {
    return !session?.isLive || (session.state !== undefined && this.idle.has(keyOfState(session.state)));
  }

  open({ scriptName, session: { state } = {} }: Source): OpenSession {
    if (!state) return { session: new Session({ scriptName }), overlay: [] };
    const key = keyOfState(state);
    const live = this.take(key);
    if (live) return live;
    const { history, head, base } = splitHistory(state);
    const { snapshot, overlay } = decodeState(base);
    const loaded = { session: Session.load(snapshot, { scriptName }), overlay };
    if (!history) return loaded;
    for (const feed of history.feeds) repeat(feed, loaded.session);
    return largeSession(loaded, history, head);
  }

  putBack(opened: OpenSession): void {
    if (isLarge(opened)) this.keep(opened);
  }

  amend(opened: OpenSession, feed: Feed): ReportedSession {
    if (!isLarge(opened)) return this.save(opened, false);
    const history = { ...opened.history, feeds: [...opened.history.feeds, feed] };
    const state = encodeHistory(history);
    if (state.length > MOST_HISTORY_CHARS) return this.save(opened, false);
    this.keep(largeSession(opened, history, state));
    return { state, hasSameBase: true };
  }

  save({ session, overlay }: OpenSession, isForRun: boolean): ReportedSession {
    const began = performance.now();
    const base = encodeState({ snapshot: session.dump(), overlay, pending: [] });
    const bytes = isForRun ? 0 : session.memory();
    if (bytes < LEAST_LIVE_BYTES) return { state: base };
    const history = { snapshotId: randomUUID(), bytes, savingMs: performance.now() - began, feeds: [] };
    const state = encodeHistory(history);
    this.keep(largeSession({ session, overlay }, history, state));
    return { state, base };
  }

  /** Gives whether there were any. */
  dropAll(): boolean {
    const keys = [...this.idle.keys()];
    for (const key of keys) this.drop(key);
    return keys.length > 0;
  }

  private keep(live: LargeSession): void {
    const { key } = live;
    this.take(key);
    let bytes = live.history.bytes;
    const mostBytes = getHeapStatistics().heap_size_limit * IDLE_SHARE;
    for (const [otherKey, other] of [...this.idle].reverse()) {
      bytes += other.live.history.bytes;
      if (bytes > mostBytes) this.drop(otherKey);
    }
    this.idle.set(key, { live, expiry: setTimeout(() => this.drop(key), IDLE_MS).unref() });
    this.tell({ kind: "session", key, isLive: true });
  }

  private take(key: string): LargeSession | undefined {
    const entry = this.idle.get(key);
    clearTimeout(entry?.expiry);
    this.idle.delete(key);
    return entry?.live;
  }

  private drop(key: string): void {
    this.take(key);
    this.tell({ kind: "session", key, isLive: false });
  }
}

function largeSession({ session, overlay }: OpenSession, history: History, head: Uint8Array): LargeSession {
  const spentMs = history.feeds.reduce((sum, { computingMs }) => sum + computingMs, 0);
  const room = { chars: MOST_HISTORY_CHARS - head.length, ms: Math.min(history.savingMs, MOST_HISTORY_MS) - spentMs };
  return { session, overlay, room, history, key: keyOfState(head) };
}

function repeat(feed: Feed, session: Session): void {
  let digest: string | undefined;
  const script = new HostedScript(0, repeatOf(feed), {
    open: () => ({ session, overlay: [], room: { chars: Number.POSITIVE_INFINITY, ms: Number.POSITIVE_INFINITY } }),
    putBack: () => {},
    amend: (_opened, repeated) => {
      digest = repeated.digest;
      return undefined;
    },
    save: () => undefined,
  });
  while (script.state.kind === "computing" || script.state.kind === "stalled") {
    script.proceed();
    script.advance();
  }
  if (digest !== feed.digest) {
    throw new SnapshotError("the session's last scripts did not do again what they had done. Use another session");
  }
}
