import { KeyTable } from "./key-table.js";
import { declareKind, declareStatic } from "./kinds.js";
import type { TextOrigin } from "./remembered-text.js";
import { ITEM_BYTES, noItems, OBJECT_BYTES } from "./sequences.js";
import { builtinType, PyObject, type PyType, type Value } from "./value.js";
import { charge, vm } from "./vm.js";

export const dictType = builtinType<PyDict>("dict");

export const NO_KEYS = declareStatic("no keys", new KeyTable().share());

/** The methods here are those of an exact `dict`: they never consult a subclass's overrides. */
export class PyDict extends PyObject {
  declare origin: TextOrigin | undefined;
  /** The last measurement of memory that met it. */
  mark = 0;

  /** `values` runs parallel to the table's keys, with `None` at its gaps. */
  constructor(
    public table: KeyTable = NO_KEYS,
    public values: Value[] = [],
    type: PyType = dictType,
  ) {
    super(type);
    charge(OBJECT_BYTES + ITEM_BYTES * values.length);
  }

  static from(entries: Iterable<readonly [Value, Value]>): PyDict {
    const dict = new PyDict();
    for (const [key, value] of entries) dict.set(key, value);
    return dict;
  }

  get size(): number {
    return this.table.size;
  }

  /** The position of a key, or -1. As in CPython, the search starts again if an `__eq__` has replaced the table. */
  positionOf(key: Value): number {
    const { table } = this;
    const position = table.find(key, "dict key");
    return table === this.table ? position : this.positionOf(key);
  }

  /** Beware of `??` on the result: `None` is `null`. */
  get(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: Value): boolean {
    return this.positionOf(key) >= 0;
  }

  set(key: Value, value: Value): void {
    if (this.table.isShared) {
      if (typeof key === "string" && this.setShared(key, value)) return;
      this.ownTable();
    } else if (this.table.isSparse && !this.has(key)) {
      this.ownTable();
    }
    const { table } = this;
    const position = table.insert(key, "dict key");
    if (position >= 0 && table === this.table) this.values[position] = value;
    else this.set(key, value);
  }

  private setShared(key: string, value: Value): boolean {
    const expected = this.table.expectedSuccessor(key);
    const position = expected === undefined ? this.table.find(key, "dict key") : -1;
    if (position >= 0) {
      this.values[position] = value;
      return true;
    }
    const successor = expected ?? this.table.successor(key);
    if (successor === undefined) return false;
    this.extend(successor, value);
    return true;
  }

  /** Adds a value, by moving on to the shared table that has its key too. */
  extend(successor: KeyTable, value: Value): void {
    if (this.values.length === 0) this.values = noItems();
    this.table = successor;
    this.values.push(value);
  }

  /** Removes a key, and gives the value that it had. */
  delete(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position < 0 ? undefined : this.deleteAt(position);
  }

  deleteAt(position: number): Value {
    if (this.table.isShared) this.ownTable();
    const value = this.values[position];
    this.values[position] = null;
    this.table.removeAt(position);
    this.values.length = this.table.keys.length;
    return value;
  }

  clear(): void {
    this.table = NO_KEYS;
    this.values = [];
  }

  copy(type: PyType = dictType): PyDict {
    const { table } = this;
    // A shared table has no gaps, so that taking a copy of one moves no position.
    const keys = table.size === table.keys.length ? table.share() : table.copy();
    return new PyDict(keys, table.withoutGaps(this.values), type);
  }

  /** A new array, as are `allValues` and `entries`. */
  allKeys(): Value[] {
    const { table } = this;
    return table.withoutGaps(table.keys) as Value[]; // Only a gap is `undefined`.
  }

  allValues(): Value[] {
    return this.table.withoutGaps(this.values);
  }

  entries(): [Value, Value][] {
    const values = this.allValues();
    return this.allKeys().map((key, index) => [key, values[index]]);
  }

  private ownTable(): void {
    const isEmpty = this.size === 0;
    this.values = isEmpty ? noItems() : this.allValues();
    this.table = isEmpty ? new KeyTable() : this.table.copy();
  }
}
declareKind(PyDict, "dict", ["table", "values", "origin"]);

/** An empty dict that is likely to get the same keys as others of this run, as the rows of a table do. */
export function newRow(): PyDict {
  vm.realm.rowKeys ??= KeyTable.sharedRoot();
  return new PyDict(vm.realm.rowKeys);
}

/** An object's `__dict__`, made if need be. Its class must give it one. */
export function dictOf(object: PyObject): PyDict {
  if (object.dict === undefined) {
    const { type } = object;
    // A builtin type outlives the run, so it must not collect the run's attribute names.
    if (!type.isBuiltin) type.instanceKeys ??= KeyTable.sharedRoot();
    object.dict = new PyDict(type.instanceKeys);
  }
  return object.dict;
}
