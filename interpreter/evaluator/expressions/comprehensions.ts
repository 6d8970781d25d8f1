import { PyDict } from "../../objects/dict.js";
import type { PyIterator } from "../../objects/iterators.js";
import { isPaused, type Outcome, suspend } from "../../objects/pause.js";
import { appendItem, PyList } from "../../objects/sequences.js";
import { PySet } from "../../objects/set.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import type { Flow } from "../flow.js";
import { Cell, type Frame, newSlots } from "../frame.js";
import { PyFunction } from "../function.js";
import { asFlow, branching, ending } from "../linking.js";
import { compileIterator, compileLoop, type Loop, looping } from "../loop.js";
import { Operand } from "../operand.js";
import { compileYieldStatement } from "./yields.js";

/** The clauses as nested loops around `innermost`. The iterator of the first is made elsewhere. */
function compileClauses(compiler: Compiler, clauses: readonly ast.Comprehension[], innermost: Flow): Loop {
  const loopOf = (body: Flow, clause: ast.Comprehension): Loop =>
    compileLoop(
      compiler,
      clause,
      clause.ifs.reduceRight((passed: Flow, test) => branching(compiler, test, passed, undefined), body),
    );
  const inner = clauses
    .slice(1)
    .reduceRight((body, clause) => looping(compiler, clause, loopOf(body, clause), undefined), innermost);
  return loopOf(inner, clauses[0]);
}

type Inlined = ast.ListComp | ast.SetComp | ast.DictComp;

const EMPTY = { ListComp: () => new PyList([]), SetComp: () => new PySet(), DictComp: () => new PyDict() };

/** Adds one item to the container in slot `result`, which the casts here know to be what `EMPTY` made. */
function compileAddition(compiler: Compiler, node: Inlined, result: number): Execute {
  if (node.kind === "DictComp") {
    return compiler.sequence(node, compiler.expressions([node.key, node.value]), (frame, entry): undefined => {
      (frame.slots[result] as PyDict).set(entry[0], entry[1]);
    }).evaluate;
  }
  const element = compiler.expression(node.elt);
  const isList = node.kind === "ListComp";
  const add = (frame: Frame, item: Value): undefined => {
    if (isList) {
      appendItem((frame.slots[result] as PyList).items, item);
    } else {
      frame.at = node.elt;
      (frame.slots[result] as PySet).add(item);
    }
  };
  const general = compiler.sequence(node, [element], (frame, [item]) => add(frame, item));
  return (frame) => {
    const item = element.read(frame);
    return isPaused(item) ? general.suspendAfter([]) : add(frame, item);
  };
}

export function compileComprehension(compiler: Compiler, node: Inlined): Operand {
  const result = compiler.temporary(node, "result");
  const loop = compileClauses(compiler, node.generators, asFlow(node, compileAddition(compiler, node, result)));
  const makeEmpty = EMPTY[node.kind];
  const cells = node.slots.filter((slot) => compiler.code.scope.cells.includes(slot));
  const locals = node.slots.filter((slot) => !cells.includes(slot));

  const finish = ({ slots }: Frame): Value => {
    const container = slots[result] ?? null;
    slots[result] = undefined;
    for (const slot of locals) slots[slot] = undefined;
    return container;
  };
  const looped = compiler.step(node, "finish", finish);
  const run = (frame: Frame, iterator: PyIterator): Outcome => {
    for (const slot of cells) frame.slots[slot] = new Cell(undefined);
    frame.slots[result] = makeEmpty();
    return isPaused(loop(frame, iterator)) ? suspend(looped, undefined) : finish(frame);
  };
  return Operand.computed(node, compiler.chain(node, "iterator", compileIterator(compiler, node.generators[0]), run));
}

export function compileGeneratorExpression(compiler: Compiler, node: ast.GeneratorExp): Operand {
  const code = compiler.nested(node, "body", node.scope, (inner) => {
    const give = inner.code.givesOneItem
      ? ending(inner.expression(node.elt))
      : asFlow(node, compileYieldStatement(inner, node, node.elt));
    const loop = compileClauses(inner, node.generators, give);
    return asFlow(node, (frame) => loop(frame, frame.slots[0] as PyIterator)); // `start` has put it there.
  });
  const start = (frame: Frame, iterator: PyIterator): Outcome =>
    PyFunction.definedIn(frame, code).enter(newSlots(code.slotCount, iterator));
  return Operand.computed(node, compiler.chain(node, "iterator", compileIterator(compiler, node.generators[0]), start));
}
