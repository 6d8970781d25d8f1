import { asString, PyObject, type Value } from "./value.js";

/** The text that a list or dict from the host came with. */
export interface TextOrigin {
  /** The text, unless `value` has changed since. Asked only on the way to an error, so mutation costs nothing. */
  textOf(value: Value): string | undefined;
  /** What the host sent along with the value. */
  readonly extras: readonly Value[] | undefined;
}

/** Lists and dicts cannot be imported here. Other kinds of object may have an `origin` that means something else. */
const hasOrigin = (value: Value): value is PyObject & { origin: TextOrigin } =>
  value instanceof PyObject && "origin" in value && "textOf" in Object(value.origin);

export const rememberedText = (value: Value): string | undefined =>
  hasOrigin(value) ? value.origin.textOf(value) : undefined;

export const extrasOf = (value: Value): readonly Value[] | undefined =>
  hasOrigin(value) ? value.origin.extras : undefined;

/** The text of a value in a place where only a `str` would do. */
export const asText = (value: Value): string | undefined => asString(value) ?? rememberedText(value);
