import { KeyTable } from "./key-table.js";
import { declareKind } from "./kinds.js";
import { isPlainNumber, NumberTable } from "./number-table.js";
import { newItems, OBJECT_BYTES } from "./sequences.js";
import { builtinType, PyObject, type PyType, type Value } from "./value.js";
import { charge, spend } from "./vm.js";

export const setType = builtinType<PySet>("set");
export const frozensetType = builtinType<PySet>("frozenset");

/** A `set` or a `frozenset`. It has CPython's order until it gets a member that is no number, and then that of insertion. */
export class PySet extends PyObject {
  table: NumberTable | KeyTable = new NumberTable();

  constructor(type: PyType = setType) {
    super(type);
    charge(3 * OBJECT_BYTES);
  }

  static from(items: readonly Value[], type: PyType = setType): PySet {
    const set = new PySet(type);
    spend(items.length);
    for (let position = 0; position < items.length; position++) set.add(items[position]);
    return set;
  }

  /** What `{a, b, c}` gives. CPython copies one of 3 to 30 constants from a frozen set, which affects its order. */
  static fromDisplay(items: readonly Value[], isConstant: boolean): PySet {
    const set = PySet.from(items);
    const isFolded = isConstant && items.length >= 3 && items.length <= 30;
    return isFolded && set.table instanceof NumberTable ? set.copy() : set;
  }

  get size(): number {
    return this.table.size;
  }

  has(item: Value): boolean {
    return this.table.find(item, "set element") >= 0;
  }

  add(item: Value): void {
    const { table } = this;
    if (table instanceof NumberTable && isPlainNumber(item)) table.add(item);
    else this.keyTable().insert(item, "set element");
  }

  /** Whether it was a member. */
  delete(item: Value): boolean {
    const { table } = this;
    const position = table.find(item, "set element");
    // An `__eq__` may have changed the set in the meantime.
    if (position < 0 || table !== this.table || this.at(position) === undefined) return false;
    table.removeAt(position);
    return true;
  }

  pop(): Value | undefined {
    const { table } = this;
    if (table.size === 0) return undefined;
    const position = table instanceof NumberTable ? table.nextToPop() : table.first;
    const item = table.keys[position];
    table.removeAt(position);
    return item;
  }

  clear(): void {
    this.adopt(new NumberTable());
  }

  /** Takes over a table. `pop` goes on from where it was. */
  adopt(table: NumberTable | KeyTable): void {
    if (table instanceof NumberTable && this.table instanceof NumberTable) table.cursor = this.table.cursor;
    this.table = table;
  }

  /** Adds the members of another set. */
  merge(other: PySet): void {
    if (other === this || other.size === 0) return;
    const { table } = other;
    if (table instanceof NumberTable && this.table instanceof NumberTable) this.table.merge(table);
    else if (table instanceof KeyTable && this.size === 0) this.table = table.copy();
    else for (const item of other.items()) this.add(item);
  }

  copy(type: PyType = setType): PySet {
    const set = new PySet(type);
    set.merge(this);
    return set;
  }

  /** The member at a position in the table, if there is one. */
  at(position: number): Value | undefined {
    const item = this.table.keys[position];
    return item === null && this.table instanceof NumberTable ? undefined : item;
  }

  /** A new array, in the order of iteration. */
  items(): Value[] {
    const { keys } = this.table;
    const keepsNone = this.table instanceof KeyTable;
    const items = newItems(this.size);
    spend(keys.length >> 2);
    for (let position = 0, count = 0; count < items.length; position++) {
      const key = keys[position];
      if (key !== undefined && (key !== null || keepsNone)) items[count++] = key;
    }
    return items;
  }

  private keyTable(): KeyTable {
    const { table } = this;
    if (table instanceof KeyTable && !table.isSparse) return table;
    const fresh = table instanceof KeyTable ? table.copy() : new KeyTable();
    if (table instanceof NumberTable && table.size > 0)
      for (const item of this.items()) fresh.insert(item, "set element");
    this.table = fresh;
    return fresh;
  }
}
declareKind(PySet, "set", ["table"]);
