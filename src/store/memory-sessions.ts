import { LONGEST_TIMER_MS } from "../waiting/patience.js";
import { Turns } from "../waiting/turns.js";
import {
  type SavedSession,
  type SessionKey,
  type SessionStore,
  type SessionTurn,
  tooManySessions,
} from "./sessions.js";

interface Entry {
  readonly saved?: SavedSession;
  readonly expiry?: NodeJS.Timeout;
}

/** Sessions that last no longer than this process, so that two servers' agents can both call theirs "main". */
export class MemorySessions implements SessionStore {
  private readonly owners = new Map<string, Map<string, Entry>>();
  private readonly turns = new Turns();

  async acquire({ owner, name }: SessionKey, most: number, signal: AbortSignal): Promise<SessionTurn> {
    const endTurn = await this.turns.take(JSON.stringify([owner, name]), signal);
    const sessions = this.owners.get(owner) ?? new Map<string, Entry>();
    this.owners.set(owner, sessions);
    const entry = sessions.get(name);
    if (!entry && sessions.size >= most) {
      endTurn();
      throw tooManySessions([...sessions.keys()], most);
    }
    clearTimeout(entry?.expiry);
    sessions.set(name, {});
    return {
      saved: entry?.saved,
      release: async (saved, keepMs) => {
        const expire = (): boolean => sessions.delete(name);
        if (saved)
          sessions.set(name, { saved, expiry: setTimeout(expire, Math.min(keepMs, LONGEST_TIMER_MS)).unref() });
        else expire();
        endTurn();
      },
    };
  }
}
