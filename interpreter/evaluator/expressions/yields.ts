/** `yield`, `yield from` and `await`. */

import { typeError } from "../../objects/errors.js";
import { iterate } from "../../objects/iteration.js";
import type { PyIterator } from "../../objects/iterators.js";
import type { Outcome } from "../../objects/pause.js";
import { step, then } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { awaitValue, delegate } from "../delegation.js";
import type { Frame } from "../frame.js";
import { Coroutine, yieldValue } from "../generator.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";

const compileYielded = (compiler: Compiler, node: ast.Node, value: ast.Expression | null): Operand =>
  value === null ? Operand.constant(node, null) : compiler.expression(value);

const yieldAndReceive = (_: Frame, value: Value): Outcome => yieldValue(value, "expression");
const yieldAndGoOn = (_: Frame, value: Value): Outcome<undefined> => yieldValue(value, "statement");

export const compileYield = (compiler: Compiler, node: ast.Yield): Operand =>
  compileUse(compiler, node, compileYielded(compiler, node, node.value), yieldAndReceive);

/** A `yield` whose result is not used. */
export const compileYieldStatement = (
  compiler: Compiler,
  node: ast.Node,
  yielded: ast.Expression | null,
): Operand<undefined> => compileUse(compiler, node, compileYielded(compiler, node, yielded), yieldAndGoOn);

const delegateTo = step("yield from", (inner: PyIterator, _: undefined) => delegate(inner, false));

function yieldFrom(_: Frame, iterable: Value): Outcome {
  if (iterable instanceof Coroutine)
    throw typeError("cannot 'yield from' a coroutine object in a non-coroutine generator");
  return then(iterate(iterable), delegateTo, undefined);
}

export const compileYieldFrom = (compiler: Compiler, node: ast.YieldFrom): Operand =>
  compileUse(compiler, node, compiler.expression(node.value), yieldFrom);

const awaitOperand = (_: Frame, value: Value): Outcome => awaitValue(value);

export const compileAwait = (compiler: Compiler, node: ast.Await): Operand =>
  compileUse(compiler, node, compiler.expression(node.value), awaitOperand);
