import type { Keywords } from "./call.js";
import { plural, typeError } from "./errors.js";
import type { PyException } from "./exception.js";
import type { ArgumentPlace, Parameter } from "./parameter.js";
import { itemsFrom } from "./sequences.js";
import { unexpectedKeyword } from "./spelling.js";
import type { Value } from "./value.js";
import type { Wording } from "./wording.js";

/** What one parameter received: a value, the surplus of a call, or nothing. */
export type Argument = Value | Value[] | Keywords | undefined;

const isPositional = ({ passing }: Parameter<unknown>): boolean => passing === "position" || passing === "either";
const hasName = ({ passing }: Parameter<unknown>): boolean => passing === "either" || passing === "name";

/** Matches the arguments of a call to the parameters of a native function, and words the errors as CPython does. */
export class Signature {
  /** How many arguments may be given by position, not counting any `*args`. */
  readonly positional: number;
  readonly required: number;
  wording: Wording | undefined = undefined;
  private readonly restIndex: number;
  private readonly keywordsIndex: number;
  private readonly takesNames: boolean;
  /** The name of each parameter that may be given by name. */
  private readonly names: readonly (string | undefined)[];

  /** The first `implicit` parameters are `self` or `cls`, which messages do not count. */
  constructor(
    private readonly name: string,
    private readonly qualifiedName: string,
    readonly parameters: readonly Parameter<unknown>[],
    private readonly implicit: number,
    private readonly isConstructor: boolean,
  ) {
    this.positional = parameters.filter(isPositional).length;
    this.required = parameters.findLastIndex(({ isOptional }) => !isOptional) + 1;
    this.restIndex = parameters.findIndex(({ passing }) => passing === "rest");
    this.keywordsIndex = parameters.findIndex(({ passing }) => passing === "keywords");
    this.takesNames = parameters.some(hasName);
    this.names = parameters.map((parameter) => (hasName(parameter) ? parameter.name : undefined));
  }

  /** Whether positional arguments, if their number is right, are already one for each parameter. */
  get isDirect(): boolean {
    return this.restIndex < 0;
  }

  /** One argument for each parameter. */
  match(args: readonly Value[], keywords: Keywords | undefined): Argument[] {
    if (args.length < this.implicit) throw typeError(`unbound method ${this.qualifiedName}() needs an argument`);
    if (keywords !== undefined && !this.takesNames && this.keywordsIndex < 0) {
      throw typeError(`${this.qualifiedName}() takes no keyword arguments`);
    }
    if (args.length > this.positional && this.restIndex < 0) throw this.wrongCount(args.length);
    const matched: Argument[] = new Array(this.parameters.length);
    for (let index = 0; index < args.length && index < this.positional; index++) matched[index] = args[index];
    if (this.restIndex >= 0) matched[this.restIndex] = itemsFrom(args, this.positional);
    const unknown = keywords && this.matchNames(keywords, matched);
    for (let index = Math.min(args.length, this.positional); index < this.required; index++) {
      if (matched[index] === undefined && !this.parameters[index].isOptional)
        throw this.missing(index, args.length, matched);
    }
    if (this.keywordsIndex >= 0) matched[this.keywordsIndex] = unknown;
    else if (unknown !== undefined) throw this.unexpected([...unknown.keys()][0]);
    return matched;
  }

  /** Fills in the named arguments, and gives those that no parameter takes. */
  private matchNames(keywords: Keywords, matched: Argument[]): Keywords | undefined {
    if (!this.takesNames) return keywords;
    let unknown: Map<string, Value> | undefined;
    for (const { 0: name, 1: value } of keywords) {
      const index = this.names.indexOf(name);
      if (index < 0) {
        unknown = (unknown ?? new Map()).set(name, value);
      } else if (matched[index] === undefined) {
        matched[index] = value;
      } else {
        const position = index + 1 - this.implicit;
        const caller = this.wording?.caller?.replace("this ", "") ?? `${this.name}()`;
        throw typeError(`argument for ${caller} given by name ('${name}') and position (${position})`);
      }
    }
    return unknown;
  }

  private unexpected(keyword: string): PyException {
    const known = this.parameters.filter(hasName).map(({ name }) => name);
    return typeError(unexpectedKeyword(this.wording?.caller ?? `${this.name}()`, keyword, known));
  }

  private missing(index: number, given: number, matched: readonly Argument[]): PyException {
    const { name, passing } = this.parameters[index];
    if (passing === "position") return this.wrongCount(given);
    const position = index + 1 - this.implicit;
    const absent = this.parameters
      .filter(({ isOptional }, at) => !isOptional && matched[at] === undefined)
      .map((each) => each.name);
    return typeError(
      this.wording?.missing?.(this.name, absent, position) ??
        `${this.name}() missing required argument '${name}' (pos ${position})`,
    );
  }

  private wrongCount(count: number): PyException {
    const given = count - this.implicit;
    if (this.wording?.wrongCount !== undefined) return typeError(this.wording.wrongCount(given));
    const most = this.positional - this.implicit;
    const isTooMany = given > most;
    const needed = this.parameters.filter(({ passing, isOptional }) => passing === "position" && !isOptional);
    const bound = isTooMany ? most : needed.length - this.implicit;
    const isExact = Math.min(this.required, this.positional) === this.positional && this.restIndex < 0;
    const range = isTooMany ? "at most " : "at least ";
    if (this.takesNames) {
      const total = this.parameters.length - this.implicit;
      if (given > total) return typeError(`${this.name}() takes at most ${plural(total, "argument")} (${given} given)`);
      if (most === 0) return typeError(`${this.name}() takes no positional arguments`);
      const amount = `${isExact && bound === most ? "exactly " : range}${plural(bound, "positional argument")}`;
      return typeError(`${this.name}() takes ${amount} (${given} given)`);
    }
    const amount = `${isExact ? "" : range}${plural(bound, "argument")}, got ${given}`;
    if (this.name.startsWith("__")) return typeError(`expected ${amount}`);
    if (isExact && most <= 1 && !this.isConstructor) {
      return typeError(
        `${this.qualifiedName}() takes ${most === 0 ? "no arguments" : "exactly one argument"} (${given} given)`,
      );
    }
    return typeError(`${this.name} expected ${amount}`);
  }

  /** Names a parameter at the start of an error message. */
  place(index: number): ArgumentPlace {
    return {
      toString: () => {
        const { name, passing } = this.parameters[index];
        if (passing !== "position") return `${this.name}() argument '${name}'`;
        const isOnly = this.parameters.length === this.implicit + 1 && this.required === this.parameters.length;
        return isOnly ? `${this.name}() argument` : `${this.name}() argument ${index + 1 - this.implicit}`;
      },
    };
  }
}
