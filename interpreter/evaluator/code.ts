import type { PyException } from "../objects/exception.js";
import type { Outcome, Step } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import type { ast, Scope } from "../syntax/index.js";
import type { Flow } from "./flow.js";
import type { Frame } from "./frame.js";
import type { Loop } from "./loop.js";
import { ParameterList, parametersOf } from "./parameter-list.js";
import type { Signal } from "./signals.js";

/** What an expression is compiled to. */
export type Evaluate<T = Value> = (frame: Frame) => Outcome<T>;
/** What a statement is compiled to. */
export type Execute = Evaluate<Signal>;

/** All that it takes to compile a source in the same way again. */
export interface UnitOptions {
  /** A `script` gives the value of its last statement, if that is an expression. `library` is our own Python. */
  readonly mode: "script" | "library" | "exec" | "eval";
  /** Top-level names go to `Frame.namespace`, as when `exec` is given separate locals. */
  readonly ownNamespace?: boolean;
  /** For a `script`: see `CompileOptions.lenient`. */
  readonly isLenient?: boolean;
}

/** One compiled source. */
export interface Unit extends UnitOptions {
  readonly tree: ast.Module;
}

/** Names a place by the source alone, so that a snapshot's names outlast any change to the evaluator. */
export const siteKey = (node: ast.Node, label: string): string => `${node.kind} ${node.start} ${node.end} ${label}`;

export type Resume<Input, State, Output> = (frame: Frame, input: Input, state: State) => Outcome<Output>;

/** The rest of one construct at one place in the source. Its label and state are part of the snapshot format. */
export class SiteStep<Input, State, Output> implements Step<Input, State, Output> {
  constructor(
    readonly code: Code,
    readonly node: ast.Node,
    readonly label: string,
    private readonly onInput: Resume<Input, State, Output>,
  ) {}

  get key(): string {
    return siteKey(this.node, this.label);
  }

  resume(input: Input, state: State): Outcome<Output> {
    return this.onInput(vm.frame as Frame, input, state); // A step runs in the frame that made its record.
  }
}

export class RecoveringSiteStep<Input, State, Output> extends SiteStep<Input, State, Output> {
  constructor(
    code: Code,
    node: ast.Node,
    label: string,
    onInput: Resume<Input, State, Output>,
    private readonly onError: Resume<PyException, State, Output>,
  ) {
    super(code, node, label, onInput);
  }

  recover(error: PyException, state: State): Outcome<Output> {
    return this.onError(vm.frame as Frame, error, state); // As above.
  }
}

/** The body of one scope. It is compiled when it first runs, and holds nothing of any run. */
export class Code {
  readonly parameters: ParameterList;
  /** The scope's slots, then the compiler's temporaries. Complete once the body is compiled. */
  readonly slotNames: string[];
  readonly children: Code[] = [];
  readonly steps: SiteStep<never, never, unknown>[] = [];
  /** A generator expression with one `for` has no state but its iterator: each run of its body returns the next item. */
  readonly givesOneItem: boolean;
  /** For such a body, once it is compiled: its loop. */
  itemLoop: Loop | undefined = undefined;
  readonly hasCells: boolean;
  /** Whether calling it makes a generator or a coroutine. */
  readonly isSuspendable: boolean;
  /** The number of its parameters, if a call with that many arguments has only to make a frame. Otherwise -1. */
  readonly plainArity: number;
  private first: Flow = undefined;
  /** Or -1 until the body is compiled. */
  private slotTotal = -1;

  /** `label` tells apart the scopes of one node, such as a function's body and its annotations. */
  constructor(
    readonly unit: Unit,
    readonly parent: Code | undefined,
    readonly node: ast.Node,
    readonly label: string,
    readonly scope: Scope,
    private readonly compile: (code: Code) => Flow,
  ) {
    this.parameters = new ParameterList(parametersOf(node, scope));
    this.slotNames = [...scope.slots];
    this.hasCells = scope.cells.length + scope.captures.length > 0;
    this.isSuspendable = scope.isGenerator || scope.isCoroutine;
    const { positional, slotCount } = this.parameters;
    this.plainArity = positional === slotCount && !this.hasCells && !this.isSuspendable ? positional : -1;
    this.givesOneItem =
      node.kind === "GeneratorExp" && node.generators.length === 1 && !scope.isCoroutine && label === "body";
  }

  get key(): string {
    return siteKey(this.node, this.label);
  }

  get body(): Flow {
    if (this.slotTotal < 0) this.compileBody();
    return this.first;
  }

  get slotCount(): number {
    if (this.slotTotal < 0) this.compileBody();
    return this.slotTotal;
  }

  private compileBody(): void {
    // An earlier try may have run out of stack.
    this.children.length = 0;
    this.steps.length = 0;
    this.slotNames.length = this.scope.slots.length;
    this.first = this.compile(this);
    this.slotTotal = this.slotNames.length;
  }
}
