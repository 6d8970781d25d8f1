import { truth } from "../objects/conversions.js";
import type { Outcome } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import type { Evaluate } from "./code.js";
import type { Frame } from "./frame.js";

/** The shapes that `read` knows, besides a slot number. The build writes an enum's numbers into the code. */
enum Shape {
  Computed = -1,
  Constant = -2,
  Global = -3,
}

/**
 * A compiled expression. V8 inlines `read` into the function that uses it, so that the commonest operands (a local,
 * a constant, a global) cost no call.
 */
export class Operand<Result = Value> {
  /** For a global: the state of the globals' key table in which it was last found, and where. */
  stamp = -1;
  position = -1;

  private constructor(
    readonly node: ast.Node,
    /** The general way, which is always right. */
    private readonly evaluate: (frame: Frame, site: never) => Outcome<Result>,
    private readonly site: unknown,
    private readonly shape: number,
    /** A constant, or the builtin that a global name meant when it had no position. */
    public value: Value,
  ) {}

  static computed<Result = Value>(node: ast.Node, evaluate: Evaluate<Result>): Operand<Result> {
    return new Operand(node, evaluate, undefined, Shape.Computed, null);
  }

  /**
   * For a construct that runs often: one top-level function serves all its places, and `site` describes this one.
   * V8 builds the module's constants into such a function, where a closure must load and check each at every use.
   */
  static at<Site, Result = Value>(
    node: ast.Node,
    evaluate: (frame: Frame, site: Site) => Outcome<Result>,
    site: Site,
  ): Operand<Result> {
    return new Operand(node, evaluate, site, Shape.Computed, null);
  }

  static constant(node: ast.Node, value: Value): Operand {
    return new Operand(node, () => value, undefined, Shape.Constant, value);
  }

  static local(node: ast.Node, slot: number, evaluate: Evaluate): Operand {
    return new Operand(node, evaluate, undefined, slot, null);
  }

  static global(node: ast.Node, evaluate: Evaluate): Operand {
    return new Operand(node, evaluate, undefined, Shape.Global, null);
  }

  get isConstant(): boolean {
    return this.shape === Shape.Constant;
  }

  read(frame: Frame): Outcome<Result | Value> {
    const { shape } = this;
    if (shape >= 0) {
      const value = frame.slots[shape];
      if (value !== undefined) return value;
    } else if (shape === Shape.Constant) {
      return this.value;
    } else if (shape === Shape.Global && frame.globals.table.stamp === this.stamp) {
      return this.position < 0 ? this.value : frame.globals.values[this.position];
    }
    return this.evaluate(frame, this.site as never); // `at` has matched the two.
  }

  /** The truth of a value that it gave. */
  truthOf(frame: Frame, value: Value): Outcome<boolean> {
    frame.at = this.node;
    return truth(value);
  }
}
