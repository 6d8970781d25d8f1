import { PyDict } from "../../objects/dict.js";
import { interned } from "../../objects/interning.js";
import { now } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { PyFunction } from "../function.js";
import { ending } from "../linking.js";
import { Operand } from "../operand.js";
import { type Annotation, compileAnnotate } from "./annotations.js";
import { compileDefinition } from "./decorators.js";
import { compileGeneric } from "./type-parameters.js";

const compileDefaults = (compiler: Compiler, { defaults, kwDefaults }: ast.Arguments): Operand[] =>
  compiler.expressions([...defaults, ...kwDefaults.filter((expression) => expression !== null)]);

function withDefaults(target: PyFunction, syntax: ast.Arguments, values: readonly Value[]): PyFunction {
  const positional = syntax.defaults.length;
  if (positional > 0) target.defaults = values.slice(0, positional);
  if (values.length > positional) {
    const named = syntax.kwonlyargs.filter((_, index) => syntax.kwDefaults[index] !== null);
    target.keywordDefaults = PyDict.from(named.map(({ arg }, index) => [interned(arg), values[positional + index]]));
  }
  return target;
}

export function compileLambda(compiler: Compiler, node: ast.Lambda): Operand {
  const code = compiler.nested(node, "body", node.scope, (inner) => ending(inner.expression(node.body)));
  const { evaluate } = compiler.sequence(node, compileDefaults(compiler, node.args), (frame, defaults) =>
    withDefaults(PyFunction.definedIn(frame, code), node.args, defaults),
  );
  return Operand.computed(node, evaluate);
}

function annotationsOf({ args, returns }: ast.FunctionDef): Annotation[] {
  const parameters = [...args.args, ...args.posonlyargs, args.vararg, ...args.kwonlyargs, args.kwarg];
  const annotations = parameters.flatMap((parameter): Annotation[] =>
    parameter?.annotation ? [[parameter.arg, parameter.annotation]] : [],
  );
  return returns === null ? annotations : [...annotations, ["return", returns]];
}

export function compileFunction(compiler: Compiler, node: ast.FunctionDef): Execute {
  const make = compileGeneric(compiler, node, (outer) => {
    const code = outer.nested(node, "body", node.scope, (inner) => inner.block(node.body));
    const annotate = node.annotationScope && compileAnnotate(outer, node, node.annotationScope, annotationsOf(node));
    return (frame, parameters) => {
      const made = PyFunction.definedIn(frame, code);
      if (annotate !== null) made.withDetail("__annotate__", annotate(frame));
      return parameters === undefined ? made : made.withDetail("__type_params__", parameters);
    };
  });
  return compileDefinition(
    compiler,
    node,
    compileDefaults(compiler, node.args),
    (frame, defaults) => withDefaults(now(make(frame)) as PyFunction, node.args, defaults), // Made just above, by code that calls no host.
  );
}
