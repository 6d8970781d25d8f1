/** A Python value as the host receives it. A `number` is an `int` when it is a safe integer, and a `float` otherwise. */
export type HostValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | HostValue[]
  | Map<HostValue, HostValue>
  | PythonFloat
  | PythonTuple
  | PythonSet
  | PythonObject
  | HostRecord;

/** What the host may hand to a script. It is always copied. `undefined` is `None`, and a plain object is a `dict`. */
export type HostInput =
  | HostValue
  | undefined
  | JsonText
  | readonly HostInput[]
  | ReadonlyMap<HostInput, HostInput>
  | ReadonlySet<HostInput>
  | PythonTuple<HostInput>
  | PythonSet<HostInput>
  | HostRecord<HostInput>
  | { readonly [key: string]: HostInput };

/** A `float` such as `2.0`, which as a bare number would pass for an `int`. */
export class PythonFloat {
  constructor(readonly value: number) {}

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }
}

/** A `tuple` or a named tuple. */
export class PythonTuple<Item = HostValue> {
  constructor(readonly items: Item[]) {}

  toJSON(): Item[] {
    return this.items;
  }
}

/** A `set`, or a `frozenset`. */
export class PythonSet<Item = HostValue> {
  constructor(
    readonly items: Item[],
    readonly frozen: boolean = false,
  ) {}

  toJSON(): Item[] {
    return this.items;
  }
}

/** The description of an object that cannot leave the script. It cannot be passed back in. */
export class PythonObject {
  constructor(
    /** The name of its class. */
    readonly type: string,
    readonly repr: string,
    /**
     * Its usual form as data, if it has one: a dataclass's fields, an enum member's value, the ISO text of a date or
     * time, the text of a `Decimal`, `UUID` or path, the items of a `range`, `deque` or dict view.
     */
    public data: HostValue | undefined = undefined,
  ) {}

  toJSON(): HostValue {
    return this.data === undefined ? this.repr : this.data;
  }
}

/** An immutable value of the host's own making, such as an image, which a script can inspect, pass on and return. */
export class HostRecord<Attribute = HostValue> {
  constructor(
    /** The name of its class in the script. */
    readonly type: string,
    readonly repr: string,
    readonly attributes: Readonly<Record<string, Attribute>> = {},
    /** Travels with the value, out of the script's sight. */
    readonly payload: string = "",
  ) {}
}

/** JSON source, which the interpreter parses itself so that large integers, `1.0`, `NaN` and key order survive. */
export class JsonText {
  constructor(
    readonly source: string,
    /** Text for which the resulting dict or list stands in, while unchanged, wherever only a `str` would do. */
    readonly remembered: string | undefined = undefined,
    readonly options: {
      /** The source is an object with one field, and the dict also acts as that field's value. */
      readonly isWrapper?: boolean | undefined;
      /** The script reads these as the value's `extra_blocks`. `None` and a `bool` cannot carry any. */
      readonly extras?: readonly HostInput[] | undefined;
    } = {},
  ) {}
}

const rememberedTexts = new WeakMap<object, string>();

/** For an array or map that came out of a script: the text that it went in with, if the script left it unchanged. */
export const rememberedText = (value: HostValue): string | undefined =>
  typeof value === "object" && value !== null ? rememberedTexts.get(value) : undefined;

export function attachRememberedText(container: object, text: string): void {
  rememberedTexts.set(container, text);
}

const wrappers = new WeakSet<object>();

/** For a map that came out of a script: whether it went in as a wrapper, and still is one. */
export const isWrapper = (value: HostValue): boolean => value instanceof Map && wrappers.has(value);

export function markAsWrapper(map: object): void {
  wrappers.add(map);
}
