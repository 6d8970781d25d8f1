/** The short ways into a builtin function or class, for a place whose arguments always have the same shape. */
import { arrayOfFew, callFew, constructionOf, MOST_FEW } from "../../objects/call.js";
import { type Entrance, type Implementation, NativeFunction } from "../../objects/native-function.js";
import type { Outcome } from "../../objects/pause.js";
import { NotImplemented, PyType, typeOf, typeType, type Value } from "../../objects/value.js";

/** What goes before the written arguments. */
export enum Lead {
  Nothing,
  Self,
  /** A `self` that is exactly of the method's own builtin type. */
  OwnSelf,
}

/** A place that has met this many builtins in turn takes the general way to any other. */
export const MOST_SHORTCUTS = 8;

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
  /** For a few positional arguments that need no converting, and then for those that do. */
  private readonly direct: Implementation | undefined = undefined;
  private readonly entrance: Entrance | undefined = undefined;
  /** For any others. */
  private readonly plan: readonly number[] | undefined = undefined;
  private readonly target: NativeFunction | undefined = undefined;
  /** The class that goes before the arguments of its `__new__`. */
  private readonly type: PyType | undefined = undefined;

  constructor(
    readonly callee: Value,
    readonly lead: Lead,
    positional: number,
    names: readonly string[],
  ) {
    if (callee instanceof PyType && callee.make !== undefined && positional <= 1 && names.length === 0) {
      this.direct = callee.make as Implementation; // It gets the one argument, or nothing.
      return;
    }
    const target = callee instanceof PyType ? soleConstructor(callee) : callee;
    if (!(target instanceof NativeFunction)) return;
    this.target = target;
    this.type = callee instanceof PyType ? callee : undefined;
    const count = positional + (this.type === undefined && lead === Lead.Nothing ? 0 : 1);
    if (names.length === 0 && positional < MOST_FEW && target.signature.parameters.length <= MOST_FEW) {
      this.entrance = target.entranceFor(count, lead === Lead.OwnSelf || target.owner === callee);
      this.direct = this.type === undefined ? this.entrance?.direct : undefined;
    } else {
      this.plan = target.planFor(count, names);
    }
  }

  callFew(self: Value | undefined, first?: Value, second?: Value, third?: Value): Outcome {
    const { direct } = this;
    if (direct === undefined) return this.convertAndCall(self, first, second, third);
    return self === undefined ? direct(first, second, third) : direct(self, first, second, third);
  }

  private convertAndCall(self: Value | undefined, first?: Value, second?: Value, third?: Value): Outcome {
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

/** A place that applies an operator to values of builtin types, and mostly to the same two types. */
export class OperatorSite {
  private leftType: PyType = typeType;
  private rightType: PyType = typeType;
  private shortcut: Shortcut | undefined = undefined;
  private changes = 0;

  /** The first of `names` that the left operand has is the special method. */
  constructor(private readonly names: readonly string[]) {}

  /** Gives nothing where the operands must be asked in the general way. */
  apply(left: Value, right: Value): Outcome | undefined {
    const leftType = typeOf(left);
    const rightType = typeOf(right);
    if ((leftType !== this.leftType || rightType !== this.rightType) && !this.learn(leftType, rightType))
      return undefined;
    const answer = this.shortcut?.callFew(left, right);
    return typeof answer === "object" && answer === NotImplemented ? undefined : answer;
  }

  private learn(leftType: PyType, rightType: PyType): boolean {
    if (!leftType.isBuiltin || !rightType.isBuiltin || this.changes >= MOST_SHORTCUTS) return false;
    const method = this.names.map((name) => leftType.lookup(name)).find((found) => found !== undefined);
    // A subclass on the right may have the first say.
    const goesFirst = leftType === rightType || !rightType.isSubtypeOf(leftType);
    const isDirect = goesFirst && method instanceof NativeFunction && method.bindsSelf;
    this.shortcut = isDirect
      ? new Shortcut(method, method.owner === leftType ? Lead.OwnSelf : Lead.Self, 1, [])
      : undefined;
    this.leftType = leftType;
    this.rightType = rightType;
    this.changes++;
    return true;
  }
}
