/** Seconds since 1970, as the clock and `fromtimestamp` give them. */

import { osError } from "../../builtins/exceptions/os-error.js";
import { roundHalfEven } from "../../builtins/numbers/float-arithmetic.js";
import * as arg from "../../objects/arg.js";
import { asIndex } from "../../objects/conversions.js";
import { overflowError, typeError, valueError } from "../../objects/errors.js";
import type { Parameter } from "../../objects/parameter.js";
import { PyFloat, typeName, unbox, unwrapped } from "../../objects/value.js";
import { vm } from "../../objects/vm.js";
import { SECOND } from "./clock.js";
import { EPOCH_ORDINAL, withinYears } from "./gregorian.js";
import { PyDateTime, type Zone } from "./objects.js";

const SECONDS_PER_DAY = 86_400;
/** Beyond this the year no longer fits the C library's calendar. */
const MOST_SECONDS = 2 ** 31 * 365.2425 * SECONDS_PER_DAY;
const EOVERFLOW = 75;

export const timestampArgument: Parameter<number> = arg.custom("timestamp", (given) => {
  const plain = unbox(unwrapped(given));
  const amount = plain instanceof PyFloat ? plain.value : asIndex(given);
  if (amount === undefined) throw typeError(`argument must be int or float, not ${typeName(given)}`);
  const seconds = Number(amount);
  if (Number.isNaN(seconds)) throw valueError("Invalid value NaN (not a number)");
  if (Math.abs(seconds) >= 2 ** 63) throw overflowError("timestamp out of range for platform time_t");
  if (Math.abs(seconds) > MOST_SECONDS) throw osError([EOVERFLOW, "Value too large for defined data type"]);
  return seconds;
});

/** The fields are those of UTC, whatever `zone` is. */
export function momentAt(timestamp: number, zone: Zone): PyDateTime {
  const fraction = roundHalfEven((timestamp % 1) * SECOND);
  const carry = Math.floor(fraction / SECOND);
  const seconds = Math.trunc(timestamp) + carry;
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const micros = (seconds - days * SECONDS_PER_DAY - carry) * SECOND + fraction + 0;
  return new PyDateTime(withinYears(EPOCH_ORDINAL + days), micros, zone);
}

export const currentTimestamp = (): number => vm.host.now() / 1000;

export const wholeSecondsOf = ({ ordinal, micros }: PyDateTime): number =>
  (ordinal - EPOCH_ORDINAL) * SECONDS_PER_DAY + Math.floor(micros / SECOND);
