/** Attributes, subscripts and slices. */

import { dictType, PyDict } from "../../objects/dict.js";
import { getItem } from "../../objects/items.js";
import { isPaused, type Outcome } from "../../objects/pause.js";
import { PySlice, plainItems } from "../../objects/sequences.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import { AttributeSite } from "../attribute-site.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";
import { OperatorSite } from "./builtin-calls.js";

export interface AttributeAccess {
  readonly node: ast.Attribute;
  readonly owner: Operand;
  readonly attribute: AttributeSite;
  readonly general: Sequence<Value>;
}

export function compileAttributeAccess(compiler: Compiler, node: ast.Attribute): AttributeAccess {
  const owner = compiler.expression(node.value);
  const attribute = new AttributeSite(node.attr, "__getattribute__");
  return { node, owner, attribute, general: compiler.sequence(node, [owner], (_, [value]) => attribute.read(value)) };
}

function readAttribute(frame: Frame, site: AttributeAccess): Outcome {
  const owner = site.owner.read(frame);
  if (isPaused(owner)) return site.general.suspendAfter([]);
  frame.at = site.node;
  return site.attribute.read(owner);
}

export const compileAttribute = (compiler: Compiler, node: ast.Attribute): Operand =>
  Operand.at(node, readAttribute, compileAttributeAccess(compiler, node));

interface Subscripting {
  readonly node: ast.Subscript;
  readonly container: Operand;
  readonly key: Operand;
  readonly general: Sequence<Value>;
  /** For a literal key: the state of the key table in which it was last sought, and its position there or -1. */
  stamp: number;
  position: number;
  readonly slicing: OperatorSite | undefined;
}

function readItem(frame: Frame, site: Subscripting): Outcome {
  const container = site.container.read(frame);
  if (isPaused(container)) return site.general.suspendAfter([]);
  const key = site.key.read(frame);
  if (isPaused(key)) return site.general.suspendAfter([container]);
  frame.at = site.node;
  return getItem(container, key);
}

/** `row["name"]`: rows mostly share their key table, so the key's position is worth remembering. */
function readField(frame: Frame, site: Subscripting): Outcome {
  const container = site.container.read(frame);
  if (isPaused(container)) return site.general.suspendAfter([]);
  if (container instanceof PyDict && container.type === dictType) {
    const { table } = container;
    if (table.stamp !== site.stamp) {
      frame.at = site.node;
      site.position = table.find(site.key.value, "dict key");
      site.stamp = table.currentStamp();
    }
    if (site.position >= 0) return container.values[site.position];
  }
  frame.at = site.node;
  return getItem(container, site.key.value);
}

function readSlice(frame: Frame, site: Subscripting): Outcome {
  const container = site.container.read(frame);
  if (isPaused(container)) return site.general.suspendAfter([]);
  const slice = site.key.read(frame);
  if (isPaused(slice)) return site.general.suspendAfter([container]);
  frame.at = site.node;
  const isSequence = typeof container === "string" || plainItems(container) !== undefined;
  return (isSequence ? site.slicing?.apply(container, slice) : undefined) ?? getItem(container, slice);
}

export function compileSubscript(compiler: Compiler, node: ast.Subscript): Operand {
  const container = compiler.expression(node.value);
  const key = compiler.expression(node.slice);
  const general = compiler.sequence(node, [container, key], (_, values) => getItem(values[0], values[1]));
  const isField = key.isConstant && typeof key.value === "string";
  const slicing = node.slice.kind === "Slice" ? new OperatorSite(["__getitem__"]) : undefined;
  const site = { node, container, key, general, stamp: -1, position: -1, slicing };
  return Operand.at(node, isField ? readField : slicing === undefined ? readItem : readSlice, site);
}

interface Slicing {
  readonly lower: Operand;
  readonly upper: Operand;
  readonly step: Operand;
  readonly general: Sequence<Value>;
}

function makeSlice(frame: Frame, site: Slicing): Outcome {
  const lower = site.lower.read(frame);
  if (isPaused(lower)) return site.general.suspendAfter([]);
  const upper = site.upper.read(frame);
  if (isPaused(upper)) return site.general.suspendAfter([lower]);
  const step = site.step.read(frame);
  return isPaused(step) ? site.general.suspendAfter([lower, upper]) : new PySlice(lower, upper, step);
}

export function compileSlice(compiler: Compiler, node: ast.Slice): Operand {
  const operands = [node.lower, node.upper, node.step].map((bound) =>
    bound === null ? Operand.constant(node, null) : compiler.expression(bound),
  );
  const general = compiler.sequence(node, operands, (_, [lower, upper, step]) => new PySlice(lower, upper, step));
  const [lower, upper, step] = operands;
  return Operand.at(node, makeSlice, { lower, upper, step, general });
}
