/** `str` as a sequence of code points: its operators, and searching. */

import * as arg from "../../objects/arg.js";
import { concatenate } from "../../objects/arithmetic.js";
import {
  characterAtOffset,
  codePointIndex,
  codePointLength,
  compareText,
  edgeOf,
  substring,
  unitOffset,
} from "../../objects/code-points.js";
import { compareNumbers } from "../../objects/compare.js";
import { asIndex } from "../../objects/conversions.js";
import { defineMethods, method } from "../../objects/define.js";
import { indexError, typeError, valueError } from "../../objects/errors.js";
import { hashText } from "../../objects/hash.js";
import { StrIterator } from "../../objects/iterators.js";
import { charactersOf } from "../../objects/long-text.js";
import { asText } from "../../objects/remembered-text.js";
import { checkItemCount, PySlice, PyTuple } from "../../objects/sequences.js";
import { sliceBounds } from "../../objects/slices.js";
import { asString, type Int, NotImplemented, strType, typeName, type Value } from "../../objects/value.js";
import { charge, exertOn, spend } from "../../objects/vm.js";
import { repetitions } from "../containers/sequence-operations.js";
import { comparisonMembers } from "../operator-members.js";
import { repeat } from "./padding.js";
import { endParameter, startParameter, windowEnd, windowStart } from "./search-window.js";
import { firstOffset, lastOffset, standsAt } from "./searching.js";

const characterAt = (text: string, index: number): string => characterAtOffset(text, unitOffset(text, index));

/** As many as can safely be the arguments of a call. */
const MOST_CODES = 256;

function sliceText(text: string, slice: PySlice): string {
  const length = codePointLength(text);
  const { start, step, count } = sliceBounds(slice, length);
  if (step === 1) return substring(text, start, start + count);
  if (length === text.length && count <= MOST_CODES) {
    spend(count >> 3);
    const codes: number[] = new Array(count);
    for (let turn = 0; turn < count; turn++) codes[turn] = text.charCodeAt(start + turn * step);
    return String.fromCharCode(...codes);
  }
  charge(8 * count);
  checkItemCount(count);
  const characters = length === text.length ? text : charactersOf(text);
  const chosen: string[] = [];
  for (let index = start; chosen.length < count; index += step) {
    spend(1);
    chosen.push(characters[index]);
  }
  return chosen.join("");
}

/** The position that an index stands for, or -1 if there is none. */
export function positionOf(index: Int, length: number): number {
  if (typeof index === "bigint") {
    if (BigInt.asIntN(64, index) !== index) throw indexError("cannot fit 'int' into an index-sized integer");
    return -1;
  }
  if (index < -length || index >= length) return -1;
  return index < 0 ? index + length : index;
}

function subscript(text: string, key: Value): string {
  if (key instanceof PySlice) return sliceText(text, key);
  const index = asIndex(key);
  if (index === undefined) {
    const error = typeError(`string indices must be integers, not '${typeName(key)}'`);
    throw typeof key === "string" ? error.withDetail("subscripted", text) : error;
  }
  const position = positionOf(index, codePointLength(text));
  if (position < 0) throw indexError("string index out of range");
  return characterAt(text, position);
}

/** The part of the text that a search looks at, or nothing if its bounds have crossed. */
function window(text: string, start: number, end: number): string | undefined {
  if (start === 0 && end === Infinity) return text;
  const length = codePointLength(text);
  const first = windowStart(start, length);
  const last = windowEnd(end, length);
  return first > last ? undefined : substring(text, first, last);
}

function find(text: string, sought: string, start: number, end: number, from: "left" | "right"): number {
  const part = window(text, start, end);
  if (part === undefined) return -1;
  const offset = from === "left" ? firstOffset(part, sought) : lastOffset(part, sought);
  spend((offset < 0 || from === "right" ? part.length - offset : offset) >> 6);
  if (offset < 0) return -1;
  const skipped = start === 0 ? 0 : unitOffset(text, windowStart(start, codePointLength(text)));
  return codePointIndex(text, skipped + offset);
}

function count(text: string, sought: string, start: number, end: number): number {
  const part = window(text, start, end);
  if (part === undefined) return 0;
  if (sought === "") return codePointLength(part) + 1;
  let total = 0;
  for (let at = firstOffset(part, sought); at >= 0; at = firstOffset(part, sought, at + sought.length)) total++;
  spend(total + (part.length >> 6));
  return total;
}

function mustBeFound(index: number): number {
  if (index < 0) throw valueError("substring not found");
  return index;
}

function hasAt(text: string, affix: string, isAtEnd: boolean): boolean {
  const edge = edgeOf(text, affix.length, isAtEnd);
  return standsAt(edge, affix, isAtEnd ? edge.length - affix.length : 0);
}

/** `part` is the window of the text. */
function hasAffix(part: string | undefined, affixes: Value, isAtEnd: boolean): boolean {
  if (typeof affixes === "string") return part !== undefined && hasAt(part, affixes, isAtEnd);
  const name = isAtEnd ? "endswith" : "startswith";
  if (affixes instanceof PyTuple) {
    spend(affixes.items.length);
    for (const item of affixes.items) {
      const affix = asString(item);
      if (affix === undefined) throw typeError(`tuple for ${name} must only contain str, not ${typeName(item)}`);
      exertOn(affix);
      if (part !== undefined && hasAt(part, affix, isAtEnd)) return true;
    }
    return false;
  }
  const affix = asText(affixes);
  if (affix === undefined) throw typeError(`${name} first arg must be str or a tuple of str, not ${typeName(affixes)}`);
  return part !== undefined && hasAt(part, affix, isAtEnd);
}

const affixParameters = [arg.value("prefix"), startParameter, endParameter] as const;
const other = arg.value("value");
const searchParameters = [arg.str("sub"), startParameter, endParameter] as const;

const comparisons = comparisonMembers((comparison, self: string, operand) => {
  const text = asString(operand);
  return text === undefined ? NotImplemented : compareNumbers(comparison, compareText(self, text), 0);
});

const repeating = method([other], (self: string, operand) => {
  const times = repetitions(operand);
  return times === undefined ? NotImplemented : repeat(self, times);
});

defineMethods(strType, {
  __len__: method([], codePointLength),
  __iter__: method([], (self) => new StrIterator(self)),
  __getitem__: method([other], subscript),
  __hash__: method([], hashText),
  ...comparisons,
  __mul__: repeating,
  __rmul__: repeating,
  __add__: method([other], (self, operand) => {
    const text = asString(operand);
    return text === undefined ? NotImplemented : concatenate(self, text);
  }),
  __contains__: method([other], (self, operand) => {
    const sought = asText(operand);
    if (sought === undefined)
      throw typeError(`'in <string>' requires string as left operand, not ${typeName(operand)}`);
    spend(self.length >> 6);
    return firstOffset(self, sought) >= 0;
  }),

  count: method(searchParameters, count),
  find: method(searchParameters, (self, sought, start, end) => find(self, sought, start, end, "left")),
  rfind: method(searchParameters, (self, sought, start, end) => find(self, sought, start, end, "right")),
  index: method(searchParameters, (self, sought, start, end) => mustBeFound(find(self, sought, start, end, "left"))),
  rindex: method(searchParameters, (self, sought, start, end) => mustBeFound(find(self, sought, start, end, "right"))),
  startswith: method(affixParameters, (self, affixes, start, end) =>
    hasAffix(window(self, start, end), affixes, false),
  ),
  endswith: method(affixParameters, (self, affixes, start, end) => hasAffix(window(self, start, end), affixes, true)),
});
