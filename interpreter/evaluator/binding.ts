/** Matches the arguments of a call to the parameters of a Python function, and words the errors as CPython does. */

import type { Keywords } from "../objects/call.js";
import { PyDict } from "../objects/dict.js";
import { plural, typeError } from "../objects/errors.js";
import type { PyException } from "../objects/exception.js";
import { itemsFrom, newItems, PyTuple } from "../objects/sequences.js";
import { unexpectedKeyword } from "../objects/spelling.js";
import type { Value } from "../objects/value.js";
import { missingArguments } from "../objects/wording.js";
import type { Code } from "./code.js";
import { newSlots, type Slots } from "./frame.js";

export interface Bindable {
  readonly code: Code;
  readonly qualifiedName: string;
  /** Those of the last positional parameters. */
  readonly defaults: readonly Value[];
  readonly keywordDefaults: PyDict | null;
}

export function bindArguments(target: Bindable, args: Value[], keywords: Keywords | undefined): Slots {
  const { positional, restSlot, keywordsSlot, surplusKeys, names } = target.code.parameters;
  const slots = newSlots(target.code.slotCount);
  for (let index = 0; index < args.length && index < positional; index++) slots[index] = args[index];
  if (restSlot >= 0) slots[restSlot] = new PyTuple(itemsFrom(args, positional));
  const surplus = surplusKeys && new PyDict(surplusKeys);
  if (surplus !== undefined) slots[keywordsSlot] = surplus;
  if (keywords !== undefined) bindKeywords(target, keywords, slots, surplus);
  if (args.length > positional && restSlot < 0) throw tooMany(target, args.length, slots);
  if (args.length < names.length || positional < names.length) fillDefaults(target, slots);
  return slots;
}

function bindKeywords(target: Bindable, keywords: Keywords, slots: Slots, surplus: PyDict | undefined): void {
  for (const { 0: name, 1: value } of keywords) {
    const slot = target.code.parameters.slotOf(name);
    if (slot < 0) {
      if (surplus === undefined) throw unexpected(target, name, keywords);
      surplus.set(name, value);
    } else if (slots[slot] === undefined) {
      slots[slot] = value;
    } else {
      throw typeError(`${target.qualifiedName}() got multiple values for argument '${name}'`);
    }
  }
}

/** Fills in the parameters that got no argument, `*args` and `**kwargs` among them. */
export function fillRest(target: Bindable, slots: Slots): void {
  const { restSlot, keywordsSlot, surplusKeys } = target.code.parameters;
  if (restSlot >= 0) slots[restSlot] ??= new PyTuple(newItems(0));
  if (keywordsSlot >= 0) slots[keywordsSlot] ??= new PyDict(surplusKeys);
  fillDefaults(target, slots);
}

function fillDefaults(target: Bindable, slots: Slots): void {
  const { positional, names } = target.code.parameters;
  const { defaults, keywordDefaults } = target;
  const firstDefault = positional - defaults.length;
  let isComplete = true;
  for (let slot = 0; slot < names.length; slot++) {
    if (slots[slot] !== undefined) continue;
    if (slot >= positional) slots[slot] = keywordDefault(keywordDefaults, names[slot], slot - positional);
    else if (slot >= firstDefault) slots[slot] = defaults[slot - firstDefault];
    isComplete &&= slots[slot] !== undefined;
  }
  if (!isComplete) throw missing(target, slots);
}

/** `place` is that of the parameter among the keyword-only ones, where its default is if those before it have one. */
function keywordDefault(defaults: PyDict | null, name: string, place: number): Value | undefined {
  if (defaults === null) return undefined;
  const { keys } = defaults.table;
  return place < keys.length && keys[place] === name ? defaults.values[place] : defaults.get(name);
}

function missing({ code, qualifiedName }: Bindable, slots: Slots): PyException {
  const { positional, names } = code.parameters;
  const absent = [...names.keys()].filter((slot) => slots[slot] === undefined);
  const isPositional = absent[0] < positional;
  const listed = absent.filter((slot) => slot < positional === isPositional).map((slot) => names[slot]);
  return typeError(missingArguments(qualifiedName, listed, isPositional ? "positional" : "keyword-only"));
}

function tooMany({ code, qualifiedName, defaults }: Bindable, count: number, slots: Slots): PyException {
  const { positional, names } = code.parameters;
  const noun = "positional argument";
  const takes =
    defaults.length > 0 ? `from ${positional - defaults.length} to ${positional} ${noun}s` : plural(positional, noun);
  const named = slots.slice(positional, names.length).filter((value) => value !== undefined).length;
  const given =
    named > 0
      ? `${plural(count, noun)} (and ${plural(named, "keyword-only argument")}) were`
      : `${count} ${count === 1 ? "was" : "were"}`;
  return typeError(`${qualifiedName}() takes ${takes} but ${given} given`);
}

function unexpected({ code, qualifiedName }: Bindable, name: string, keywords: Keywords): PyException {
  const { positionalOnly, names } = code.parameters;
  const misused = names.slice(0, positionalOnly).filter((parameter) => keywords.has(parameter));
  if (misused.length === 0)
    return typeError(unexpectedKeyword(`${qualifiedName}()`, name, names.slice(positionalOnly)));
  return typeError(
    `${qualifiedName}() got some positional-only arguments passed as keyword arguments: '${misused.join(", ")}'`,
  );
}
