import { arrayOfFew, Callable, countOfFew, type Keywords } from "../objects/call.js";
import type { PyDict } from "../objects/dict.js";
import { declareKind } from "../objects/kinds.js";
import type { Outcome } from "../objects/pause.js";
import { builtinType, type Value } from "../objects/value.js";
import { type Bindable, bindArguments, fillRest } from "./binding.js";
import type { Code } from "./code.js";
import { Cell, Frame, newSlots, type Slots } from "./frame.js";
import { suspendedCall } from "./generator.js";
import { runFrame } from "./run-frame.js";

export const functionType = builtinType<PyFunction>("function", { isFinal: true, hasDict: true });

const NOTHING: readonly never[] = [];

/** A function written in Python. Class bodies, generator expressions and lazy scopes are run through one too. */
export class PyFunction extends Callable implements Bindable {
  name: string;
  qualifiedName: string;
  defaults: readonly Value[] = NOTHING;
  keywordDefaults: PyDict | null = null;
  /** `__doc__`, `__module__`, `__annotate__` and the like, where they have been set and are not just the source's. */
  details: Map<string, Value> | undefined = undefined;

  /** `closure` runs parallel to the scope's captures. */
  constructor(
    readonly code: Code,
    readonly globals: PyDict,
    readonly closure: readonly Cell[],
  ) {
    super(functionType);
    this.name = code.scope.name;
    this.qualifiedName = code.scope.qualifiedName;
  }

  /** Closes over the frame in which its definition is running. */
  static definedIn(frame: Frame, code: Code): PyFunction {
    const { captures } = code.scope;
    return new PyFunction(
      code,
      frame.globals,
      captures.length === 0 ? NOTHING : captures.map(({ outer }) => frame.cellAt(outer)),
    );
  }

  override get bindsSelf(): boolean {
    return this.code.scope.kind !== "annotations";
  }

  withDetail(name: string, value: Value): this {
    this.details ??= new Map();
    this.details.set(name, value);
    return this;
  }

  call(args: Value[], keywords?: Keywords): Outcome {
    return this.enter(bindArguments(this, args, keywords));
  }

  override callFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
    const { code } = this;
    if (countOfFew(first, second, third, fourth) !== code.plainArity) return this.bindFew(first, second, third, fourth);
    return runFrame(new Frame(code, newSlots(code.slotCount, first, second, third, fourth), this.globals));
  }

  private bindFew(first?: Value, second?: Value, third?: Value, fourth?: Value): Outcome {
    const { code } = this;
    const count = countOfFew(first, second, third, fourth);
    if (count > code.parameters.positional) {
      return this.enter(bindArguments(this, arrayOfFew(first, second, third, fourth), undefined));
    }
    const slots = newSlots(code.slotCount, first, second, third, fourth);
    if (count < code.parameters.slotCount) fillRest(this, slots);
    return this.enter(slots);
  }

  /** Calls it with slots whose parameters are all filled. */
  enter(slots: Slots): Outcome {
    const { code } = this;
    const frame = code.hasCells ? this.frameFor(slots) : new Frame(code, slots, this.globals);
    return code.isSuspendable ? suspendedCall(frame, this.name, this.qualifiedName) : runFrame(frame);
  }

  frameFor(slots = newSlots(this.code.slotCount)): Frame {
    const { code, closure } = this;
    const { cells, captures } = code.scope;
    for (let index = 0; index < cells.length; index++) slots[cells[index]] = new Cell(slots[cells[index]]);
    for (let index = 0; index < captures.length; index++) slots[captures[index].inner] = closure[index];
    return new Frame(code, slots, this.globals);
  }
}
declareKind(PyFunction, "function", [
  "code",
  "globals",
  "closure",
  "name",
  "qualifiedName",
  "defaults",
  "keywordDefaults",
  "details",
]);
