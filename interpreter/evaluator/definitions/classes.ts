import { findAttribute } from "../../objects/attributes.js";
import { call, type Keywords } from "../../objects/call.js";
import { PyDict } from "../../objects/dict.js";
import { typeError } from "../../objects/errors.js";
import { getItem, setItem } from "../../objects/items.js";
import { now, type Outcome, step, then } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import { PyType, typeOf, typeType, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { docstringOf } from "../docstring.js";
import { compileArguments, gatherKeywords } from "../expressions/calls.js";
import { spread } from "../expressions/displays.js";
import { run } from "../flow.js";
import type { Frame } from "../frame.js";
import { PyFunction } from "../function.js";
import { libraryMember } from "../imports.js";
import { asFlow } from "../linking.js";
import { runFrame } from "../run-frame.js";
import { compileBodyAnnotate } from "./annotations.js";
import { compileDefinition } from "./decorators.js";
import { compileGeneric } from "./type-parameters.js";

const put = (frame: Frame, name: string, value: Value): Value => now(setItem(frame.namespace, name, value));

function compileBody(compiler: Compiler, node: ast.ClassDef): Execute {
  const { qualifiedName, classCell, namespaceCell } = node.scope;
  const docstring = docstringOf(node);
  const annotate = compileBodyAnnotate(compiler, node);
  const block = compiler.block(node.body);
  const begin: Execute = (frame) => {
    if (namespaceCell !== null) frame.cellAt(namespaceCell).value = frame.namespace;
    put(frame, "__module__", frame.globals.get("__name__") ?? "builtins");
    put(frame, "__qualname__", qualifiedName);
    if (docstring !== null) put(frame, "__doc__", docstring);
    return run(frame, block);
  };
  return compiler.chain(node, "defined", begin, (frame): undefined => {
    if (annotate !== undefined) put(frame, "__annotate_func__", annotate(frame));
    if (classCell !== null) put(frame, "__classcell__", frame.cellAt(classCell));
  });
}

export function compileClass(compiler: Compiler, node: ast.ClassDef): Execute {
  const make = compileGeneric(compiler, node, (outer) => {
    const code = outer.nested(node, "body", node.scope, (inner) => asFlow(node, compileBody(inner, node)));
    const syntax = { args: node.bases, keywords: node.keywords };
    const { proceed } = outer.sequence(
      node,
      compileArguments(outer, node, syntax),
      (frame, [parameters, ...values]) => {
        const keywords = gatherKeywords(syntax, values, typeType);
        const bases = spread(syntax.args, values);
        if (parameters !== null) bases.push(now(getItem(libraryMember("typing", "Generic"), parameters)));
        return buildClass(PyFunction.definedIn(frame, code), bases, keywords, parameters);
      },
      { given: 1, label: "bases" },
    );
    return (frame, parameters) => proceed(frame, [parameters ?? null]);
  });
  return compileDefinition(compiler, node, [], make);
}

/** Puts in the place of each base that is no class, such as `Generic[T]`, what its `__mro_entries__` gives. */
function resolveBases(written: PyTuple): PyTuple {
  if (written.items.every((base) => base instanceof PyType)) return written;
  const resolve = (base: Value): readonly Value[] => {
    const method = base instanceof PyType ? undefined : now(findAttribute(base, "__mro_entries__"));
    if (method === undefined) return [base];
    const entries = now(call(method, [written]));
    if (!(entries instanceof PyTuple)) throw typeError("__mro_entries__ must return a tuple");
    return entries.items;
  };
  return new PyTuple(written.items.flatMap(resolve));
}

/** The one metaclass that derives from `declared` and from those of all the bases. */
export function mostDerivedMetaclass(declared: PyType, bases: readonly Value[]): PyType {
  return bases.map(typeOf).reduce((winner, candidate) => {
    if (winner.isSubtypeOf(candidate)) return winner;
    if (candidate.isSubtypeOf(winner)) return candidate;
    throw typeError(
      "metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases",
    );
  }, declared);
}

function buildClass(
  body: PyFunction,
  writtenBases: Value[],
  written: Keywords | undefined,
  parameters: Value,
): Outcome {
  const original = new PyTuple(writtenBases);
  const bases = resolveBases(original);
  const others = new Map(written);
  const declared = others.get("metaclass") ?? (bases.items.length > 0 ? typeOf(bases.items[0]) : typeType);
  others.delete("metaclass");
  const keywords = others.size === 0 ? undefined : others;
  const metaclass = declared instanceof PyType ? mostDerivedMetaclass(declared, bases.items) : declared;
  const prepare = metaclass === typeType ? undefined : now(findAttribute(metaclass, "__prepare__"));

  const frame = body.frameFor();
  frame.namespace = prepare === undefined ? new PyDict() : now(call(prepare, [body.name, bases], keywords));
  if (parameters !== null) put(frame, "__type_params__", parameters);
  if (bases !== original) put(frame, "__orig_bases__", original);
  return then(runFrame(frame), callMetaclass, [metaclass, [body.name, bases, frame.namespace], keywords]);
}

const callMetaclass = step(
  "class.create",
  (_: Value, [metaclass, args, keywords]: [Value, Value[], Keywords | undefined]) => call(metaclass, args, keywords),
);
