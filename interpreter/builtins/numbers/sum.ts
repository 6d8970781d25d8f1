/** The builtin `sum`. */

import * as arg from "../../objects/arg.js";
import { add } from "../../objects/arithmetic.js";
import { complexType, PyComplex } from "../../objects/complex.js";
import { intToFloat } from "../../objects/conversions.js";
import { func } from "../../objects/define.js";
import { typeError } from "../../objects/errors.js";
import { consumer } from "../../objects/iteration.js";
import { declareKind } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import { type Outcome, step, then } from "../../objects/pause.js";
import { plainItems } from "../../objects/sequences.js";
import { asInt, PyFloat, typeOf, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { CompensatedSum } from "./summation.js";

/** A running total. While it is a float or a complex number, its parts are compensated sums. */
class Total {
  plain: Value = null;
  real: CompensatedSum | undefined = undefined;
  imaginary: CompensatedSum | undefined = undefined;

  get value(): Value {
    if (this.real === undefined) return this.plain;
    const { total } = this.real;
    return this.imaginary === undefined ? new PyFloat(total) : new PyComplex(total, this.imaginary.total);
  }

  restart(value: Value): this {
    const complex = value instanceof PyComplex && value.type === complexType ? value : undefined;
    const real = value instanceof PyFloat ? value.value : complex?.real;
    this.plain = value;
    this.real = real === undefined ? undefined : new CompensatedSum(real);
    this.imaginary = complex && new CompensatedSum(complex.imaginary);
    return this;
  }

  /** Adds a term if that needs no operator, and says whether it did. */
  absorb(term: Value): boolean {
    const { plain, real, imaginary } = this;
    if (real === undefined) {
      const whole = typeof term === "boolean" ? Number(term) : term;
      if (typeof plain !== "number" || typeof whole !== "number" || !Number.isSafeInteger(plain + whole)) return false;
      this.plain = plain + whole;
    } else if (term instanceof PyFloat) {
      real.add(term.value);
    } else if (imaginary !== undefined && term instanceof PyComplex && term.type === complexType) {
      real.add(term.real);
      imaginary.add(term.imaginary);
    } else {
      const whole = asInt(term);
      if (whole === undefined) return false;
      real.add(intToFloat(whole));
    }
    return true;
  }
}
declareKind(Total, "sum total", ["plain", "real", "imaginary"]);

const keepTotal = step("sum.added", (value: Value, total: Total) => {
  total.restart(value);
  return undefined;
});

const addAll = consumer<Total>("sum", {
  each: (term, total) => (total.absorb(term) ? undefined : then(add(total.value, term), keepTotal, total)),
  absorb: (term, total) => total.absorb(term),
  end: (total) => total.value,
});

const JOINED = new Map([
  ["str", "strings [use ''.join(seq) instead]"],
  ["bytes", "bytes [use b''.join(seq) instead]"],
  ["bytearray", "bytearray [use b''.join(seq) instead]"],
]);

/** The total of a container of integers, or NaN if it holds anything else or passes the safe range. */
function sumOfIntegers(terms: readonly Value[], start: number): number {
  spend(terms.length >> 3);
  let total = start;
  for (let position = 0; position < terms.length; position++) {
    const term = terms[position];
    if (typeof term !== "number") return Number.NaN;
    total += term;
    if (total > Number.MAX_SAFE_INTEGER || total < Number.MIN_SAFE_INTEGER) return Number.NaN;
  }
  return total;
}

function sum(iterable: Value, start: Value): Outcome {
  if (typeof start === "number") {
    const terms = plainItems(iterable);
    const total = terms === undefined ? Number.NaN : sumOfIntegers(terms, start);
    return Number.isNaN(total) ? addAll(iterable, new Total().restart(start)) : total;
  }
  const joined = typeOf(start).mro.find(({ isBuiltin, name }) => isBuiltin && JOINED.has(name));
  if (joined !== undefined) throw typeError(`sum() can't sum ${JOINED.get(joined.name)}`);
  return addAll(iterable, new Total().restart(start));
}

defineBuiltins({ sum: func([arg.value("iterable"), arg.value("start").or(0).named()], sum) });
