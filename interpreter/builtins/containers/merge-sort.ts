/**
 * A stable merge sort of positions. Up to 63 items it asks the very questions that CPython's sort does, so that an
 * error names the same operands, and keys without a total order, such as NaN or sets, end up in the same places.
 */
import { exert, spend } from "../../objects/vm.js";

/** Whether the item at one position goes before the item at another. */
export type Precedes = (left: number, right: number) => boolean;

const SHORT = 64;
const SHORTEST_RUN = 16;
/** What comparing two keys costs, for `exert`. */
const COMPARISON_BYTES = 32;

function reverse(order: number[], start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const moved = order[low];
    order[low] = order[high];
    order[high] = moved;
  }
}

function endOfAscent(order: number[], from: number, precedes: Precedes): number {
  let end = from;
  while (end < order.length && !precedes(order[end], order[end - 1])) end++;
  return end;
}

/** Finds the end of the items from `start` that are in order or in reverse order, and leaves them in order. */
function takeRun(order: number[], start: number, precedes: Precedes): number {
  let end = endOfAscent(order, start + 1, precedes);
  if (end === order.length || (end > start + 1 && precedes(order[start], order[end - 1]))) return end;
  // Each group of equal items is reversed once by itself and once with the whole run, so it keeps its order.
  reverse(order, start, end);
  let group = end++;
  for (; end < order.length; end++) {
    if (precedes(order[end], order[end - 1])) {
      reverse(order, group, end);
      group = end;
    } else if (precedes(order[end - 1], order[end])) {
      break;
    }
  }
  reverse(order, group, end);
  reverse(order, start, end);
  return endOfAscent(order, end, precedes);
}

/** Inserts the items from `sorted` up to `end` among those from `start`. */
function extendRun(order: number[], start: number, sorted: number, end: number, precedes: Precedes): void {
  for (let next = sorted; next < end; next++) {
    const moved = order[next];
    let low = start;
    for (let high = next; low < high; ) {
      const middle = (low + high) >>> 1;
      if (precedes(moved, order[middle])) high = middle;
      else low = middle + 1;
    }
    for (let position = next; position > low; position--) order[position] = order[position - 1];
    order[low] = moved;
  }
}

function merge(from: number[], to: number[], start: number, middle: number, end: number, precedes: Precedes): void {
  spend((end - start) >> 1);
  let left = start;
  let right = middle;
  let filled = start;
  while (left < middle && right < end) {
    exert(COMPARISON_BYTES);
    to[filled++] = precedes(from[right], from[left]) ? from[right++] : from[left++];
  }
  while (left < middle) to[filled++] = from[left++];
  while (right < end) to[filled++] = from[right++];
}

/** The positions from 0 up to `count`, in the order of their items. */
export function sortedPositions(count: number, precedes: Precedes): number[] {
  let order: number[] = new Array(count);
  for (let position = 0; position < count; position++) order[position] = position;
  let ends: number[] = [];
  for (let start = 0; start < count; start = ends[ends.length - 1]) {
    const sorted = takeRun(order, start, precedes);
    const end = Math.max(sorted, count < SHORT ? count : Math.min(start + SHORTEST_RUN, count));
    extendRun(order, start, sorted, end, precedes);
    spend(end - start);
    ends.push(end);
  }
  let spare = ends.length > 1 ? order.slice() : order;
  while (ends.length > 1) {
    const merged: number[] = [];
    for (let run = 0; run < ends.length; run += 2) {
      const end = ends[Math.min(run + 1, ends.length - 1)];
      merge(order, spare, run === 0 ? 0 : ends[run - 1], ends[run], end, precedes);
      merged.push(end);
    }
    [order, spare, ends] = [spare, order, merged];
  }
  return order;
}

/** Sorts keys that JavaScript's `<` orders, and gives `sortPiece` no more than `most` of them at a time. */
export function sortedInPieces<Key extends number | string>(
  keys: readonly Key[],
  most: number,
  sortPiece: (piece: readonly Key[]) => Key[],
): Key[] {
  const sortSpan = (start: number, end: number): Key[] => {
    if (end - start <= most) return sortPiece(end - start === keys.length ? keys : keys.slice(start, end));
    const middle = (start + end) >>> 1;
    return merged(sortSpan(start, middle), sortSpan(middle, end));
  };
  return sortSpan(0, keys.length);
}

function merged<Key extends number | string>(first: readonly Key[], second: readonly Key[]): Key[] {
  const keys = first.concat(second);
  let left = 0;
  // When the first runs out, the rest of the second is in its place already.
  for (let right = 0; left < first.length; ) {
    exert(COMPARISON_BYTES);
    const place = left + right;
    keys[place] = right < second.length && second[right] < first[left] ? second[right++] : first[left++];
  }
  return keys;
}
