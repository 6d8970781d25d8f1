/** Splitting, stripping and replacing: the algorithms that `str` shares with `bytes`, which come here as Latin-1. */

import { characterAtOffset } from "../../objects/code-points.js";
import { valueError } from "../../objects/errors.js";
import { noItems } from "../../objects/sequences.js";
import { charge, spend } from "../../objects/vm.js";
import { isAscii } from "./characters.js";
import { chargeGrowth } from "./growth.js";
import { firstOffset, hasUnit, lastOffset } from "./searching.js";

export type CodeTest = (code: number) => boolean;
export type Ends = "left" | "right" | "both";

const PIECE_BYTES = 32;

/** Accounts for reading text once and making another of about its size. */
export function accountFor(text: string): string {
  spend(text.length >> 4);
  charge(text.length);
  return text;
}

function addPiece(pieces: string[], text: string, start: number, end: number): void {
  chargeGrowth(PIECE_BYTES, PIECE_BYTES * (pieces.length + 1));
  pieces.push(text.slice(start, end));
}

function checkSeparator(separator: string): void {
  if (separator === "") throw valueError("empty separator");
}

/** As everywhere here, a negative `limit` is no limit. */
export function split(text: string, separator: string | undefined, limit: number, isSpace: CodeTest): string[] {
  spend(text.length >> 4);
  if (separator === undefined) return splitWords(text, limit, isSpace);
  checkSeparator(separator);
  const pieces = noItems<string>();
  let start = 0;
  for (
    let end = firstOffset(text, separator);
    end >= 0 && pieces.length !== limit;
    end = firstOffset(text, separator, start)
  ) {
    addPiece(pieces, text, start, end);
    start = end + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

function splitWords(text: string, limit: number, isSpace: CodeTest): string[] {
  const words = noItems<string>();
  const { length } = text;
  for (let start = 0; start < length; start++) {
    if (isSpace(text.charCodeAt(start))) continue;
    let end = words.length === limit ? length : start + 1;
    while (end < length && !isSpace(text.charCodeAt(end))) end++;
    addPiece(words, text, start, end);
    start = end;
  }
  return words;
}

export function splitFromRight(
  text: string,
  separator: string | undefined,
  limit: number,
  isSpace: CodeTest,
): string[] {
  spend(text.length >> 4);
  const pieces = noItems<string>();
  let end = text.length;
  if (separator === undefined) {
    for (; end > 0; end--) {
      if (isSpace(text.charCodeAt(end - 1))) continue;
      let start = pieces.length === limit ? 0 : end - 1;
      while (start > 0 && !isSpace(text.charCodeAt(start - 1))) start--;
      addPiece(pieces, text, start, end);
      end = start;
    }
    return pieces.reverse();
  }
  checkSeparator(separator);
  while (end >= separator.length && pieces.length !== limit) {
    const found = lastOffset(text, separator, end - separator.length);
    if (found < 0) break;
    addPiece(pieces, text, found + separator.length, end);
    end = found;
  }
  pieces.push(text.slice(0, end));
  return pieces.reverse();
}

export const endsByteLine: CodeTest = (code) => code === 10 || code === 13;

export const endsTextLine: CodeTest = (code) =>
  code <= 30 ? code >= 28 || (code >= 10 && code <= 13) : code === 0x85 || code === 0x2028 || code === 0x2029;

export function splitLines(text: string, keepsEnds: boolean, endsLine: CodeTest): string[] {
  spend(text.length >> 4);
  const lines = noItems<string>();
  for (let start = 0; start < text.length; ) {
    let end = start;
    while (end < text.length && !endsLine(text.charCodeAt(end))) end++;
    const next = end + (text.startsWith("\r\n", end) ? 2 : 1);
    addPiece(lines, text, start, keepsEnds ? next : end);
    start = next;
  }
  return lines;
}

export function partition(text: string, separator: string, from: "left" | "right"): string[] {
  checkSeparator(separator);
  spend(text.length >> 6);
  const found = from === "left" ? firstOffset(text, separator) : lastOffset(text, separator);
  if (found < 0) return from === "left" ? [text, "", ""] : ["", "", text];
  return [text.slice(0, found), separator, text.slice(found + separator.length)];
}

const FEW_UNWANTED = 40;

export function strip(text: string, unwanted: string | undefined, ends: Ends, isSpace: CodeTest): string {
  let start = 0;
  let end = text.length;
  if (unwanted === undefined) {
    if (ends !== "right") while (start < end && isSpace(text.charCodeAt(start))) start++;
    if (ends !== "left") while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  } else if (unwanted.length <= FEW_UNWANTED && isAscii(unwanted)) {
    if (ends !== "right") while (start < end && hasUnit(unwanted, text.charCodeAt(start))) start++;
    if (ends !== "left") while (end > start && hasUnit(unwanted, text.charCodeAt(end - 1))) end--;
  } else {
    while (ends !== "right" && start < end) {
      const character = characterAtOffset(text, start);
      if (!unwanted.includes(character)) break;
      spend(unwanted.length >> 6);
      start += character.length;
    }
    while (ends !== "left" && end > start) {
      const width = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
      if (!unwanted.includes(text.slice(end - width, end))) break;
      spend(unwanted.length >> 6);
      end -= width;
    }
  }
  spend((text.length - end + start) >> 4);
  return text.slice(start, end);
}

export function replace(text: string, old: string, replacement: string, limit: number): string {
  spend(text.length >> 4);
  let result = "";
  let start = 0;
  let found = firstOffset(text, old);
  if (found >= 0) charge(text.length);
  for (let count = 0; found >= 0 && count !== limit; count++) {
    const growth = PIECE_BYTES + replacement.length;
    chargeGrowth(growth, growth * (count + 1));
    result += text.slice(start, found) + replacement;
    start = found + old.length;
    if (old !== "") found = firstOffset(text, old, start);
    else found = found < text.length ? found + characterAtOffset(text, found).length : -1;
  }
  return result + text.slice(start);
}
