/** `sub` and `subn`. A callable replacement may pause. */

import { asBuffer, toLatin1 } from "../../builtins/text/buffers.js";
import { chargeGrowth } from "../../builtins/text/growth.js";
import { callFew, isCallable } from "../../objects/call.js";
import { typeError } from "../../objects/errors.js";
import { declareKind } from "../../objects/kinds.js";
import { isPaused, type Outcome, type Step, step, suspend } from "../../objects/pause.js";
import { asText } from "../../objects/remembered-text.js";
import { repeatable } from "../../objects/repeatable.js";
import { PyTuple } from "../../objects/sequences.js";
import { typeName, type Value } from "../../objects/value.js";
import { charge } from "../../objects/vm.js";
import type { PyMatch, Subject } from "./match.js";
import { Matches } from "./matches.js";
import { expand, parseTemplate } from "./template.js";

const PIECE_BYTES = 32;

class Substitution {
  result = "";
  /** How much of the text has been dealt with, in UTF-16 units. */
  copied = 0;
  count = 0;
  /** How many pieces the result has, which an error about one of them tells. */
  pieces = 0;

  constructor(
    readonly matches: Matches,
    readonly replacement: Value,
    readonly givesCount: boolean,
  ) {}

  withTemplate(): Value {
    const { matches, replacement } = this;
    const { pattern } = matches.subject;
    const content = asText(replacement) ?? asBuffer(replacement);
    if (content === undefined)
      throw typeError(`decoding to str: need a bytes-like object, ${typeName(replacement)} found`);
    const isBytes = typeof content !== "string";
    const template = isBytes
      ? parseTemplate(toLatin1(content), pattern.engine.pattern, true)
      : pattern.engine.templateOf(content);
    for (let found = matches.nextFound(); found !== undefined; found = matches.nextFound()) {
      this.copyUpTo(found.index);
      if (isBytes !== pattern.isBytes && content.length > 0) this.appendValue(replacement);
      this.append(expand(template, found));
    }
    return this.finish();
  }

  withCallable(first: Outcome<PyMatch | undefined>): Outcome {
    for (let match = first; match !== undefined; match = this.matches.next()) {
      if (isPaused(match)) return suspend(afterMatch, this);
      this.copyUpTo(match.start);
      const piece = callFew(this.replacement, match);
      if (isPaused(piece)) return suspend(afterCall, this);
      this.appendValue(piece);
    }
    return this.finish();
  }

  private copyUpTo(start: number): void {
    if (start > this.copied) this.append(this.matches.subject.text.slice(this.copied, start));
    this.copied = this.matches.offset;
    this.count++;
  }

  private append(text: string): void {
    chargeGrowth(PIECE_BYTES + text.length, PIECE_BYTES * ++this.pieces + this.result.length + text.length);
    this.result += text;
  }

  appendValue(piece: Value): void {
    if (piece === null) return;
    const { isBytes } = this.matches.subject.pattern;
    const content = isBytes ? asBuffer(piece) : asText(piece);
    if (content === undefined) {
      const expected = isBytes ? "a bytes-like object" : "str instance";
      throw typeError(`sequence item ${this.pieces}: expected ${expected}, ${typeName(piece)} found`);
    }
    this.append(typeof content === "string" ? content : toLatin1(content));
  }

  private finish(): Value {
    const { pattern, text } = this.matches.subject;
    const result = pattern.valueFor(this.result + text.slice(this.copied));
    return this.givesCount ? new PyTuple([result, this.count]) : result;
  }
}
declareKind(Substitution, "re substitution", [
  "matches",
  "replacement",
  "givesCount",
  "result",
  "copied",
  "count",
  "pieces",
]);

const afterMatch: Step<PyMatch | undefined, Substitution, Value> = step("re.sub.match", (match, substitution) =>
  substitution.withCallable(match),
);

const afterCall: Step<Value, Substitution, Value> = step("re.sub.call", (piece, substitution) => {
  substitution.appendValue(piece);
  return substitution.withCallable(substitution.matches.next());
});

/** A `count` or `maxsplit` of zero is no limit. */
export const limitOf = (count: number): number => (count === 0 ? Infinity : Math.max(0, count));

const substituteTemplate = repeatable(
  "re.sub",
  (subject: Subject, template: Value, count: number, givesCount: boolean) =>
    new Substitution(new Matches(subject, limitOf(count)), template, givesCount).withTemplate(),
);

/** What is special in a replacement, to either language. */
const SPECIAL = /[\\$]/;
const LONGEST_PLAIN = 64;

/** Replaces every match with a short, literal text. Gives nothing where that takes the general way. */
function replacePlainly({ pattern, text }: Subject, replacement: string): string | undefined {
  if (pattern.isBytes || replacement.length > LONGEST_PLAIN || SPECIAL.test(replacement)) return undefined;
  const result = pattern.engine.inOneCall(text, (search) => text.replace(search, replacement));
  if (result !== undefined) charge(PIECE_BYTES + result.length);
  return result;
}

export function substitute(subject: Subject, replacement: Value, count: number, givesCount: boolean): Outcome {
  const isPlain = typeof replacement === "string" && count === 0 && !givesCount;
  const result = isPlain ? replacePlainly(subject, replacement) : undefined;
  if (result !== undefined) return result;
  if (typeof replacement === "string" || !isCallable(replacement))
    return substituteTemplate(subject, replacement, count, givesCount);
  const matches = new Matches(subject, limitOf(count));
  return new Substitution(matches, replacement, givesCount).withCallable(matches.next());
}
