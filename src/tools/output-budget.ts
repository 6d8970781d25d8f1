import type { App } from "../app/app.js";
import type { Caller } from "../caller.js";
import { countCodePoints } from "../text/code-points.js";

export interface Section {
  readonly text: string;
}

const SEPARATOR = "\n";

/** The sections as one text of at most `maxOutputChars`. If that means cutting, the whole is stored for the caller. */
export async function withinBudget(
  sections: readonly Section[],
  caller: Caller,
  { outputs, config, runsSkillName }: App,
  budget = config.settings.maxOutputChars,
): Promise<string> {
  if (fits(sections, budget)) return wholeText(sections);
  const kept = await outputs.keep(caller.name, wholeText(sections));
  const footnote =
    "uri" in kept
      ? `[All of it: read_resource(skill_name="${runsSkillName}", resource_uri="${kept.uri}", offset=…)]`
      : `[What was left out could not be stored. ${kept.failure.slice(0, budget / 2)}]`;
  return cutToFit(sections, budget, footnote);
}

/** The sections as one text, and after it any `further` one. Together they keep to `maxOutputChars`. */
export async function blocksWithinBudget(
  sections: readonly Section[],
  further: string | undefined,
  caller: Caller,
  app: App,
): Promise<string[]> {
  if (further === undefined) return [await withinBudget(sections, caller, app)];
  const budget = app.config.settings.maxOutputChars - SEPARATOR.length;
  const [, share] = fairShares([wholeText(sections).length, further.length], budget);
  const first = await withinBudget(sections, caller, app, budget - share);
  return [first, await withinBudget([{ text: further }], caller, app, budget - first.length)];
}

const wholeText = (sections: readonly Section[]): string => sections.map(({ text }) => text).join(SEPARATOR);

function fits(sections: readonly Section[], budget: number): boolean {
  const length = sections.reduce((sum, { text }) => sum + text.length + SEPARATOR.length, -SEPARATOR.length);
  return length <= budget;
}

/**
 * Keeps the head and tail of each section that is too long, and ends with `footnote`. Short sections stay whole, so a
 * flood of output cannot push out the traceback that follows it.
 */
export function cutToFit(sections: readonly Section[], budget: number, footnote: string): string {
  const room = budget - footnote.length - sections.length * SEPARATOR.length;
  const shares = fairShares(
    sections.map(({ text }) => text.length),
    room,
  );
  let offset = 0;
  const kept = sections.map(({ text }, index) => {
    const start = offset;
    offset += countCodePoints(text) + SEPARATOR.length;
    return text.length <= shares[index] ? text : headAndTail(text, shares[index], start);
  });
  return [...kept, footnote].join(SEPARATOR);
}

/** Each gets what it wants, or an equal part of what the more modest have left. */
function fairShares(wanted: readonly number[], room: number): number[] {
  const shares = [...wanted];
  const modestFirst = [...wanted.keys()].sort((left, right) => wanted[left] - wanted[right]);
  let left = Math.max(room, 0);
  for (const [rank, index] of modestFirst.entries()) {
    shares[index] = Math.min(wanted[index], Math.floor(left / (wanted.length - rank)));
    left -= shares[index];
  }
  return shares;
}

const marker = (count: number, offset: number): string =>
  `\n[… ${count} characters left out, from offset ${offset} …]\n`;

function headAndTail(text: string, share: number, start: number): string {
  const room = share - marker(text.length, start + text.length).length;
  if (room < 0) return "";
  const headEnd = boundary(text, Math.ceil(room * 0.6), -1);
  const tailStart = boundary(text, text.length - Math.floor(room * 0.4), 1);
  const head = text.slice(0, headEnd);
  return (
    head +
    marker(countCodePoints(text.slice(headEnd, tailStart)), start + countCodePoints(head)) +
    text.slice(tailStart)
  );
}

/** Moves off the middle of a surrogate pair. */
const boundary = (text: string, index: number, direction: 1 | -1): number =>
  (text.codePointAt(index - 1) ?? 0) > 0xffff ? index + direction : index;
