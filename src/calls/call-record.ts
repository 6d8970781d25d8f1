import { redact } from "../logging/redaction.js";
import type { CallRecord } from "../store/records.js";

/** The record of a call whose script has ended, when nobody will wait for it any more. */
export function closedRecord(call: CallRecord): CallRecord {
  if (call.status === "sent") return { ...call, status: "unknown" };
  if (call.status === "queued") return { ...call, status: "unsent" };
  return call.status === "needs_approval" ? { ...call, status: "withdrawn" } : call;
}

/** How far past a cut to look for the end of a secret, which the cut would otherwise leave half visible. */
export const SECRET_CHARS = 4096;

/** The start of a text, without the config's secrets: it goes into error reports and the store. */
export function abridge(text: string, most: number): string {
  const start = redact(text.slice(0, most + SECRET_CHARS));
  // V8 keeps the whole of a string alive for the sake of a slice of it. Going through bytes makes a true copy.
  return Buffer.from(start.length <= most ? start : `${start.slice(0, most - 1)}…`).toString();
}

/** One line, such as `send(to="ann") -> "sent"`. */
export function describeCall(call: CallRecord): string {
  return `${call.name}(${call.arguments}) ${describeOutcome(call)}${call.reuses === undefined ? "" : " (reused)"}`.replace(
    /\s*[\r\n]\s*/g,
    " ",
  );
}

function describeOutcome({ status, outcome }: CallRecord): string {
  switch (status) {
    case "succeeded":
      return `-> ${outcome}`;
    case "failed":
      return `failed: ${outcome}`;
    case "queued":
      return "waits for its turn";
    case "unsent":
      return "was still waiting for its turn, and was not sent";
    case "sent":
      return "is under way";
    case "unknown":
      return "was sent but not answered, so it may or may not have happened";
    case "needs_approval":
      return "awaits approval";
    case "denied":
      return "was denied, and not sent";
    case "withdrawn":
      return "was never approved, and not sent";
  }
}

/** So few are no trouble to read. */
const FEW = 5;

/** Every write and every failure, under a tally that still tells the truth when a long list is cut. */
export function describeCalls(calls: readonly CallRecord[]): string {
  if (calls.length === 0) return "";
  const succeeded = calls.filter(({ status }) => status === "succeeded");
  const reads = succeeded.filter(({ isRead }) => isRead);
  const unlisted = new Set(reads.length > FEW ? reads : []);
  const listed = calls.flatMap((call, index) => (unlisted.has(call) ? [] : `${index + 1}. ${describeCall(call)}`));

  const others = calls.length - succeeded.length;
  const counts = [tallyOf(succeeded.filter((call) => !unlisted.has(call))), others > 0 && `${others} did not succeed`];
  const tally = listed.length > FEW ? ` (${counts.filter(Boolean).join("; ")})` : "";
  const effects = others > 0 ? "the effects of those that succeeded stand" : "their effects stand";
  return [
    ...(unlisted.size > 0 ? [`Reads that succeeded: ${tallyOf(reads)}.`] : []),
    ...(listed.length > 0 ? [`Tool calls already made${tally}; ${effects}:`, ...listed] : []),
  ].join("\n");
}

function tallyOf(calls: readonly CallRecord[]): string {
  const counts = new Map<string, number>();
  for (const { name } of calls) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Array.from(counts, ([name, count]) => `${count} × ${name}`).join(", ");
}
