import { type Json, RawJson, WholeFloat } from "./value.js";

/** The text that `readJson` turns back into the same value. `NaN` and the infinities are spelled as Python does. */
export function writeJson(value: Json): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return Number.isSafeInteger(value) ? String(value) : writeFloat(value);
  if (value instanceof WholeFloat) return writeFloat(value.value);
  if (value instanceof RawJson) return value.source;
  if (Array.isArray(value)) return `[${value.map(writeJson).join(",")}]`;
  if (value instanceof Map) {
    return `{${Array.from(value, ([key, member]) => `${JSON.stringify(key)}:${writeJson(member)}`).join(",")}}`;
  }
  return String(value);
}

function writeFloat(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}
