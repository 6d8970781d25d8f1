export type ParameterType = "str" | "int" | "float" | "bool" | "None" | "list" | "dict";

export interface HostParameter {
  readonly name: string;
  /** Other keywords that name it. */
  readonly aliases?: readonly string[] | undefined;
  readonly required: boolean;
  /** Any, if absent. An `int` passes for a `float`, a whole `float` for an `int`, and `None` for an optional. */
  readonly types?: readonly ParameterType[] | undefined;
}

export interface HostSignature {
  /** As the script calls it: `"tool"` or `"tool.raw"`. */
  readonly name: string;
  /** In positional order. If absent, calls are not checked. */
  readonly parameters?: readonly HostParameter[] | undefined;
  /** Whether it takes keywords besides its parameters. */
  readonly otherKeywords?: boolean | undefined;
}

export interface CheckOptions {
  readonly functions?: Iterable<string | HostSignature> | undefined;
  /** The names of the global variables that the script will be given. */
  readonly inputs?: Iterable<string> | undefined;
  /** Whether the script will be run with this option. */
  readonly skillfulModule?: boolean | undefined;
  /** Reports a mistake even if the script might never come to it. */
  readonly everyBranch?: boolean | undefined;
}

/** What a piece of code would raise. */
export interface Mistake {
  /** As in `"NameError"`. */
  readonly type: string;
  readonly message: string;
  readonly hint?: string | undefined;
}

/** Lines and columns count from 1. */
export interface Problem extends Mistake {
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
}

/** Runs a line or two of the checker's own making on an empty interpreter, and gives what that raised. */
export type Probe = (code: string) => Mistake | undefined;
