/** Sorting by keys: first all the keys, which may pause, and then the comparisons, which cannot. */

import * as arg from "../../objects/arg.js";
import { callFew } from "../../objects/call.js";
import { compareText } from "../../objects/code-points.js";
import { isLess, isPlainTuple } from "../../objects/compare.js";
import { consumer } from "../../objects/iteration.js";
import { isPaused, type Outcome, step, suspend } from "../../objects/pause.js";
import { newItems, noItems, PyTuple } from "../../objects/sequences.js";
import { PyFloat, type PyType, typeOf, type Value } from "../../objects/value.js";
import { exert, LONG_TEXT, spend } from "../../objects/vm.js";
import { isAscii } from "../text/characters.js";
import { type Precedes, sortedInPieces, sortedPositions } from "./merge-sort.js";

/** Keys that JavaScript's `<` orders as Python's does: all numbers, or all text. */
type Column = number[] | string[];

/** JavaScript orders text by UTF-16 unit, which is by code point as long as there are no surrogates. */
const SURROGATE = /[\ud800-\udfff]/;

/** Longer text takes the general way, where each comparison is accounted for. */
const isSimpleText = (key: Value): key is string =>
  typeof key === "string" && key.length <= LONG_TEXT && (isAscii(key) || !SURROGATE.test(key));

/** A number that orders `key` among all the keys that have one for the same `first`. */
type Ranking<Key> = (key: Key, first: Key) => number | undefined;

const rankings = new Map<PyType, Ranking<Value>>();

/** Lets keys that are all of exactly this type be sorted without calling `__lt__`. */
export function declareRanking<Key extends Value>(type: PyType<Key>, ranking: Ranking<Key>): void {
  rankings.set(type, ranking as Ranking<Value>); // It is given only values of that type.
}

function ranksOf(keys: readonly Value[], ranking: Ranking<Value>): number[] | undefined {
  const [first] = keys;
  const ranks: number[] = [];
  for (const key of keys) {
    const rank = typeOf(key) === typeOf(first) ? ranking(key, first) : undefined;
    if (rank === undefined) return undefined;
    ranks.push(rank);
  }
  return ranks;
}

/** What looking at a key costs, for `exert`. */
const KEY_BYTES = 32;

function asColumn(keys: readonly Value[]): Column | undefined {
  const ranking = rankings.get(typeOf(keys[0] ?? null));
  if (ranking !== undefined) return ranksOf(keys, ranking);
  const numbers: number[] = [];
  const texts: string[] = [];
  for (const key of keys) {
    exert(KEY_BYTES);
    if (typeof key === "number") numbers.push(key);
    else if (isSimpleText(key)) texts.push(key);
    else if (key instanceof PyFloat && !Number.isNaN(key.value)) numbers.push(key.value);
    else if (typeof key === "boolean") numbers.push(key ? 1 : 0);
    else return undefined;
  }
  if (texts.length === 0) return numbers;
  return numbers.length === 0 ? texts : undefined;
}

/** Tuples are told apart by as many of their leading items as form columns, and by the general rules after that. */
function leadingColumns(keys: readonly PyTuple[]): { columns: Column[]; isComplete: boolean } {
  const columns: Column[] = [];
  while (columns.length < 4 && keys.every(({ items }) => items.length > columns.length)) {
    const column = asColumn(keys.map(({ items }) => items[columns.length]));
    if (column === undefined) break;
    columns.push(column);
  }
  return { columns, isComplete: keys.every(({ items }) => items.length === columns.length) };
}

const isNumeric = (column: Column): column is number[] => typeof column[0] === "number";

/** Up to this many keys, finding columns costs more than it saves. */
const FEW_KEYS = 12;

function precedence(keys: readonly Value[]): Precedes {
  if (keys.length <= FEW_KEYS) return (left, right) => isLess(keys[left], keys[right]);
  const single = asColumn(keys);
  // The two closures look alike, but each sees one type of key, and V8 compiles it for that type.
  if (single !== undefined && isNumeric(single)) return (left, right) => single[left] < single[right];
  if (single !== undefined) return (left, right) => single[left] < single[right];
  if (!keys.every(isPlainTuple)) return (left, right) => isLess(keys[left], keys[right]);
  const { columns, isComplete } = leadingColumns(keys);
  return (left, right) => {
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      if (column[left] !== column[right]) return column[left] < column[right];
    }
    return !isComplete && isLess(keys[left], keys[right]);
  };
}

/** Equal integers cannot be told apart, so any sort of them is stable. */
function sortedIntegers(items: readonly number[]): number[] {
  spend(items.length);
  const sorted = items.every((item) => (item | 0) === item) ? new Int32Array(items) : new Float64Array(items);
  sorted.sort();
  const result: number[] = [];
  for (let position = 0; position < sorted.length; position++) result.push(sorted[position]);
  return result;
}

/** Nor can equal texts, and V8's own order needs no call for each comparison. */
function sortedTexts(items: readonly string[]): string[] {
  spend(4 * items.length);
  return items.toSorted();
}

/** V8's sorts cannot be interrupted. So many integers, or so many texts, take it about a tenth of a second. */
const INTEGERS_AT_ONCE = 2 ** 20;
const TEXTS_AT_ONCE = 2 ** 17;

/** Sorts items that are all integers, or all simple texts. Nothing for any others. */
function sortedMany(items: readonly Value[]): Value[] | undefined {
  if (items.every((item) => typeof item === "number")) return sortedInPieces(items, INTEGERS_AT_ONCE, sortedIntegers);
  return items.every(isSimpleText) ? sortedInPieces(items, TEXTS_AT_ONCE, sortedTexts) : undefined;
}

const FEW = 32;

/** Sorts a few integers, or a few texts, by insertion. Nothing for any other items. */
function sortedFew(items: readonly Value[]): Value[] | undefined {
  const sorted = items.slice();
  spend(items.length);
  for (let next = 1; next < sorted.length; next++) {
    const moved = sorted[next];
    let position = next;
    for (; position > 0; position--) {
      const before = sorted[position - 1];
      if (typeof moved === "number" && typeof before === "number") {
        if (before <= moved) break;
      } else if (typeof moved !== "string" || typeof before !== "string") {
        return undefined;
      } else if (compareText(before, moved) <= 0) {
        break;
      }
      sorted[position] = before;
    }
    sorted[position] = moved;
  }
  return sorted;
}

/** A new array of the items, in the order of the keys beside them. */
export function sortedByKeys(items: readonly Value[], keys: readonly Value[], isReversed: boolean): Value[] {
  if (items.length < 2) return items.slice();
  if (items === keys) {
    const sorted = items.length <= FEW ? sortedFew(items) : sortedMany(items);
    if (sorted !== undefined) return isReversed ? sorted.reverse() : sorted;
  }
  // Reversing both before and after keeps equal items in their order.
  const order = sortedPositions(items.length, precedence(isReversed ? keys.toReversed() : keys));
  const last = items.length - 1;
  const result = newItems(items.length);
  for (let rank = 0; rank <= last; rank++) result[rank] = items[isReversed ? last - order[last - rank] : order[rank]];
  return result;
}

type Keying = [items: Value[], key: Value, isReversed: boolean, keys: Value[]];

const keepKey = step("sort.key", (key: Value, keys: Value[]) => {
  keys.push(key);
  return undefined;
});

const sortWithKey = consumer<Keying, Value[]>("sort", {
  each(item, keying) {
    const key = callFew(keying[1], item);
    return isPaused(key) ? suspend(keepKey, keying[3]) : keepKey.resume(key, keying[3]);
  },
  end: ([items, , isReversed, keys]) => sortedByKeys(items, keys, isReversed),
});

/** A new array of the items in order. Nothing else may change `items` meanwhile. */
export const sortedItems = (items: Value[], key: Value | undefined, isReversed: boolean): Outcome<Value[]> =>
  key === undefined
    ? sortedByKeys(items, items, isReversed)
    : sortWithKey(new PyTuple(items), [items, key, isReversed, noItems()]);

export const sortParameters = [
  arg.value("key").orNone().keywordOnly(),
  arg.bool("reverse").or(false).keywordOnly(),
] as const;
