/** Making a `str`, and the methods that make one from another or ask what it consists of. */

import * as arg from "../../objects/arg.js";
import { codePointLength } from "../../objects/code-points.js";
import { escapeNonAscii, toRepr, toStr } from "../../objects/conversions.js";
import { classMethod, defineMethods, func, type Member, method, staticMethod } from "../../objects/define.js";
import { typeError, valueError } from "../../objects/errors.js";
import { isIterable, toArray } from "../../objects/iteration.js";
import { defineBuiltins } from "../../objects/module.js";
import { passing } from "../../objects/parameter.js";
import { type Outcome, step, then } from "../../objects/pause.js";
import { asText } from "../../objects/remembered-text.js";
import { PyBytes, PyList, PyTuple, plainItems } from "../../objects/sequences.js";
import { asString, Boxed, type PyType, strType, typeName, type Value } from "../../objects/value.js";
import { charge, spend } from "../../objects/vm.js";
import { asBuffer, PyMemoryView } from "./buffers.js";
import * as characters from "./characters.js";
import { decode, encode } from "./codecs/registry.js";
import * as cutting from "./cutting.js";
import { joinTexts } from "./growth.js";
import * as letterCase from "./letter-case.js";
import { align, center, expandTabs, zeroFill } from "./padding.js";
import { quoteText } from "./quoting.js";
import { makeTranslation, translate } from "./translation.js";

const { isSpace } = characters;

function textOf(object: Value | undefined, encoding: string | undefined, errors: string | undefined): Outcome<string> {
  if (object === undefined) return "";
  if (encoding === undefined && errors === undefined) return toStr(object);
  if (asString(object) !== undefined) throw typeError("decoding str is not supported");
  const bytes = asBuffer(object);
  if (bytes === undefined) throw typeError(`decoding to str: need a bytes-like object, ${typeName(object)} found`);
  return decode(bytes, encoding, errors);
}

const asInstance = step("str.new", (text: string, type: PyType) => (type === strType ? text : new Boxed(type, text)));
const asAscii = step("ascii", (text: string, _: undefined) => escapeNonAscii(text));

function join(separator: string, iterable: Value): string {
  let items = plainItems(iterable);
  if (items === undefined) {
    if (!isIterable(iterable)) throw typeError("can only join an iterable");
    items = toArray(iterable);
  }
  let size = separator.length * items.length;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string") return join(separator, new PyList(items.map(textToJoin)));
    size += item.length;
  }
  charge(size);
  spend((items.length >> 2) + (size >>> 6));
  return joinTexts(items as readonly string[], separator); // The loop has checked each.
}

function textToJoin(item: Value, index: number): string {
  const text = asText(item);
  if (text === undefined) throw typeError(`sequence item ${index}: expected str instance, ${typeName(item)} found`);
  return text;
}

const textOrElse = (name: string, complaint: (given: Value) => string) =>
  arg.custom(
    name,
    passing(strType, (given) => {
      const text = asText(given);
      if (text === undefined) throw typeError(complaint(given));
      return text;
    }),
  );

const splitParameters = [
  textOrElse("sep", (given) => `must be str or None, not ${typeName(given)}`)
    .orNone()
    .named(),
  arg.size("maxsplit").or(-1).named(),
] as const;
const separator = textOrElse("sep", (given) => `must be str, not ${typeName(given)}`);

const fillCharacter = arg.custom("fillchar", (given) => {
  const fill = asString(given);
  if (fill === undefined) throw typeError(`The fill character must be a unicode character, not ${typeName(given)}`);
  if (codePointLength(fill) !== 1) throw typeError("The fill character must be exactly one character long");
  return fill;
});
const paddingParameters = [arg.size("width"), fillCharacter.or(" ")] as const;

const unwanted = (name: string) => textOrElse("chars", () => `${name} arg must be None or str`).orNone();

const mapping = (map: (text: string) => string): Member<string> =>
  method([], (self: string) => map(cutting.accountFor(self)));

const testing = (test: (text: string) => boolean): Member<string> =>
  method([], (self: string) => {
    spend(self.length >> 4);
    return test(self);
  });

strType.make = (object = "") => toStr(object);

defineMethods(strType, {
  __new__: classMethod(
    [
      arg.value("object").optional().named(),
      arg.str("encoding").optional().named(),
      arg.str("errors").optional().named(),
    ],
    (type, object, encoding, errors) => {
      const text = textOf(object, encoding, errors);
      return type === strType ? text : then(text, asInstance, type);
    },
  ),
  __getnewargs__: method([], (self) => new PyTuple([self])),
  __str__: method([], (self) => self),
  __repr__: method([], quoteText),
  encode: method(
    [arg.str("encoding").optional().named(), arg.str("errors").optional().named()],
    (self, encoding, errors) => new PyBytes(encode(self, encoding, errors)),
  ),

  join: method([arg.value("iterable").drained()], join),
  split: method(splitParameters, (self, sep, limit) => new PyList(cutting.split(self, sep, limit, isSpace))),
  rsplit: method(splitParameters, (self, sep, limit) => new PyList(cutting.splitFromRight(self, sep, limit, isSpace))),
  splitlines: method(
    [arg.bool("keepends").or(false).named()],
    (self, keepsEnds) => new PyList(cutting.splitLines(self, keepsEnds, cutting.endsTextLine)),
  ),
  partition: method([separator], (self, sep) => new PyTuple(cutting.partition(self, sep, "left"))),
  rpartition: method([separator], (self, sep) => new PyTuple(cutting.partition(self, sep, "right"))),
  strip: method([unwanted("strip")], (self, chars) => cutting.strip(self, chars, "both", isSpace)),
  lstrip: method([unwanted("lstrip")], (self, chars) => cutting.strip(self, chars, "left", isSpace)),
  rstrip: method([unwanted("rstrip")], (self, chars) => cutting.strip(self, chars, "right", isSpace)),
  removeprefix: method([arg.str("prefix")], (self, prefix) =>
    self.startsWith(prefix) ? self.slice(prefix.length) : self,
  ),
  removesuffix: method([arg.str("suffix")], (self, suffix) =>
    self.endsWith(suffix) ? self.slice(0, self.length - suffix.length) : self,
  ),
  replace: method([arg.str("old"), arg.str("new"), arg.size("count").or(-1).named()], cutting.replace),
  translate: method([arg.value("table")], translate),
  maketrans: staticMethod([arg.value("x"), arg.str("y").optional(), arg.str("z").or("")], makeTranslation),

  ljust: method(paddingParameters, (self, width, fill) => align(self, width, "<", fill)),
  rjust: method(paddingParameters, (self, width, fill) => align(self, width, ">", fill)),
  center: method(paddingParameters, center),
  zfill: method([arg.size("width")], zeroFill),
  expandtabs: method([arg.size("tabsize").or(8).named()], expandTabs),

  lower: method([], (self) => cutting.accountFor(self).toLowerCase()),
  upper: method([], (self) => cutting.accountFor(self).toUpperCase()),
  casefold: mapping(letterCase.caseFold),
  capitalize: mapping(letterCase.capitalize),
  title: mapping(letterCase.titleCase),
  swapcase: mapping(letterCase.swapCase),

  islower: testing(letterCase.isLower),
  isupper: testing(letterCase.isUpper),
  istitle: testing(letterCase.isTitle),
  isalnum: method([], characters.isAlphanumeric),
  isalpha: method([], characters.isAlphabetic),
  isascii: testing(characters.isAscii),
  isdecimal: method([], characters.isDecimal),
  isdigit: method([], characters.isDigit),
  isidentifier: method([], characters.isIdentifier),
  isnumeric: method([], characters.isNumeric),
  isprintable: testing(characters.isPrintable),
  isspace: method([], characters.isBlank),
});

function ordinal(value: Value): number {
  if (typeof value === "string" && value.length === 1) return value.charCodeAt(0);
  const content = asString(value) ?? (value instanceof PyMemoryView ? undefined : asBuffer(value));
  if (content === undefined) throw typeError(`ord() expected string of length 1, but ${typeName(value)} found`);
  const length = typeof content === "string" && content.length > 1 ? codePointLength(content) : content.length;
  if (length !== 1) throw typeError(`ord() expected a character, but string of length ${length} found`);
  return typeof content === "string" ? characters.codeOf(content) : content[0];
}

defineBuiltins({
  str: strType,
  ascii: func([arg.value("obj")], (value) => then(toRepr(value), asAscii, undefined)),
  ord: func([arg.value("character")], ordinal),
  chr: func([arg.int("i")], (code) => {
    if (code < 0 || code > 0x10ffff) throw valueError("chr() arg not in range(0x110000)");
    return String.fromCodePoint(Number(code));
  }),
});
