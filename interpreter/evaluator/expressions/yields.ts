/** `yield`, `yield from` and `await`. */

import { typeError } from "../../objects/errors.js";
import { iterate } from "../../objects/iteration.js";
import type { PyIterator } from "../../objects/iterators.js";
import type { Outcome } from "../../objects/pause.js";
import { isPaused, step, then } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import { awaitValue, delegate } from "../delegation.js";
import type { Frame } from "../frame.js";
import { Coroutine, yieldValue } from "../generator.js";
import { Operand } from "../operand.js";

const compileYielded = (compiler: Compiler, node: ast.Node, value: ast.Expression | null): Operand =>
  value === null ? Operand.constant(node, null) : compiler.expression(value);

export function compileYield(compiler: Compiler, node: ast.Yield): Operand {
  const operand = compileYielded(compiler, node, node.value);
  return Operand.computed(
    node,
    compiler.sequence<Value>(node, [operand], (_, [value]) => yieldValue(value, "expression")).evaluate,
  );
}

function yieldAndGoOn(
  frame: Frame,
  site: { node: ast.Node; operand: Operand; general: Sequence<undefined> },
): Outcome<undefined> {
  const value = site.operand.read(frame);
  if (isPaused(value)) return site.general.suspendAfter([]);
  frame.at = site.node;
  return yieldValue(value, "statement");
}

/** A `yield` whose result is not used. */
export function compileYieldStatement(
  compiler: Compiler,
  node: ast.Node,
  yielded: ast.Expression | null,
): Operand<undefined> {
  const operand = compileYielded(compiler, node, yielded);
  const general = compiler.sequence<undefined>(node, [operand], (_, [value]) => yieldValue(value, "statement"));
  return Operand.at(node, yieldAndGoOn, { node, operand, general });
}

const delegateTo = step("yield from", (inner: PyIterator, _: undefined) => delegate(inner, false));

export function compileYieldFrom(compiler: Compiler, node: ast.YieldFrom): Operand {
  const { evaluate } = compiler.sequence(node, [compiler.expression(node.value)], (_, [iterable]) => {
    if (iterable instanceof Coroutine)
      throw typeError("cannot 'yield from' a coroutine object in a non-coroutine generator");
    return then(iterate(iterable), delegateTo, undefined);
  });
  return Operand.computed(node, evaluate);
}

export function compileAwait(compiler: Compiler, node: ast.Await): Operand {
  const { evaluate } = compiler.sequence(node, [compiler.expression(node.value)], (_, [value]) => awaitValue(value));
  return Operand.computed(node, evaluate);
}
