// Servers send every dialect of JSON Schema, and some send nonsense. Whatever is not understood here means "anything".

import { unescape as unescapePercents } from "node:querystring";
import type { JsonType } from "../../json/value.js";
import { isPlainObject, listOf, objectOf, type PlainObject, textOf } from "../../json/value.js";

/** How many references and combinations one look at a schema may follow, since they can loop or multiply. */
const MAX_STEPS = 200;
const JSON_TYPES: readonly JsonType[] = ["string", "integer", "number", "boolean", "null", "array", "object"];

/** One of the forms that a value may take, with `$ref`, `allOf`, `anyOf` and `oneOf` worked in. */
export interface Alternative {
  readonly keywords: PlainObject;
  /** The last `$ref` that led here. */
  readonly reference: string | undefined;
}

/** The forms that `schema` allows: never none. References point into `root`. */
export function alternativesOf(schema: unknown, root: PlainObject): Alternative[] {
  let steps = 0;
  const expand = (node: unknown, reference: string | undefined): Alternative[] => {
    if (!isPlainObject(node) || ++steps > MAX_STEPS) return [{ keywords: {}, reference }];
    const { $ref, allOf, anyOf, oneOf, ...keywords } = node;
    const choices = [...listOf(anyOf), ...listOf(oneOf)];
    const demands = listOf(allOf).map((part) => expand(part, undefined));
    if (typeof $ref === "string") demands.push(expand(target($ref, root), $ref));
    if (choices.length > 0) demands.push(choices.flatMap((choice) => expand(choice, undefined)));
    return demands.reduce(
      (sofar, demand) =>
        sofar.length * demand.length > MAX_STEPS ? sofar : sofar.flatMap((a) => demand.map((b) => both(a, b))),
      [{ keywords, reference }],
    );
  };
  return expand(schema, undefined);
}

function both(outer: Alternative, inner: Alternative): Alternative {
  const keywords: Record<string, unknown> = { ...inner.keywords, ...outer.keywords };
  if (inner.keywords.properties && outer.keywords.properties) {
    keywords.properties = { ...objectOf(inner.keywords.properties), ...objectOf(outer.keywords.properties) };
  }
  if (inner.keywords.required)
    keywords.required = [...listOf(outer.keywords.required), ...listOf(inner.keywords.required)];
  return { keywords, reference: inner.reference ?? outer.reference };
}

/** The properties that only the conditional parts of a schema declare, each with its schemas. */
export function conditionalProperties(root: PlainObject): Map<string, Set<unknown>> {
  const found = new Map<string, Set<unknown>>();
  const seen = new Set<unknown>();
  const visit = (node: unknown, role: "always" | "test" | "branch"): void => {
    if (!isPlainObject(node) || seen.has(node) || seen.size > MAX_STEPS) return;
    seen.add(node);
    for (const [name, schema] of role === "always" ? [] : Object.entries(objectOf(node.properties))) {
      const schemas = found.get(name) ?? new Set();
      // A test says which values it looks for, and a `false` which name it forbids. Neither gives a type.
      if (role === "branch" && schema !== false) schemas.add(schema);
      found.set(name, schemas);
    }
    const referred = typeof node.$ref === "string" ? target(node.$ref, root) : undefined;
    for (const part of [referred, ...listOf(node.allOf), ...listOf(node.anyOf), ...listOf(node.oneOf)])
      visit(part, role);
    const dependents = [node.dependentSchemas, node.dependencies].flatMap((part) => Object.values(objectOf(part)));
    for (const part of [node.then, node.else, ...dependents]) visit(part, role === "test" ? role : "branch");
    visit(node.if, "test");
  };
  visit(root, "always");
  return found;
}

function target(reference: string, root: PlainObject): unknown {
  if (!/^#(\/|$)/.test(reference)) return undefined;
  return unescapePercents(reference)
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce<unknown>((node, key) => (Array.isArray(node) ? node[Number(key)] : objectOf(node)[key]), root);
}

/** The only values that the schema allows, if it lists them. */
export function constantsOf(keywords: PlainObject): readonly unknown[] {
  return "const" in keywords ? [keywords.const] : listOf(keywords.enum);
}

/** Undefined when the keywords allow any type. */
export function declaredTypes(keywords: PlainObject): JsonType[] | undefined {
  const names = keywords.type === undefined ? constantsOf(keywords).map(typeOfConstant) : [keywords.type].flat();
  const types = names.map((name) => JSON_TYPES.find((type) => type === textOf(name)?.toLowerCase()));
  const known = types.filter((type) => type !== undefined);
  if (known.length === 0 || known.length < types.length) return undefined;
  return keywords.nullable === true ? [...known, "null"] : known;
}

/** The types of all the alternatives together; undefined when one of them allows any. */
export function typesOf(alternatives: readonly Alternative[]): ReadonlySet<JsonType> | undefined {
  const types = alternatives.map(({ keywords }) => declaredTypes(keywords));
  return types.every((some) => some !== undefined) ? new Set(types.flat()) : undefined;
}

function typeOfConstant(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : typeof value;
}
