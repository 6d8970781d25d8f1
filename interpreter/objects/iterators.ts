import { callSpecial } from "./call.js";
import { characterAtOffset } from "./code-points.js";
import type { PyDict } from "./dict.js";
import { runtimeError } from "./errors.js";
import { exceptions, type PyException } from "./exception.js";
import { declareKind } from "./kinds.js";
import { attempt, type Outcome, raise, recoveringStep } from "./pause.js";
import { PyList, PyTuple } from "./sequences.js";
import { builtinType, PyObject, type PyType, type Value } from "./value.js";

/** An item, or `undefined` at the end. */
export type Next = Outcome<Value | undefined>;

/** Takes the items that need no script code and cannot end a native loop, which spares each its trip out of a generator. */
export interface Sink<State = unknown> {
  /** Whether it has taken the item. */
  absorb(item: Value, state: State): boolean;
}

export abstract class PyIterator extends PyObject {
  /** Once it has ended: what it returned, which is the value of a `yield from` or an `await`. */
  declare result: Value | undefined;

  abstract next(): Next;

  /** Like `next`, but it may offer items to `sink` until that declines one. Each that is taken costs a step. */
  pour?<State>(sink: Sink<State>, state: State): Next;
}

/** The types below, which get their `__iter__` and `__next__` once methods can be defined. */
export const coreIteratorTypes: PyType<PyIterator>[] = [];

function iteratorType<Self extends PyIterator>(name: string): PyType<Self> {
  const type = builtinType<Self>(name, { isFinal: true });
  coreIteratorTypes.push(type);
  return type;
}

const listIteratorType = iteratorType("list_iterator");
const tupleIteratorType = iteratorType("tuple_iterator");
const rangeIteratorType = iteratorType("range_iterator");
const strIteratorType = iteratorType("str_iterator");
const asciiIteratorType = iteratorType("str_ascii_iterator");
const sequenceIteratorType = iteratorType("iterator");
const dictIteratorTypes = {
  keys: iteratorType("dict_keyiterator"),
  values: iteratorType("dict_valueiterator"),
  items: iteratorType("dict_itemiterator"),
};

export class ItemsIterator extends PyIterator {
  index = 0;

  constructor(
    public sequence: PyList | PyTuple | undefined,
    type: PyType = sequence instanceof PyList ? listIteratorType : tupleIteratorType,
  ) {
    super(type);
  }

  next(): Value | undefined {
    const items = this.sequence?.items;
    if (items !== undefined && this.index < items.length) return items[this.index++];
    this.sequence = undefined;
    return undefined;
  }
}
declareKind(ItemsIterator, "items iterator", ["sequence", "index"]);

/** Over a range whose bounds are safe integers. */
export class RangeIterator extends PyIterator {
  constructor(
    public current: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super(rangeIteratorType);
  }

  next(): number | undefined {
    const { current, step } = this;
    if (step > 0 ? current >= this.stop : current <= this.stop) return undefined;
    this.current = current + step;
    return current;
  }
}
declareKind(RangeIterator, "range iterator", ["current", "stop", "step"]);

/** `iterator.next()`. One call that sees every kind of iterator inlines none, so the commonest get calls of their own. */
export function nextItem(iterator: PyIterator): Next {
  if (iterator instanceof ItemsIterator) return iterator.next();
  return iterator instanceof RangeIterator ? iterator.next() : iterator.next();
}

function beginsInAscii(text: string): boolean {
  for (let offset = Math.min(text.length, 256) - 1; offset >= 0; offset--)
    if (text.charCodeAt(offset) > 0x7f) return false;
  return true;
}

export class StrIterator extends PyIterator {
  /** In UTF-16 units. */
  offset = 0;

  constructor(readonly text: string) {
    // Only the name differs, so long text is judged by its start.
    super(beginsInAscii(text) ? asciiIteratorType : strIteratorType);
  }

  next(): string | undefined {
    if (this.offset >= this.text.length) return undefined;
    const character = characterAtOffset(this.text, this.offset);
    this.offset += character.length;
    return character;
  }
}
declareKind(StrIterator, "str iterator", ["text", "offset"]);

export type DictPart = keyof typeof dictIteratorTypes;

export class DictIterator extends PyIterator {
  source: PyDict | undefined;
  position: number;
  readonly size: number;
  remaining: number;

  constructor(
    source: PyDict,
    readonly part: DictPart,
  ) {
    super(
      part === "items" ? dictIteratorTypes.items : part === "keys" ? dictIteratorTypes.keys : dictIteratorTypes.values,
    );
    this.source = source;
    this.position = source.table.first;
    this.size = source.size;
    this.remaining = source.size;
  }

  next(): Value | undefined {
    const { source } = this;
    if (source === undefined) return undefined;
    if (source.size !== this.size) throw runtimeError("dictionary changed size during iteration");
    const { keys } = source.table;
    while (this.position < keys.length) {
      const position = this.position++;
      const key = keys[position];
      if (key === undefined) continue;
      if (this.remaining-- <= 0) throw runtimeError("dictionary keys changed during iteration");
      if (this.part === "keys") return key;
      return this.part === "values" ? source.values[position] : new PyTuple([key, source.values[position]]);
    }
    this.source = undefined;
    return undefined;
  }
}
declareKind(DictIterator, "dict iterator", ["source", "part", "position", "size", "remaining"]);

/** Presents an object with `__next__` to native code. Scripts never see it. */
export class ProtocolIterator extends PyIterator {
  constructor(readonly target: Value) {
    super(sequenceIteratorType);
  }

  next(): Next {
    return attempt(() => callSpecial(this.target, "__next__"), advanced, this);
  }
}
declareKind(ProtocolIterator, "protocol iterator", ["target", "result"]);

/** The `value` of a `StopIteration`. */
export const stopValue = (error: PyException): Value => error.details?.get("value") ?? null;

const advanced = recoveringStep<Value | undefined, ProtocolIterator, Value | undefined>(
  "iterator.advanced",
  (item) => item,
  (error, iterator) => {
    if (!error.is(exceptions.StopIteration)) return raise(error);
    iterator.result = stopValue(error);
    return undefined;
  },
);

/** Over an object that has only `__getitem__`. */
export class IndexIterator extends PyIterator {
  index = 0;

  constructor(public target: Value | undefined) {
    super(sequenceIteratorType);
  }

  next(): Next {
    const { target } = this;
    if (target === undefined) return undefined;
    return attempt(() => callSpecial(target, "__getitem__", this.index++), indexed, this);
  }
}
declareKind(IndexIterator, "index iterator", ["target", "index"]);

const indexed = recoveringStep<Value | undefined, IndexIterator, Value | undefined>(
  "iterator.indexed",
  (item) => item,
  (error, iterator) => {
    if (!error.is(exceptions.IndexError) && !error.is(exceptions.StopIteration)) return raise(error);
    iterator.target = undefined;
    return undefined;
  },
);
