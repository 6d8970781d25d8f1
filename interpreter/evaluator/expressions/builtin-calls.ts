/** The short ways into a builtin function or class, for a place whose arguments always have the same shape. */
import { arrayOfFew, callFew, constructionOf, MOST_FEW } from "../../objects/call.js";
import { Entrance, type Implementation, NativeFunction } from "../../objects/native-function.js";
import type { Outcome } from "../../objects/pause.js";
import { PyType, typeType, type Value } from "../../objects/value.js";

/** What goes before the written arguments: nothing, a `self`, or one that is exactly of the method's own builtin type. */
export const NO_SELF = 0;
export const SELF = 1;
export const OWN_SELF = 2;

/** Only builtins are remembered, since compiled code outlives the run. */
export const isBuiltin = (callee: Value): callee is NativeFunction | PyType =>
  callee instanceof NativeFunction || (callee instanceof PyType && callee.isBuiltin);

/** The `__new__` of a builtin class that needs no `__init__`. */
function soleConstructor(type: PyType): NativeFunction | undefined {
  if (type.type !== typeType || type === typeType) return undefined;
  const { create, init } = constructionOf(type);
  return init === undefined && create instanceof NativeFunction ? create : undefined;
}

export class Shortcut {
  /** For a few positional arguments. */
  private readonly entrance: Entrance | undefined = undefined;
  /** For any others. */
  private readonly plan: readonly number[] | undefined = undefined;
  private readonly target: NativeFunction | undefined = undefined;
  /** The class that goes before the arguments of its `__new__`. */
  private readonly type: PyType | undefined = undefined;

  constructor(
    readonly callee: Value,
    readonly lead: number,
    positional: number,
    names: readonly string[],
  ) {
    if (callee instanceof PyType && callee.make !== undefined && positional <= 1 && names.length === 0) {
      this.entrance = new Entrance(callee.make as Implementation); // It gets the one argument, or nothing.
      return;
    }
    const target = callee instanceof PyType ? soleConstructor(callee) : callee;
    if (!(target instanceof NativeFunction)) return;
    this.target = target;
    this.type = callee instanceof PyType ? callee : undefined;
    const count = positional + (this.type === undefined && lead === NO_SELF ? 0 : 1);
    if (names.length === 0 && positional < MOST_FEW && target.signature.parameters.length <= MOST_FEW) {
      this.entrance = target.entranceFor(count, lead === OWN_SELF || target.owner === callee);
    } else {
      this.plan = target.planFor(count, names);
    }
  }

  callFew(self: Value | undefined, first?: Value, second?: Value, third?: Value): Outcome {
    const { entrance } = this;
    const leading = self === undefined ? this.type : self;
    if (entrance !== undefined) {
      if (leading === undefined) return entrance.enter(first, second, third, undefined);
      return entrance.enter(leading, first, second, third);
    }
    const planned = this.plan && this.call(self, arrayOfFew(first, second, third));
    if (planned !== undefined) return planned;
    const callee = this.target ?? this.callee;
    return leading === undefined
      ? callFew(callee, first, second, third)
      : callFew(callee, leading, first, second, third);
  }

  /** Gives nothing if there is no short way. */
  call(self: Value | undefined, args: readonly Value[]): Outcome | undefined {
    return this.plan && this.target?.callByPlan(this.plan, self === undefined ? this.type : self, args);
  }
}
