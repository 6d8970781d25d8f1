/** The items of a builtin container, all at once: much quicker than taking them from an iterator. */

import { isNarrow } from "../../objects/code-points.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { collect } from "../../objects/iteration.js";
import type { Outcome } from "../../objects/pause.js";
import { newItems, PyRange, PyTuple, plainItems } from "../../objects/sequences.js";
import { PySet } from "../../objects/set.js";
import type { Value } from "../../objects/value.js";
import { DictView, dictViewTypes } from "./dict-views.js";
import { reserveItems } from "./sequence-operations.js";

/** More items than this come from an iterator, which can pause between them. */
const MOST_AT_ONCE = 1 << 20;

function filled(count: number, itemAt: (position: number) => Value): Value[] | undefined {
  if (count > MOST_AT_ONCE) return undefined;
  reserveItems(count);
  const items = newItems(count);
  for (let position = 0; position < count; position++) items[position] = itemAt(position);
  return items;
}

function rangeItems({ start, stop, step }: PyRange): Value[] | undefined {
  if (typeof start !== "number" || typeof stop !== "number" || typeof step !== "number") return undefined;
  if (!Number.isSafeInteger(stop - start)) return undefined;
  return filled(Math.max(0, Math.ceil((stop - start) / step)), (position) => start + position * step);
}

function viewItems({ source, part, type }: DictView): Value[] | undefined {
  const { table, values } = source;
  const { keys } = table;
  if (type !== dictViewTypes[part] || table.size !== keys.length) return undefined;
  if (part === "items")
    return filled(keys.length, (position) => new PyTuple([keys[position] ?? null, values[position]]));
  const items = part === "keys" ? keys : values;
  return filled(keys.length, (position) => items[position] ?? null);
}

/** A new array, unless the iterable is lazy, huge or a script's own. */
export function readyItems(iterable: Value): Value[] | undefined {
  if (typeof iterable === "string")
    return isNarrow(iterable) ? filled(iterable.length, (position) => iterable[position]) : undefined;
  const plain = plainItems(iterable);
  if (plain !== undefined) {
    reserveItems(plain.length);
    return plain.slice();
  }
  if (iterable instanceof DictView) return viewItems(iterable);
  if (iterable instanceof PyRange) return rangeItems(iterable);
  if (iterable instanceof PySet) return iterable.type.isBuiltin ? iterable.items() : undefined;
  return iterable instanceof PyDict && iterable.type === dictType
    ? viewItems(new DictView(iterable, "keys"))
    : undefined;
}

/** All the items of any iterable, in a new array. */
export const allItems = (iterable: Value): Outcome<Value[]> => readyItems(iterable) ?? collect(iterable);
