/** `re.Match`. */

import { subscriptable } from "../../builtins/classes/aliases.js";
import { quoteBytes, quoteText } from "../../builtins/text/quoting.js";
import * as arg from "../../objects/arg.js";
import { codePointIndex, codePointLength, substring } from "../../objects/code-points.js";
import { asIndex } from "../../objects/conversions.js";
import { attribute, defineMethods, method } from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { indexError } from "../../objects/errors.js";
import { declareKind } from "../../objects/kinds.js";
import { newItems, PyTuple } from "../../objects/sequences.js";
import { asString, builtinType, PyObject, type Value } from "../../objects/value.js";
import type { Found } from "./engine.js";
import { LAST_GROUP } from "./instructions.js";
import type { PyPattern } from "./pattern.js";
import { expand, parseTemplate } from "./template.js";

export const matchType = builtinType<PyMatch>("re.Match", { isFinal: true });

/** What a pattern is applied to. `text` is `original` up to `endpos`, and `pos` is where the search began. */
export class Subject {
  constructor(
    readonly pattern: PyPattern,
    readonly original: Value,
    readonly text: string,
    readonly pos: number,
  ) {}
}
declareKind(Subject, "re subject", ["pattern", "original", "text", "pos"]);

export class PyMatch extends PyObject {
  /** In UTF-16 units. */
  readonly start: number;
  readonly end: number;
  readonly captures: readonly (string | undefined)[];
  /** Few scripts ask where a group is, and a `RegExp` that tells is much slower. */
  private cachedRegisters: readonly number[] | undefined = undefined;

  constructor(
    readonly subject: Subject,
    found: Found,
  ) {
    super(matchType);
    this.start = found.index;
    this.end = found.index + found[0].length;
    this.captures = found;
  }

  get registers(): readonly number[] {
    const { pattern, text } = this.subject;
    this.cachedRegisters ??= pattern.engine.registersOf(text, this.start, this.end);
    return this.cachedRegisters;
  }

  get groupNames(): ReadonlyMap<string, number> {
    return this.subject.pattern.engine.pattern.groupNames;
  }

  indexOf(group: Value): number {
    const index = typeof group === "number" ? group : (this.groupNames.get(asString(group) ?? "") ?? asIndex(group));
    if (typeof index !== "number" || index < 0 || index >= this.captures.length) throw indexError("no such group");
    return index;
  }

  group(index: number, fallback: Value = null): Value {
    const text = this.captures[index];
    return text === undefined ? fallback : this.subject.pattern.valueFor(text);
  }

  span(index: number): [start: number, end: number] {
    if (this.captures[index] === undefined) return [-1, -1];
    const { text } = this.subject;
    const [start, end] = index === 0 ? [this.start, this.end] : this.registers.slice(2 * index, 2 * index + 2);
    return [codePointIndex(text, start), codePointIndex(text, end)];
  }
}
declareKind(PyMatch, "re match", ["subject", "start", "end", "captures"]);

/** The `repr` of text or bytes, cut off after `most` characters. */
export function shortRepr(text: string, isBytes: boolean, most: number): string {
  const whole = isBytes ? quoteBytes(text) : quoteText(text);
  return substring(whole, 0, Math.min(most, codePointLength(whole)));
}

const lastIndex = ({ registers }: PyMatch): number | null => (registers[LAST_GROUP] < 0 ? null : registers[LAST_GROUP]);

const group = arg.value("group").or(0);
const fallback = arg.value("default").or(null).named();

defineMethods(matchType, {
  __class_getitem__: subscriptable,
  __repr__: method([], (self) => {
    const text = shortRepr(self.captures[0] ?? "", self.subject.pattern.isBytes, 50);
    return `<re.Match object; span=(${self.span(0).join(", ")}), match=${text}>`;
  }),
  __getitem__: method([arg.value("group")], (self, key) => self.group(self.indexOf(key))),
  __copy__: method([], (self) => self),
  __deepcopy__: method([arg.value("memo")], (self) => self),
  group: method([arg.rest("groups")], (self, keys) => {
    if (keys.length <= 1) return self.group(keys.length === 0 ? 0 : self.indexOf(keys[0]));
    return new PyTuple(keys.map((key) => self.group(self.indexOf(key))));
  }),
  groups: method([fallback], (self, absent) => {
    const groups = newItems(self.captures.length - 1);
    for (let index = 0; index < groups.length; index++) groups[index] = self.group(index + 1, absent);
    return new PyTuple(groups);
  }),
  groupdict: method([fallback], (self, absent) => {
    const values = Array.from(self.groupNames.values(), (index) => self.group(index, absent));
    return new PyDict(self.subject.pattern.engine.nameTable, values);
  }),
  start: method([group], (self, key) => self.span(self.indexOf(key))[0]),
  end: method([group], (self, key) => self.span(self.indexOf(key))[1]),
  span: method([group], (self, key) => new PyTuple(self.span(self.indexOf(key)))),
  expand: method([arg.value("template").named()], (self, template) => {
    const { pattern } = self.subject;
    const text = expand(
      parseTemplate(pattern.textOf(template), pattern.engine.pattern, pattern.isBytes),
      self.captures,
    );
    return pattern.valueFor(text);
  }),
  re: attribute((self) => self.subject.pattern),
  string: attribute((self) => self.subject.original),
  pos: attribute((self) => self.subject.pos),
  endpos: attribute((self) => codePointLength(self.subject.text)),
  regs: attribute((self) => new PyTuple(self.captures.map((_, index) => new PyTuple(self.span(index))))),
  lastindex: attribute(lastIndex),
  lastgroup: attribute((self) => {
    const last = lastIndex(self);
    for (const [name, index] of self.groupNames) if (index === last) return name;
    return null;
  }),
});
