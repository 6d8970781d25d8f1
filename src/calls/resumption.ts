// A corrected script runs from its start, and gets the outcomes of the calls that its failed attempt had made.

import { createHash } from "node:crypto";
import { opened } from "../json/read.js";
import type { Json, JsonObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { counted } from "../skills/describe.js";
import type { ToolReference } from "../skills/types.js";
import type { CallRecord } from "../store/records.js";
import { describeCall } from "./call-record.js";

/** Writes have this much room for their replies, and reads as much again, so that reads cannot crowd writes out. */
const REPLY_CHARS = 4 * 2 ** 20;
const MOST_LISTED = 10;

export const ATTEMPT_PREFIX = "attempt_";

/** The same for two calls of one tool with equal arguments, in whatever order their keys were written. */
export function keyOf({ skill, name }: ToolReference, args: JsonObject): string {
  return createHash("sha256")
    .update(writeJson([skill, name, withSortedKeys(args)]))
    .digest("base64")
    .slice(0, 24);
}

function withSortedKeys(json: Json): Json {
  const value = opened(json) ?? null;
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!(value instanceof Map)) return value;
  const members = [...value].sort(([left], [right]) => (left < right ? -1 : 1));
  return new Map(members.map(([key, member]) => [key, withSortedKeys(member)]));
}

export function replyChars({ reply }: Pick<CallRecord, "reply">): number {
  if (!reply) return 0;
  return "result" in reply ? reply.result.length : JSON.stringify(reply.value).length;
}

/** A read is simply made again if its reply is not known. A write never is. */
const isResumable = ({ key, status, isRead, reply }: CallRecord): boolean =>
  key !== undefined &&
  (isRead ? status === "succeeded" && reply !== undefined : status === "succeeded" || status === "unknown");

/** Those of `resumed` that none of `calls` has reused. */
function leftOver(calls: readonly CallRecord[], resumed: readonly CallRecord[]): CallRecord[] {
  const used = new Set(calls.map(({ reuses }) => reuses));
  return resumed.filter((_call, index) => !used.has(index));
}

/** What the next attempt resumes. That includes what this one did not come to, since it may have failed earlier on. */
export function resumableCalls(calls: readonly CallRecord[], resumed: readonly CallRecord[] = []): CallRecord[] {
  const own = calls.map((call) => (call.reuses === undefined ? call : resumed[call.reuses]));
  return [...own, ...leftOver(calls, resumed)].filter(isResumable);
}

/** One script's use of an earlier attempt's records, and the room for its own. */
export class Resumption {
  /** By key, the indexes of the records that have yet to be used, the next one last. */
  private readonly unused = new Map<string | undefined, number[]>();
  private readonly room = { reads: REPLY_CHARS, writes: REPLY_CHARS };

  /** `made` are the calls of this script's earlier lives. */
  constructor(
    readonly resumed: readonly CallRecord[] | undefined,
    made: readonly CallRecord[],
  ) {
    const used = new Set(made.map(({ reuses }) => reuses));
    for (const [index, { key }] of [...(resumed ?? []).entries()].reverse()) {
      if (!this.unused.has(key)) this.unused.set(key, []);
      if (!used.has(index)) this.unused.get(key)?.push(index);
    }
    for (const call of made) this.findsRoomFor(call);
  }

  /** The index of the first unused record with this key, which is then used. */
  take(key: string | undefined): number | undefined {
    return this.unused.get(key)?.pop();
  }

  findsRoomFor(call: Pick<CallRecord, "reply" | "isRead">): boolean {
    const kind = call.isRead ? "reads" : "writes";
    const chars = replyChars(call);
    if (chars > this.room[kind]) return false;
    this.room[kind] -= chars;
    return true;
  }
}

/** What a resumed script's answer says of the reuse. */
export function describeReuse(
  calls: readonly CallRecord[],
  resumed: readonly CallRecord[],
  isComplete: boolean,
): string {
  const reused = calls.filter(({ reuses }) => reuses !== undefined).length;
  const summary = `Reused ${counted(reused, "call")} of the earlier attempt, without sending ${reused === 1 ? "it" : "them"} again.`;
  const unmatched = isComplete ? leftOver(calls, resumed).filter(({ isRead }) => !isRead) : [];
  if (unmatched.length === 0) return summary;
  const warning = `Note: this script did not match ${counted(unmatched.length, "call")} of the earlier attempt, whose effects stand too:`;
  return [summary, warning, ...unmatched.slice(0, MOST_LISTED).map(describeCall)].join("\n");
}

export const resumeOffer = (attempt: string): string =>
  `To go on, send the corrected script with resume="${attempt}": calls that succeeded are then not sent again.`;
