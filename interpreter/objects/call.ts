import { typeError } from "./errors.js";
import { declareKind } from "./kinds.js";
import { isPaused, type Outcome, step, then } from "./pause.js";
import { newItems } from "./sequences.js";
import {
  builtinType,
  hasType,
  NotImplemented,
  objectType,
  PyInstance,
  PyObject,
  PyType,
  typeName,
  typeOf,
  typeType,
  type Value,
} from "./value.js";

/** Keyword arguments in their order. Never empty: a call with none passes `undefined`. */
export type Keywords = ReadonlyMap<string, Value>;

/** Most calls have few arguments. `callFew` takes up to this many without an array, and `undefined` for the rest. */
export const MOST_FEW = 4;

export function countOfFew(first?: Value, second?: Value, third?: Value, fourth?: Value): number {
  if (second === undefined) return first === undefined ? 0 : 1;
  return third === undefined ? 2 : fourth === undefined ? 3 : 4;
}

export function arrayOfFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Value[] {
  if (first === undefined) return [];
  if (second === undefined) return [first];
  if (third === undefined) return [first, second];
  return fourth === undefined ? [first, second, third] : [first, second, third, fourth];
}

/** An object that is called without going through `__call__`. */
export abstract class Callable extends PyObject {
  /** Whether it becomes a bound method when it is found on the class of an instance. */
  get bindsSelf(): boolean {
    return false;
  }

  /** The callee owns `args`, and may keep or change the array. */
  abstract call(args: Value[], keywords?: Keywords): Outcome;

  callFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
    return this.call(arrayOfFew(first, second, third, fourth));
  }

  /** Takes the place of `call` where the result visibly goes to `await` or to asyncio, and may be a future. */
  callAwaited?(args: Value[], keywords?: Keywords): Outcome;
}

/** A class attribute that computes what is read in its place. */
export abstract class Descriptor extends PyObject {
  /** `instance` is absent when the attribute is read from the class. */
  abstract get(instance: Value | undefined, owner: PyType): Outcome;
  /** Having this makes it a data descriptor, which goes before the instance's dict. An absent value deletes. */
  set?(instance: Value, value: Value | undefined): Outcome<unknown>;
}

export const methodType = builtinType<BoundMethod>("method", { isFinal: true });
export const builtinFunctionType = builtinType<Callable>("builtin_function_or_method", { isFinal: true });

export class BoundMethod extends Callable {
  constructor(
    readonly target: Value,
    readonly self: Value,
    type: PyType = methodType,
  ) {
    super(type);
  }

  call(args: Value[], keywords?: Keywords): Outcome {
    return call(this.target, prepend(this.self, args), keywords);
  }

  override callFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
    if (fourth === undefined) return callFew(this.target, this.self, first, second, third);
    return super.callFew(first, second, third, fourth);
  }
}
declareKind(BoundMethod, "bound method", ["target", "self"]);

export const methodDescriptorType = builtinType<Callable>("method_descriptor", { isFinal: true });

/** The suggestion for calling a module in place of its member of the same name, as in `pprint(…)`. */
function namesakeIn(callee: Value): string {
  const members = callee instanceof PyObject && callee.type.name === "module" ? callee.dict : undefined;
  const name = members?.get("__name__");
  const namesake = typeof name === "string" ? members?.get(name) : undefined;
  const isCallable = namesake !== undefined && typeOf(namesake).lookup("__call__") !== undefined;
  return isCallable ? `. Did you mean: '${name}.${name}(...)'?` : "";
}

/** Calls any value. The callee owns `args`. */
export function call(callee: Value, args: Value[], keywords?: Keywords): Outcome {
  if (callee instanceof Callable) return callee.call(args, keywords);
  if (callee instanceof PyType && callee.type === typeType) return instantiate(callee, args, keywords);
  const method = typeOf(callee).lookup("__call__");
  if (method === undefined) throw typeError(`'${typeName(callee)}' object is not callable${namesakeIn(callee)}`);
  return callBound(method, callee, args, keywords);
}

/** `call` with a few positional arguments. */
export function callFew(callee: Value, first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
  if (callee instanceof Callable) return callee.callFew(first, second, third, fourth);
  if (callee instanceof PyType && callee.type === typeType && fourth === undefined) {
    if (callee.make !== undefined && second === undefined) return callee.make(first);
    return instantiateFew(callee, first, second, third);
  }
  return call(callee, arrayOfFew(first, second, third, fourth));
}

export const isCallable = (value: Value): boolean =>
  value instanceof Callable || typeOf(value).lookup("__call__") !== undefined;

/** What a class attribute gives when it is read from `instance`, or from the class `owner` if there is none. */
export function bind(attribute: Value, instance: Value | undefined, owner: PyType): Outcome {
  if (!(attribute instanceof PyObject)) return attribute;
  if (attribute instanceof Callable && attribute.bindsSelf) {
    if (instance === undefined) return attribute;
    return new BoundMethod(
      attribute,
      instance,
      attribute.type === methodDescriptorType ? builtinFunctionType : methodType,
    );
  }
  if (attribute instanceof Descriptor && attribute.type.isBuiltin) return attribute.get(instance, owner);
  const get = attribute.type.lookup("__get__");
  return get === undefined ? attribute : call(get, [attribute, instance ?? null, owner]);
}

/** Calls its input. */
export const callWith = step("call", (callee: Value, [args, keywords]: [Value[], Keywords | undefined]) =>
  call(callee, args, keywords),
);

/** Calls an attribute that was found on the class of `self`. */
export function callBound(method: Value, self: Value, args: Value[], keywords?: Keywords): Outcome {
  if (method instanceof Callable && method.bindsSelf) return method.call(prepend(self, args), keywords);
  return then(bind(method, self, typeOf(self)), callWith, [args, keywords]);
}

/** Spreading is slow for the short arrays that most calls have. */
function prepend(first: Value, rest: readonly Value[]): Value[] {
  const args = newItems(rest.length + 1);
  args[0] = first;
  for (let index = 0; index < rest.length; index++) args[index + 1] = rest[index];
  return args;
}

/** Calls a special method with up to two arguments. It is looked up on the class alone. Gives `undefined` if there is none. */
export function callSpecial(self: Value, name: string, first?: Value, second?: Value): Outcome | undefined {
  const method = typeOf(self).lookup(name);
  if (method === undefined) return undefined;
  if (method instanceof Callable && method.bindsSelf) return method.callFew(self, first, second);
  return callBound(method, self, arrayOfFew(first, second));
}

/** Whether an operator's method has given its result at the first asking, as it mostly does. */
export const isAnswer = (outcome: Outcome | undefined): outcome is Value =>
  typeof outcome === "object" ? outcome !== NotImplemented : outcome !== undefined && !isPaused(outcome);

/** What calling a class involves, for as long as the class has `stamp`. */
export interface Construction {
  readonly stamp: number;
  /** Absent where all that `object.__new__` would do is make a bare instance. */
  readonly create: Value | undefined;
  /** Absent where it is `object.__init__`, which does nothing. */
  readonly init: Value | undefined;
  /** Whether both can be called without being bound first. */
  readonly isDirect: boolean;
}

export function constructionOf(type: PyType): Construction {
  if (type.construction?.stamp === type.stamp) return type.construction;
  const isInherited = !type.overrides("__new__", objectType);
  if (isInherited && type.isBuiltin && type !== objectType) throw typeError(`cannot create '${type.name}' instances`);
  const init = type.overrides("__init__", objectType) ? type.lookup("__init__") : undefined;
  const isBare =
    isInherited &&
    init !== undefined &&
    !type.namespace.has("__abstractmethods__") &&
    type.mro.every((base) => !base.isBuiltin || base === objectType);
  const create = isBare ? undefined : type.lookup("__new__");
  const isDirect =
    (create === undefined || create instanceof Callable) &&
    (init === undefined || (init instanceof Callable && init.bindsSelf));
  type.construction = { create, init, isDirect, stamp: type.stamp };
  return type.construction;
}

/** `type.__call__`: `__new__`, then `__init__`. */
export function instantiate(type: PyType, args: Value[], keywords?: Keywords): Outcome {
  const { create } = constructionOf(type);
  let instance: Outcome;
  if (create === undefined) instance = new PyInstance(type);
  else if (create instanceof Callable) instance = create.call(prepend(type, args), keywords);
  else instance = then(bind(create, undefined, type), callWith, [prepend(type, args), keywords]);
  return then(instance, initialize, [type, args, keywords]);
}

/** `instantiate`, where all goes the usual way. */
export function instantiateFew(type: PyType, first?: Value, second?: Value, third?: Value): Outcome {
  const { create, init, isDirect } = constructionOf(type);
  if (!isDirect) return instantiate(type, arrayOfFew(first, second, third));
  const instance = create === undefined ? new PyInstance(type) : callFew(create, type, first, second, third);
  if ((init === undefined && type.isBuiltin) || (type === typeType && second === undefined)) return instance;
  if (isPaused(instance) || typeOf(instance) !== type) {
    return then(instance, initialize, [type, arrayOfFew(first, second, third), undefined]);
  }
  if (init === undefined) return instance;
  const result = callFew(init, instance, first, second, third);
  return result === null ? instance : then(result, initialized, instance);
}

const initialize = step(
  "initialize",
  (instance: Value, [type, args, keywords]: [PyType, Value[], Keywords | undefined]) => {
    // `type(x)` may give a metaclass, which must not be initialised again.
    if (!hasType(instance, type) || (type === typeType && args.length === 1)) return instance;
    const init = typeOf(instance).lookup("__init__");
    if (init === undefined || init === objectType.lookup("__init__")) return instance;
    return then(callBound(init, instance, args, keywords), initialized, instance);
  },
);

export const initialized = step("initialized", (result: Value, instance: Value) => {
  if (result !== null) throw typeError(`__init__() should return None, not '${typeName(result)}'`);
  return instance;
});
