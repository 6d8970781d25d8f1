import { declareKind } from "./kinds.js";
import type { TextOrigin } from "./remembered-text.js";
import { builtinType, type Int, PyObject, type PyType, type Value } from "./value.js";
import { charge } from "./vm.js";

/** Rough sizes in bytes, for `charge`. */
export const OBJECT_BYTES = 64;
export const ITEM_BYTES = 8;

/** V8 ends the process, rather than throw, when an array of much more than this has to grow. */
const MOST_ITEMS = 80_000_000;

/** Refuses an array that would be too long. The error for this is V8's own, so it becomes a `MemoryError`. */
export function checkItemCount(count: number): void {
  if (count > MOST_ITEMS) throw new RangeError("Invalid array length");
}

/** V8 no longer allocates in line at a place that has once made a large array, so those have a place of their own. */
const MOST_IN_LINE = 1024;
const largeArray = (count: number): Value[] => new Array(count);

/**
 * An array with room for `count` values, which the caller fills in. V8 lays out an array by what it has held, and
 * changing the layout is slow; those from here have the most general one from the start.
 */
export function newItems(count: number): Value[] {
  const items: Value[] = count <= MOST_IN_LINE ? new Array(count) : largeArray(count);
  if (count > 0) items[0] = null;
  return items;
}

/** An empty array of that layout, with room for a few values. */
export function noItems<Item extends Value = Value>(): Item[] {
  const items = newItems(4);
  items.pop();
  items.pop();
  items.pop();
  items.pop();
  return items as Item[]; // It is empty.
}

/** `slice` costs more than the copying, for the few arguments that a call has. */
export function itemsFrom(args: readonly Value[], first: number): Value[] {
  const items = newItems(Math.max(0, args.length - first));
  for (let index = first; index < args.length; index++) items[index - first] = args[index];
  return items;
}

/** Adds to an array whose length a script decides. */
export function appendItem<Item>(items: Item[], item: Item): void {
  charge(ITEM_BYTES);
  checkItemCount(items.length + 1);
  items.push(item);
}

export const listType = builtinType<PyList>("list");
export const tupleType = builtinType<PyTuple>("tuple");
export const bytesType = builtinType<PyBytes>("bytes");
export const rangeType = builtinType<PyRange>("range", { isFinal: true });
export const sliceType = builtinType<PySlice>("slice", { isFinal: true });

export class PyList extends PyObject {
  declare origin: TextOrigin | undefined;
  /** The last measurement of memory that met it. */
  mark = 0;

  constructor(
    public items: Value[],
    type: PyType = listType,
  ) {
    super(type);
    charge(OBJECT_BYTES + ITEM_BYTES * items.length);
  }
}
declareKind(PyList, "list", ["items", "origin"]);

export class PyTuple extends PyObject {
  mark = 0;

  constructor(
    readonly items: readonly Value[],
    type: PyType = tupleType,
  ) {
    super(type);
    charge(OBJECT_BYTES + ITEM_BYTES * items.length);
  }
}
declareKind(PyTuple, "tuple", ["items"]);

/** The items of an exact `list` or `tuple`, not copied. A subclass may override how it is read, so it gives none. */
export function plainItems(value: Value): readonly Value[] | undefined {
  if (value instanceof PyList) return value.type === listType ? value.items : undefined;
  return value instanceof PyTuple && value.type === tupleType ? value.items : undefined;
}

export class PyBytes extends PyObject {
  constructor(
    readonly bytes: Uint8Array,
    type: PyType = bytesType,
  ) {
    super(type);
    charge(OBJECT_BYTES + bytes.length);
  }
}
declareKind(PyBytes, "bytes", ["bytes"]);

export class PyRange extends PyObject {
  constructor(
    readonly start: Int,
    readonly stop: Int,
    readonly step: Int,
  ) {
    super(rangeType);
  }
}
declareKind(PyRange, "range", ["start", "stop", "step"]);

export class PySlice extends PyObject {
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super(sliceType);
  }
}
declareKind(PySlice, "slice", ["start", "stop", "step"]);
