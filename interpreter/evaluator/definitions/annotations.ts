/** Annotations, which are evaluated only when something asks for them (PEP 649). */

import { PyDict } from "../../objects/dict.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { caught, now } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import { type ast, type Scope, unparse } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import type { Frame } from "../frame.js";
import { PyFunction } from "../function.js";
import { asFlow } from "../linking.js";
import type { Operand } from "../operand.js";

export type Annotation = readonly [name: string, expression: ast.Expression];

/** The numbers of `annotationlib.Format`. Where that would make a `ForwardRef`, we give the annotation's text. */
const VALUE = 1;
const FORWARDREF = 3;
const STRING = 4;

/** Gives what makes the `__annotate__` function of a function, class or module. */
export function compileAnnotate(
  compiler: Compiler,
  node: ast.Node,
  scope: Scope,
  annotations: readonly Annotation[],
): (frame: Frame) => PyFunction {
  const { futureAnnotations } = compiler.code.unit.tree;
  const code = compiler.nested(node, "annotations", scope, (inner) => {
    const operands = futureAnnotations ? [] : inner.expressions(annotations.map(([, expression]) => expression));
    return asFlow(node, (frame) => {
      const [format] = frame.slots;
      if (format !== VALUE && format !== FORWARDREF && format !== STRING) {
        throw new PyException(exceptions.NotImplementedError, []);
      }
      const evaluate = (index: number): Value | undefined => {
        if (futureAnnotations || format === STRING) return undefined;
        return format === VALUE ? now(operands[index].read(frame)) : evaluateIfPossible(operands[index], frame);
      };
      return PyDict.from(
        annotations.map(([name, expression], index) => {
          const value = evaluate(index);
          return [name, value === undefined ? unparse(expression) : value];
        }),
      );
    });
  });
  return (frame) => PyFunction.definedIn(frame, code);
}

function evaluateIfPossible(operand: Operand, frame: Frame): Value | undefined {
  try {
    return now(operand.read(frame));
  } catch (thrown) {
    const error = caught(thrown);
    if (!error.is(exceptions.Exception)) throw error;
    return undefined;
  }
}

/** `compileAnnotate` for the annotated names of a class or module body, if it has any. */
export function compileBodyAnnotate(
  compiler: Compiler,
  node: ast.Module | ast.ClassDef,
): ((frame: Frame) => PyFunction) | undefined {
  if (node.annotationScope === null) return undefined;
  const annotations = node.annotations.flatMap(({ target, annotation }): Annotation[] =>
    target.kind === "Name" ? [[target.variable.name, annotation]] : [],
  );
  return compileAnnotate(compiler, node, node.annotationScope, annotations);
}
