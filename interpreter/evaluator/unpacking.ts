/** Giving several targets an item each. */
import { isPlainTuple } from "../objects/compare.js";
import { dictType, PyDict } from "../objects/dict.js";
import { typeError, valueError } from "../objects/errors.js";
import { collect, consumer, isIterable } from "../objects/iteration.js";
import { isPaused, type Outcome, type Paused, type Step, suspend } from "../objects/pause.js";
import { listType, PyList, plainItems } from "../objects/sequences.js";
import { typeName, type Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import type { Compiler } from "./compiler.js";
import type { Frame } from "./frame.js";
import { Target } from "./target.js";

export class Targets {
  private readonly each: readonly Target[];
  private readonly stored: Step<undefined, [items: readonly Value[], next: number], undefined>;

  constructor(compiler: Compiler, node: ast.Node, nodes: readonly ast.Expression[]) {
    this.each = nodes.map((target) => compiler.target(target));
    this.stored = compiler.step(node, "stored", (frame, _, [items, next]) => this.write(frame, items, next));
  }

  /** Gives each target from `first` on its item, in order. */
  write(frame: Frame, items: readonly Value[], first: number): undefined | Paused {
    const { each } = this;
    for (let index = first; index < each.length; index++) {
      if (each[index].write(frame, items[index]) !== undefined) return suspend(this.stored, [items, index + 1]);
    }
    return undefined;
  }
}

/** Takes one item more than is wanted, to learn whether there are too many without draining an endless iterator. */
const takeAtMost = consumer<[items: Value[], most: number], Value[]>("unpack", {
  each: (item, [items, most]) => (items.push(item) >= most ? items : undefined),
  end: ([items]) => items,
});

interface Unpacking {
  readonly targets: Targets;
  /** The number of items that it takes, or -1 if it has a star. */
  readonly size: number;
  readonly unpackAny: (frame: Frame, value: Value) => undefined | Paused;
}

function unpack(frame: Frame, value: Value, { targets, size, unpackAny }: Unpacking): undefined | Paused {
  if (isPlainTuple(value) && value.items.length === size) {
    return targets.write(frame, value.items, 0);
  }
  // A target may change the very list that is being unpacked.
  if (value instanceof PyList && value.type === listType && value.items.length === size) {
    return targets.write(frame, value.items.slice(), 0);
  }
  return unpackAny(frame, value);
}

export function compileUnpacking(compiler: Compiler, node: ast.List | ast.Tuple): Target {
  const count = node.elts.length;
  const star = node.elts.findIndex(({ kind }) => kind === "Starred");
  const targets = new Targets(compiler, node, node.elts);

  const distribute = (frame: Frame, items: Value[], source: Value): undefined | Paused => {
    frame.at = node;
    if (items.length < count - (star < 0 ? 0 : 1)) {
      const expected = star < 0 ? count : `at least ${count - 1}`;
      throw valueError(`not enough values to unpack (expected ${expected}, got ${items.length})`);
    }
    if (star < 0) {
      if (items.length === count) return targets.write(frame, items, 0);
      const size = source instanceof PyDict && source.type === dictType ? source.size : plainItems(source)?.length;
      throw valueError(`too many values to unpack (expected ${count}${size === undefined ? "" : `, got ${size}`})`);
    }
    const end = items.length - (count - star - 1);
    return targets.write(frame, [...items.slice(0, star), new PyList(items.slice(star, end)), ...items.slice(end)], 0);
  };
  const collected = compiler.step(node, "items", distribute);

  const unpackAny = (frame: Frame, value: Value): undefined | Paused => {
    frame.at = node;
    if (!isIterable(value)) throw typeError(`cannot unpack non-iterable ${typeName(value)} object`);
    const items: Outcome<Value[]> = star < 0 ? takeAtMost(value, [[], count + 1]) : collect(value);
    return isPaused(items) ? suspend(collected, value) : distribute(frame, items, value);
  };
  return Target.at(unpack, { targets, size: star < 0 ? count : -1, unpackAny });
}
