/** Calls without `*` or `**`, which need no array or map of arguments for the callees that scripts mostly have. */

import {
  arrayOfFew,
  BoundMethod,
  Callable,
  call,
  callFew,
  constructionOf,
  initialized,
  type Keywords,
  MOST_FEW,
} from "../../objects/call.js";
import { PyDict } from "../../objects/dict.js";
import { interned } from "../../objects/interning.js";
import { KeyTable } from "../../objects/key-table.js";
import { isPaused, type Outcome, type Paused, then } from "../../objects/pause.js";
import { newItems, noItems } from "../../objects/sequences.js";
import { objectType, PyInstance, PyType, typeType, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import { fillRest } from "../binding.js";
import type { Code } from "../code.js";
import type { Sequence } from "../compiler.js";
import { type Frame, newSlots } from "../frame.js";
import { PyFunction } from "../function.js";
import type { Operand } from "../operand.js";
import { isBuiltin, Lead, MOST_SHORTCUTS, Shortcut } from "./builtin-calls.js";

/** Where a call's arguments go in one function: a slot for each, or -1 for those that make up its `**kwargs`. */
interface Plan {
  readonly slots: readonly number[];
  readonly surplusKeys: KeyTable | undefined;
  /** Whether that leaves no parameter to fill in. */
  readonly isComplete: boolean;
}

/** Its callee is an object that no script has, since V8 compares objects in place only where it has seen nothing else. */
const NO_SHORTCUT = new Shortcut(new PyInstance(objectType), Lead.Nothing, 0, []);

/** `call`, but a callee whose result visibly goes to `await` or to asyncio may give a future. */
export const callAt = (node: ast.Call, callee: Value, args: Value[], keywords: Keywords | undefined): Outcome =>
  node.awaited && callee instanceof Callable && callee.callAwaited
    ? callee.callAwaited(args, keywords)
    : call(callee, args, keywords);

export class CallSite {
  private readonly positional: number;
  /** Whether the arguments suit `callFew`, even with a `self` before them. */
  readonly isFew: boolean;
  readonly first: Operand | undefined;
  readonly second: Operand | undefined;
  readonly third: Operand | undefined;
  /** For the builtin that was last called. */
  shortcut = NO_SHORTCUT;
  private shortcutCount = 0;
  private readonly names: readonly string[];
  /** The function that was last planned for, and whether it got a `self`. It has no plan if the call is a mistake. */
  private planned: Code | undefined = undefined;
  private plannedWithSelf = false;
  private plan: Plan | undefined = undefined;

  constructor(
    readonly node: ast.Call,
    private readonly operands: readonly Operand[],
    private readonly general: Sequence<Value>,
  ) {
    this.positional = node.args.length;
    this.names = node.keywords.map(({ arg }) => interned(arg ?? ""));
    this.isFew = this.names.length === 0 && this.positional < MOST_FEW;
    [this.first, this.second, this.third] = operands;
  }

  /**
   * Calls what is neither a Python function nor the builtin of the shortcut. Here and below, `self` is the owner of a
   * method that has not been bound, and `lead` says what kind.
   */
  callOther(callee: Value, self: Value | undefined, lead: Lead, first?: Value, second?: Value, third?: Value): Outcome {
    if (this.node.awaited) return this.callGenerally(callee, self, arrayOfFew(first, second, third));
    this.learn(callee, lead);
    return self === undefined ? callFew(callee, first, second, third) : callFew(callee, self, first, second, third);
  }

  private learn(callee: Value, lead: Lead): void {
    if (this.shortcutCount >= MOST_SHORTCUTS || !isBuiltin(callee)) return;
    this.shortcutCount++;
    this.shortcut = new Shortcut(callee, lead, this.positional, this.names);
  }

  /** Evaluates the arguments too. */
  callWithMany(frame: Frame, callee: Value, self: Value | undefined, lead: Lead): Outcome {
    const { operands } = this;
    const values: Value[] = newItems(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const value = operands[index].read(frame);
      if (isPaused(value)) return this.suspendAfter(callee, self, ...values.slice(0, index));
      values[index] = value;
    }
    frame.at = this.node;
    let outcome: Outcome | undefined;
    if (callee instanceof PyFunction) outcome = this.enter(callee, self, values);
    else if (callee === this.shortcut.callee && lead === this.shortcut.lead) outcome = this.shortcut.call(self, values);
    else if (isBuiltin(callee)) this.learn(callee, lead);
    else outcome = this.construct(callee, values);
    return outcome === undefined ? this.callGenerally(callee, self, values) : outcome;
  }

  /** Calls a class whose instances are made by an `__init__` in Python alone. */
  private construct(callee: Value, values: readonly Value[]): Outcome | undefined {
    if (!(callee instanceof PyType) || callee.type !== typeType) return undefined;
    const { create, init } = constructionOf(callee);
    if (create !== undefined || !(init instanceof PyFunction)) return undefined;
    const instance = new PyInstance(callee);
    const result = this.enter(init, instance, values);
    return result === undefined ? undefined : then(result, initialized, instance);
  }

  private enter(target: PyFunction, self: Value | undefined, values: readonly Value[]): Outcome | undefined {
    const { code } = target;
    const plan = this.planFor(code, self !== undefined);
    if (plan === undefined) return undefined;
    const slots = newSlots(code.slotCount, self);
    const surplus = plan.surplusKeys && new PyDict(plan.surplusKeys, noItems());
    for (let index = 0; index < values.length; index++) {
      const slot = plan.slots[index];
      if (slot >= 0) slots[slot] = values[index];
      else surplus?.values.push(values[index]);
    }
    if (surplus !== undefined) slots[code.parameters.keywordsSlot] = surplus;
    if (!plan.isComplete) fillRest(target, slots);
    return target.enter(slots);
  }

  private planFor(code: Code, withSelf: boolean): Plan | undefined {
    if (code === this.planned && withSelf === this.plannedWithSelf) return this.plan;
    const { parameters } = code;
    const offset = withSelf ? 1 : 0;
    const count = offset + this.positional;
    const named = this.names.map((name) => parameters.slotOf(name));
    const takesSurplus = parameters.keywordsSlot >= 0;
    const fits = count <= parameters.positional && named.every((slot) => slot >= count || (slot < 0 && takesSurplus));
    const slots = [...Array.from({ length: this.positional }, (_, index) => offset + index), ...named];
    const surplusKeys = takesSurplus
      ? KeyTable.sharedRoot(this.names.filter((_, index) => named[index] < 0))
      : undefined;
    this.planned = code;
    this.plannedWithSelf = withSelf;
    const filled = offset + slots.filter((slot) => slot >= 0).length + (takesSurplus ? 1 : 0);
    this.plan = fits ? { slots, surplusKeys, isComplete: filled === parameters.slotCount } : undefined;
    return this.plan;
  }

  private callGenerally(callee: Value, self: Value | undefined, values: readonly Value[]): Outcome {
    const { positional, names } = this;
    const args = noItems();
    if (self !== undefined) args.push(self);
    for (let index = 0; index < positional; index++) args.push(values[index]);
    if (names.length === 0) return callAt(this.node, callee, args, undefined);
    const keywords = new Map<string, Value>();
    for (let index = 0; index < names.length; index++) keywords.set(names[index], values[positional + index]);
    return callAt(this.node, callee, args, keywords);
  }

  /** The argument after `values` has paused. */
  suspendAfter(callee: Value, self: Value | undefined, ...values: (Value | undefined)[]): Paused {
    const bound = self === undefined ? callee : new BoundMethod(callee, self);
    return this.general.suspendAfter([bound, ...values.filter((value) => value !== undefined)]);
  }
}
