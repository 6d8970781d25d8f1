// Which scripts are large. Almost any native operation can be slow on enough data, so the pool keeps them apart.
import type { ToolValue } from "../skills/types.js";
import type { CallOutcome } from "../store/journal.js";
import type { Job } from "./protocol.js";

/** Reading this much JSON or saved state takes some tens of milliseconds. */
const LARGE_INPUT_CHARS = 2 ** 21;
/** How much slower source code is to read than data. */
const CODE_WEIGHT = 32;

const total = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size, 0);

function valueChars(value: ToolValue): number {
  if (value.kind === "list") return total(value.items.map(valueChars));
  if (value.kind === "media") return JSON.stringify(value.block).length;
  return value.kind === "json" ? value.source.length : value.text.length;
}

const outcomeChars = (outcome: CallOutcome): number => ("error" in outcome ? 0 : valueChars(outcome.value));

export const isLargeOutcome = (outcome: CallOutcome): boolean => outcomeChars(outcome) > LARGE_INPUT_CHARS;

export function isLargeJob({ source, checkpoint, journal = [] }: Job): boolean {
  if (source.session?.base) return true;
  const state = (checkpoint ?? source.session?.state)?.length ?? 0;
  const inputs = total(source.inputs.map(([, json]) => json.length));
  const outcomes = total(journal.map((entry) => (entry.kind === "outcome" ? outcomeChars(entry.outcome) : 0)));
  return source.code.length * CODE_WEIGHT + state + inputs + outcomes > LARGE_INPUT_CHARS;
}
