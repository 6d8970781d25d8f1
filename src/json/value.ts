/** A float with a whole value, such as `1.0`, which a JavaScript number cannot tell from an integer. */
export class WholeFloat {
  constructor(readonly value: number) {}
}

/** Valid JSON that was left as text, so that passing it on costs no objects. */
export class RawJson {
  constructor(readonly source: string) {}
}

/**
 * JSON with nothing lost. An integer is a safe `number` or a `bigint`; any other `number` is a float, `NaN` and the
 * infinities included. Objects are maps, which keep every key in order and have no prototype to reach.
 */
export type Json = null | boolean | number | bigint | string | WholeFloat | RawJson | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

/** What `JSON.parse` gives for an object. */
export type PlainObject = Readonly<Record<string, unknown>>;

export const isPlainObject = (value: unknown): value is PlainObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
export const objectOf = (value: unknown): PlainObject => (isPlainObject(value) ? value : {});
export const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** Many programs write an absent member as null. Nested objects are left as they are. */
export const withoutNullMembers = (members: PlainObject): Record<string, unknown> =>
  Object.fromEntries(Object.entries(members).filter(([, value]) => value !== null));

/** What `JSON.parse` gives, or undefined for text that is not JSON. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export type JsonType = "string" | "integer" | "number" | "boolean" | "null" | "array" | "object";
