import { ESCAPES, ITEM_RUN, MEMBER_RUN, NUMBER, PLAIN_CHARACTERS, RUN_NESTING } from "./patterns.js";
import { type Json, type JsonObject, RawJson, WholeFloat } from "./value.js";

const MAX_NESTING = 1000;
/** Turning digits into a bigint takes more than linear time, so one absurd number could stall the process. */
const MAX_INTEGER_DIGITS = 100_000;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** A run is looked for in this much of the text, which bounds V8's stack and the work that is lost when there is none. */
const RUN_CHARS = 2 ** 14;
/** Where there was none, this much is read before the next try, so that deeply nested data pays little for trying. */
const RUN_PAUSE_CHARS = 2 ** 9;

/** The last three are not JSON, but Python servers send them. */
const WORDS: ReadonlyArray<readonly [string, Json]> = [
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
  ["-Infinity", Number.NEGATIVE_INFINITY],
];

/**
 * Reads JSON without losing anything, or throws `SyntaxError`. Only the outer `levels` of arrays and objects are built;
 * deeper ones are checked and left as `RawJson`.
 */
export function readJson(source: string, levels: number = Number.POSITIVE_INFINITY): Json {
  return new Reader(source, levels).document();
}

/** The next level of a value that `readJson` left as text; any other value as it is. */
export function opened(value: Json | undefined, levels = 1): Json | undefined {
  return value instanceof RawJson ? readJson(value.source, levels) : value;
}

/** The start of an array that was left as text. The rest of it is not looked at. */
export function firstItems(array: RawJson, count: number): Json[] {
  return new Reader(array.source, 1).firstItems(count);
}

/** The value as ordinary JavaScript, at the price of rounding large integers. */
export function toPlain(value: Json): unknown {
  if (typeof value === "bigint") return Number(value);
  if (value instanceof WholeFloat) return value.value;
  if (value instanceof RawJson) return readPlain(value.source);
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Map) return Object.fromEntries(Array.from(value, ([key, member]) => [key, toPlain(member)]));
  return value;
}

/** As `toPlain`, from text. Throws `SyntaxError`. */
export function readPlain(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    // The native parser is much the quicker, but refuses what Python writes for floats that are not finite.
    return toPlain(readJson(source));
  }
}

class Reader {
  private position = 0;
  private nextRunAt = 0;

  constructor(
    private readonly source: string,
    private readonly levels: number,
  ) {}

  document(): Json {
    const value = this.value(0);
    this.peek();
    if (this.position < this.source.length) this.fail("the end of the text");
    return value;
  }

  firstItems(count: number): Json[] {
    const items: Json[] = [];
    if (!this.accept(OPEN_BRACKET) || this.accept(CLOSE_BRACKET)) return items;
    do items.push(this.value(1));
    while (items.length < count && this.accept(COMMA));
    return items;
  }

  /** Past `levels`, values are only checked, and what is returned for them means nothing. */
  private value(depth: number): Json {
    const first = this.peek();
    const wanted = depth <= this.levels;
    if (first === QUOTE) return this.string(wanted);
    if (first !== OPEN_BRACE && first !== OPEN_BRACKET) return this.scalar(wanted);
    if (depth >= MAX_NESTING) this.fail(`at most ${MAX_NESTING} levels of nesting`);
    const start = this.position++;
    const built = first === OPEN_BRACE ? this.object(depth + 1) : this.array(depth + 1);
    return depth === this.levels ? new RawJson(this.source.slice(start, this.position)) : built;
  }

  private array(depth: number): Json[] | null {
    const items: Json[] | null = depth <= this.levels ? [] : null;
    if (this.accept(CLOSE_BRACKET)) return items;
    do {
      if (!items) this.skipRuns(ITEM_RUN, depth);
      const item = this.value(depth);
      items?.push(item);
    } while (this.accept(COMMA));
    if (!this.accept(CLOSE_BRACKET)) this.fail("',' or ']'");
    return items;
  }

  private object(depth: number): JsonObject | null {
    const members: JsonObject | null = depth <= this.levels ? new Map() : null;
    if (this.accept(CLOSE_BRACE)) return members;
    do {
      if (!members) this.skipRuns(MEMBER_RUN, depth);
      if (this.peek() !== QUOTE) this.fail("a key in double quotes");
      const key = this.string(members !== null);
      if (!this.accept(COLON)) this.fail("':'");
      const member = this.value(depth);
      members?.set(key, member);
    } while (this.accept(COMMA));
    if (!this.accept(CLOSE_BRACE)) this.fail("',' or '}'");
    return members;
  }

  private string(wanted: boolean): string {
    const start = this.position++;
    let hasEscapes = false;
    this.skip(PLAIN_CHARACTERS);
    while (this.source.charCodeAt(this.position) === BACKSLASH) {
      if (!this.skip(ESCAPES)) this.fail("a valid escape");
      hasEscapes = true;
    }
    if (this.source.charCodeAt(this.position) !== QUOTE) this.fail("a closing quote");
    this.position++;
    if (!wanted) return "";
    return hasEscapes
      ? JSON.parse(this.source.slice(start, this.position))
      : this.source.slice(start + 1, this.position - 1);
  }

  private scalar(wanted: boolean): Json {
    const start = this.position;
    if (this.skip(NUMBER)) return wanted ? this.number(this.source.slice(start, this.position)) : null;
    for (const [word, value] of WORDS) {
      if (!this.source.startsWith(word, start)) continue;
      this.position += word.length;
      return value;
    }
    return this.fail("a value");
  }

  private number(literal: string): Json {
    const value = Number(literal);
    if (/[.eE]/.test(literal)) return Number.isInteger(value) ? new WholeFloat(value) : value;
    // Adding zero turns -0, which is no integer, into 0.
    if (Number.isSafeInteger(value)) return value + 0;
    if (literal.length > MAX_INTEGER_DIGITS) this.fail(`an integer of at most ${MAX_INTEGER_DIGITS} digits`);
    return BigInt(literal);
  }

  /** Checks many items or members at once. Whatever the pattern does not take is left to be read step by step. */
  private skipRuns(run: RegExp, depth: number): void {
    if (this.position < this.nextRunAt || depth + RUN_NESTING > MAX_NESTING) return;
    // A short text is not worth compiling the pattern for.
    while (this.position + RUN_CHARS < this.source.length) {
      run.lastIndex = 0;
      if (!run.test(this.source.slice(this.position, this.position + RUN_CHARS))) break;
      this.position += run.lastIndex;
    }
    this.nextRunAt = this.position + RUN_PAUSE_CHARS;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const matches = pattern.test(this.source);
    if (matches) this.position = pattern.lastIndex;
    return matches;
  }

  /** The code of the next character that is not white space. */
  private peek(): number {
    for (; ; this.position++) {
      const code = this.source.charCodeAt(this.position);
      if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) return code;
    }
  }

  private accept(code: number): boolean {
    const matches = this.peek() === code;
    if (matches) this.position++;
    return matches;
  }

  private fail(expected: string): never {
    throw new SyntaxError(`Invalid JSON: expected ${expected} at position ${this.position}`);
  }
}
