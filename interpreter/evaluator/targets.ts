/** What stands to the left of `=`, after `for` and `as`, and after `del`. */

import { setAttribute } from "../objects/attributes.js";
import { deleteItem, setItem } from "../objects/items.js";
import { isPaused, type Paused } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import { AttributeSite } from "./attribute-site.js";
import type { Execute } from "./code.js";
import type { Compiler, Sequence } from "./compiler.js";
import type { Flow } from "./flow.js";
import type { Frame } from "./frame.js";
import { executing } from "./linking.js";
import type { Operand } from "./operand.js";
import { finished } from "./signals.js";
import { Target } from "./target.js";
import { compileUnpacking } from "./unpacking.js";
import { compileVariableTarget, deleteVariable } from "./variables.js";

export function compileTarget(compiler: Compiler, node: ast.Expression): Target {
  switch (node.kind) {
    case "Name":
      return compileVariableTarget(node);
    case "Attribute":
      return compileAttributeTarget(compiler, node);
    case "Subscript":
      return compileSubscriptTarget(compiler, node);
    case "Starred":
      return compiler.target(node.value);
    case "List":
    case "Tuple":
      return compileUnpacking(compiler, node);
    default:
      throw new Error(`The parser let through an assignment to ${node.kind}`);
  }
}

interface AttributeTarget {
  readonly node: ast.Node;
  readonly owner: Operand;
  readonly attribute: AttributeSite;
  readonly general: Sequence<undefined>;
}

function storeAttribute(frame: Frame, value: Value, site: AttributeTarget): undefined | Paused {
  const owner = site.owner.read(frame);
  if (isPaused(owner)) return site.general.suspendAfter([value]);
  frame.at = site.node;
  return finished(site.attribute.write(owner, value));
}

function compileAttributeTarget(compiler: Compiler, node: ast.Attribute): Target {
  const owner = compiler.expression(node.value);
  const attribute = new AttributeSite(node.attr, "__setattr__");
  const general = compiler.sequence(node, [owner], (_, [value, object]) => finished(attribute.write(object, value)), {
    given: 1,
  });
  return Target.at(storeAttribute, { node, owner, attribute, general });
}

interface ItemTarget {
  readonly node: ast.Node;
  readonly container: Operand;
  readonly key: Operand;
  readonly general: Sequence<undefined>;
}

function storeItem(frame: Frame, value: Value, site: ItemTarget): undefined | Paused {
  const container = site.container.read(frame);
  if (isPaused(container)) return site.general.suspendAfter([value]);
  const key = site.key.read(frame);
  if (isPaused(key)) return site.general.suspendAfter([value, container]);
  frame.at = site.node;
  return finished(setItem(container, key, value));
}

function compileSubscriptTarget(compiler: Compiler, node: ast.Subscript): Target {
  const operands = compiler.expressions([node.value, node.slice]);
  const general = compiler.sequence(
    node,
    operands,
    (_, [value, container, key]) => finished(setItem(container, key, value)),
    { given: 1 },
  );
  return Target.at(storeItem, { node, container: operands[0], key: operands[1], general });
}

/** Deletes each thing that the targets of a `del` name, and goes on to `next`. */
export const compileDeletions = (compiler: Compiler, targets: readonly ast.Expression[], next: Flow): Flow =>
  targets.reduceRight(
    (rest, node) =>
      node.kind === "List" || node.kind === "Tuple"
        ? compileDeletions(compiler, node.elts, rest)
        : executing(compiler, node, compileDeletion(compiler, node), rest),
    next,
  );

function compileDeletion(compiler: Compiler, node: ast.Expression): Execute {
  switch (node.kind) {
    case "Name":
      return (frame) => deleteVariable(frame, node);
    case "Attribute": {
      const remove = (_: Frame, [owner]: Value[]) => finished(setAttribute(owner, node.attr, undefined));
      return compiler.sequence(node, [compiler.expression(node.value)], remove).evaluate;
    }
    case "Subscript": {
      const remove = (_: Frame, [container, key]: Value[]) => finished(deleteItem(container, key));
      return compiler.sequence(node, compiler.expressions([node.value, node.slice]), remove).evaluate;
    }
    default:
      throw new Error(`The parser let through a deletion of ${node.kind}`);
  }
}
