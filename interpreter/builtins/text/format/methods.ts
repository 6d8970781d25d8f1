/** `format`, the `__format__` of text and numbers, and the formatting methods of `str`. */

import * as arg from "../../../objects/arg.js";
import { unitOffset } from "../../../objects/code-points.js";
import { complexType, PyComplex } from "../../../objects/complex.js";
import { toFormatted, toStr } from "../../../objects/conversions.js";
import { defineMethods, func, Member, method } from "../../../objects/define.js";
import { keyError, typeError, valueError } from "../../../objects/errors.js";
import type { PyException } from "../../../objects/exception.js";
import { getItem } from "../../../objects/items.js";
import { declareStatic } from "../../../objects/kinds.js";
import { defineBuiltins } from "../../../objects/module.js";
import { type Implementation, NativeFunction } from "../../../objects/native-function.js";
import { now } from "../../../objects/pause.js";
import { Signature } from "../../../objects/signature.js";
import type { Format, PyType } from "../../../objects/value.js";
import {
  asInt,
  asString,
  floatType,
  intType,
  PyFloat,
  strType,
  typeName,
  unbox,
  type Value,
} from "../../../objects/value.js";
import type { Alignment } from "../padding.js";
import { align } from "../padding.js";
import { fillTemplate } from "./braces.js";
import { FloatFormat, formatComplex, IntFormat } from "./numbers.js";
import { interpolate } from "./percent.js";
import type { FormatSpec } from "./spec.js";
import { parseFormatSpec, unknownFormatCode } from "./spec.js";

const refuse = (what: string): PyException => valueError(`${what} not allowed in string format specifier`);

class TextFormat implements Format<string> {
  private readonly spec: FormatSpec;
  private readonly alignment: Alignment;

  constructor(text: string, owner: string) {
    const spec = parseFormatSpec(text, owner, "s");
    if (spec.type !== "" && spec.type !== "s") throw unknownFormatCode(spec.type, owner);
    if (spec.sign !== "") throw refuse(spec.sign === " " ? "Space" : "Sign");
    if (spec.dropsSignOfZero) throw refuse("Negative zero coercion (z)");
    if (spec.isAlternate) throw refuse("Alternate form (#)");
    if (spec.alignment === "=") throw refuse("'=' alignment");
    this.spec = spec;
    this.alignment = spec.alignment || "<";
  }

  apply(text: string): string {
    const { precision, width, fill } = this.spec;
    const kept = precision === undefined ? text : text.slice(0, unitOffset(text, precision));
    return align(kept, width, this.alignment, fill);
  }
}

/**
 * A `__format__`. It sees `self` as it is, where `method` would unbox it: an empty specifier means `str(self)`, which
 * a subclass may have changed, and errors name the subclass.
 */
function formatMethod<Content>(
  contentOf: (self: Value) => Content | undefined,
  format: (content: Content, spec: string, owner: string) => string,
): Member<unknown> {
  return new Member((name, owner) => {
    const run = (self: Value, spec: string) => {
      const content = contentOf(self);
      if (content !== undefined) return spec === "" ? toStr(self) : format(content, spec, typeName(self));
      throw typeError(`descriptor '${name}' for '${owner.name}' objects doesn't apply to a '${typeName(self)}' object`);
    };
    const signature = new Signature(
      name,
      `${owner.name}.${name}`,
      [arg.value("self"), arg.str("format_spec")],
      1,
      false,
    );
    // The signature just above gives a value and a string.
    const member = new NativeFunction(name, owner, signature, run as Implementation, true);
    return declareStatic(`member ${owner.name}.${name}`, member);
  });
}

function floatContent(self: Value): PyFloat | undefined {
  const plain = unbox(self);
  return plain instanceof PyFloat ? plain : undefined;
}

function defineFormat<Self>(
  type: PyType<Self>,
  contentOf: (self: Value) => Self | undefined,
  Reading: new (spec: string, owner: string) => Format<Self>,
): void {
  const format = (content: Self, spec: string, owner: string) => new Reading(spec, owner).apply(content);
  defineMethods(type, { __format__: formatMethod(contentOf, format) });
  type.formatWith = (spec) => new Reading(spec, type.name);
}

defineFormat(intType, asInt, IntFormat);
defineFormat(floatType, floatContent, FloatFormat);
defineFormat(strType, asString, TextFormat);
defineMethods(complexType, {
  __format__: formatMethod(
    (self) => (self instanceof PyComplex ? self : undefined),
    ({ real, imaginary }, spec, owner) => formatComplex(real, imaginary, spec, owner),
  ),
});

defineMethods(strType, {
  __mod__: method([arg.value("value")], (self, operand) => interpolate(self, operand)),
  format: method([arg.rest("args"), arg.keywords("kwargs")], (self, positional, keywords) =>
    fillTemplate(self, positional, (name) => {
      const value = keywords?.get(name);
      if (value === undefined) throw keyError(name);
      return value;
    }),
  ),
  format_map: method([arg.value("mapping")], (self, mapping) =>
    fillTemplate(self, undefined, (name) => now(getItem(mapping, name))),
  ),
});

defineBuiltins({ format: func([arg.value("value"), arg.str("format_spec").or("")], toFormatted) });
