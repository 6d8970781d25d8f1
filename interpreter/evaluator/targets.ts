/** What stands to the left of `=`, after `for` and `as`, and after `del`. */

import { setAttribute } from "../objects/attributes.js";
import { dictType, PyDict } from "../objects/dict.js";
import { typeError, valueError } from "../objects/errors.js";
import { deleteItem, setItem } from "../objects/items.js";
import { collect, consumer, isIterable } from "../objects/iteration.js";
import { isPaused, type Outcome, type Paused, suspend } from "../objects/pause.js";
import { listType, PyList, PyTuple, plainItems, tupleType } from "../objects/sequences.js";
import { typeName, type Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import { AttributeSite } from "./attribute-site.js";
import type { Execute } from "./code.js";
import type { Compiler } from "./compiler.js";
import type { Flow } from "./flow.js";
import type { Frame } from "./frame.js";
import { executing } from "./linking.js";
import { finished } from "./signals.js";
import { type Store, Target } from "./target.js";
import { compileVariableTarget, deleteVariable } from "./variables.js";

export function compileTarget(compiler: Compiler, node: ast.Expression): Target {
  switch (node.kind) {
    case "Name":
      return compileVariableTarget(node);
    case "Attribute":
      return new Target(compileAttributeTarget(compiler, node));
    case "Subscript":
      return new Target(compileSubscriptTarget(compiler, node));
    case "Starred":
      return compiler.target(node.value);
    case "List":
    case "Tuple":
      return new Target(compileUnpacking(compiler, node));
    default:
      throw new Error(`The parser let through an assignment to ${node.kind}`);
  }
}

function compileAttributeTarget(compiler: Compiler, node: ast.Attribute): Store {
  const operand = compiler.expression(node.value);
  const site = new AttributeSite(node.attr, "__setattr__");
  const general = compiler.sequence(node, [operand], (_, [value, owner]) => finished(site.write(owner, value)), {
    given: 1,
  });
  return (frame, value) => {
    const owner = operand.read(frame);
    if (isPaused(owner)) return general.suspendAfter([value]);
    frame.at = node;
    return finished(site.write(owner, value));
  };
}

function compileSubscriptTarget(compiler: Compiler, node: ast.Subscript): Store {
  const operands = compiler.expressions([node.value, node.slice]);
  const [left, right] = operands;
  const general = compiler.sequence(
    node,
    operands,
    (_, [value, container, key]) => finished(setItem(container, key, value)),
    { given: 1 },
  );
  return (frame, value) => {
    const container = left.read(frame);
    if (isPaused(container)) return general.suspendAfter([value]);
    const key = right.read(frame);
    if (isPaused(key)) return general.suspendAfter([value, container]);
    frame.at = node;
    return finished(setItem(container, key, value));
  };
}

/** Gives each target its item, in order. */
export function compileStores(
  compiler: Compiler,
  node: ast.Node,
  targets: readonly ast.Expression[],
): (frame: Frame, items: readonly Value[]) => undefined | Paused {
  const stores = targets.map((target) => compiler.target(target));
  const storeFrom = (frame: Frame, items: readonly Value[], first = 0): undefined | Paused => {
    for (let index = first; index < stores.length; index++) {
      if (isPaused(stores[index].write(frame, items[index]))) return suspend(stored, [items, index + 1]);
    }
    return undefined;
  };
  const stored = compiler.step(node, "stored", (frame, _: undefined, [items, next]: [readonly Value[], number]) =>
    storeFrom(frame, items, next),
  );
  return storeFrom;
}

/** Takes one item more than is wanted, to learn whether there are too many without draining an endless iterator. */
const takeAtMost = consumer<[items: Value[], most: number], Value[]>("unpack", {
  each: (item, [items, most]) => (items.push(item) >= most ? items : undefined),
  end: ([items]) => items,
});

function compileUnpacking(compiler: Compiler, node: ast.List | ast.Tuple): Store {
  const count = node.elts.length;
  const star = node.elts.findIndex(({ kind }) => kind === "Starred");
  const storeAll = compileStores(compiler, node, node.elts);

  const distribute = (frame: Frame, items: Value[], source: Value): undefined | Paused => {
    frame.at = node;
    if (items.length < count - (star < 0 ? 0 : 1)) {
      const expected = star < 0 ? count : `at least ${count - 1}`;
      throw valueError(`not enough values to unpack (expected ${expected}, got ${items.length})`);
    }
    if (star < 0) {
      if (items.length === count) return storeAll(frame, items);
      const size = source instanceof PyDict && source.type === dictType ? source.size : plainItems(source)?.length;
      throw valueError(`too many values to unpack (expected ${count}${size === undefined ? "" : `, got ${size}`})`);
    }
    const end = items.length - (count - star - 1);
    return storeAll(frame, [...items.slice(0, star), new PyList(items.slice(star, end)), ...items.slice(end)]);
  };
  const collected = compiler.step(node, "items", distribute);

  return (frame, value) => {
    if (star < 0 && value instanceof PyTuple && value.type === tupleType && value.items.length === count) {
      return storeAll(frame, value.items);
    }
    // A target may change the very list that is being unpacked.
    if (star < 0 && value instanceof PyList && value.type === listType && value.items.length === count) {
      return storeAll(frame, value.items.slice());
    }
    frame.at = node;
    if (!isIterable(value)) throw typeError(`cannot unpack non-iterable ${typeName(value)} object`);
    const items: Outcome<Value[]> = star < 0 ? takeAtMost(value, [[], count + 1]) : collect(value);
    return isPaused(items) ? suspend(collected, value) : distribute(frame, items, value);
  };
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
