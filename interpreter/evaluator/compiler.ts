import type { PyException } from "../objects/exception.js";
import { isPaused, type Outcome, type Paused, suspend } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast, Scope } from "../syntax/index.js";
import { Code, type Evaluate, RecoveringSiteStep, type Resume, SiteStep } from "./code.js";
import type { Flow } from "./flow.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./operand.js";
import type { Target } from "./target.js";

/** How each family of constructs reaches the others, without importing them. */
export interface Dispatch {
  expression(compiler: Compiler, node: ast.Expression): Operand;
  target(compiler: Compiler, node: ast.Expression): Target;
  block(compiler: Compiler, statements: readonly ast.Statement[], next: Flow): Flow;
}

/** A construct that evaluates its operands in order and then does something with their values. */
export interface Sequence<T> {
  readonly evaluate: Evaluate<T>;
  /** Goes on after `values`. */
  proceed(frame: Frame, values: Value[]): Outcome<T>;
  /** For a faster form of the same construct: the operand after `values` has paused. */
  suspendAfter(values: Value[]): Paused;
}

/** Compiles the body of one scope. */
export class Compiler {
  constructor(
    readonly code: Code,
    private readonly dispatch: Dispatch,
  ) {}

  expression(node: ast.Expression): Operand {
    return this.dispatch.expression(this, node);
  }

  expressions(nodes: readonly ast.Expression[]): Operand[] {
    return nodes.map((node) => this.expression(node));
  }

  target(node: ast.Expression): Target {
    return this.dispatch.target(this, node);
  }

  /** The statements, followed by `next`. */
  block(statements: readonly ast.Statement[], next?: Flow): Flow {
    return this.dispatch.block(this, statements, next);
  }

  nested(node: ast.Node, label: string, scope: Scope, compile: (compiler: Compiler) => Flow): Code {
    const { code, dispatch } = this;
    const child = new Code(code.unit, code, node, label, scope, (inner) => compile(new Compiler(inner, dispatch)));
    code.children.push(child);
    return child;
  }

  /** A slot for a value that a construct needs while its parts run. */
  temporary(node: ast.Node, label: string): number {
    return this.code.slotNames.push(`.${label}@${node.start}`) - 1;
  }

  step<Input, State, Output>(
    node: ast.Node,
    label: string,
    resume: Resume<Input, State, Output>,
  ): SiteStep<Input, State, Output> {
    const step = new SiteStep(this.code, node, label, resume);
    this.code.steps.push(step);
    return step;
  }

  recoveringStep<Input, State, Output>(
    node: ast.Node,
    label: string,
    resume: Resume<Input, State, Output>,
    recover: Resume<PyException, State, Output>,
  ): RecoveringSiteStep<Input, State, Output> {
    const step = new RecoveringSiteStep(this.code, node, label, resume, recover);
    this.code.steps.push(step);
    return step;
  }

  /** Evaluates `first`, then gives its result to `next`. */
  chain<First, T>(
    node: ast.Node,
    label: string,
    first: Evaluate<First>,
    next: (frame: Frame, result: First) => Outcome<T>,
  ): Evaluate<T> {
    const step = this.step<First, undefined, T>(node, label, next);
    return (frame) => {
      const result = first(frame);
      return isPaused(result) ? suspend(step, undefined) : next(frame, result);
    };
  }

  /** The first `given` values are not operands, but come from whoever calls `proceed`. */
  sequence<T>(
    node: ast.Node,
    operands: readonly Operand[],
    finish: (frame: Frame, values: Value[]) => Outcome<T>,
    { given = 0, label = "operands" } = {},
  ): Sequence<T> {
    const proceed = (frame: Frame, values: Value[]): Outcome<T> => {
      for (let index = values.length - given; index < operands.length; index++) {
        const value = operands[index].read(frame);
        if (isPaused(value)) return suspend(step, values);
        values.push(value);
      }
      frame.at = node;
      return finish(frame, values);
    };
    const step = this.step(node, label, (frame, value: Value, values: Value[]): Outcome<T> => {
      values.push(value);
      return proceed(frame, values);
    });
    return { evaluate: (frame) => proceed(frame, []), proceed, suspendAfter: (values) => suspend(step, values) };
  }
}
