/** Longer than this, a Node timer overflows and fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The outcome of `work`, unless `signal` aborts first. The work itself goes on. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Waits for `work` to end, well or badly, but no longer than `milliseconds`. */
export function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(done, Math.max(0, milliseconds));
    work.then(done, done);
  });
}

/** Gives `work` a signal that aborts at the deadline, or when `signal` does. */
export async function until<T>(
  deadline: number,
  signal: AbortSignal | undefined,
  work: (patience: AbortSignal) => Promise<T>,
): Promise<T> {
  const late = new AbortController();
  const timer = Number.isFinite(deadline) ? setTimeout(() => late.abort(), deadline - Date.now()) : undefined;
  try {
    return await work(signal ? AbortSignal.any([signal, late.signal]) : late.signal);
  } finally {
    clearTimeout(timer);
  }
}
