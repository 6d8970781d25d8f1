import { setTimeout as sleep } from "node:timers/promises";
import { LONGEST_TIMER_MS } from "../waiting/patience.js";
import { RetryAfter } from "./retry-after.js";

const PAUSES_MS = [100, 400, 1500];

/** Sends a later request of a call that the server has begun, a few times over while `mayRepeat` allows it. */
export async function persist(
  send: () => Promise<string>,
  mayRepeat: (error: unknown) => boolean,
  signal: AbortSignal,
): Promise<string> {
  for (const pause of PAUSES_MS) {
    try {
      return await send();
    } catch (error) {
      if (!mayRepeat(error)) throw error;
      await sleep(Math.min(Math.max(pause, RetryAfter.leftOf(error)), LONGEST_TIMER_MS), undefined, { signal });
    }
  }
  return send();
}
