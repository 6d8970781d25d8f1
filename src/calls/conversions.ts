// Values that have only one possible meaning under a schema which they do not fit.
import { readJson } from "../json/read.js";
import type { Json, JsonType } from "../json/value.js";

const INTEGER = /^(0|-?[1-9]\d*)$/;
const BOOLEAN = /^([Tt]rue|[Ff]alse)$/;
const DECIMAL = /^-?(0|[1-9]\d*)\.\d+$/;

const isInteger = (value: Json): value is number | bigint => typeof value === "bigint" || Number.isSafeInteger(value);

/** Only what can be converted back: `"007"` is no integer, and the float `1.10` has lost its text. */
export function converted(value: Json, types: ReadonlySet<JsonType>): Json | undefined {
  if (isInteger(value)) return types.has("string") ? String(value) : undefined;
  if (typeof value !== "string") return undefined;
  if (BOOLEAN.test(value)) return types.has("boolean") ? value.toLowerCase() === "true" : undefined;
  if (INTEGER.test(value)) return types.has("integer") || types.has("number") ? readJson(value) : undefined;
  const isExact = DECIMAL.test(value) && fitsFloat(value);
  return isExact && types.has("number") ? readJson(value) : undefined;
}

function fitsFloat(decimal: string): boolean {
  const digits = (text: string): string => text.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
  return Number.isFinite(Number(decimal)) && digits(String(Number(decimal))) === digits(decimal);
}

/** The one member of an enum that is written like `value`, apart from case and quotes. */
export function memberLike(value: Json, constants: readonly unknown[]): Json | undefined {
  if (typeof value !== "string" && !isInteger(value)) return undefined;
  const text = String(value).toLowerCase();
  const alike = new Set(
    constants
      .filter((constant): constant is string | number => typeof constant === "string" || Number.isSafeInteger(constant))
      .filter((constant) => String(constant).toLowerCase() === text),
  );
  return alike.size === 1 ? [...alike][0] : undefined;
}

const folded = (name: string): string => name.replace(/[_-]/g, "").toLowerCase();

/** The one name that differs from `key` only in case, hyphens and underscores. The checker has the same rule. */
export function spelledLike(key: string, names: readonly string[]): string | undefined {
  const sought = folded(key);
  const alike = names.filter((name) => folded(name) === sought);
  return alike.length === 1 ? alike[0] : undefined;
}
