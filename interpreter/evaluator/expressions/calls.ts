import { findAttribute } from "../../objects/attributes.js";
import { callFew, type Keywords } from "../../objects/call.js";
import { repr } from "../../objects/conversions.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { runtimeError, typeError } from "../../objects/errors.js";
import { isMapping, mappingEntries } from "../../objects/mappings.js";
import { isPaused, now, type Outcome, type Step, suspend, then } from "../../objects/pause.js";
import { newItems } from "../../objects/sequences.js";
import { asString, PyType, typeName, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";
import { type AttributeAccess, compileAttributeAccess } from "./access.js";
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

/** Turns the values of `compileArguments` into the arguments of a call. `callee` is only named in errors. */
export function gatherArguments(
  syntax: ArgumentSyntax,
  values: readonly Value[],
  callee: Value,
): [Value[], Keywords | undefined] {
  const keywords = gatherKeywords(syntax, values, callee);
  return [spread(syntax.args, values), keywords];
}

function gatherKeywords(syntax: ArgumentSyntax, values: readonly Value[], callee: Value): Keywords | undefined {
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
  const withCallee = (frame: Frame, callee: Value): Outcome =>
    site === undefined ? general.proceed(frame, [callee]) : site.run(frame, callee, undefined, false);
  const calleeFound = compiler.step<Value, undefined, Value>(node, "callee", withCallee);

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

function callFunction(frame: Frame, calling: Calling & { readonly callee: Operand }): Outcome {
  const callee = calling.callee.read(frame);
  return isPaused(callee) ? suspend(calling.calleeFound, undefined) : calling.site.run(frame, callee, undefined, false);
}

/** `owner.name(...)`, without making a bound method. It pauses just as the attribute alone would. */
function callMethod(frame: Frame, calling: Calling & AttributeAccess): Outcome {
  const { attribute } = calling;
  const owner = calling.owner.read(frame);
  if (isPaused(owner)) {
    calling.general.suspendAfter([]);
    return suspend(calling.calleeFound, undefined);
  }
  const method = attribute.unboundMethod(owner);
  if (method !== undefined) return calling.site.run(frame, method, owner, attribute.isOwnMethod);
  frame.at = calling.node;
  const callee = attribute.read(owner);
  return isPaused(callee) ? suspend(calling.calleeFound, undefined) : calling.site.run(frame, callee, undefined, false);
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
