/**
 * Finds the matches of a compiled pattern. A `RegExp` is fastest, but cannot spend fuel, and the time guard costs as
 * much as hundreds of short matches. So a `RegExp` runs bare only where its worst case is short; otherwise our own
 * matcher gets a brief try, and the guard is kept for what turns out to be long. Offsets are in UTF-16 units.
 */

import { isAscii } from "../../builtins/text/characters.js";
import { isNarrow } from "../../objects/code-points.js";
import { KeyTable } from "../../objects/key-table.js";
import { charge, spend, vm } from "../../objects/vm.js";
import { Backtracker, FAILED, GAVE_UP } from "./backtracker.js";
import { stepsOfAttempt } from "./cost.js";
import { Program } from "./instructions.js";
import { parseTemplate, type Template } from "./template.js";
import { isTranslatable, translate } from "./translation.js";
import type { ParsedPattern } from "./tree.js";
import { widthOf } from "./tree.js";

/** A match may start anywhere from an offset on, or only at it, and may also have to reach the end. */
export type Mode = "search" | "match" | "fullmatch";

/** The text of the match and of each group, and where the match starts. */
export type Found = [whole: string, ...groups: (string | undefined)[]] & { index: number };

/** About ten milliseconds of a `RegExp`. */
const MOST_UNGUARDED_STEPS = 1e7;
/** About what the guard costs. */
const BRIEF_TRY = 4000;
/** Where there is no `RegExp`, all that the guard adds is that other scripts need not wait. */
const LONG_TRY = 200_000;
/** Text from this length on is worth one guard for all its matches. */
const LONG_TEXT = 400;
const MATCH_BYTES = 96;

/** A loop that goes through one long text must not check it again at every turn. */
let lastLongText = { text: "", isAscii: true };

function isTextAscii(text: string): boolean {
  if (text.length < LONG_TEXT) return isAscii(text);
  lastLongText = { text, isAscii: lastLongText.text === text ? lastLongText.isAscii : isAscii(text) };
  return lastLongText.isAscii;
}

const splitsPair = (text: string, offset: number): boolean =>
  offset > 0 && (text.codePointAt(offset - 1) ?? 0) > 0xffff;

const isBeyondV8 = (error: unknown): boolean => error instanceof SyntaxError || error instanceof RangeError;

/** The `RegExp`s of a pattern, for any text or for ASCII alone. */
class Translation {
  private searching: RegExp | undefined = undefined;
  private matching: RegExp | undefined = undefined;
  private matchingFully: RegExp | undefined = undefined;
  /** By the number of bits in the length of the text. */
  private readonly costs: (number | undefined)[] = new Array(33).fill(undefined);

  constructor(
    private readonly pattern: ParsedPattern,
    private readonly isTextAscii: boolean,
  ) {}

  worstCase(length: number, mode: Mode): number {
    const bits = 32 - Math.clz32(length);
    this.costs[bits] ??= stepsOfAttempt(this.pattern.root, 2 ** bits, this.isTextAscii);
    return this.costs[bits] * (mode === "search" ? length + 1 : 1);
  }

  /** Gives `undefined` if the pattern or its backtracking is too large for V8. */
  find(text: string, offset: number, mode: Mode): Found | null | undefined {
    try {
      const expression = this.expression(mode);
      expression.lastIndex = offset;
      let found = expression.exec(text);
      // V8 tries an empty match even between the halves of a character.
      while (!this.isTextAscii && found !== null && splitsPair(text, found.index)) {
        expression.lastIndex = found.index + 1;
        found = expression.exec(text);
      }
      return found as Found | null; // The library's type forgets that a group may be absent.
    } catch (error) {
      if (isBeyondV8(error)) return undefined;
      throw error;
    }
  }

  expression(mode: Mode): RegExp {
    const known = mode === "search" ? this.searching : mode === "match" ? this.matching : this.matchingFully;
    if (known !== undefined) return known;
    const expression = this.compile(mode);
    if (mode === "search") this.searching = expression;
    else if (mode === "match") this.matching = expression;
    else this.matchingFully = expression;
    return expression;
  }

  private compile(mode: Mode): RegExp {
    const source = translate(this.pattern.root, this.isTextAscii);
    return new RegExp(mode === "fullmatch" ? `${source}$` : source, mode === "search" ? "gu" : "yu");
  }
}

export class Engine {
  /** The keys of every `groupdict()`. */
  readonly nameTable: KeyTable;
  private readonly forAscii: Translation | undefined;
  private readonly forAny: Translation | undefined;
  /** The two languages differ in how they go on after an empty match. */
  private readonly neverEmpty: boolean;
  private lastTemplate: { source: string; template: Template } | undefined = undefined;
  private compiledProgram: Program | undefined = undefined;

  constructor(readonly pattern: ParsedPattern) {
    this.nameTable = new KeyTable([...pattern.groupNames.keys()]).share();
    this.neverEmpty = widthOf(pattern.root)[0] > 0;
    const translates = isTranslatable(pattern.root);
    this.forAscii = translates ? new Translation(pattern, true) : undefined;
    this.forAny = translates ? new Translation(pattern, false) : undefined;
  }

  find(text: string, offset: number, mode: Mode): Found | null {
    const translation = this.translationFor(text);
    const steps = translation?.worstCase(text.length - offset, mode) ?? Infinity;
    if (steps <= MOST_UNGUARDED_STEPS) {
      spend(steps >> 10);
      return this.findWith(translation, text, offset, mode);
    }
    const found = this.backtrack(text, offset, mode, translation === undefined ? LONG_TRY : BRIEF_TRY);
    return found === undefined ? vm.host.guard(() => this.findWith(translation, text, offset, mode)) : found;
  }

  /**
   * Up to `limit` successive matches. One that follows an empty match may start at the same place, but must then not
   * be empty too.
   */
  scan(text: string, offset: number, followsEmpty: boolean, limit: number): Found[] {
    const translation = this.translationFor(text);
    const steps = translation?.worstCase(text.length - offset, "search") ?? Infinity;
    const isShort = steps <= MOST_UNGUARDED_STEPS;
    const bare = isShort || text.length - offset >= LONG_TEXT ? translation : undefined;
    const matches =
      bare === undefined || isShort
        ? this.scanWith(bare, text, offset, followsEmpty, limit)
        : vm.host.guard(() => this.scanWith(bare, text, offset, followsEmpty, limit));
    spend(matches.length + (Math.min(steps, MOST_UNGUARDED_STEPS) >> 10));
    charge(MATCH_BYTES * matches.length * (this.pattern.groupCount + 1));
    return matches;
  }

  /**
   * Lets one of JavaScript's own methods go through all the matches, where they are Python's and that is sure to be
   * brief. Otherwise it gives nothing.
   */
  inOneCall<Result>(text: string, use: (expression: RegExp) => Result): Result | undefined {
    const translation =
      this.neverEmpty && text.length < LONG_TEXT && isNarrow(text) ? this.translationFor(text) : undefined;
    const steps = translation?.worstCase(text.length, "search") ?? Infinity;
    if (translation === undefined || steps > MOST_UNGUARDED_STEPS) return undefined;
    spend(1 + (text.length >> 3) + (steps >> 10));
    try {
      return use(translation.expression("search"));
    } catch (error) {
      if (isBeyondV8(error)) return undefined;
      throw error;
    }
  }

  /** A replacement given as text. The last is remembered, since a pattern is mostly used with one. */
  templateOf(source: string): Template {
    if (this.lastTemplate?.source !== source) {
      const template = parseTemplate(source, this.pattern, false);
      if (source.length >= LONG_TEXT) return template;
      this.lastTemplate = { source, template };
    }
    return this.lastTemplate.template;
  }

  /** The registers of a match that has been found: see `instructions.ts`. */
  registersOf(text: string, start: number, end: number): number[] {
    const matcher = new Backtracker(this.program, text);
    matcher.matchAt(start, end);
    matcher.settle();
    return matcher.registers;
  }

  private get program(): Program {
    this.compiledProgram ??= new Program(this.pattern);
    return this.compiledProgram;
  }

  private translationFor(text: string): Translation | undefined {
    return this.forAscii && (isTextAscii(text) ? this.forAscii : this.forAny);
  }

  private findWith(translation: Translation | undefined, text: string, offset: number, mode: Mode): Found | null {
    const found = translation?.find(text, offset, mode);
    return found === undefined ? (this.backtrack(text, offset, mode) ?? null) : found;
  }

  private scanWith(
    bare: Translation | undefined,
    text: string,
    start: number,
    followsEmpty: boolean,
    limit: number,
  ): Found[] {
    const matches: Found[] = [];
    let offset = start;
    let mustAdvance = followsEmpty;
    while (matches.length < limit) {
      let found = mustAdvance ? this.backtrack(text, offset, "advance") : null;
      if (!found) {
        if (mustAdvance) offset += splitsPair(text, offset + 1) ? 2 : 1;
        if (offset > text.length) break;
        found = bare === undefined ? this.find(text, offset, "search") : this.findWith(bare, text, offset, "search");
        if (found === null) break;
      }
      matches.push(found);
      offset = found.index + found[0].length;
      mustAdvance = found[0] === "";
    }
    return matches;
  }

  /** Gives `undefined` if the allowance of steps runs out. To `advance` is to match here, and not emptily. */
  private backtrack(
    text: string,
    offset: number,
    mode: Mode | "advance",
    allowance?: number,
  ): Found | null | undefined {
    const matcher = new Backtracker(this.program, text, allowance);
    const leastEnd = mode === "fullmatch" ? text.length : mode === "advance" ? offset + 1 : 0;
    const lastStart = mode === "search" ? text.length : offset;
    let start = offset;
    let end = matcher.matchAt(start, leastEnd);
    while (end === FAILED && start < lastStart) {
      start += splitsPair(text, start + 1) ? 2 : 1;
      end = matcher.matchAt(start, leastEnd);
    }
    matcher.settle();
    if (end < 0) return end === GAVE_UP ? undefined : null;
    const { registers } = matcher;
    const found: Found = Object.assign([text.slice(start, end)] satisfies [string], { index: start });
    for (let group = 1; group <= this.pattern.groupCount; group++) {
      found.push(registers[2 * group + 1] < 0 ? undefined : text.slice(registers[2 * group], registers[2 * group + 1]));
    }
    return found;
  }
}
