/** How the methods of decimals and contexts read what they are given. */

import { plainNumeral } from "../../builtins/numbers/numerals.js";
import * as arg from "../../objects/arg.js";
import { typeError } from "../../objects/errors.js";
import { replaceEach } from "../../objects/long-text.js";
import type { Parameter } from "../../objects/parameter.js";
import { PyList, PyTuple } from "../../objects/sequences.js";
import { asInt, asString, PyFloat, typeName, unbox, unwrapped, type Value } from "../../objects/value.js";
import { Context } from "./context.js";
import { fromFloat, fromParts, parseDecimal } from "./conversions.js";
import { Decimal, fromInteger } from "./number.js";
import { ROUNDINGS, type Rounding } from "./rounding.js";
import { errorTypes, FLOAT_OPERATION } from "./signals.js";

/** Only integers mix with decimals in arithmetic. */
export function asOperand(value: Value): Decimal | undefined {
  if (value instanceof Decimal) return value;
  const whole = asInt(value);
  return whole === undefined ? undefined : fromInteger(whole);
}

export function toOperand(value: Value): Decimal {
  const operand = asOperand(value);
  if (operand === undefined) throw typeError(`conversion from ${typeName(value)} to Decimal is not supported`);
  return operand;
}

export const operandParameter = (name: string): Parameter<Decimal> => arg.custom(name, toOperand);

/** The exact value of anything that `Decimal()` takes. Only that constructor forgives space and underscores. */
export function exactValue(context: Context, given: Value, isLenient: boolean): Decimal {
  const source = unwrapped(given);
  const plain = unbox(source);
  if (typeof plain === "string") {
    const numeral = plainNumeral(plain);
    const parsed = isLenient || !/[\s_]/.test(plain) ? parseDecimal(replaceEach(numeral, /_/g, "")) : undefined;
    return parsed ?? context.invalid(errorTypes.ConversionSyntax);
  }
  if (plain instanceof PyFloat) {
    context.signal(FLOAT_OPERATION);
    return fromFloat(plain.value);
  }
  return source instanceof PyTuple || source instanceof PyList ? fromParts(source.items) : toOperand(source);
}

/** The exact value of a float or an integer. */
export function exactNumber(source: Value): Decimal {
  const plain = unbox(source);
  if (plain instanceof PyFloat) return fromFloat(plain.value);
  if (asInt(plain) === undefined) throw typeError("argument must be int or float");
  return toOperand(plain);
}

export function toRounding(value: Value): Rounding {
  const rounding = ROUNDINGS.find((name) => name === asString(value));
  if (rounding !== undefined) return rounding;
  throw typeError(
    "valid values for rounding are:\n  [ROUND_CEILING, ROUND_FLOOR, ROUND_UP, ROUND_DOWN,\n" +
      "   ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN,\n   ROUND_05UP]",
  );
}

export const roundingParameter = arg.custom("rounding", toRounding).orNone().named();

export const contextParameter = arg
  .custom("context", (value) => {
    if (value instanceof Context) return value;
    throw typeError("optional argument must be a context");
  })
  .orNone()
  .named();

/** The members of a table, each turned into something else. */
export const mapMembers = <From, To>(table: Record<string, From>, turn: (member: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(table).map(([name, member]) => [name, turn(member)]));
