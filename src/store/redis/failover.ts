// After a failover the address leads to the new primary, but the old one keeps its connections and refuses writes on
// them. These are values for ioredis's `reconnectOnError`: they connect again, and may send the refused command again.

/**
 * UNBLOCKED ends a worker's wait for a job, and the last two come while a replica lacks its primary's data. In a
 * script's error, Redis 6 puts other words first.
 */
const FROM_A_REPLICA = /\b(READONLY|UNBLOCKED|MASTERDOWN|LOADING)\b/;
const [FAIL, RESEND] = [1, 2] as const;
/** Longer than it takes to connect again, so that refusals which are this far apart belong to two failovers. */
const QUIET_MS = 2000;

type Reaction = (error: Error) => false | typeof FAIL | typeof RESEND;

/** For BullMQ's workers, which end a schedule for good if the command that adds its next tick fails. */
export const resendUntilAccepted: Reaction = ({ message }) => FROM_A_REPLICA.test(message) && RESEND;

/** ioredis goes on resending a command that has timed out, so a write might be made long after it was said to fail. */
export function resendFor(patienceMs: number): Reaction {
  let [first, last] = [0, Number.NEGATIVE_INFINITY];
  return ({ message }) => {
    if (!FROM_A_REPLICA.test(message)) return false;
    const now = performance.now();
    if (now - last > QUIET_MS) first = now;
    last = now;
    return now - first < patienceMs ? RESEND : FAIL;
  };
}
