/** What patterns do, as both their methods and the functions of `re` offer it. */

import { chargeGrowth } from "../../builtins/text/growth.js";
import { codePointLength, substring, unitOffset } from "../../objects/code-points.js";
import type { Outcome } from "../../objects/pause.js";
import { repeatable } from "../../objects/repeatable.js";
import { noItems, PyList, PyTuple } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import { charge } from "../../objects/vm.js";
import type { Found, Mode } from "./engine.js";
import { PyMatch, Subject } from "./match.js";
import { Matches } from "./matches.js";
import type { PyPattern } from "./pattern.js";
import { limitOf } from "./substitution.js";

export function subjectOf(pattern: PyPattern, original: Value, pos = 0, endpos = Infinity): Subject {
  const text = pattern.textOf(original);
  if (pos === 0 && endpos === Infinity) return new Subject(pattern, original, text, 0);
  const length = codePointLength(text);
  const clamp = (index: number): number => Math.max(0, Math.min(index, length));
  return new Subject(pattern, original, substring(text, 0, clamp(endpos)), clamp(pos));
}

const finding =
  (mode: Mode) =>
  (subject: Subject): Value => {
    const { pattern, text, pos } = subject;
    const offset = pos === 0 ? 0 : unitOffset(text, pos);
    const found = offset > text.length ? null : pattern.engine.find(text, offset, mode);
    return found && new PyMatch(subject, found);
  };

const ITEM_BYTES = 32;

const chargeForMatch = (found: Found, earlier: number): void =>
  chargeGrowth(ITEM_BYTES * found.length, ITEM_BYTES * found.length * (earlier + 1));

/** Whether all of a `str` is searched, for a pattern without groups. */
const isSimple = ({ pattern, pos }: Subject): boolean =>
  pos === 0 && !pattern.isBytes && pattern.engine.pattern.groupCount === 0;

function listOfPieces(pieces: string[]): PyList {
  charge(ITEM_BYTES * pieces.length);
  return new PyList(pieces);
}

function findAll(subject: Subject): Value {
  const { pattern, text } = subject;
  const whole = isSimple(subject) ? pattern.engine.inOneCall(text, (search) => text.match(search) ?? []) : undefined;
  if (whole !== undefined) return listOfPieces(whole);
  const matches = new Matches(subject);
  const items = noItems();
  for (let found = matches.nextFound(); found !== undefined; found = matches.nextFound()) {
    chargeForMatch(found, items.length);
    if (found.length <= 2) items.push(pattern.valueFor(found[found.length - 1] ?? ""));
    else items.push(new PyTuple(found.slice(1).map((group) => pattern.valueFor(group ?? ""))));
  }
  return new PyList(items);
}

/** The operations that take nothing but a subject. */
export const SEARCHES: Readonly<Record<string, (subject: Subject) => Outcome>> = {
  search: repeatable("re.search", finding("search")),
  match: repeatable("re.match", finding("match")),
  fullmatch: repeatable("re.fullmatch", finding("fullmatch")),
  findall: repeatable("re.findall", findAll),
  finditer: (subject) => new Matches(subject, Infinity, 1),
};

export const split = repeatable("re.split", (subject: Subject, maxsplit: number): Value => {
  const { pattern, text } = subject;
  const pieces =
    maxsplit === 0 && isSimple(subject) ? pattern.engine.inOneCall(text, (search) => text.split(search)) : undefined;
  if (pieces !== undefined) return listOfPieces(pieces);
  const matches = new Matches(subject, limitOf(maxsplit));
  const items = noItems();
  let copied = 0;
  for (let found = matches.nextFound(); found !== undefined; found = matches.nextFound()) {
    chargeForMatch(found, items.length / found.length);
    items.push(pattern.valueFor(text.slice(copied, found.index)));
    for (const group of found.slice(1)) items.push(group === undefined ? null : pattern.valueFor(group));
    copied = matches.offset;
  }
  items.push(pattern.valueFor(text.slice(copied)));
  return new PyList(items);
});
