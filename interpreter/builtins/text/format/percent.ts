/** The `%` operator of `str`, and of `bytes` as Latin-1. */

import { callSpecial } from "../../../objects/call.js";
import { characterAtOffset, codePointIndex, codePointLength, unitOffset } from "../../../objects/code-points.js";
import { asIndex, asReal, escapeNonAscii, repr, toStr } from "../../../objects/conversions.js";
import { overflowError, typeError, valueError } from "../../../objects/errors.js";
import { getItem } from "../../../objects/items.js";
import { now } from "../../../objects/pause.js";
import { PyBytes, PyTuple } from "../../../objects/sequences.js";
import {
  asInt,
  asString,
  hasType,
  type Int,
  PyFloat,
  strType,
  typeName,
  typeOf,
  unwrapped,
  type Value,
} from "../../../objects/value.js";
import { spend } from "../../../objects/vm.js";
import { asBuffer, fromLatin1, PyByteArray, toBuffer, toLatin1 } from "../buffers.js";
import { codeOf } from "../characters.js";
import { isNegative } from "../float-digits.js";
import { extended } from "../growth.js";
import { align } from "../padding.js";
import { hasUnit } from "../searching.js";
import { characterWithCode, floatBody, integerDigits } from "./numbers.js";

function integerOperand(value: Value, type: string): Int {
  if (typeof value === "number") return value;
  const isDecimal = "diu".includes(type);
  const truncates = isDecimal && (value instanceof PyFloat || typeOf(value).lookup("__int__") !== undefined);
  const integer = asInt(value) ?? (truncates ? asInt(now(callSpecial(value, "__int__")) ?? null) : asIndex(value));
  if (integer !== undefined) return integer;
  throw typeError(`%${type} format: ${isDecimal ? "a real number" : "an integer"} is required, not ${typeName(value)}`);
}

function characterOperand(value: Value): string {
  const text = asString(value);
  if (text !== undefined && codePointLength(text) === 1) return text;
  const code = asIndex(value);
  if (code !== undefined) return characterWithCode(code);
  const given = text === undefined ? typeName(value) : `a string of length ${codePointLength(text)}`;
  throw typeError(`%c requires an int or a unicode character, not ${given}`);
}

function byteOperand(value: Value): string {
  const isBytes = value instanceof PyBytes || value instanceof PyByteArray;
  if (isBytes && value.bytes.length === 1) return toLatin1(value.bytes);
  const code = asIndex(value);
  if (code === undefined) {
    const given = isBytes ? `a ${typeName(value)} object of length ${value.bytes.length}` : typeName(value);
    throw typeError(`%c requires an integer in range(256) or a single byte, not ${given}`);
  }
  if (code < 0 || code > 255) throw overflowError("%c arg not in range(256)");
  return String.fromCharCode(Number(code));
}

function bytesOperand(value: Value): string {
  const bytes = asBuffer(value) ?? now(callSpecial(value, "__bytes__"));
  if (bytes !== undefined) return toLatin1(bytes instanceof Uint8Array ? bytes : toBuffer(bytes));
  throw typeError(`%b requires a bytes-like object, or an object that implements __bytes__, not '${typeName(value)}'`);
}

class Interpolation {
  private offset = 0;
  private operands: readonly Value[];
  private used = 0;
  private flags = "";
  private width = 0;
  private precision: number | undefined = undefined;

  constructor(
    private readonly template: string,
    private readonly operand: Value,
    private readonly isBytes: boolean,
  ) {
    this.operands = operand instanceof PyTuple ? operand.items : [operand];
  }

  run(): string {
    const { template } = this;
    let result = "";
    for (let mark = template.indexOf("%"); mark >= 0; mark = template.indexOf("%", this.offset)) {
      const literal = template.slice(this.offset, mark);
      this.offset = mark + 1;
      const field = this.skip("%") ? "%" : this.field();
      spend(1);
      result = extended(result, literal + field);
    }
    if (this.used < this.operands.length && !this.hasMapping) {
      throw typeError(`not all arguments converted during ${this.isBytes ? "bytes" : "string"} formatting`);
    }
    return result + template.slice(this.offset);
  }

  private get hasMapping(): boolean {
    const { operand } = this;
    if (operand instanceof PyTuple || hasType(operand, strType)) return false;
    if (this.isBytes && (operand instanceof PyBytes || operand instanceof PyByteArray)) return false;
    return typeOf(operand).lookup("__getitem__") !== undefined;
  }

  private skip(character: string): boolean {
    if (!this.nextIsOneOf(character)) return false;
    this.offset++;
    return true;
  }

  private nextIsOneOf(characters: string): boolean {
    return this.offset < this.template.length && hasUnit(characters, this.template.charCodeAt(this.offset));
  }

  private take(): Value {
    if (this.used >= this.operands.length) throw typeError("not enough arguments for format string");
    return this.operands[this.used++];
  }

  private field(): string {
    if (this.skip("(")) this.selectByKey();
    this.flags = "";
    while (this.nextIsOneOf("-+ #0")) this.flags += this.template[this.offset++];
    this.width = this.count("width", 2 ** 63);
    if (this.width < 0) this.flags += "-";
    this.width = Math.abs(this.width);
    this.precision = this.skip(".") ? Math.max(0, this.count("precision", 2 ** 31)) : undefined;
    if (this.nextIsOneOf("hlL")) this.offset++;
    if (this.offset >= this.template.length) throw valueError("incomplete format");
    return this.convert(this.template[this.offset++], this.take());
  }

  private selectByKey(): void {
    if (!this.hasMapping) throw typeError("format requires a mapping");
    const start = this.offset;
    for (let depth = 1; depth > 0; this.offset++) {
      const character = this.template[this.offset];
      if (character === undefined) throw valueError("incomplete format key");
      if (character === "(") depth++;
      if (character === ")") depth--;
    }
    const key = this.template.slice(start, this.offset - 1);
    this.operands = [now(getItem(this.operand, this.isBytes ? new PyBytes(fromLatin1(key)) : key))];
    this.used = 0;
  }

  private count(name: string, limit: number): number {
    let count = 0;
    if (this.skip("*")) {
      const given = asInt(this.take());
      if (given === undefined) throw typeError("* wants int");
      count = Number(given);
    } else {
      while (this.nextIsOneOf("0123456789")) count = 10 * count + this.template.charCodeAt(this.offset++) - 0x30;
    }
    if (Math.abs(count) >= limit) throw valueError(`${name} too big`);
    return count;
  }

  private convert(type: string, value: Value): string {
    const { isBytes } = this;
    if (type === "s" || (type === "b" && isBytes)) return this.text(isBytes ? bytesOperand(value) : now(toStr(value)));
    if ("diuxXo".includes(type)) return this.integer(integerOperand(unwrapped(value), type), type);
    if ("feEFgG".includes(type)) return this.float(value, type);
    if (type === "r" && !isBytes) return this.text(repr(value));
    if (type === "r" || type === "a") return this.text(escapeNonAscii(repr(value)));
    if (type === "c") return this.padded(isBytes ? byteOperand(value) : characterOperand(value));
    const code = codeOf(characterAtOffset(this.template, this.offset - 1));
    const shown = isBytes || (code >= 31 && code <= 126) ? type : "?";
    const index = codePointIndex(this.template, this.offset - 1);
    throw valueError(`unsupported format character '${shown}' (0x${code.toString(16)}) at index ${index}`);
  }

  private padded(text: string): string {
    return this.width === 0 ? text : align(text, this.width, this.flags.includes("-") ? "<" : ">", " ");
  }

  private text(text: string): string {
    return this.padded(this.precision === undefined ? text : text.slice(0, unitOffset(text, this.precision)));
  }

  private integer(value: Int, type: string): string {
    const marker = this.flags.includes("#") && "xXo".includes(type) ? `0${type}` : "";
    return this.number(value < 0, marker, align(integerDigits(value, type), this.precision ?? 0, ">", "0"));
  }

  private float(value: Value, type: string): string {
    const real = asReal(value);
    if (real === undefined) {
      throw typeError(`${this.isBytes ? "float argument required" : "must be real number"}, not ${typeName(value)}`);
    }
    return this.number(isNegative(real), "", floatBody(Math.abs(real), type, this.precision, this.flags.includes("#")));
  }

  private number(hasMinus: boolean, marker: string, body: string): string {
    const { flags } = this;
    const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    const prefix = (hasMinus ? "-" : plus) + marker;
    if (!flags.includes("0") || flags.includes("-")) return this.padded(prefix + body);
    return prefix + align(body, this.width - prefix.length, ">", "0");
  }
}

export const interpolate = (template: string, operand: Value, isBytes = false): string =>
  new Interpolation(template, operand, isBytes).run();
