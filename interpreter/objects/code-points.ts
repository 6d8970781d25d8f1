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
  /** Only for the result of a concatenation, once a part of it, or of the text that it grew from, has been read. */
  pieces: Piece | undefined;
}

/** A stretch of a growing text. Reading it makes V8 copy this stretch at most, and not the whole. */
interface Piece {
  readonly text: string;
  /** In code points, from the start of the whole. */
  readonly end: number;
  readonly before: Piece | undefined;
  pairs: readonly number[] | undefined;
}

/** Shorter text is copied in about the time that keeping its pieces takes. */
const WORTH_PIECES = 2048;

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
  return remember({ text, length: text.length - pairs.length, pairs, pieces: undefined });
}

/** The code-point indices of the characters that take two units, in order. */
function pairsOf(text: string): readonly number[] {
  if (text.length <= SHORT) return scan(text);
  const survey = surveyOf(text);
  survey.pairs ??= survey.length === text.length ? NO_PAIRS : scan(text);
  return survey.pairs;
}

/** Tells which text may be growing, without keeping it alive. */
let lastJoinedLength = 0;

/**
 * Carries what is known of `left` over to `left + right`. Reading the joined text would make V8 copy it, and a loop
 * that appends and then asks for the length, or for a few characters, would take quadratic time.
 */
export function noteJoined(left: string, right: string, joined: string): void {
  if (joined.length >= WORTH_PIECES) lastJoinedLength = joined.length;
  const survey = left.length > SHORT ? knownSurvey(left) : undefined;
  // A low surrogate might complete a pair with the end of `left`.
  if (survey === undefined || right === "" || right.length > left.length || right.charCodeAt(0) >> 10 === 0xdc00 >> 10)
    return;
  const length = survey.length + right.length - scan(right).length;
  const pieces = survey.pieces && withPiece(survey.pieces, right, length);
  if (survey.pairs === undefined && peersOf(left) === peersOf(joined)) {
    survey.text = joined;
    survey.length = length;
    survey.pieces = pieces;
  } else {
    remember({ text: joined, length, pairs: undefined, pieces });
  }
}

/** Like the carries of a binary counter, merging keeps the pieces few, and copies each character only a few times. */
function withPiece(pieces: Piece, text: string, end: number): Piece {
  let before: Piece | undefined = pieces;
  let merged = text;
  for (; before !== undefined && before.text.length <= 2 * merged.length + SHORT; before = before.before)
    merged = before.text + merged;
  return { text: merged, end, before, pairs: undefined };
}

/** The last piece of a long text that has been growing, and has not had to be read whole since. */
function piecesOf(text: string): Piece | undefined {
  if (text.length < WORTH_PIECES) return undefined;
  const survey = surveyOf(text);
  if (survey.pairs !== undefined) return undefined;
  survey.pieces ??= { text, end: survey.length, before: undefined, pairs: undefined };
  return survey.pieces;
}

function readPieces(last: Piece, start: number, end: number): string {
  let result = "";
  for (let piece: Piece | undefined = last; piece !== undefined && piece.end > start; piece = piece.before) {
    const first = piece.before?.end ?? 0;
    if (first >= end) continue;
    piece.pairs ??= piece.end - first === piece.text.length ? NO_PAIRS : scan(piece.text);
    const from = offsetAmong(piece.pairs, Math.max(start - first, 0));
    result = piece.text.slice(from, offsetAmong(piece.pairs, end - first)) + result;
  }
  return result;
}

/** `text[start:end]`, for indices that are within the text. */
export function substring(text: string, start: number, end: number): string {
  const pieces = piecesOf(text);
  if (pieces !== undefined) return readPieces(pieces, start, end);
  return isNarrow(text) ? text.slice(start, end) : text.slice(unitOffset(text, start), unitOffset(text, end));
}

/** `text[index]`, if it is there and is quick to find. */
export function quickCharacterAt(text: string, index: number): string | undefined {
  const pieces = piecesOf(text);
  const length = pieces === undefined ? text.length : pieces.end;
  const position = index < 0 ? index + length : index;
  if (position < 0 || position >= length) return undefined;
  if (pieces !== undefined) return readPieces(pieces, position, position + 1);
  return isNarrow(text) ? text.charAt(position) : undefined;
}

/** The text, or if it may be growing, a start or an end of it that has `count` characters and is quicker to read. */
export function edgeOf(text: string, count: number, isEnd: boolean): string {
  if (text.length < WORTH_PIECES || (text.length !== lastJoinedLength && knownSurvey(text) === undefined)) return text;
  const length = codePointLength(text);
  if (count >= length) return text;
  return isEnd ? substring(text, length - count, length) : substring(text, 0, count);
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
export const unitOffset = (text: string, index: number): number => offsetAmong(pairsOf(text), index);

function offsetAmong(pairs: readonly number[], index: number): number {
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
