/** f-strings and t-strings. */

import { escapeNonAscii, toFormatted, toRepr, toStr } from "../../objects/conversions.js";
import { interned } from "../../objects/interning.js";
import type { Step } from "../../objects/pause.js";
import { isPaused, type Outcome, step, suspend, then } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import { type Format, type PyType, typeOf } from "../../objects/value.js";
import { charge } from "../../objects/vm.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler, Sequence } from "../compiler.js";
import type { Frame } from "../frame.js";
import { callLibrary } from "../imports.js";
import { Operand } from "../operand.js";
import { compileArray } from "./displays.js";

const formatConverted = step("format.converted", (text: string, [conversion, spec]: [ast.Conversion, string]) =>
  toFormatted(conversion === "a" ? escapeNonAscii(text) : text, spec),
);

function format(value: Value, conversion: ast.Conversion | null, spec: string): Outcome<string> {
  if (conversion === null) return toFormatted(value, spec);
  return then(conversion === "s" ? toStr(value) : toRepr(value), formatConverted, [conversion, spec]);
}

const compileSpec = (compiler: Compiler, node: ast.FormattedValue | ast.Interpolation): Operand =>
  node.formatSpec === null ? Operand.constant(node, "") : compileFString(compiler, node.formatSpec);

/** A replacement field, which gives its text. */
class Field {
  private readonly value: Operand;
  private readonly spec: Operand;
  private readonly isBare: boolean;
  private readonly general: Sequence<string>;
  /** For a literal specifier: the builtin type that it was last applied to, and how that type reads it. */
  private type: PyType | undefined = undefined;
  private prepared: Format<unknown> | undefined = undefined;

  constructor(
    compiler: Compiler,
    private readonly node: ast.FormattedValue,
  ) {
    this.value = compiler.expression(node.value);
    this.spec = compileSpec(compiler, node);
    this.isBare = node.formatSpec === null && node.conversion === null;
    this.general = compiler.sequence(node, [this.value, this.spec], (_, [value, spec]) =>
      format(value, node.conversion, `${spec}`),
    );
  }

  text(frame: Frame): Outcome<string> {
    const { node } = this;
    const value = this.value.read(frame);
    if (isPaused(value)) return this.general.suspendAfter([]);
    if (this.isBare) {
      if (typeof value === "string") return value;
      if (typeof value === "number") return `${value}`;
    } else if (this.prepared !== undefined && typeOf(value) === this.type) {
      frame.at = node;
      return this.prepared.apply(value);
    }
    return this.formatAny(frame, value);
  }

  private formatAny(frame: Frame, value: Value): Outcome<string> {
    const { node } = this;
    const spec = this.spec.read(frame);
    if (isPaused(spec)) return this.general.suspendAfter([value]);
    frame.at = node;
    const type = typeOf(value);
    if (type.formatWith !== undefined && this.spec.isConstant && spec !== "" && node.conversion === null) {
      this.prepared = type.formatWith(`${spec}`);
      this.type = type;
    }
    return format(value, node.conversion, `${spec}`);
  }
}

class FString {
  private readonly formatted: Step<string, [text: string, index: number], string>;

  constructor(
    compiler: Compiler,
    node: ast.JoinedStr,
    private readonly parts: readonly (string | Field)[],
  ) {
    this.formatted = compiler.step(node, "field", (frame, piece, [text, index]) =>
      this.extend(frame, text + piece, index + 1),
    );
  }

  /** Adds the parts from `first` on to `start`. */
  extend(frame: Frame, start: string, first: number): Outcome<string> {
    const { parts } = this;
    let text = start;
    for (let index = first; index < parts.length; index++) {
      const part = parts[index];
      const piece = typeof part === "string" ? part : part.text(frame);
      if (isPaused(piece)) return suspend(this.formatted, [text, index]);
      text = index === 0 ? piece : text + piece;
    }
    charge(32 + text.length);
    return text;
  }
}

const evaluateFString = (frame: Frame, site: FString): Outcome => site.extend(frame, "", 0);

export function compileFString(compiler: Compiler, node: ast.JoinedStr): Operand {
  const parts = node.values.map((part) =>
    part.kind === "Constant" ? interned(part.value.value) : new Field(compiler, part),
  );
  if (parts.every((part) => typeof part === "string")) return Operand.constant(node, interned(parts.join("")));
  return Operand.at(node, evaluateFString, new FString(compiler, node, parts));
}

function compileInterpolation(compiler: Compiler, node: ast.Interpolation): Operand {
  const operands = [compiler.expression(node.value), compileSpec(compiler, node)];
  const { evaluate } = compiler.sequence(node, operands, (_, [value, spec]) =>
    callLibrary("string.templatelib", "Interpolation", [value, node.str, node.conversion, spec]),
  );
  return Operand.computed(node, evaluate);
}

export function compileTemplate(compiler: Compiler, node: ast.TemplateStr): Operand {
  const operands = node.values.map((part) =>
    part.kind === "Constant" ? compiler.expression(part) : compileInterpolation(compiler, part),
  );
  const build = (parts: Value[]) => callLibrary("string.templatelib", "Template", parts);
  return compileArray(compiler, node, operands, build);
}
