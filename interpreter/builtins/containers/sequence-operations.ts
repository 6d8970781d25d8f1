/** What `list`, `tuple` and `deque` do alike with their items. */

import * as arg from "../../objects/arg.js";
import { equals } from "../../objects/compare.js";
import { asIndex, repr } from "../../objects/conversions.js";
import { indexError, overflowError, typeError } from "../../objects/errors.js";
import type { Parameter } from "../../objects/parameter.js";
import { checkItemCount, ITEM_BYTES, newItems, noItems } from "../../objects/sequences.js";
import { type SliceBounds, sliceIndex } from "../../objects/slices.js";
import { type Int, PyFloat, typeName, type Value } from "../../objects/value.js";
import { charge, spend } from "../../objects/vm.js";
import { floatRepr } from "../text/float-digits.js";
import { chargeGrowth } from "../text/growth.js";
import { quoteText } from "../text/quoting.js";

/** Accounts for making room for items and filling it. */
export function reserveItems(count: number): void {
  charge(ITEM_BYTES * count);
  checkItemCount(count);
  spend(count >> 3);
}

const TOO_BIG = "cannot fit 'int' into an index-sized integer";
const fitsWord = (value: Int): boolean => typeof value === "number" || BigInt.asIntN(64, value) === value;

/** Call this before looking at the sequence, which an `__index__` may change. `noun` is its name in errors. */
export function subscriptIndex(key: Value, noun: string): number {
  const index = asIndex(key);
  if (index === undefined) throw typeError(`${noun} indices must be integers or slices, not ${typeName(key)}`);
  if (!fitsWord(index)) throw indexError(TOO_BIG);
  return Number(index);
}

/** The position that an index stands for, or -1 if it is out of range. */
export function positionOf(index: number, length: number): number {
  const position = index < 0 ? index + length : index;
  return position >= 0 && position < length ? position : -1;
}

export function sliceOf(items: readonly Value[], { start, step, count }: SliceBounds): Value[] {
  spend(count >> 3);
  if (step === 1) return items.slice(start, start + count);
  const picked = noItems();
  for (let turn = 0; turn < count; turn++) picked.push(items[start + turn * step]);
  return picked;
}

/** `concat` is a call into V8's runtime, which costs more than copying this many. */
const FEW_ITEMS = 48;

export function joined(left: readonly Value[], right: readonly Value[]): Value[] {
  reserveItems(left.length + right.length);
  if (left.length + right.length > FEW_ITEMS) return left.concat(right);
  const items = newItems(left.length + right.length);
  for (let position = 0; position < left.length; position++) items[position] = left[position];
  for (let position = 0; position < right.length; position++) items[left.length + position] = right[position];
  return items;
}

/** How many times `*` repeats a sequence, or `undefined` if the operand is no integer. */
export function repetitions(operand: Value): number | undefined {
  const count = asIndex(operand);
  if (count === undefined) return undefined;
  if (!fitsWord(count)) throw overflowError(TOO_BIG);
  return Math.max(0, Number(count));
}

/** V8 makes a longer `new Array` a slow dictionary. */
const MOST_PRESIZED = 2 ** 24;

export function repeated(items: readonly Value[], times: number): Value[] {
  const total = items.length * times;
  reserveItems(total);
  if (total <= MOST_PRESIZED) {
    const result = newItems(total);
    for (let position = 0; position < total; position++)
      result[position] = position < items.length ? items[position] : result[position - items.length];
    return result;
  }
  let result = items.slice(0, total);
  while (result.length < total) result = result.concat(result.slice(0, total - result.length));
  return result;
}

/** The first position of an equal item within bounds that count from the end if negative, or -1. */
export function findItem(items: readonly Value[], sought: Value, start = 0, stop = Number.MAX_SAFE_INTEGER): number {
  const first = start < 0 ? Math.max(0, start + items.length) : start;
  const end = stop < 0 ? stop + items.length : stop;
  let position = first;
  while (position < end && position < items.length && !equals(items[position], sought)) position++;
  spend((position - first) >> 3);
  return position < end && position < items.length ? position : -1;
}

export function countItem(items: readonly Value[], sought: Value): number {
  spend(items.length >> 3);
  let count = 0;
  for (let position = 0; position < items.length; position++) if (equals(items[position], sought)) count++;
  return count;
}

const searchBound = (name: string): Parameter<number> =>
  arg.custom(name, (bound) => {
    if (asIndex(bound) === undefined) throw typeError("slice indices must be integers or have an __index__ method");
    return sliceIndex(bound, 0);
  });

/** The parameters of `index`. */
export const searchParameters = [
  arg.value("value"),
  searchBound("start").optional(),
  searchBound("stop").optional(),
] as const;

const PIECE_BYTES = 32;

/** Joins the texts of a container's items with commas. */
export function listing<Item>(items: readonly Item[], textOf: (item: Item, position: number) => string): string {
  let text = "";
  for (let position = 0; position < items.length; position++) {
    const piece = textOf(items[position], position);
    spend(1);
    chargeGrowth(PIECE_BYTES + piece.length, PIECE_BYTES * (position + 1) + text.length + piece.length);
    text = position === 0 ? piece : `${text}, ${piece}`;
  }
  return text;
}

/** `repr`, without a method call for the commonest items. */
export function itemText(item: Value): string {
  if (typeof item === "string") return quoteText(item);
  if (typeof item === "boolean") return item ? "True" : "False";
  if (item === null) return "None";
  return item instanceof PyFloat ? floatRepr(item.value) : repr(item);
}

export const itemsText = (items: readonly Value[]): string => listing(items, itemText);
