import { calculateInPlace } from "../../objects/arithmetic.js";
import { interned } from "../../objects/interning.js";
import { getItem, setItem } from "../../objects/items.js";
import { isPaused, type Outcome, suspend } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import { AttributeSite } from "../attribute-site.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { compileOperation } from "../expressions/operators.js";
import type { Flow } from "../flow.js";
import type { Frame } from "../frame.js";
import { executing, storing } from "../linking.js";
import { Operand } from "../operand.js";
import { finished } from "../signals.js";
import { type Store, Target } from "../target.js";
import { compileStores } from "../targets.js";

export function compileAssignment(
  compiler: Compiler,
  node: ast.Node,
  targets: readonly ast.Expression[],
  source: ast.Expression,
  next: Flow,
): Flow {
  const operand = compiler.expression(source);
  const target = targets.length === 1 ? compiler.target(targets[0]) : new Target(storeInEach(compiler, node, targets));
  return storing(compiler, node, operand, target, next);
}

function storeInEach(compiler: Compiler, node: ast.Node, targets: readonly ast.Expression[]): Store {
  const storeAll = compileStores(compiler, node, targets);
  return (frame, value) =>
    storeAll(
      frame,
      targets.map(() => value),
    );
}

export function compileAugmentedAssignment(compiler: Compiler, node: ast.AugAssign, next: Flow): Flow {
  const { target } = node;
  if (target.kind !== "Name") return executing(compiler, node, updatePlace(compiler, node, target), next);
  return storing(compiler, node, compileOperation(compiler, node, target, node.value), compiler.target(target), next);
}

/** An attribute or an item. Its owner and key are evaluated once, for both reading and writing. */
interface Place {
  readonly operands: readonly Operand[];
  read(owner: Value, key: Value): Outcome;
  write(owner: Value, key: Value, value: Value): Outcome<unknown>;
}

function compilePlace(compiler: Compiler, target: ast.Attribute | ast.Subscript): Place {
  if (target.kind === "Subscript") {
    return { operands: compiler.expressions([target.value, target.slice]), read: getItem, write: setItem };
  }
  const reader = new AttributeSite(target.attr, "__getattribute__");
  const writer = new AttributeSite(target.attr, "__setattr__");
  return {
    operands: [compiler.expression(target.value), Operand.constant(target, target.attr)],
    read: (owner) => reader.read(owner),
    write: (owner, _, value) => writer.write(owner, value),
  };
}

function updatePlace(compiler: Compiler, node: ast.AugAssign, target: ast.Attribute | ast.Subscript): Execute {
  const { operands, read, write } = compilePlace(compiler, target);
  const [ownerOperand, keyOperand] = operands;
  const op = interned(node.op);
  const changeOperand = compiler.expression(node.value);

  const load = (frame: Frame, owner: Value, key: Value): Outcome<undefined> => {
    frame.at = target;
    const current = read(owner, key);
    return isPaused(current) ? suspend(loaded, [owner, key]) : evaluate(frame, owner, key, current);
  };
  const evaluate = (frame: Frame, owner: Value, key: Value, current: Value): Outcome<undefined> => {
    const change = changeOperand.read(frame);
    return isPaused(change) ? suspend(evaluated, [owner, key, current]) : combine(frame, owner, key, current, change);
  };
  const combine = (frame: Frame, owner: Value, key: Value, current: Value, change: Value): Outcome<undefined> => {
    frame.at = node;
    const result = calculateInPlace(op, current, change);
    return isPaused(result) ? suspend(combined, [owner, key]) : save(frame, owner, key, result);
  };
  const save = (frame: Frame, owner: Value, key: Value, result: Value): Outcome<undefined> => {
    frame.at = target;
    return finished(write(owner, key, result));
  };

  const general = compiler.sequence(target, operands, (frame, [owner, key]) => load(frame, owner, key));
  const loaded = compiler.step(node, "current", (frame, current: Value, place: [Value, Value]) =>
    evaluate(frame, ...place, current),
  );
  const evaluated = compiler.step(node, "change", (frame, change: Value, known: [Value, Value, Value]) =>
    combine(frame, ...known, change),
  );
  const combined = compiler.step(node, "result", (frame, result: Value, place: [Value, Value]) =>
    save(frame, ...place, result),
  );
  return (frame) => {
    const owner = ownerOperand.read(frame);
    if (isPaused(owner)) return general.suspendAfter([]);
    const key = keyOperand.read(frame);
    return isPaused(key) ? general.suspendAfter([owner]) : load(frame, owner, key);
  };
}
