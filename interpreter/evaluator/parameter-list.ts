import { interned } from "../objects/interning.js";
import { KeyTable } from "../objects/key-table.js";
import type { ast, Scope } from "../syntax/index.js";

type Named = Pick<ast.Arg, "arg">;
type ParameterSyntax = Record<"posonlyargs" | "args" | "kwonlyargs", readonly Named[]> &
  Record<"vararg" | "kwarg", Named | null>;

const NO_PARAMETERS: ParameterSyntax = { posonlyargs: [], args: [], kwonlyargs: [], vararg: null, kwarg: null };

export function parametersOf(node: ast.Node, { kind }: Scope): ParameterSyntax {
  if (kind === "annotations") return { ...NO_PARAMETERS, posonlyargs: [{ arg: "format" }] };
  const isFunction = node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef" || node.kind === "Lambda";
  return isFunction && (kind === "function" || kind === "lambda") ? node.args : NO_PARAMETERS;
}

/** The parameters of a Python function, which take its first slots in the order of the fields here. */
export class ParameterList {
  /** Positional-only, positional, then keyword-only. */
  readonly names: readonly string[];
  readonly positionalOnly: number;
  /** The positional-only ones included. */
  readonly positional: number;
  /** The slot of `*args`, or -1. */
  readonly restSlot: number;
  /** The slot of `**kwargs`, or -1. */
  readonly keywordsSlot: number;
  /** How many slots they take in all. */
  readonly slotCount: number;
  /** The root of the key tables of `**kwargs`, which mostly has the same keys from call to call. */
  readonly surplusKeys: KeyTable | undefined;

  constructor(syntax: ParameterSyntax) {
    this.names = [...syntax.posonlyargs, ...syntax.args, ...syntax.kwonlyargs].map(({ arg }) => interned(arg));
    this.positionalOnly = syntax.posonlyargs.length;
    this.positional = this.positionalOnly + syntax.args.length;
    this.restSlot = syntax.vararg ? this.names.length : -1;
    this.keywordsSlot = syntax.kwarg ? this.names.length + (syntax.vararg ? 1 : 0) : -1;
    this.surplusKeys = syntax.kwarg ? KeyTable.sharedRoot() : undefined;
    this.slotCount = Math.max(this.names.length, this.restSlot + 1, this.keywordsSlot + 1);
  }

  /** The slot that a keyword argument goes to, or -1. */
  slotOf(keyword: string): number {
    return this.names.indexOf(keyword, this.positionalOnly);
  }
}
