import type { Operation } from "../../objects/arithmetic.js";
import { operationOf, plainResult } from "../../objects/arithmetic.js";
import { getItem, setItem } from "../../objects/items.js";
import { inPlaceOperation } from "../../objects/operators.js";
import type { Step } from "../../objects/pause.js";
import { isPaused, type Outcome, suspend } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import { AttributeSite } from "../attribute-site.js";
import type { Compiler, Sequence } from "../compiler.js";
import { compileOperation } from "../expressions/operators.js";
import type { Flow } from "../flow.js";
import type { Frame } from "../frame.js";
import { obeying, storing } from "../linking.js";
import { Operand } from "../operand.js";
import { finished } from "../signals.js";
import { Target } from "../target.js";
import { Targets } from "../unpacking.js";

export function compileAssignment(
  compiler: Compiler,
  node: ast.Node,
  targets: readonly ast.Expression[],
  source: ast.Expression,
  next: Flow,
): Flow {
  const operand = compiler.expression(source);
  const target = targets.length === 1 ? compiler.target(targets[0]) : compileChainedTargets(compiler, node, targets);
  return storing(compiler, node, operand, target, next);
}

function compileChainedTargets(compiler: Compiler, node: ast.Node, nodes: readonly ast.Expression[]): Target {
  const targets = new Targets(compiler, node, nodes);
  return Target.computed((frame, value) =>
    targets.write(
      frame,
      nodes.map(() => value),
      0,
    ),
  );
}

export function compileAugmentedAssignment(compiler: Compiler, node: ast.AugAssign, next: Flow): Flow {
  const { target } = node;
  if (target.kind !== "Name")
    return obeying(compiler, Operand.at(node, update, new PlaceUpdate(compiler, node, target)), next);
  return storing(compiler, node, compileOperation(compiler, node, target, node.value), compiler.target(target), next);
}

type Place = [owner: Value, key: Value];

/** `owner.name op= change` or `owner[key] op= change`. The owner and the key are evaluated once. */
class PlaceUpdate {
  readonly owner: Operand;
  readonly key: Operand;
  readonly general: Sequence<undefined>;
  private readonly change: Operand;
  private readonly operation: Operation;
  private readonly reader: AttributeSite | undefined = undefined;
  private readonly writer: AttributeSite | undefined = undefined;
  private readonly loaded: Step<Value, Place, undefined>;
  private readonly evaluated: Step<Value, [...Place, current: Value], undefined>;
  private readonly combined: Step<Value, Place, undefined>;

  constructor(
    compiler: Compiler,
    private readonly node: ast.AugAssign,
    private readonly target: ast.Attribute | ast.Subscript,
  ) {
    this.owner = compiler.expression(target.value);
    this.key = target.kind === "Subscript" ? compiler.expression(target.slice) : Operand.constant(target, target.attr);
    if (target.kind === "Attribute") {
      this.reader = new AttributeSite(target.attr, "__getattribute__");
      this.writer = new AttributeSite(target.attr, "__setattr__");
    }
    this.change = compiler.expression(node.value);
    this.operation = operationOf(node.op);
    this.general = compiler.sequence(target, [this.owner, this.key], (frame, [owner, key]) =>
      this.load(frame, owner, key),
    );
    this.loaded = compiler.step(node, "current", (frame, current, place) => this.evaluate(frame, ...place, current));
    this.evaluated = compiler.step(node, "change", (frame, change, known) => this.combine(frame, ...known, change));
    this.combined = compiler.step(node, "result", (frame, result, place) => this.save(frame, ...place, result));
  }

  load(frame: Frame, owner: Value, key: Value): Outcome<undefined> {
    frame.at = this.target;
    const current = this.reader === undefined ? getItem(owner, key) : this.reader.read(owner);
    return isPaused(current) ? suspend(this.loaded, [owner, key]) : this.evaluate(frame, owner, key, current);
  }

  private evaluate(frame: Frame, owner: Value, key: Value, current: Value): Outcome<undefined> {
    const change = this.change.read(frame);
    if (isPaused(change)) return suspend(this.evaluated, [owner, key, current]);
    return this.combine(frame, owner, key, current, change);
  }

  private combine(frame: Frame, owner: Value, key: Value, current: Value, change: Value): Outcome<undefined> {
    frame.at = this.node;
    const result = plainResult(this.operation, current, change) ?? inPlaceOperation(this.node.op, current, change);
    return isPaused(result) ? suspend(this.combined, [owner, key]) : this.save(frame, owner, key, result);
  }

  private save(frame: Frame, owner: Value, key: Value, result: Value): Outcome<undefined> {
    frame.at = this.target;
    return finished(this.writer === undefined ? setItem(owner, key, result) : this.writer.write(owner, result));
  }
}

function update(frame: Frame, site: PlaceUpdate): Outcome<undefined> {
  const owner = site.owner.read(frame);
  if (isPaused(owner)) return site.general.suspendAfter([]);
  const key = site.key.read(frame);
  return isPaused(key) ? site.general.suspendAfter([owner]) : site.load(frame, owner, key);
}
