import { PyDict } from "../../objects/dict.js";
import type { PyIterator } from "../../objects/iterators.js";
import { KeyTable } from "../../objects/key-table.js";
import type { Step } from "../../objects/pause.js";
import { isPaused, type Outcome, suspend } from "../../objects/pause.js";
import { appendItem, noItems, PyList } from "../../objects/sequences.js";
import { PySet } from "../../objects/set.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Code } from "../code.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Flow } from "../flow.js";
import { Cell, type Frame, newSlots } from "../frame.js";
import { PyFunction } from "../function.js";
import { branching, ending, storing } from "../linking.js";
import { compileIteration, Loop, runLoop } from "../loop.js";
import { Operand } from "../operand.js";
import type { Signal } from "../signals.js";
import { Target } from "../target.js";
import { compileYieldStatement } from "./yields.js";

/** The clauses as nested loops around `innermost`. The iterator of the first is made elsewhere. */
function compileClauses(compiler: Compiler, clauses: readonly ast.Comprehension[], innermost: Flow): Loop {
  const loopOf = (body: Flow, clause: ast.Comprehension): Loop => {
    const filtered = clause.ifs.reduceRight((passed: Flow, test) => branching(compiler, test, passed, undefined), body);
    return new Loop(compiler, clause, filtered);
  };
  const nest = (body: Flow, clause: ast.Comprehension): Flow =>
    ending(compileIteration(compiler, clause, clause, runLoop, loopOf(body, clause)));
  return loopOf(clauses.slice(1).reduceRight(nest, innermost), clauses[0]);
}

type Inlined = ast.ListComp | ast.SetComp | ast.DictComp;

/** Adding to the container in the slot `result`, which the casts below know to be what `emptyMaker` made. */
interface Addition {
  readonly node: ast.Node;
  readonly result: number;
}

const emptyList = (): Value => new PyList(noItems());
const emptySet = (): Value => new PySet();

function emptyMaker({ kind }: Inlined): () => Value {
  if (kind !== "DictComp") return kind === "ListComp" ? emptyList : emptySet;
  const keys = KeyTable.sharedRoot();
  return () => new PyDict(keys);
}

function addToList(frame: Frame, item: Value, { result }: Addition): undefined {
  appendItem((frame.slots[result] as PyList).items, item);
}

function addToSet(frame: Frame, item: Value, { node, result }: Addition): undefined {
  frame.at = node;
  (frame.slots[result] as PySet).add(item);
}

interface Entry extends Addition {
  readonly key: Operand;
  readonly value: Operand;
  readonly general: Sequence<undefined>;
}

function addToDict(frame: Frame, site: Entry): Outcome<undefined> {
  const key = site.key.read(frame);
  if (isPaused(key)) return site.general.suspendAfter([]);
  const value = site.value.read(frame);
  if (isPaused(value)) return site.general.suspendAfter([key]);
  frame.at = site.node;
  (frame.slots[site.result] as PyDict).set(key, value);
  return undefined;
}

function compileAddition(compiler: Compiler, node: Inlined, result: number): Flow {
  if (node.kind !== "DictComp") {
    const target = Target.at(node.kind === "ListComp" ? addToList : addToSet, { node: node.elt, result });
    return storing(compiler, node, compiler.expression(node.elt), target, undefined);
  }
  const [key, value] = compiler.expressions([node.key, node.value]);
  const general = compiler.sequence(node, [key, value], (frame, entry): undefined => {
    (frame.slots[result] as PyDict).set(entry[0], entry[1]);
  });
  return ending(Operand.at(node, addToDict, { node, result, key, value, general }));
}

/** A list, set or dict comprehension, which runs in the frame around it. */
class Comprehension {
  private readonly result: number;
  private readonly loop: Loop;
  private readonly makeEmpty: () => Value;
  private readonly cells: readonly number[];
  private readonly locals: readonly number[];
  private readonly looped: Step<unknown, undefined, Value>;

  constructor(compiler: Compiler, node: Inlined) {
    this.result = compiler.temporary(node, "result");
    this.loop = compileClauses(compiler, node.generators, compileAddition(compiler, node, this.result));
    this.makeEmpty = emptyMaker(node);
    this.cells = node.slots.filter((slot) => compiler.code.scope.cells.includes(slot));
    this.locals = node.slots.filter((slot) => !this.cells.includes(slot));
    this.looped = compiler.step(node, "finish", (frame) => this.finish(frame));
  }

  gather(frame: Frame, iterator: PyIterator): Outcome {
    const { cells } = this;
    for (let index = 0; index < cells.length; index++) frame.slots[cells[index]] = new Cell(undefined);
    frame.slots[this.result] = this.makeEmpty();
    return isPaused(this.loop.over(frame, iterator)) ? suspend(this.looped, undefined) : this.finish(frame);
  }

  private finish({ slots }: Frame): Value {
    const { result, locals } = this;
    const container = slots[result] ?? null;
    slots[result] = undefined;
    for (let index = 0; index < locals.length; index++) slots[locals[index]] = undefined;
    return container;
  }
}

const gather = (frame: Frame, iterator: PyIterator, site: Comprehension): Outcome => site.gather(frame, iterator);

export const compileComprehension = (compiler: Compiler, node: Inlined): Operand =>
  compileIteration(compiler, node, node.generators[0], gather, new Comprehension(compiler, node));

function makeGenerator(frame: Frame, iterator: PyIterator, code: Code): Outcome {
  return PyFunction.definedIn(frame, code).enter(newSlots(code.slotCount, iterator));
}

/** `makeGenerator` has put the iterator in the first slot. */
const generate = (frame: Frame, loop: Loop): Outcome<Signal> => loop.over(frame, frame.slots[0] as PyIterator);

export function compileGeneratorExpression(compiler: Compiler, node: ast.GeneratorExp): Operand {
  const code = compiler.nested(node, "body", node.scope, (inner) => {
    const give = inner.code.givesOneItem ? inner.expression(node.elt) : compileYieldStatement(inner, node, node.elt);
    const loop = compileClauses(inner, node.generators, ending(give));
    if (inner.code.givesOneItem) inner.code.itemLoop = loop;
    return ending(Operand.at(node, generate, loop));
  });
  return compileIteration(compiler, node, node.generators[0], makeGenerator, code);
}
