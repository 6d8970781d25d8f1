import {
  arrayOfFew,
  builtinFunctionType,
  Callable,
  countOfFew,
  type Keywords,
  MOST_FEW,
  methodDescriptorType,
} from "./call.js";
import { PyException } from "./exception.js";
import { collect } from "./iteration.js";
import { PyIterator } from "./iterators.js";
import type { ArgumentPlace, Conversion } from "./parameter.js";
import { type Outcome, step, then } from "./pause.js";
import { newItems, PyList } from "./sequences.js";
import type { Argument, Signature } from "./signature.js";
import { PyObject, type PyType, typeOf, type Value } from "./value.js";

/** The arguments have been converted by the parameters from which `method` and `func` infer their real types. */
export type Implementation = (...args: unknown[]) => Outcome;

/** Turns what one parameter received into what the implementation takes. */
class Receiver {
  constructor(
    private readonly convert: Conversion<unknown> | undefined,
    private readonly fallback: unknown,
    private readonly place: ArgumentPlace,
    private readonly passes = convert?.passes,
  ) {}

  /** Whether it changes nothing, where it always gets an argument or never does. */
  isIdle(isGiven: boolean): boolean {
    return (isGiven ? this.convert : this.fallback) === undefined;
  }

  take(argument: Argument): unknown {
    if (argument === undefined) return this.fallback;
    if (this.convert === undefined) return argument;
    const value = argument as Value; // Only parameters of single values have conversions.
    return typeOf(value) === this.passes ? value : this.convert(value, this.place);
  }
}

const NOBODY = new Receiver(undefined, undefined, "");

/** A way into a native function for a caller that has already seen to the number of its arguments. */
export class Entrance {
  private readonly first: Receiver;
  private readonly second: Receiver;
  private readonly third: Receiver;
  private readonly fourth: Receiver;
  /** The implementation, if it takes the arguments just as they come. */
  readonly direct: Implementation | undefined;

  /** `count` is the number of arguments, where that is always the same. */
  constructor(
    private readonly implementation: Implementation,
    receivers: readonly Receiver[],
    count?: number,
  ) {
    [this.first = NOBODY, this.second = NOBODY, this.third = NOBODY, this.fourth = NOBODY] = receivers;
    const isIdle = receivers.every((receiver, index) => count !== undefined && receiver.isIdle(index < count));
    this.direct = isIdle ? implementation : undefined;
  }

  enter(first: Argument, second: Argument, third: Argument, fourth: Argument): Outcome {
    const { implementation } = this;
    return implementation(
      this.first.take(first),
      this.second.take(second),
      this.third.take(third),
      this.fourth.take(fourth),
    );
  }
}

/** A function or method written in TypeScript. All are static, and are made by `define.ts`. */
export class NativeFunction extends Callable {
  private readonly receivers: readonly Receiver[];
  private readonly drained: readonly number[];
  private readonly fewest: number;
  private readonly most: number;
  /** For up to four parameters. */
  private readonly entrance: Entrance;
  /** How `callFew` can pass arguments: one to each parameter, or as the `*args` that is its first or second. */
  private readonly shape: "each" | "rest" | "self and rest" | "other";

  /** `owner` is the type of a method, or the module name of a function. */
  constructor(
    readonly name: string,
    readonly owner: PyType | string,
    readonly signature: Signature,
    private readonly implementation: Implementation,
    private readonly isMethod: boolean,
  ) {
    super(isMethod ? methodDescriptorType : builtinFunctionType);
    const { parameters } = signature;
    this.receivers = parameters.map(
      ({ convert, fallback }, index) => new Receiver(convert, fallback, signature.place(index)),
    );
    this.drained = [...parameters.keys()].filter((index) => parameters[index].isDrained);
    this.fewest = signature.required;
    this.most = signature.isDirect ? signature.positional : -1;
    this.entrance = new Entrance(implementation, this.receivers);
    this.shape = shapeOf(signature);
  }

  override get bindsSelf(): boolean {
    return this.isMethod;
  }

  call(args: Value[], keywords?: Keywords): Outcome {
    const isDirect = keywords === undefined && args.length >= this.fewest && args.length <= this.most;
    const matched = isDirect ? args : this.signature.match(args, keywords);
    return this.drainAndEnter(matched);
  }

  override callFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
    const { shape, entrance } = this;
    const count = countOfFew(first, second, third, fourth);
    const mustDrain = this.drained.length > 0 && (isLazy(first) || isLazy(second) || isLazy(third) || isLazy(fourth));
    if (count >= this.fewest && !mustDrain) {
      if (shape === "each" && count <= this.most) return entrance.enter(first, second, third, fourth);
      if (shape === "rest")
        return entrance.enter(arrayOfFew(first, second, third, fourth), undefined, undefined, undefined);
      if (shape === "self and rest")
        return entrance.enter(first, arrayOfFew(second, third, fourth), undefined, undefined);
    }
    return this.call(arrayOfFew(first, second, third, fourth));
  }

  /**
   * The way in for a place that always passes `count` arguments, if they need only converting. `isFirstOwn` says that
   * the first is the owner itself, or for a method an instance of exactly the owner.
   */
  entranceFor(count: number, isFirstOwn: boolean): Entrance | undefined {
    if (this.shape !== "each" || count < this.fewest || count > this.most || this.drained.length > 0) return undefined;
    return new Entrance(this.implementation, isFirstOwn ? this.receivers.with(0, NOBODY) : this.receivers, count);
  }

  /**
   * For a place that always passes `count` arguments and then these keywords: for each parameter, the index of its
   * argument, or -1. Nothing if there is a surplus to gather, or if the call is a mistake.
   */
  planFor(count: number, names: readonly string[]): number[] | undefined {
    const indices = Array.from({ length: count }, (_, index) => index);
    const keywords = names.length === 0 ? undefined : new Map(names.map((name, index) => [name, count + index]));
    try {
      const matched = Array.from(this.signature.match(indices, keywords), (index) => index ?? -1);
      return matched.every((index) => typeof index === "number") ? matched : undefined;
    } catch (thrown) {
      if (thrown instanceof PyException) return undefined;
      throw thrown;
    }
  }

  /** `self`, if there is one, goes before `args`. */
  callByPlan(plan: readonly number[], self: Value | undefined, args: readonly Value[]): Outcome {
    const matched: Argument[] = newItems(plan.length);
    const offset = self === undefined ? 0 : 1;
    for (let index = 0; index < plan.length; index++) {
      const source = plan[index];
      matched[index] = source < 0 ? undefined : source < offset ? self : args[source - offset];
    }
    return this.drainAndEnter(matched);
  }

  drainAndEnter(matched: Argument[]): Outcome {
    for (let turn = 0; turn < this.drained.length; turn++) {
      const index = this.drained[turn];
      const argument = matched[index];
      const holder = Array.isArray(argument) ? argument : matched;
      const position = Array.isArray(argument) ? argument.findIndex(isLazy) : index;
      const iterable = holder[position];
      if (isLazy(iterable)) return then(collect(iterable), afterDraining, [this, matched, holder, position]);
    }
    return this.enter(matched);
  }

  private enter(matched: readonly Argument[]): Outcome {
    const { receivers, implementation } = this;
    if (receivers.length > MOST_FEW) {
      const taken: unknown[] = newItems(receivers.length);
      for (let index = 0; index < taken.length; index++) taken[index] = receivers[index].take(matched[index]);
      return implementation(...taken);
    }
    return this.entrance.enter(matched[0], matched[1], matched[2], matched[3]);
  }
}

function shapeOf({ parameters, isDirect, positional, required }: Signature): NativeFunction["shape"] {
  if (parameters.length > MOST_FEW || required > positional) return "other";
  return isDirect ? "each" : positional === 0 ? "rest" : positional === 1 ? "self and rest" : "other";
}

/** Whether iterating over an argument may run script code. A mapping stays whole, since it is more than its keys. */
function isLazy(argument: Argument): argument is PyObject {
  if (!(argument instanceof PyObject)) return false;
  if (argument instanceof PyIterator) return true;
  const { type } = argument;
  if (type.isBuiltin || type.lookup("keys") !== undefined) return false;
  const ownIterator = type.lookup("__iter__");
  const method = ownIterator === undefined ? (type.lookup("__getitem__") ?? null) : ownIterator;
  return method !== null && !(method instanceof NativeFunction);
}

type Draining = [target: NativeFunction, matched: Argument[], holder: Argument[], position: number];

const afterDraining = step(
  "native.drained",
  (items: Value[], [target, matched, holder, position]: Draining): Outcome => {
    holder[position] = new PyList(items);
    return target.drainAndEnter(matched);
  },
);
