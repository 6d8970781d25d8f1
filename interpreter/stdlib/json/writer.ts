/** Writes values as JSON. It can pause wherever it calls the script's `default`. */

import { fullName } from "../../builtins/classes/names.js";
import { callMethod } from "../../objects/attributes.js";
import { call } from "../../objects/call.js";
import { isLess } from "../../objects/compare.js";
import { repr } from "../../objects/conversions.js";
import { dictOf, dictType, PyDict } from "../../objects/dict.js";
import { recursionError, typeError, valueError } from "../../objects/errors.js";
import type { PyException } from "../../objects/exception.js";
import { toArray } from "../../objects/iteration.js";
import type { KeyTable } from "../../objects/key-table.js";
import { declareKind } from "../../objects/kinds.js";
import {
  attempt,
  isPaused,
  now,
  type Outcome,
  raise,
  recoveringStep,
  type Step,
  step,
  suspend,
  then,
} from "../../objects/pause.js";
import { newItems, noItems, PyList, PyTuple, plainItems } from "../../objects/sequences.js";
import { asString, PyFloat, type PyObject, typeOf, unwrapped, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { Output } from "./output.js";
import { bareText } from "./scalars.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, DEEPEST_NESTING, OPEN_ARRAY, OPEN_OBJECT } from "./scanner.js";

export interface Style {
  readonly skipsKeys: boolean;
  readonly ensuresAscii: boolean;
  readonly checksCycles: boolean;
  readonly allowsNan: boolean;
  readonly sortsKeys: boolean;
  readonly indent: string | undefined;
  readonly itemSeparator: string;
  readonly keySeparator: string;
  /** The script's `default`, or `None`. */
  readonly fallback: Value;
}

/** The rows of a table share their keys, which are then sorted only once. */
const sortedOrders = new WeakMap<KeyTable, number[]>();

class Writer {
  readonly output = new Output();
  /** The containers, and the objects given to `default`, that are being written. */
  readonly open = noItems<PyObject>();
  /** For each of those, the index or key of the item being written, if there is one. */
  readonly places: (Value | undefined)[] = noItems();
  /** What goes before each item at this depth: nothing, or a new line. */
  margin: string;

  constructor(readonly style: Style) {
    this.margin = style.indent === undefined ? "" : "\n";
  }

  write(value: Value): Outcome<unknown> {
    const { output, style } = this;
    if (typeof value === "string") output.string(value, style.ensuresAscii);
    else if (typeof value === "number") output.integer(value);
    else if (typeof value === "boolean") output.append(value ? "true" : "false");
    else if (value === null) output.append("null");
    else if (value instanceof PyDict) return this.dict(value);
    else if (value instanceof PyList) return this.array(value);
    else if (value instanceof PyFloat && Number.isFinite(value.value)) output.float(value.value);
    else return this.unusual(value);
    return null;
  }

  private unusual(value: PyObject | bigint): Outcome<unknown> {
    const { output, style } = this;
    if (value instanceof PyTuple) return this.array(value);
    const text = asString(value);
    if (text !== undefined) return this.write(text);
    const bare = bareText(value, style.allowsNan);
    if (bare !== undefined) return output.append(bare);
    if (style.fallback === null || typeof value === "bigint")
      throw typeError(`Object of type ${typeOf(value).qualifiedName} is not JSON serializable`);
    this.enter(value);
    output.flush();
    return then(call(style.fallback, [value]), writeSubstitute, this);
  }

  private enter(value: PyObject): void {
    const { open } = this;
    if (this.style.checksCycles) {
      for (let depth = 0; depth < open.length; depth++)
        if (open[depth] === value) throw valueError("Circular reference detected");
    }
    if (open.length >= DEEPEST_NESTING)
      throw recursionError("maximum recursion depth exceeded while encoding a JSON object");
    open.push(value);
    this.places.push(undefined);
  }

  leave(): null {
    this.open.pop();
    this.places.pop();
    return null;
  }

  private beginItem(isFirst: boolean): void {
    const { output, style } = this;
    if (!isFirst) output.append(style.itemSeparator);
    if (style.indent === undefined) return;
    if (isFirst) this.margin += style.indent;
    output.append(this.margin);
  }

  private close(bracket: number, hasItems: boolean): null {
    const { indent } = this.style;
    if (indent !== undefined && hasItems) {
      this.margin = this.margin.slice(0, this.margin.length - indent.length);
      this.output.append(this.margin);
    }
    this.output.unit(bracket);
    return this.leave();
  }

  private array(array: PyList | PyTuple): Outcome<unknown> {
    if (!array.type.isBuiltin) this.output.flush();
    const items = array.type.isBuiltin ? array.items : toArray(array);
    if (items.length === 0) return this.output.append("[]");
    this.enter(array);
    this.output.unit(OPEN_ARRAY);
    return this.elements(items, 0);
  }

  elements(items: readonly Value[], first: number): Outcome<unknown> {
    const { places } = this;
    spend(1 + ((items.length - first) >> 2));
    for (let index = first; index < items.length; index++) {
      places[places.length - 1] = index;
      this.beginItem(index === 0);
      if (isPaused(this.write(items[index]))) return suspend(afterElement, [this, items, index + 1]);
    }
    return this.close(CLOSE_ARRAY, true);
  }

  private dict(dict: PyDict): Outcome<unknown> {
    const { output, style } = this;
    if (dict.size === 0) return output.append("{}");
    this.enter(dict);
    output.unit(OPEN_OBJECT);
    let source = dict;
    if (dict.type.overrides("items", dictType)) {
      output.flush();
      source = PyDict.from(itemsOf(dict));
    }
    const { table, values } = source;
    spend(1 + (values.length >> 1));
    if (style.sortsKeys || style.skipsKeys) {
      const order = this.orderOf(table);
      return this.members(itemsAt(table.keys, order), itemsAt(values, order), 0);
    }
    // A shared table never changes, but `default` may change the values while they are being written.
    if (table.isShared && style.fallback === null) return this.members(table.keys, values, 0);
    return this.members(source.allKeys(), source.allValues(), 0);
  }

  members(keys: readonly (Value | undefined)[], values: readonly Value[], first: number): Outcome<unknown> {
    const { output, places, style } = this;
    for (let index = first; index < keys.length; index++) {
      const key = keys[index] ?? null;
      const text = typeof key === "string" ? key : this.keyText(key);
      places[places.length - 1] = key;
      this.beginItem(index === 0);
      output.string(text, style.ensuresAscii);
      output.append(style.keySeparator);
      if (isPaused(this.write(values[index] ?? null))) return suspend(afterMember, [this, keys, values, index + 1]);
    }
    return this.close(CLOSE_OBJECT, keys.length > 0);
  }

  private keyText(key: Value): string {
    this.places[this.places.length - 1] = undefined;
    const text = asString(key) ?? bareText(unwrapped(key), this.style.allowsNan);
    if (text !== undefined) return text;
    throw typeError(`keys must be str, int, float, bool or None, not ${typeOf(key).qualifiedName}`);
  }

  /** The positions of the keys to write. */
  private orderOf(table: KeyTable): number[] {
    const { sortsKeys, skipsKeys } = this.style;
    const isLasting = table.isShared && !table.isMixed && sortsKeys && !skipsKeys;
    const known = isLasting ? sortedOrders.get(table) : undefined;
    if (known !== undefined) return known;
    const keyAt = (position: number): Value => table.keys[position] ?? null;
    let order: number[] = [];
    for (let position = table.first; position < table.keys.length; position++) {
      if (table.keys[position] !== undefined) order.push(position);
    }
    if (table.isMixed) this.output.flush();
    if (sortsKeys) order.sort((left, right) => (isLess(keyAt(left), keyAt(right)) ? -1 : 1));
    if (skipsKeys) order = order.filter((position) => isWritable(keyAt(position)));
    if (isLasting) sortedOrders.set(table, order);
    return order;
  }
}
declareKind(Writer, "json writer", ["style", "output", "open", "places", "margin"]);

function itemsAt(items: readonly (Value | undefined)[], positions: readonly number[]): Value[] {
  const picked = newItems(positions.length);
  for (let index = 0; index < positions.length; index++) picked[index] = items[positions[index]] ?? null;
  return picked;
}

const isWritable = (key: Value): boolean => (asString(key) ?? bareText(unwrapped(key), true)) !== undefined;

const itemsOf = (dict: PyDict): [Value, Value][] =>
  toArray(now(callMethod(dict, "items"))).map((pair) => {
    if (!(pair instanceof PyTuple) || pair.items.length !== 2) throw valueError("items must return 2-tuples");
    return [pair.items[0], pair.items[1]];
  });

const afterElement: Step<unknown, [Writer, readonly Value[], number], unknown> = step(
  "json.write.element",
  (_, [writer, items, index]) => writer.elements(items, index),
);

const afterMember: Step<unknown, [Writer, readonly (Value | undefined)[], readonly Value[], number], unknown> = step(
  "json.write.member",
  (_, [writer, keys, values, index]) => writer.members(keys, values, index),
);

const writeSubstitute: Step<Value, Writer, unknown> = step("json.write.substitute", (substitute, writer) => {
  writer.places[writer.places.length - 1] = null;
  return then(writer.write(substitute), afterSubstitute, writer);
});

const afterSubstitute = step("json.write.substituted", (_: unknown, writer: Writer) => writer.leave());

/** Notes the way to the value that could not be written, from the inside out. */
function noteWhere(error: PyException, { open, places }: Writer): void {
  const notes = open.flatMap((value, depth) => {
    const place = places[depth];
    if (place === undefined) return [];
    const isContainer = value instanceof PyDict || value instanceof PyList || value instanceof PyTuple;
    return [`when serializing ${fullName(typeOf(value))} ${isContainer ? `item ${repr(place)}` : "object"}`];
  });
  if (notes.length === 0) return;
  const earlier = plainItems(error.dict?.get("__notes__") ?? null) ?? [];
  dictOf(error).set("__notes__", new PyList([...earlier, ...notes.reverse()]));
}

const finish = recoveringStep<unknown, Writer, string>(
  "json.write.finish",
  (_, writer) => writer.output.flush(),
  (error, writer) => {
    noteWhere(error, writer);
    return raise(error);
  },
);

export function writeJson(value: Value, style: Style): Outcome<string> {
  const writer = new Writer(style);
  return attempt(() => writer.write(value), finish, writer);
}
