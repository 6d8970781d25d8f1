import type { PlainObject } from "../../json/value.js";
import { type Alternative, declaredTypes } from "./resolve.js";

/** One limit on a number, or on the length of a text or a list. */
export interface Bound {
  readonly of: "number" | "string" | "array";
  readonly relation: ">=" | ">" | "<=" | "<";
  readonly limit: number;
}

const KEYWORDS = [
  ["minimum", "number", ">="],
  ["exclusiveMinimum", "number", ">"],
  ["maximum", "number", "<="],
  ["exclusiveMaximum", "number", "<"],
  ["minLength", "string", ">="],
  ["maxLength", "string", "<="],
  ["minItems", "array", ">="],
  ["maxItems", "array", "<="],
] as const;

/** Generators write the range of the machine's integers, which tells a reader nothing. */
const VAST = 2 ** 31 - 1;

/** The bounds of a schema that has one form besides null. Of several forms, only the server can tell which applies. */
export function boundsOf(alternatives: readonly Alternative[]): Bound[] {
  const forms = alternatives.filter(({ keywords }) => declaredTypes(keywords)?.join() !== "null");
  return forms.length === 1 ? boundsIn(forms[0].keywords) : [];
}

function boundsIn(keywords: PlainObject): Bound[] {
  return KEYWORDS.flatMap(([keyword, of, relation]) => {
    const limit = keywords[keyword];
    return typeof limit === "number" && Math.abs(limit) < VAST ? { of, relation, limit } : [];
  });
}

export function isWithin({ relation, limit }: Bound, size: number): boolean {
  if (size === limit) return relation.endsWith("=");
  return size > limit === relation.startsWith(">");
}

/** As in `1..100`, `>0` or `len <=280`. */
export function describeBounds(bounds: readonly Bound[]): string {
  const [first, second] = bounds;
  const isRange = bounds.length === 2 && first.of === second.of && first.relation === ">=" && second.relation === "<=";
  const text = isRange
    ? `${first.limit}..${second.limit}`
    : bounds.map(({ relation, limit }) => relation + limit).join(", ");
  return first === undefined || first.of === "number" ? text : `len ${text}`;
}
