import { getAttribute, isDataDescriptor, setAttribute } from "../objects/attributes.js";
import { bind, Callable, Descriptor } from "../objects/call.js";
import { dictOf } from "../objects/dict.js";
import { interned } from "../objects/interning.js";
import type { KeyTable } from "../objects/key-table.js";
import { PyModule } from "../objects/module.js";
import { NativeFunction } from "../objects/native-function.js";
import type { Outcome } from "../objects/pause.js";
import { objectType, PyInstance, PyObject, PyType, typeOf, typeType, type Value } from "../objects/value.js";

/**
 * One place in the source that names an attribute. It remembers what it last learned of the owner's class and of the
 * owner's key table, as stamps and positions: the same place is mostly reached with the same kind of object.
 */
export class AttributeSite {
  /** Whether `unboundMethod` gave a native method of exactly the owner's type, which need not check its `self`. */
  isOwnMethod = false;
  private typeStamp = -1;
  /** Whether nothing in the class comes before the instance's dict. */
  private isPlain = false;
  /** Where the class's `found` has a method of this name, or -1. */
  private methodEntry = -1;
  /** Where the class's `found` has what this name reads as, unless the instance has its own: see `isFixed`. Or -1. */
  private fixedEntry = -1;
  /** Whether the owner is a class, and nothing in its metaclass comes before its own attributes. */
  private isPlainClass = false;
  /** The stamp of the owner, if it is a class, and where its `found` has the name. */
  private classStamp = -1;
  private classEntry = -1;
  private tableStamp = -1;
  /** The name's position in that table, or -1. */
  private position = -1;
  /** The shared table that an instance gets when the name is added to that one. */
  private successor: KeyTable | undefined = undefined;
  private readonly name: string;

  /** `hook` is the special method that takes over this kind of access. */
  constructor(
    name: string,
    private readonly hook: "__getattribute__" | "__setattr__",
  ) {
    this.name = interned(name);
  }

  read(owner: Value): Outcome {
    // Apart from the rest, so that V8 sees only these two layouts here.
    if (
      (owner instanceof PyInstance || owner instanceof PyModule) &&
      owner.type.stamp === this.typeStamp &&
      this.isPlain
    ) {
      const { dict } = owner;
      if (dict?.table.stamp === this.tableStamp && this.position >= 0) return dict.values[this.position];
    }
    return this.readAny(owner);
  }

  private readAny(owner: Value): Outcome {
    if (owner instanceof PyObject) {
      if (owner.type.stamp !== this.typeStamp) this.learnType(owner.type);
      const { dict } = owner;
      if (this.isPlain && dict !== undefined) {
        if (dict.table.stamp !== this.tableStamp) this.learnTable(owner);
        if (this.position >= 0) return dict.values[this.position];
      }
      const found = this.readInClass(owner);
      if (found !== undefined) return found;
    }
    return getAttribute(owner, this.name);
  }

  private readInClass(owner: PyObject): Outcome | undefined {
    if (this.fixedEntry >= 0) {
      const found = owner.type.found[this.fixedEntry];
      return found instanceof Descriptor ? found.get(owner, owner.type) : found;
    }
    if (!this.isPlainClass || !(owner instanceof PyType)) return undefined;
    if (owner.stamp !== this.classStamp) {
      this.classEntry = owner.entryOf(this.name);
      this.classStamp = owner.stamp;
    }
    const found = owner.found[this.classEntry];
    return found === undefined ? undefined : bind(found, undefined, owner);
  }

  write(owner: Value, value: Value): Outcome<unknown> {
    if (owner instanceof PyInstance && owner.type.stamp === this.typeStamp && this.isPlain) {
      const { dict } = owner;
      if (dict?.table.stamp === this.tableStamp && this.position >= 0) {
        dict.values[this.position] = value;
        return null;
      }
    }
    return this.writeAny(owner, value);
  }

  private writeAny(owner: Value, value: Value): Outcome<unknown> {
    if (!(owner instanceof PyObject)) return setAttribute(owner, this.name, value);
    const { type } = owner;
    if (type.stamp !== this.typeStamp) this.learnType(type);
    if (!this.isPlain || !type.hasDict) return setAttribute(owner, this.name, value);
    const dict = dictOf(owner);
    if (dict.table.stamp !== this.tableStamp) this.learnTable(owner);
    if (this.position >= 0) {
      dict.values[this.position] = value;
    } else if (this.successor === undefined) {
      dict.set(this.name, value);
    } else {
      dict.extend(this.successor, value);
    }
    return null;
  }

  /** The function that `read` would bind to `owner`, if that is all that it would do. */
  unboundMethod(owner: Value): Callable | undefined {
    const type = typeOf(owner);
    if (type.stamp !== this.typeStamp) this.learnType(type);
    if (this.methodEntry < 0) return undefined;
    if (type.hasDict && this.isShadowed(owner)) return undefined;
    return type.found[this.methodEntry] as Callable; // It was one when the class got its stamp.
  }

  private isShadowed(owner: Value): boolean {
    if (!(owner instanceof PyObject) || owner.dict === undefined) return false;
    if (owner.dict.table.stamp !== this.tableStamp) this.learnTable(owner);
    return this.position >= 0;
  }

  private learnType(type: PyType): void {
    const isClass = type.isSubtypeOf(typeType);
    const isGeneric = !type.overrides(this.hook, objectType);
    const isOrdinary = isGeneric && !isClass;
    // A `__getattr__` would have to hear of an `AttributeError` from a descriptor.
    const isHookless = isGeneric && type.lookup("__getattr__") === undefined;
    const entry = type.entryOf(this.name);
    const inherited = type.found[entry];
    this.typeStamp = type.stamp;
    this.methodEntry = isOrdinary && inherited instanceof Callable && inherited.bindsSelf ? entry : -1;
    this.isOwnMethod = inherited instanceof NativeFunction && inherited.owner === type;
    this.isPlain = isOrdinary && !isDataDescriptor(inherited);
    this.fixedEntry = isHookless && !isClass && isFixed(inherited) ? entry : -1;
    this.isPlainClass = isHookless && isClass && !isDataDescriptor(inherited);
  }

  private learnTable(owner: PyObject): void {
    const { table } = dictOf(owner);
    this.position = table.find(this.name, "dict key");
    this.successor = this.position < 0 && this.hook === "__setattr__" ? table.successor(this.name) : undefined;
    this.tableStamp = table.currentStamp();
  }
}

/** Whether a class attribute is a builtin descriptor or plain data, so that no script can change how it is read. */
function isFixed(attribute: Value | undefined): boolean {
  if (!(attribute instanceof PyObject)) return attribute !== undefined;
  if (!attribute.type.isBuiltin || attribute instanceof Callable) return false;
  return attribute instanceof Descriptor || attribute.type.lookup("__get__") === undefined;
}
