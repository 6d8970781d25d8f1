import { setTimeout as sleep } from "node:timers/promises";
import type { Requester } from "../caller.js";
import type { Connection } from "../downstream/connection.js";
import type { RequestSettings } from "../downstream/exchange.js";
import { OutcomeUnknown, StaleConnection, TimedOut, Undelivered } from "../errors/call-errors.js";
import type { ServerSkill } from "../skills/server-skill.js";
import { unlessAborted } from "../waiting/patience.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;

/** Makes one try, and gives the JSON text of the result. */
export type ServerRequest = (connection: Connection, settings: RequestSettings) => Promise<string>;

/** Sends a request in its turn, and again where that is both safe and allowed. */
export async function send(
  skill: ServerSkill,
  request: ServerRequest,
  mayRepeat: boolean,
  requester: Requester,
): Promise<string> {
  const { caller, signal } = requester;
  const { retries, timeoutSecs } = skill.config;
  const server = skill.serverFor(caller);
  await server.slots.enter(signal);
  try {
    let hasReconnected = false;
    let doubt: OutcomeUnknown | undefined;
    for (let retried = 0; ; ) {
      try {
        return await server.use(signal, (connection) => request(connection, { ...requester, timeoutSecs }));
      } catch (error) {
        // Finding a connection stale is no failure of the call, so the first time costs no retry.
        if (error instanceof StaleConnection && !hasReconnected) {
          hasReconnected = true;
          continue;
        }
        const isRepeatable = mayRepeat && error instanceof OutcomeUnknown && !(error instanceof TimedOut);
        if (!isRepeatable && !(error instanceof Undelivered)) throw error;
        // An earlier try may have happened, even if the last one certainly did not.
        if (isRepeatable) doubt = error;
        if (retried >= retries) throw doubt ?? error;
        await unlessAborted(sleep(Math.min(FIRST_PAUSE_MS * 2 ** retried++, LONGEST_PAUSE_MS)), signal);
      }
    }
  } finally {
    server.slots.leave();
  }
}
