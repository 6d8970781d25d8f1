import type { PyDict } from "../objects/dict.js";
import type { PyException } from "../objects/exception.js";
import { declareKind } from "../objects/kinds.js";
import { builtinType, PyObject, type Value } from "../objects/value.js";
import { type Activation, vm } from "../objects/vm.js";
import type { ast } from "../syntax/index.js";
import type { Code } from "./code.js";

/** A variable that is not bound is `undefined`. */
export type Slots = (Value | undefined)[];

/**
 * At least `size` slots, which begin with the given values. V8 allocates a literal in place, and all its arrays have
 * one layout, which makes each read of a variable quicker.
 */
export function newSlots(size: number, first?: Value, second?: Value, third?: Value, fourth?: Value): Slots {
  return size <= 4 ? [first, second, third, fourth] : manySlots(size, first, second, third, fourth);
}

function manySlots(size: number, first?: Value, second?: Value, third?: Value, fourth?: Value): Slots {
  const _ = undefined;
  if (size <= 8) return [first, second, third, fourth, _, _, _, _];
  const slots = [first, second, third, fourth, _, _, _, _, _, _, _, _, _, _, _, _];
  while (slots.length < size) slots.push(_);
  return slots;
}

/** One running call, class body or module. */
export class Frame implements Activation {
  caller: Activation = vm.frame;
  depth = vm.frame.depth + 1;
  /** What is being done, noted before anything that can fail. */
  at: ast.Node;
  /** The exception that an `except`, `finally` or `with` of this frame is dealing with. */
  handling: PyException | undefined = undefined;
  /** The mapping that a class body's names go to. */
  namespace: Value = null;

  constructor(
    readonly code: Code,
    readonly slots: Slots,
    readonly globals: PyDict,
  ) {
    this.at = code.node;
  }

  cellAt(slot: number): Cell {
    return this.slots[slot] as Cell; // Scope analysis says which slots hold cells.
  }
}

export const currentFrame = (): Frame | undefined => (vm.frame instanceof Frame ? vm.frame : undefined);

/** The exception that is being handled, here or by a caller. */
export function handledException(): PyException | undefined {
  for (let frame = vm.frame; frame instanceof Frame; frame = frame.caller) {
    if (frame.handling !== undefined) return frame.handling;
  }
  return undefined;
}

export const cellType = builtinType<Cell>("cell", { isFinal: true });

/** A variable that a closure shares. */
export class Cell extends PyObject {
  constructor(public value: Value | undefined) {
    super(cellType);
  }
}
declareKind(Cell, "cell", ["value"]);
