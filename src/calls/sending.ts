import { setTimeout as sleep } from "node:timers/promises";
import type { Requester } from "../caller.js";
import type { Connection } from "../downstream/connection.js";
import type { RequestSettings } from "../downstream/exchange.js";
import { RetryAfter } from "../downstream/retry-after.js";
import type { DownstreamServer } from "../downstream/server.js";
import { OutcomeUnknown, Overdue, StaleConnection, TimedOut, Undelivered } from "../errors/call-errors.js";
import type { ServerSkill } from "../skills/server-skill.js";
import { unlessAborted } from "../waiting/patience.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;

/** Makes one try, and gives the JSON text of the result. */
export type ServerRequest = (connection: Connection, settings: RequestSettings) => Promise<string>;

/** Keeps the record of one request, which must say that it was sent before it is, and no earlier than need be. */
export interface SendingRecord {
  /** It waits for its turn or a connection. Any try so far has certainly not arrived. */
  noteQueued?(): void;
  /** It is about to leave. Where that has to be stored first, this gives the time by which it must then have left. */
  noteSending?(): Promise<number> | undefined;

  /** Resolves when its outcome is safe from a crash. Until then it counts against `maxConcurrency`. */
  outcomeStored?(): Promise<unknown> | undefined;
}

export interface Sending {
  readonly request: ServerRequest;
  /** Whether it does no harm if it is carried out twice. */
  readonly mayRepeat: boolean;
  readonly record?: SendingRecord | undefined;
}

/** Sends a request in its turn, and again where that is both safe and allowed. */
export async function send(skill: ServerSkill, sending: Sending, requester: Requester): Promise<string> {
  const server = skill.serverFor(requester.caller);
  await server.slots.enter(requester.signal);
  try {
    return await sendWithRetries(server, sending, requester);
  } finally {
    const leave = (): void => server.slots.leave();
    const stored = sending.record?.outcomeStored?.();
    if (stored) stored.then(leave, leave);
    else leave();
  }
}

async function sendWithRetries(
  server: DownstreamServer,
  { request, mayRepeat, record }: Sending,
  requester: Requester,
): Promise<string> {
  const { signal } = requester;
  const { retries, timeoutSecs } = server.config;
  const sendOn = async (connection: Connection): Promise<string> => {
    await connection.prepare(requester);
    await server.keepPace(signal);
    signal?.throwIfAborted();
    const noting = record?.noteSending?.();
    return request(connection, { ...requester, timeoutSecs, sendBy: noting && (await noting) });
  };
  let hasReconnected = false;
  let doubt: OutcomeUnknown | undefined;
  for (let retried = 0; ; ) {
    try {
      return await server.useFor(requester, sendOn);
    } catch (error) {
      const isRepeatable = mayRepeat && error instanceof OutcomeUnknown && !(error instanceof TimedOut);
      if (!isRepeatable && !(error instanceof Undelivered)) throw error;
      // An earlier try may have happened, even if the last one certainly did not.
      if (isRepeatable) doubt = error;
      if (!doubt) record?.noteQueued?.();
      // These two are no failure of the call, and cost no retry.
      if (error instanceof Overdue) continue;
      if (error instanceof StaleConnection && !hasReconnected) {
        hasReconnected = true;
        continue;
      }
      const asked = RetryAfter.leftOf(error);
      if (retried >= retries || asked > timeoutSecs * 1000) throw doubt ?? error;
      await unlessAborted(sleep(Math.max(asked, Math.min(FIRST_PAUSE_MS * 2 ** retried++, LONGEST_PAUSE_MS))), signal);
    }
  }
}
