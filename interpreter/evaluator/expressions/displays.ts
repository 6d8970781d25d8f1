/** List, tuple, set and dict displays. */

import { isPlainTuple } from "../../objects/compare.js";
import { dictType, NO_KEYS, PyDict } from "../../objects/dict.js";
import { typeError } from "../../objects/errors.js";
import { interned } from "../../objects/interning.js";
import { collect, isIterable } from "../../objects/iteration.js";
import { KeyTable } from "../../objects/key-table.js";
import { isMapping, mappingEntries } from "../../objects/mappings.js";
import { isPaused, type Outcome, step, then } from "../../objects/pause.js";
import { appendItem, newItems, noItems, PyList, PyTuple, plainItems } from "../../objects/sequences.js";
import { PySet } from "../../objects/set.js";
import { typeName, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";

interface Display {
  readonly node: ast.Node;
  readonly operands: readonly Operand[];
  readonly general: Sequence<Value>;
  readonly build: (values: Value[], table: KeyTable) => Outcome;
  /** The keys of a dict, where they are known in advance. */
  readonly table: KeyTable;
}

function evaluateDisplay(frame: Frame, site: Display): Outcome {
  const { operands } = site;
  const values = operands.length === 0 ? noItems() : newItems(operands.length);
  for (let index = 0; index < operands.length; index++) {
    const value = operands[index].read(frame);
    if (isPaused(value)) return site.general.suspendAfter(values.slice(0, index));
    values[index] = value;
  }
  frame.at = site.node;
  return site.build(values, site.table);
}

/** Like `Compiler.sequence`, but the array has exactly the room that it needs, since `build` keeps it. */
export function compileArray(
  compiler: Compiler,
  node: ast.Node,
  operands: readonly Operand[],
  build: Display["build"],
  table = NO_KEYS,
): Operand {
  const general = compiler.sequence(node, operands, (_, values) => build(values, table));
  return Operand.at(node, evaluateDisplay, { node, operands, general, build, table });
}

const makeList = (items: Value[]): Value => new PyList(items);
const makeTuple = (items: Value[]): Value => new PyTuple(items);
const makeDict = (values: Value[], table: KeyTable): Value => new PyDict(table, values);

const toTuple = step("tuple.of", (items: Value[], _: undefined): Value => new PyTuple(items));

/** An item of a display or an argument of a call. A starred one gives a tuple of its items, for `spread`. */
export function compileItem(compiler: Compiler, node: ast.Expression, whole: ast.Node): Operand {
  if (node.kind !== "Starred") return compiler.expression(node);
  return compileUse(compiler, node, compiler.expression(node.value), (frame, iterable) => {
    if (isPlainTuple(iterable)) return iterable;
    frame.at = whole;
    if (!isIterable(iterable) && whole.kind !== "Set")
      throw typeError(`Value after * must be an iterable, not ${typeName(iterable)}`);
    return then(collect(iterable), toTuple, undefined);
  });
}

export const isStarred = ({ kind }: ast.Expression): boolean => kind === "Starred";

/** The values of `items`, with those of the starred ones spread out. */
export function spread(items: readonly ast.Expression[], values: readonly Value[]): Value[] {
  const all = noItems();
  for (let index = 0; index < items.length; index++) {
    const spreadOut = isStarred(items[index]) ? plainItems(values[index]) : undefined;
    if (spreadOut === undefined) all.push(values[index]);
    else for (let position = 0; position < spreadOut.length; position++) appendItem(all, spreadOut[position]);
  }
  return all;
}

export function compileDisplay(compiler: Compiler, node: ast.List | ast.Tuple | ast.SetDisplay): Operand {
  const operands = node.elts.map((item) => compileItem(compiler, item, node));
  const isConstant = operands.every((operand) => operand.isConstant);
  const make = {
    List: makeList,
    Tuple: makeTuple,
    Set: (items: Value[]) => PySet.fromDisplay(items, isConstant),
  }[node.kind];
  const build = node.elts.some(isStarred) ? (values: Value[]) => make(spread(node.elts, values)) : make;
  return compileArray(compiler, node, operands, build);
}

/** The keys of a display, if they are all different string literals. */
function literalKeys({ keys }: ast.Dict): string[] | undefined {
  const texts = keys.flatMap((key) =>
    key?.kind === "Constant" && key.value.type === "str" ? [interned(key.value.value)] : [],
  );
  return new Set(texts).size === keys.length ? texts : undefined;
}

export function compileDict(compiler: Compiler, node: ast.Dict): Operand {
  const keys = literalKeys(node);
  if (keys !== undefined) {
    return compileArray(compiler, node, compiler.expressions(node.values), makeDict, KeyTable.sharedRoot(keys));
  }
  const operands = compiler.expressions(node.keys.flatMap((key, index) => [...(key ? [key] : []), node.values[index]]));
  return compileArray(compiler, node, operands, (values) => buildDict(node, values));
}

function buildDict(node: ast.Dict, values: readonly Value[]): PyDict {
  let dict: PyDict | undefined;
  let next = 0;
  for (const key of node.keys) {
    const first = values[next++];
    if (key === null && dict === undefined && first instanceof PyDict && first.type === dictType) {
      dict = first.copy();
      continue;
    }
    dict ??= new PyDict();
    if (key !== null) dict.set(first, values[next++]);
    else if (!isMapping(first)) throw typeError(`'${typeName(first)}' object is not a mapping`);
    else for (const [name, value] of mappingEntries(first)) dict.set(name, value);
  }
  return dict ?? new PyDict();
}
