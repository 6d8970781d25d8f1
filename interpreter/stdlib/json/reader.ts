/** Reads JSON without loss: large integers, `1.0`, `NaN` and the order of keys all survive. */

import { PyDict } from "../../objects/dict.js";
import { KeyTable } from "../../objects/key-table.js";
import { newItems, PyList } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, Scanner } from "./scanner.js";
import { emptyShape, type Shape } from "./shapes.js";
import { borrowedUnits } from "./units.js";

export class Reader extends Scanner {
  private readonly empty = emptyShape();
  /** The items of all open containers. Each gets a copy of its own, which has no spare room as a grown array would. */
  private readonly pending: Value[] = [];
  private top = 0;

  /** `context` is the shape under whose last key the value stands. */
  value(context: Shape = this.empty): Value {
    const code = this.units[this.offset];
    if (code === OPEN_OBJECT) return this.open(CLOSE_OBJECT) ? this.object(context) : new PyDict();
    if (code === OPEN_ARRAY) return this.open(CLOSE_ARRAY) ? this.array(context) : new PyList([]);
    return this.scalar(code);
  }

  private keep(value: Value): void {
    this.pending[this.top++] = value;
  }

  private takeFrom(base: number): Value[] {
    const { pending } = this;
    const values = newItems(this.top - base);
    for (let index = 0; index < values.length; index++) values[index] = pending[base + index];
    this.top = base;
    return values;
  }

  private array(context: Shape): PyList {
    const base = this.top;
    do this.keep(this.value(context));
    while (this.hasMore(CLOSE_ARRAY));
    return new PyList(this.takeFrom(base));
  }

  private object(context: Shape): PyDict {
    const base = this.top;
    let shape = this.empty;
    do {
      let next = shape === this.empty ? context.likelyInner : shape.likelyNext;
      if (next?.quoted === undefined || !this.skipWord(next.quoted)) {
        const key = this.key();
        next = shape.with(key);
        if (next === undefined)
          return this.shapeless(new PyDict(new KeyTable(shape.keys()), this.takeFrom(base)), key, context);
        if (shape === this.empty) context.likelyInner = next;
        else shape.likelyNext = next;
      }
      shape = next;
      this.colon();
      this.keep(this.value(shape));
    } while (this.hasMore(CLOSE_OBJECT));
    return new PyDict(shape.table, this.takeFrom(base));
  }

  /** The rest of an object, whose next key has been read. */
  private shapeless(dict: PyDict, firstKey: string, context: Shape): PyDict {
    for (let key = firstKey; ; key = this.key()) {
      this.colon();
      dict.set(key, this.value(context));
      if (!this.hasMore(CLOSE_OBJECT)) return dict;
    }
  }
}

/** The value of a whole document. Throws a `JSONDecodeError`. */
export function readJson(text: string): Value {
  const reader = new Reader(text, borrowedUnits(text), 0, true);
  reader.skipSpace();
  const value = reader.value();
  reader.skipSpace();
  if (reader.offset < text.length) throw reader.error("Extra data");
  return value;
}
