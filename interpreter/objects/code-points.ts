/**
 * Python indexes text by code point, and JavaScript by UTF-16 unit. The two agree unless the text has a surrogate
 * pair, so text is kept as a plain string, and offsets are translated only for text that has one.
 */
import { exert, exertOn } from "./vm.js";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

const NO_PAIRS: readonly number[] = [];
/** Up to this length, a loop is quicker than a call of a `RegExp`. */
const TINY = 16;
/** Text this short is quicker to scan again than to remember. */
const SHORT = 64;

/** What noting a pair costs, for `exert`. */
const PAIR_BYTES = 32;

/** What is known of a long text. */
interface Survey {
  text: string;
  /** In code points. */
  length: number;
  /** Absent for the result of a concatenation, until it is indexed. */
  pairs: readonly number[] | undefined;
  /** Its last few units, once they have been asked for. */
  tail: string | undefined;
}

const SURVEYS_OF_A_SIZE = 4;

/**
 * The last few long texts, newest first, so that a loop over the indices of one or two does not scan them on every
 * turn. Each order of size has its own, or else the slices that the loop takes would push out the whole.
 */
const recent: Survey[][] = Array.from({ length: 16 }, () => []);

const peersOf = (text: string): Survey[] => recent[Math.clz32(text.length) >> 1];

function knownSurvey(text: string): Survey | undefined {
  const peers = peersOf(text);
  for (let rank = 0; rank < peers.length; rank++) {
    const survey = peers[rank];
    if (survey.text !== text) continue;
    // Equal text at another address is compared in full, so keep the address that is in use now.
    survey.text = text;
    return survey;
  }
  return undefined;
}

function remember(survey: Survey): Survey {
  const peers = peersOf(survey.text);
  for (let rank = Math.min(peers.length, SURVEYS_OF_A_SIZE - 1); rank > 0; rank--) peers[rank] = peers[rank - 1];
  peers[0] = survey;
  return survey;
}

function mayHavePair(text: string): boolean {
  if (text.length > TINY) return SURROGATE_PAIR.test(text);
  for (let offset = 1; offset < text.length; offset++) if (text.charCodeAt(offset) >= 0xdc00) return true;
  return false;
}

function scan(text: string): readonly number[] {
  exertOn(text);
  if (!mayHavePair(text)) return NO_PAIRS;
  const pairs: number[] = [];
  for (let offset = 0; offset < text.length; offset++) {
    if ((text.codePointAt(offset) ?? 0) <= 0xffff) continue;
    exert(PAIR_BYTES);
    pairs.push(offset++ - pairs.length);
  }
  return pairs;
}

function surveyOf(text: string): Survey {
  const known = knownSurvey(text);
  if (known !== undefined) return known;
  const pairs = scan(text);
  return remember({ text, length: text.length - pairs.length, pairs, tail: undefined });
}

/** The code-point indices of the characters that take two units, in order. */
function pairsOf(text: string): readonly number[] {
  if (text.length <= SHORT) return scan(text);
  const survey = surveyOf(text);
  survey.pairs ??= survey.length === text.length ? NO_PAIRS : scan(text);
  return survey.pairs;
}

/**
 * Carries what is known of `left` over to `left + right`. Reading the joined text would make V8 copy it, and a loop
 * that appends and then asks for the length, or for the last character, would take quadratic time.
 */
export function noteJoined(left: string, right: string, joined: string): void {
  const survey = left.length > SHORT ? knownSurvey(left) : undefined;
  // A low surrogate might complete a pair with the end of `left`.
  if (survey === undefined || right === "" || right.length > left.length || right.charCodeAt(0) >> 10 === 0xdc00 >> 10)
    return;
  const length = survey.length + right.length - scan(right).length;
  const tail = survey.tail && (survey.tail + right).slice(-TAIL);
  if (survey.pairs === undefined && peersOf(left) === peersOf(joined)) {
    survey.text = joined;
    survey.length = length;
    survey.tail = tail;
  } else {
    remember({ text: joined, length, pairs: undefined, tail });
  }
}

/** The units that are kept of the end of a long text. */
const TAIL = 64;
/** Shorter text is copied in about the time that keeping its end takes. */
const WORTH_A_TAIL = 2048;

/** The text, or some end of it that has more than its last `count` characters, and is quicker to read. */
export function endOf(text: string, count: number): string {
  if (text.length < WORTH_A_TAIL || 2 * count >= TAIL) return text;
  const survey = surveyOf(text);
  survey.tail ??= text.slice(-TAIL);
  return survey.tail;
}

/** How many of the first `count` positions satisfy `holds`, which is true up to some point and false after it. */
function countLeading(count: number, holds: (position: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A loop that indexes a short text asks about it on every turn. */
let lastNarrow = "";

/** Whether every character takes one unit, so that JavaScript's indices are Python's. */
export function isNarrow(text: string): boolean {
  if (text.length > SHORT) return surveyOf(text).length === text.length;
  if (text === lastNarrow) return true;
  if (scan(text).length > 0) return false;
  lastNarrow = text;
  return true;
}

export const codePointLength = (text: string): number =>
  text.length > SHORT ? surveyOf(text).length : isNarrow(text) ? text.length : text.length - scan(text).length;

/** The UTF-16 offset of the character at `index`, which may be the length. */
export function unitOffset(text: string, index: number): number {
  const pairs = pairsOf(text);
  return pairs.length === 0 ? index : index + countLeading(pairs.length, (position) => pairs[position] < index);
}

/** The index of the character at a UTF-16 offset. */
export function codePointIndex(text: string, offset: number): number {
  const pairs = pairsOf(text);
  if (pairs.length === 0) return offset;
  return offset - countLeading(pairs.length, (position) => pairs[position] + position < offset);
}

/** The whole character that starts at a UTF-16 offset. */
export function characterAtOffset(text: string, offset: number): string {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? text.slice(offset, offset + 2) : text[offset];
}

/** Orders text by code point. JavaScript's own order differs only between a surrogate and U+E000 to U+FFFF. */
export function compareText(left: string, right: string): number {
  exertOn(left);
  exertOn(right);
  const shared = Math.min(left.length, right.length);
  for (let offset = 0; offset < shared; offset++) {
    const difference = left.charCodeAt(offset) - right.charCodeAt(offset);
    if (difference === 0) continue;
    if (left.charCodeAt(offset) < 0xd800) return difference;
    return (left.codePointAt(offset) ?? 0) - (right.codePointAt(offset) ?? 0);
  }
  return left.length - right.length;
}
