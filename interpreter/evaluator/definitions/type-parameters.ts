/** Type parameters and `type` statements (PEP 695). The objects themselves come from `typing`. */

import { now, type Outcome } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import type { ast, Scope } from "../../syntax/index.js";
import type { Evaluate, Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import type { Frame } from "../frame.js";
import { PyFunction } from "../function.js";
import { callLibrary } from "../imports.js";
import { asFlow, ending } from "../linking.js";
import { compileBind } from "../variables.js";

/** Gives a function of no arguments that evaluates `expression` in its own scope, or `None` if there is none. */
function compileLazy(
  compiler: Compiler,
  expression: ast.Expression | null,
  scope: Scope | null,
): (frame: Frame) => Value {
  if (expression === null || scope === null) return () => null;
  const code = compiler.nested(expression, "lazy", scope, (inner) => ending(inner.expression(expression)));
  return (frame) => PyFunction.definedIn(frame, code);
}

function compileParameter(compiler: Compiler, node: ast.TypeParam): (frame: Frame) => Value {
  const bound = compileLazy(compiler, node.bound, node.boundScope);
  const fallback = compileLazy(compiler, node.defaultValue, node.defaultScope);
  const bind = compileBind(node, node.variable);
  const isConstrained = node.bound?.kind === "Tuple";
  return (frame) => {
    const parameter = now(
      callLibrary("typing", "_type_parameter", [node.kind, node.name, bound(frame), isConstrained, fallback(frame)]),
    );
    bind(frame, parameter);
    return parameter;
  };
}

/** Makes a function, class or alias. `parameters` is absent if it has none. */
export type Make = (frame: Frame, parameters: PyTuple | undefined) => Outcome;

/** Runs what `compile` gives, inside the scope of the node's type parameters if it has any. */
export function compileGeneric(
  compiler: Compiler,
  node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias,
  compile: (compiler: Compiler) => Make,
): Evaluate {
  if (node.typeParamScope === null) {
    const make = compile(compiler);
    return (frame) => make(frame, undefined);
  }
  const code = compiler.nested(node, "type parameters", node.typeParamScope, (inner) => {
    const parameters = node.typeParams.map((parameter) => compileParameter(inner, parameter));
    const make = compile(inner);
    return asFlow(node, (frame) => make(frame, new PyTuple(parameters.map((parameter) => parameter(frame)))));
  });
  return (frame) => PyFunction.definedIn(frame, code).call([]);
}

export function compileTypeAlias(compiler: Compiler, node: ast.TypeAlias): Execute {
  const make = compileGeneric(compiler, node, (inner) => {
    const value = compileLazy(inner, node.value, node.valueScope);
    return (frame, parameters) =>
      callLibrary("typing", "_type_alias", [node.name.id, parameters ?? new PyTuple([]), value(frame)]);
  });
  return compiler.chain(node, "made", make, compileBind(node.name, node.name.variable));
}
