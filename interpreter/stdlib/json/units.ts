/**
 * A text as one byte for each UTF-16 unit, which V8 reads much faster than a string. A unit beyond Latin-1 becomes 255,
 * and a zero follows the last, so that a scanner need not ask where it is.
 */
import { charge, spend } from "../../objects/vm.js";

/** Up to this length a loop is quicker than a call into Node. */
const SHORT = 48;
const BEYOND_LATIN1 = /[^\0-\xff]/;

function fill(units: Buffer, text: string): Uint8Array {
  const { length } = text;
  spend(length >> 6);
  if (length > SHORT && !BEYOND_LATIN1.test(text)) units.write(text, "latin1");
  else for (let offset = 0; offset < length; offset++) units[offset] = Math.min(text.charCodeAt(offset), 0xff);
  units[length] = 0;
  return units;
}

function freshUnits(text: string): Uint8Array {
  charge(text.length);
  return fill(Buffer.allocUnsafeSlow(text.length + 1), text);
}

const scratch = Buffer.allocUnsafeSlow(1 << 16);

/** Good only until the next call. */
export const borrowedUnits = (text: string): Uint8Array =>
  text.length < scratch.length ? fill(scratch, text) : freshUnits(text);

let last: WeakRef<{ readonly text: string; readonly units: Uint8Array }> | undefined;

/** The last answer is remembered, since `raw_decode` takes value after value from one long text. */
export function unitsOf(text: string): Uint8Array {
  const known = last?.deref();
  if (known?.text === text) return known.units;
  const units = freshUnits(text);
  if (text.length > SHORT) last = new WeakRef({ text, units });
  return units;
}
