/** The patterns of `match`. Matching one never pauses; a guard may. */
import { callMethod, findAttribute } from "../../objects/attributes.js";
import { call } from "../../objects/call.js";
import { compare } from "../../objects/compare.js";
import { isTrue, length, repr } from "../../objects/conversions.js";
import { PyDict } from "../../objects/dict.js";
import { plural, typeError, valueError } from "../../objects/errors.js";
import { toArray } from "../../objects/iteration.js";
import { mappingEntries } from "../../objects/mappings.js";
import { now } from "../../objects/pause.js";
import { PyList, PyTuple } from "../../objects/sequences.js";
import { objectType, PyInstance, PyType, typeName, typeOf, unwrapped, type Value } from "../../objects/value.js";
import type { ast, Variable } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { compileLiteral } from "../expressions/literals.js";
import type { Frame } from "../frame.js";
import { type Bind, builtin, compileBind } from "../variables.js";

/** Names are bound only once the whole pattern has matched. */
export type Capture = readonly [Bind, Value];
type Matcher = (frame: Frame, subject: Value, captures: Capture[]) => boolean;

export function compilePattern(compiler: Compiler, node: ast.Pattern): Matcher {
  const matches = compileByKind(compiler, node);
  return (frame, subject, captures) => {
    frame.at = node;
    if (matches(frame, subject, captures)) return true;
    // A wrapper matches as the dict that it is, or else as its value.
    const inner = unwrapped(subject);
    return inner !== subject && TESTS_SHAPE.includes(node.kind) && matches(frame, inner, captures);
  };
}

const TESTS_SHAPE: readonly ast.Pattern["kind"][] = ["MatchSingleton", "MatchSequence", "MatchMapping", "MatchClass"];

function compileByKind(compiler: Compiler, node: ast.Pattern): Matcher {
  switch (node.kind) {
    case "MatchValue": {
      const expected = compiler.expression(node.value);
      return (frame, subject) => isTrue(now(compare("==", subject, now(expected.read(frame)))));
    }
    case "MatchSingleton": {
      const { value } = compileLiteral(node, node.value);
      return (_, subject) => subject === value;
    }
    case "MatchStar":
      return capturing(node, node.variable);
    case "MatchAs": {
      const capture = capturing(node, node.variable);
      const inner = node.pattern && compilePattern(compiler, node.pattern);
      return inner === null ? capture : (...attempt) => inner(...attempt) && capture(...attempt);
    }
    case "MatchOr": {
      // Every alternative binds the same names, so the one that matches overwrites what the others left.
      const alternatives = compileAll(compiler, node.patterns);
      return (...attempt) => alternatives.some((matches) => matches(...attempt));
    }
    case "MatchSequence":
      return compileSequence(compiler, node);
    case "MatchMapping":
      return compileMapping(compiler, node);
    case "MatchClass":
      return compileClass(compiler, node);
  }
}

const compileAll = (compiler: Compiler, nodes: readonly ast.Pattern[]): Matcher[] =>
  nodes.map((node) => compilePattern(compiler, node));

function capturing(node: ast.Pattern, variable: Variable | null): Matcher {
  if (variable === null) return () => true;
  const bind = compileBind(node, variable);
  return (_, subject, captures) => captures.push([bind, subject]) > 0;
}

/** Whether a class derives from one of the named builtin types, or from the named class of `collections.abc`. */
const derivesFrom = (type: PyType, builtins: readonly string[], abstract?: string): boolean =>
  type.mro.some((base) =>
    base.isBuiltin
      ? builtins.includes(base.name)
      : base.name === abstract && base.namespace.get("__module__") === "collections.abc",
  );

const SEQUENCES = ["list", "tuple", "range", "memoryview", "collections.deque"];
const MAPPINGS = ["dict", "mappingproxy"];
/** The classes whose one positional sub-pattern matches the subject itself. */
const SELF_MATCHING = ["bytearray", "bytes", "dict", "float", "frozenset", "int", "list", "set", "str", "tuple"];

function compileSequence(compiler: Compiler, node: ast.MatchSequence): Matcher {
  const parts = compileAll(compiler, node.patterns);
  const star = node.patterns.findIndex(({ kind }) => kind === "MatchStar");
  return (frame, subject, captures) => {
    if (!derivesFrom(typeOf(subject), SEQUENCES, "Sequence")) return false;
    const size = now(length(subject));
    if (star < 0 ? size !== parts.length : size < parts.length - 1) return false;
    const items = toArray(subject);
    if (star >= 0) items.splice(star, 0, new PyList(items.splice(star, size - parts.length + 1)));
    return items.length === parts.length && parts.every((matches, index) => matches(frame, items[index], captures));
  };
}

function compileMapping(compiler: Compiler, node: ast.MatchMapping): Matcher {
  const keyOperands = compiler.expressions(node.keys);
  const parts = compileAll(compiler, node.patterns);
  const captureRest = node.variable && capturing(node, node.variable);
  return (frame, subject, captures) => {
    if (!derivesFrom(typeOf(subject), MAPPINGS, "Mapping")) return false;
    const absent = new PyInstance(objectType);
    const found = new PyDict();
    for (const operand of keyOperands) {
      const key = now(operand.read(frame));
      if (found.has(key)) throw valueError(`mapping pattern checks duplicate key (${repr(key)})`);
      const value = now(callMethod(subject, "get", [key, absent]));
      if (value === absent) return false;
      found.set(key, value);
    }
    if (!parts.every((matches, index) => matches(frame, found.values[index], captures))) return false;
    return (
      captureRest?.(frame, PyDict.from(mappingEntries(subject).filter(([key]) => !found.has(key))), captures) ?? true
    );
  };
}

/** The attributes that `count` positional sub-patterns stand for; `null` is the subject itself. */
function positionalNames(type: PyType, count: number): (string | null)[] {
  if (count === 0) return [];
  const declared = now(findAttribute(type, "__match_args__"));
  if (declared !== undefined && !(declared instanceof PyTuple)) {
    throw typeError(`${type.name}.__match_args__ must be a tuple (got ${typeName(declared)})`);
  }
  const names = declared?.items ?? (derivesFrom(type, SELF_MATCHING) ? [null] : []);
  if (count > names.length) {
    throw typeError(`${type.name}() accepts ${plural(names.length, "positional sub-pattern")} (${count} given)`);
  }
  return names.slice(0, count).map((name) => {
    if (typeof name === "string" || (name === null && declared === undefined)) return name;
    throw typeError(`__match_args__ elements must be strings (got ${typeName(name)})`);
  });
}

function compileClass(compiler: Compiler, node: ast.MatchClass): Matcher {
  const classOperand = compiler.expression(node.cls);
  const parts = compileAll(compiler, [...node.patterns, ...node.kwdPatterns]);
  return (frame, subject, captures) => {
    const type = now(classOperand.read(frame));
    if (!(type instanceof PyType)) throw typeError("called match pattern must be a class");
    if (now(call(builtin("isinstance") ?? null, [subject, type])) !== true) return false;
    const names = [...positionalNames(type, node.patterns.length), ...node.kwdAttrs];
    const values: Value[] = [];
    for (const [index, name] of names.entries()) {
      if (names.indexOf(name) < index)
        throw typeError(`${type.name}() got multiple sub-patterns for attribute '${name}'`);
      const value = name === null ? subject : now(findAttribute(subject, name));
      if (value === undefined) return false;
      values.push(value);
    }
    return parts.every((matches, index) => matches(frame, values[index], captures));
  };
}
