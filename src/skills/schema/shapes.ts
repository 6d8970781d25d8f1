// What a tool's JSON looks like, as a small JSON Schema that holds none of its values.
import type { Shape } from "../../downstream/catalog-cache.js";
import { firstItems, opened } from "../../json/read.js";
import { type Json, type JsonObject, RawJson } from "../../json/value.js";

const MAX_DEPTH = 6;
const MAX_FIELDS = 40;
const SAMPLE_SIZE = 20;
/** Ids, dates, addresses and paths are data even when they are used as keys. */
const FIELD_NAME = /^(?!(?:.*\d){3})(?!.*[-_]\d+$)[@$]?[A-Za-z_][\w-]*$/;

export function shapeOf(json: Json, depth = 0): Shape {
  if (json instanceof RawJson && depth >= MAX_DEPTH)
    return { type: [json.source.startsWith("[") ? "array" : "object"] };
  const isArrayText = json instanceof RawJson && json.source.startsWith("[");
  const value = isArrayText ? firstItems(json, SAMPLE_SIZE) : (opened(json) ?? null);
  if (value === null) return { type: ["null"] };
  if (typeof value === "string") return { type: ["string"] };
  if (typeof value === "boolean") return { type: ["boolean"] };
  if (Array.isArray(value)) {
    return { type: ["array"], items: mergeAll(value.slice(0, SAMPLE_SIZE).map((item) => shapeOf(item, depth + 1))) };
  }
  if (value instanceof Map) return objectShape(value, depth);
  return { type: [typeof value === "bigint" || Number.isSafeInteger(value) ? "integer" : "number"] };
}

function objectShape(members: JsonObject, depth: number): Shape {
  const sample = [...members].slice(0, MAX_FIELDS).map(([key, member]) => [key, shapeOf(member, depth + 1)] as const);
  const fields = sample.filter(([key]) => key.length <= 40 && FIELD_NAME.test(key));
  const shapes = sample.map(([, shape]) => shape);
  const isUniform = new Set(shapes.map((shape) => JSON.stringify(shape))).size === 1;
  const holdsLikeRecords = isUniform && shapes.length >= 3 && (shapes[0].properties || members.size > MAX_FIELDS);
  if (holdsLikeRecords || fields.length < sample.length * (isUniform ? 1 : 0.5)) {
    return { type: ["object"], additionalProperties: mergeAll(shapes) };
  }
  return { type: ["object"], properties: Object.fromEntries(fields), required: fields.map(([key]) => key) };
}

const mergeAll = (shapes: ReadonlyArray<Shape | undefined>): Shape | undefined => shapes.reduce(mergeShapes, undefined);

/** A shape that covers both. */
export function mergeShapes(a: Shape | undefined, b: Shape | undefined): Shape | undefined {
  if (!a || !b) return a ?? b;
  const types = new Set([...a.type, ...b.type]);
  if (types.has("number")) types.delete("integer");
  return { type: [...types], items: mergeShapes(a.items, b.items), ...mergeFields(a, b) };
}

function mergeFields(a: Shape, b: Shape): Partial<Shape> {
  const [first, second] = [a, b].map((shape) => new Map(Object.entries(shape.properties ?? {})));
  const required =
    a.required && b.required ? a.required.filter((key) => b.required?.includes(key)) : (a.required ?? b.required);
  const keys = [...new Set([...first.keys(), ...second.keys()])];
  if (a.additionalProperties || b.additionalProperties) {
    const members = [a.additionalProperties, b.additionalProperties, ...first.values(), ...second.values()];
    return { additionalProperties: mergeAll(members) };
  }
  const properties = keys.slice(0, MAX_FIELDS).map((key) => [key, mergeShapes(first.get(key), second.get(key))]);
  return required ? { properties: Object.fromEntries(properties), required } : {};
}
