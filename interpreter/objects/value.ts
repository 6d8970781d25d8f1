import type { Construction } from "./call.js";
import type { PyDict } from "./dict.js";
import type { PyIterator } from "./iterators.js";
import type { KeyTable } from "./key-table.js";
import { declareKind, declareStatic } from "./kinds.js";
import type { Outcome } from "./pause.js";
import { freshStamp, spend } from "./vm.js";
import { toNumber } from "./wide-integers.js";

/** A `number` is always a safe integer, never `-0`; a `bigint` is always beyond that range. */
export type Int = number | bigint;

/** Any Python value. `null` is `None`. `undefined` is never a value, so it is free to mean "absent". */
export type Value = null | boolean | Int | string | PyObject;

export abstract class PyObject {
  /** The instance's `__dict__`. Like the next two, it exists only once it is needed. */
  declare dict: PyDict | undefined;
  /** The values of `__slots__`. */
  declare slots: (Value | undefined)[] | undefined;
  /** What `id()` gave. */
  declare identity: number | undefined;

  constructor(public type: PyType) {}
}

// Nothing of JavaScript's `Object` is wanted, and an `instanceof` that fails walks the whole chain.
Object.setPrototypeOf(PyObject.prototype, null);

/** A format specifier that has been read and checked. */
export interface Format<Self> {
  apply(value: Self): string;
}

/** Scripts choose the names, and builtin types outlive scripts. */
const MOST_CACHED_NAMES = 1000;

/** A class. `Self` is what the native methods of a builtin type receive as `self`. */
export class PyType<Self = unknown> extends PyObject {
  declare readonly self?: Self;
  qualifiedName: string;
  mro: readonly PyType[];
  /** Read it freely; change it through `define` and `remove`. */
  readonly namespace = new Map<string, Value>();
  /** Those defined by scripts, of a class defined by a script. */
  readonly subclasses: PyType[] = [];
  /** Written in TypeScript, immutable and shared by all runs. */
  isBuiltin = false;
  isFinal = false;
  /** Whether instances have a `__dict__`. */
  hasDict = false;
  /** The length of an instance's `slots`, inherited ones included. */
  slotCount = 0;
  /** Changes whenever the outcome of `lookup` may. */
  stamp = freshStamp();
  /** The empty key table from which the instances' attribute tables grow, so that they are shared. */
  instanceKeys: KeyTable | undefined = undefined;
  /** The stamp at which it was last found to have the item methods of `dict`. */
  ordinaryDictAt = 0;
  construction: Construction | undefined = undefined;
  /** `len` of an instance, where a builtin type can tell without a method call. A subclass does not inherit it. */
  sizeOf?(self: Self): number;
  /** The same for `iter`. */
  iteratorOf?(self: Self): PyIterator;
  /** The same for `format`, with a specifier that is not empty. A place with a literal one keeps what this gives. */
  formatWith?(spec: string): Format<Self>;
  /** The value that an instance also acts as, where a host has made it a wrapper. */
  wrappedValueOf?(self: Self): Value | undefined;
  /** What `type()` gives in its place. */
  passesFor: PyType | undefined = undefined;
  /** What calling exactly this builtin type with at most one argument does, without `__new__` and `__init__`. */
  make: ((argument: Value | undefined) => Outcome) | undefined = undefined;
  /** What `lookup` has found so far, or not found. */
  found: (Value | undefined)[] = [];
  private entries = new Map<string, number>();

  constructor(
    metatype: PyType,
    public name: string,
    public bases: readonly PyType[],
    ancestors: readonly PyType[],
  ) {
    super(metatype);
    this.qualifiedName = name;
    this.mro = [this, ...ancestors];
    this.sizeOf = undefined;
    this.iteratorOf = undefined;
    this.formatWith = undefined;
    this.wrappedValueOf = undefined;
  }

  /** Finds a name along the method resolution order, without binding what it finds. */
  lookup(name: string): Value | undefined {
    const entry = this.entryOf(name);
    return this.found[entry];
  }

  /** Where `found` has a name, for as long as the stamp stays. A cache of this keeps nothing of a run alive. */
  entryOf(name: string): number {
    const known = this.entries.get(name);
    if (known !== undefined) return known;
    if (this.found.length > MOST_CACHED_NAMES) this.clearCache();
    this.entries.set(name, this.found.length);
    return this.found.push(this.search(name)) - 1;
  }

  clearCache(): void {
    this.entries = new Map();
    this.found = [];
    this.stamp = freshStamp();
  }

  private search(name: string): Value | undefined {
    return this.mro.find((type) => type.namespace.has(name))?.namespace.get(name);
  }

  /** Whether `name` means something else here than it does in `base`. */
  overrides(name: string, base: PyType): boolean {
    return this !== base && this.lookup(name) !== base.lookup(name);
  }

  define(name: string, value: Value): void {
    this.namespace.set(name, value);
    this.refresh(name);
  }

  remove(name: string): boolean {
    const existed = this.namespace.delete(name);
    this.refresh(name);
    return existed;
  }

  private refresh(name: string): void {
    // A set, because a class with several bases is reached by many ways.
    const affected = new Set<PyType>([this]);
    for (const type of affected) {
      const entry = type.entries.get(name);
      if (entry !== undefined) type.found[entry] = type.search(name);
      type.stamp = freshStamp();
      for (const subclass of type.subclasses) affected.add(subclass);
    }
    spend(affected.size);
  }

  isSubtypeOf(other: PyType): boolean {
    return this === other || this.mro.includes(other);
  }
}
declareKind(
  PyType,
  "class",
  ["name", "qualifiedName", "bases", "mro", "namespace", "subclasses", "isFinal", "hasDict", "slotCount"],
  (type) => {
    type.isBuiltin = false;
    type.clearCache();
  },
);

function publish<Self>(path: string, type: PyType<Self>): PyType<Self> {
  const dot = path.lastIndexOf(".");
  type.isBuiltin = true;
  type.qualifiedName = path.slice(dot + 1);
  type.namespace.set("__module__", dot < 0 ? "builtins" : path.slice(0, dot));
  return declareStatic(`type ${path}`, type);
}

// `object` is an instance of `type`, which is a subclass of `object`: the knot is tied after both exist.
const untied = undefined as never;
export const objectType = publish("object", new PyType<Value>(untied, "object", [], []));
export const typeType = publish("type", new PyType<PyType>(untied, "type", [objectType], [objectType]));
objectType.type = typeType;
typeType.type = typeType;

export interface TypeOptions {
  /** Only the last may have ancestors that the others lack. */
  readonly bases?: readonly PyType[];
  readonly isFinal?: boolean;
  readonly hasDict?: boolean;
}

/**
 * Declares a builtin type. As in CPython, a dotted `name` (`"re.Pattern"`) is what error messages show, and the part
 * after the last dot is `qualifiedName` and `__name__`.
 */
export function builtinType<Self>(name: string, options: TypeOptions = {}): PyType<Self> {
  const { bases = [objectType], isFinal = false, hasDict = bases.some((base) => base.hasDict) } = options;
  const ancestors = bases.flatMap((base) => base.mro).filter((type, index, all) => all.lastIndexOf(type) === index);
  return publish(name, Object.assign(new PyType<Self>(typeType, name, bases, ancestors), { isFinal, hasDict }));
}

export const noneType = builtinType<null>("NoneType", { isFinal: true });
export const intType = builtinType<Int>("int");
export const boolType = builtinType<boolean>("bool", { bases: [intType], isFinal: true });
export const floatType = builtinType<PyFloat>("float");
export const strType = builtinType<string>("str");

export function typeOf(value: Value): PyType {
  if (typeof value === "object") return value === null ? noneType : value.type;
  if (typeof value === "string") return strType;
  return typeof value === "boolean" ? boolType : intType;
}

/** A value's class as a script sees it. */
export function classOf(value: Value): PyType {
  const type = typeOf(value);
  return type.passesFor ?? type;
}

/** The value that a wrapper acts as, and any other value as it is. */
export function unwrapped(value: Value): Value {
  const inner = typeof value === "object" ? value?.type.wrappedValueOf?.(value) : undefined;
  return inner === undefined ? value : inner;
}

export const typeName = (value: Value): string => typeOf(value).name;

/** Goes by the class alone, and never consults `__instancecheck__`. */
export const hasType = (value: Value, type: PyType): boolean => typeOf(value).isSubtypeOf(type);

/** An exact `float`. */
export class PyFloat extends PyObject {
  constructor(readonly value: number) {
    super(floatType);
  }
}
declareKind(PyFloat, "float", ["value"]);

/** An instance of a subclass of `str`, `int` or `float`. Other builtin classes serve their own subclasses. */
export class Boxed extends PyObject {
  constructor(
    type: PyType,
    readonly value: string | Int | PyFloat,
  ) {
    super(type);
  }
}
declareKind(Boxed, "boxed", ["value"]);

export const unbox = (value: Value): Value => (value instanceof Boxed ? value.value : value);

/** An object with no native state: `object()`, and the instances of most classes. */
export class PyInstance extends PyObject {
  /** The last measurement of memory that met it. */
  mark = 0;

  constructor(type: PyType) {
    super(type);
    this.dict = undefined;
  }
}
declareKind(PyInstance, "instance", []);

const singleton = (name: string, typeName: string): PyInstance =>
  declareStatic(name, new PyInstance(builtinType(typeName, { isFinal: true })));

export const NotImplemented = singleton("NotImplemented", "NotImplementedType");
export const Ellipsis = singleton("Ellipsis", "ellipsis");

export const isInt = (value: Value | undefined): value is Int => typeof value === "number" || typeof value === "bigint";

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SMALLEST_SAFE = -LARGEST_SAFE;

/** Brings the result of `bigint` arithmetic into the form that `Int` requires. */
export const normalizeInt = (value: bigint): Int =>
  value <= LARGEST_SAFE && value >= SMALLEST_SAFE ? toNumber(value) : value;

/** The integer that an `int`, a `bool` or an instance of a subclass holds. */
export function asInt(value: Value): Int | undefined {
  if (isInt(value)) return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof Boxed && isInt(value.value) ? value.value : undefined;
}

/** The text that a `str`, an instance of a subclass or a wrapper holds. */
export function asString(value: Value): string | undefined {
  if (typeof value === "string") return value;
  const held = value instanceof Boxed ? value.value : unwrapped(value);
  return typeof held === "string" ? held : undefined;
}
