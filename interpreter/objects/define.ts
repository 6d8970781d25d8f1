/** How native types and modules declare their members: each once, as data. */
import { BoundMethod, builtinFunctionType, Descriptor } from "./call.js";
import { attributeError, stopIteration, typeError } from "./errors.js";
import { coreIteratorTypes, type PyIterator } from "./iterators.js";
import { declareStatic, staticNameOf } from "./kinds.js";
import { type Implementation, NativeFunction } from "./native-function.js";
import { Parameter, passing } from "./parameter.js";
import { type Outcome, raise, step, then } from "./pause.js";
import { Signature } from "./signature.js";
import {
  asInt,
  builtinType,
  floatType,
  hasType,
  intType,
  PyType,
  strType,
  type TypeOptions,
  typeName,
  typeOf,
  unbox,
  type Value,
} from "./value.js";
import type { Wording } from "./wording.js";

type Parameters = readonly Parameter<unknown>[];
type Arguments<P extends Parameters> = { -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never };

/** A member that is waiting to learn its name and owner. `Self` only types the `self` of its implementation. */
export class Member<Self> {
  declare readonly takes?: (self: Self) => void;

  constructor(readonly build: (name: string, owner: PyType) => Value) {}

  worded(wording: Wording): Member<Self> {
    return new Member((name, owner) => withWording(this.build(name, owner), wording));
  }
}

/** A function that is waiting to learn its name and module. */
export class FunctionDefinition {
  constructor(readonly build: (name: string, module: string) => NativeFunction) {}

  worded(wording: Wording): FunctionDefinition {
    return new FunctionDefinition((name, module) => withWording(this.build(name, module), wording));
  }
}

function withWording<Built extends Value>(built: Built, wording: Wording): Built {
  if (!(built instanceof NativeFunction)) throw new Error("Only a function, a method or __new__ takes a wording");
  built.signature.wording = wording;
  return built;
}

/** The signatures above each use have checked that the implementation takes what its parameters give. */
const erased = (implementation: (...args: never) => unknown): Implementation => implementation as Implementation;

/** A function of a module, or a builtin one. */
export function func<const P extends Parameters>(
  parameters: P,
  run: (...args: Arguments<P>) => Outcome,
): FunctionDefinition {
  return new FunctionDefinition((name, module) => {
    const signature = new Signature(name, module === "builtins" ? name : `${module}.${name}`, parameters, 0, false);
    return declareStatic(`function ${module}.${name}`, new NativeFunction(name, module, signature, erased(run), false));
  });
}

function nativeMember(
  name: string,
  owner: PyType,
  first: Parameters,
  rest: Parameters,
  run: Implementation,
  isMethod: boolean,
): NativeFunction {
  const isConstructor = name === "__new__" || name === "__init__";
  const { qualifiedName } = owner;
  const signature = isConstructor
    ? new Signature(qualifiedName, qualifiedName, [...first, ...rest], first.length, true)
    : new Signature(name, `${qualifiedName}.${name}`, [...first, ...rest], first.length, false);
  // A type that passes for another shows that one's name, and is declared under its own.
  const declared = owner.passesFor ? staticNameOf(owner) : owner.name;
  return declareStatic(`member ${declared}.${name}`, new NativeFunction(name, owner, signature, run, isMethod));
}

/** Checks `self`. The methods of `str`, `int` and `float` get the plain value, also from an instance of a subclass. */
function selfConversion(name: string, owner: PyType): (self: Value) => Value {
  const isPrimitive = owner === strType || owner === intType || owner === floatType;
  return (self) => {
    if (typeOf(self) === owner) return self;
    if (hasType(self, owner)) return isPrimitive ? (asInt(self) ?? unbox(self)) : self;
    throw typeError(`descriptor '${name}' for '${owner.name}' objects doesn't apply to a '${typeName(self)}' object`);
  };
}

function classParameter(name: string, owner: PyType): Parameter<PyType> {
  return new Parameter("cls", (type) => {
    if (
      type === owner ||
      (type instanceof PyType && type.isSubtypeOf(owner) && (name !== "__new__" || sharesLayout(type, owner)))
    ) {
      return type as PyType; // It is `owner`, or has just been checked.
    }
    const call = `${owner.name}.${name}`;
    if (!(type instanceof PyType)) throw typeError(`${call}(X): X is not a type object (${typeName(type)})`);
    if (type.isSubtypeOf(owner))
      throw typeError(`${call}(${type.name}) is not safe, use ${nativeMaker(type)?.name}.__new__()`);
    throw typeError(`${call}(${type.name}): ${type.name} is not a subtype of ${owner.name}`);
  });
}

/** The builtin type whose `__new__` decides which TypeScript class the instances of `type` have. */
export const nativeMaker = (type: PyType): PyType | undefined =>
  type.mro.find((base) => base.isBuiltin && base.namespace.has("__new__"));

/** Keeps `object.__new__(list)` from making a list without items. */
function sharesLayout(type: PyType, owner: PyType): boolean {
  const base = type.mro.find(({ isBuiltin }) => isBuiltin);
  return owner.bases.length === 0 ? base === owner : nativeMaker(type) === owner;
}

export function method<Self, const P extends Parameters>(
  parameters: P,
  run: (self: Self, ...args: Arguments<P>) => Outcome,
): Member<Self> {
  return new Member((name, owner) =>
    nativeMember(
      name,
      owner,
      [new Parameter("self", passing(owner, selfConversion(name, owner)))],
      parameters,
      erased(run),
      true,
    ),
  );
}

export function staticMethod<const P extends Parameters>(
  parameters: P,
  run: (...args: Arguments<P>) => Outcome,
): Member<unknown> {
  return new Member((name, owner) => nativeMember(name, owner, [], parameters, erased(run), false));
}

/** A class method, or `__new__`. `type` may be a subclass, which the new object must then carry. */
export function classMethod<const P extends Parameters>(
  parameters: P,
  run: (type: PyType, ...args: Arguments<P>) => Outcome,
): Member<unknown> {
  return new Member((name, owner) => {
    const target = nativeMember(name, owner, [classParameter(name, owner)], parameters, erased(run), false);
    return name === "__new__"
      ? target
      : declareStatic(`class method ${owner.name}.${name}`, new NativeClassMethod(target));
  });
}

export const classMethodDescriptorType = builtinType<NativeClassMethod>("classmethod_descriptor", { isFinal: true });

export class NativeClassMethod extends Descriptor {
  constructor(readonly target: NativeFunction) {
    super(classMethodDescriptorType);
  }

  get(_instance: Value | undefined, owner: PyType): Value {
    return new BoundMethod(this.target, owner, builtinFunctionType);
  }
}

export const getSetDescriptorType = builtinType<NativeAttribute>("getset_descriptor", { isFinal: true });

export class NativeAttribute extends Descriptor {
  private readonly convert: (self: Value) => Value;

  constructor(
    readonly name: string,
    readonly owner: PyType,
    private readonly read: Implementation,
    private readonly write: Implementation | undefined,
  ) {
    super(getSetDescriptorType);
    this.convert = selfConversion(name, owner);
  }

  get(instance: Value | undefined): Outcome {
    return instance === undefined ? this : this.read(this.convert(instance));
  }

  override set(instance: Value, value: Value | undefined): null {
    if (this.write === undefined) {
      throw attributeError(`attribute '${this.name}' of '${this.owner.name}' objects is not writable`);
    }
    this.write(this.convert(instance), value);
    return null;
  }
}

/** A computed attribute. `write` gets `undefined` for `del`, cannot pause, and must not change a static object. */
export function attribute<Self>(
  read: (self: Self) => Outcome,
  write?: (self: Self, value: Value | undefined) => void,
): Member<Self> {
  return new Member((name, owner) =>
    declareStatic(
      `member ${owner.name}.${name}`,
      new NativeAttribute(name, owner, erased(read), write && erased(write)),
    ),
  );
}

/** Adds members to a builtin type. A plain value, such as `__hash__: null`, must be immutable. */
export function defineMethods<Self>(type: PyType<Self>, members: Record<string, Member<NoInfer<Self>> | Value>): void {
  for (const [name, member] of Object.entries(members)) {
    type.define(name, member instanceof Member ? member.build(name, type) : member);
  }
}

const orStop = step("iterator.next", (item: Value | undefined, _: undefined) =>
  item === undefined ? raise(stopIteration()) : item,
);

/** `__iter__` and `__next__`, for a type whose instances are `PyIterator`s. */
export const iteratorMethods: Record<string, Member<PyIterator>> = {
  __iter__: method([], (self: PyIterator) => self),
  __next__: method([], (self: PyIterator) => then(self.next(), orStop, undefined)),
};

export function defineIteratorType<Self extends PyIterator>(name: string, options?: TypeOptions): PyType<Self> {
  const type = builtinType<Self>(name, options);
  defineMethods(type, iteratorMethods);
  return type;
}

for (const type of coreIteratorTypes) defineMethods(type, iteratorMethods);
