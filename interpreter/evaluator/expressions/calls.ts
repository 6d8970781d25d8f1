import { findAttribute } from "../../objects/attributes.js";
import { BoundMethod, callFew, type Keywords } from "../../objects/call.js";
import { repr } from "../../objects/conversions.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { runtimeError, typeError } from "../../objects/errors.js";
import { isMapping, mappingEntries } from "../../objects/mappings.js";
import { NativeFunction } from "../../objects/native-function.js";
import { isPaused, now, type Outcome, type Step, suspend, then } from "../../objects/pause.js";
import { newItems } from "../../objects/sequences.js";
import { asString, PyType, typeName, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { PyFunction } from "../function.js";
import { Operand } from "../operand.js";
import { type AttributeAccess, compileAttributeAccess } from "./access.js";
import { Lead } from "./builtin-calls.js";
import { CallSite, callAt } from "./call-sites.js";
import { compileItem, isStarred, spread } from "./displays.js";

interface ArgumentSyntax {
  readonly args: readonly ast.Expression[];
  readonly keywords: readonly ast.Keyword[];
}

export const compileArguments = (compiler: Compiler, node: ast.Node, { args, keywords }: ArgumentSyntax): Operand[] => [
  ...args.map((argument) => compileItem(compiler, argument, node)),
  ...keywords.map(({ value }) => compiler.expression(value)),
];

/** The keyword arguments among the values of `compileArguments`. `callee` is only named in errors. */
export function gatherKeywords(syntax: ArgumentSyntax, values: readonly Value[], callee: Value): Keywords | undefined {
  let keywords: Map<string, Value> | undefined;
  for (let index = 0; index < syntax.keywords.length; index++) {
    const { arg } = syntax.keywords[index];
    const value = values[syntax.args.length + index];
    if (arg !== null) {
      keywords = withKeyword(keywords, arg, value, callee);
    } else if (value instanceof PyDict && value.type === dictType) {
      const { keys } = value.table;
      for (let position = 0; position < keys.length; position++) {
        const key = keys[position];
        if (key !== undefined) keywords = withKeyword(keywords, key, value.values[position], callee);
      }
    } else if (isMapping(value)) {
      for (const [key, item] of mappingEntries(value)) keywords = withKeyword(keywords, key, item, callee);
    } else {
      throw typeError(`${describe(callee)} argument after ** must be a mapping, not ${typeName(value)}`);
    }
  }
  return keywords;
}

function withKeyword(keywords = new Map<string, Value>(), key: Value, value: Value, callee: Value): Map<string, Value> {
  const name = asString(key);
  if (name === undefined) throw typeError("keywords must be strings");
  if (keywords.has(name)) throw typeError(`${describe(callee)} got multiple values for keyword argument '${name}'`);
  return keywords.set(name, value);
}

function describe(callee: Value): string {
  const [module, name] = ["__module__", "__qualname__"].map((key) => now(findAttribute(callee, key)));
  if (typeof name !== "string") return repr(callee);
  return typeof module === "string" && module !== "builtins" ? `${module}.${name}()` : `${name}()`;
}

export function compileCall(compiler: Compiler, node: ast.Call): Operand {
  const operands = compileArguments(compiler, node, node);
  const { func } = node;
  const isSuper = isBareSuper(node);
  const general = compiler.sequence(
    node,
    operands,
    (frame, values) => (isSuper ? callSuper(frame, values[0]) : finishCall(node, values[0], values.slice(1))),
    { given: 1 },
  );
  const isSimple = !isSuper && !node.args.some(isStarred) && node.keywords.every(({ arg }) => arg !== null);
  const site = isSimple ? new CallSite(node, operands, general) : undefined;
  const calleeFound = compiler.step(node, "callee", (frame, callee: Value, _: undefined) =>
    general.proceed(frame, [callee]),
  );

  if (func.kind === "Attribute" && site !== undefined) {
    const { owner, attribute, general } = compileAttributeAccess(compiler, func);
    return Operand.at(node, callMethod, { node: func, owner, attribute, general, site, calleeFound });
  }
  const callee = compiler.expression(func);
  if (site !== undefined) return Operand.at(node, callFunction, { callee, site, calleeFound });
  if (isSuper) return Operand.computed(node, (frame) => then(callee.read(frame), calleeFound, undefined));
  return Operand.at(node, callSpreading, { node, callee, operands, general, calleeFound });
}

interface Calling {
  readonly site: CallSite;
  readonly calleeFound: Step<Value, undefined, Value>;
}

interface Spreading {
  readonly node: ast.Call;
  readonly callee: Operand;
  readonly operands: readonly Operand[];
  readonly general: Sequence<Value>;
  readonly calleeFound: Step<Value, undefined, Value>;
}

const isBoundFunction = (callee: Value): callee is BoundMethod =>
  callee instanceof BoundMethod && (callee.target instanceof PyFunction || callee.target instanceof NativeFunction);

// These two read their own arguments, since one more JavaScript call would cost as much as all the rest does.

function callFunction(frame: Frame, calling: Calling & { readonly callee: Operand }): Outcome {
  const { site } = calling;
  const callee = calling.callee.read(frame);
  if (isPaused(callee)) return suspend(calling.calleeFound, undefined);
  if (!site.isFew) return site.callWithMany(frame, callee, undefined, Lead.Nothing);
  const first = site.first?.read(frame);
  if (isPaused(first)) return site.suspendAfter(callee, undefined);
  const second = site.second?.read(frame);
  if (isPaused(second)) return site.suspendAfter(callee, undefined, first);
  const third = site.third?.read(frame);
  if (isPaused(third)) return site.suspendAfter(callee, undefined, first, second);
  frame.at = site.node;
  if (callee === site.shortcut.callee) return site.shortcut.callFew(undefined, first, second, third);
  if (callee instanceof PyFunction) return callee.callFew(first, second, third);
  return site.callOther(callee, undefined, Lead.Nothing, first, second, third);
}

/** `owner.name(...)`, without making a bound method. It pauses just as the attribute alone would. */
function callMethod(frame: Frame, calling: Calling & AttributeAccess): Outcome {
  const { site, attribute } = calling;
  const owner = calling.owner.read(frame);
  if (isPaused(owner)) {
    calling.general.suspendAfter([]);
    return suspend(calling.calleeFound, undefined);
  }
  let callee: Outcome | undefined = attribute.unboundMethod(owner);
  let self: Value | undefined = owner;
  let lead = attribute.isOwnMethod ? Lead.OwnSelf : Lead.Self;
  if (callee === undefined) {
    frame.at = calling.node;
    callee = attribute.read(owner);
    if (isPaused(callee)) return suspend(calling.calleeFound, undefined);
    // A class method, or one that `super()` has found, is taken apart again.
    const bound = isBoundFunction(callee) ? callee : undefined;
    self = bound?.self;
    lead = bound === undefined ? Lead.Nothing : Lead.Self;
    callee = bound === undefined ? callee : bound.target;
  }
  if (!site.isFew) return site.callWithMany(frame, callee, self, lead);
  const first = site.first?.read(frame);
  if (isPaused(first)) return site.suspendAfter(callee, self);
  const second = site.second?.read(frame);
  if (isPaused(second)) return site.suspendAfter(callee, self, first);
  const third = site.third?.read(frame);
  if (isPaused(third)) return site.suspendAfter(callee, self, first, second);
  frame.at = site.node;
  const { shortcut } = site;
  if (callee === shortcut.callee && lead === shortcut.lead) return shortcut.callFew(self, first, second, third);
  if (!(callee instanceof PyFunction)) return site.callOther(callee, self, lead, first, second, third);
  return self === undefined ? callee.callFew(first, second, third) : callee.callFew(self, first, second, third);
}

/** `f(*args, **keywords)`. */
function callSpreading(frame: Frame, site: Spreading): Outcome {
  const { node, operands } = site;
  const callee = site.callee.read(frame);
  if (isPaused(callee)) return suspend(site.calleeFound, undefined);
  const values = newItems(operands.length);
  for (let index = 0; index < operands.length; index++) {
    const value = operands[index].read(frame);
    if (isPaused(value)) return site.general.suspendAfter([callee, ...values.slice(0, index)]);
    values[index] = value;
  }
  frame.at = node;
  return finishCall(node, callee, values);
}

function finishCall(node: ast.Call, callee: Value, values: readonly Value[]): Outcome {
  const keywords = gatherKeywords(node, values, callee);
  return callAt(node, callee, spread(node.args, values), keywords);
}

const isBareSuper = ({ func, args, keywords }: ast.Call): boolean =>
  func.kind === "Name" && func.id === "super" && args.length + keywords.length === 0;

function callSuper(frame: Frame, callee: Value): Outcome {
  if (!(callee instanceof PyType && callee.isBuiltin && callee.name === "super")) return callFew(callee);
  const { scope, parameters } = frame.code;
  if (parameters.positional === 0) throw runtimeError("super(): no arguments");
  if (scope.classCell === null) throw runtimeError("super(): __class__ cell not found");
  const type = frame.cellAt(scope.classCell).value;
  const self = scope.cells.includes(0) ? frame.cellAt(0).value : frame.slots[0];
  if (type === undefined) throw runtimeError("super(): empty __class__ cell");
  if (self === undefined) throw runtimeError("super(): arg[0] deleted");
  return callFew(callee, type, self);
}
