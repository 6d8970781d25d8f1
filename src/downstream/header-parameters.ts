// Over HTTP, revision 2026-07-28 repeats in a header each argument whose schema has `x-mcp-header`.

import { isPlainObject, objectOf, type PlainObject } from "../json/value.js";

const MARK = "x-mcp-header";
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_TYPES: readonly unknown[] = ["string", "integer", "boolean"];
/** Keywords that hold data, in which the mark is only a word. */
const DATA_KEYWORDS = ["const", "default", "enum", "examples"];
/** Keywords that hold schemas under names of the server's choosing. */
const NAMING_KEYWORDS = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];

/** Why a tool with this input schema cannot be called over HTTP, if it cannot. */
export function headerFault(inputSchema: PlainObject): string | undefined {
  const names = new Set<string>();
  for (const { schema, isParameter } of markedSchemas(inputSchema, true)) {
    const name = schema[MARK];
    const shown = `${MARK} ${JSON.stringify(name)}`;
    if (!isParameter || schema === inputSchema) return `${shown} is not reached through "properties" alone`;
    if (typeof name !== "string" || !TOKEN.test(name)) return `${shown} is not a header name`;
    if (!HEADER_TYPES.includes(schema.type)) return `${shown} is not on a string, an integer or a boolean`;
    if (names.has(name.toLowerCase())) return `${shown} is used twice`;
    names.add(name.toLowerCase());
  }
  return undefined;
}

function* markedSchemas(
  schema: unknown,
  isParameter: boolean,
): Generator<{ schema: PlainObject; isParameter: boolean }> {
  if (Array.isArray(schema)) for (const item of schema) yield* markedSchemas(item, false);
  if (!isPlainObject(schema)) return;
  if (MARK in schema) yield { schema, isParameter };
  for (const [keyword, value] of Object.entries(schema)) {
    if (DATA_KEYWORDS.includes(keyword)) continue;
    for (const inner of NAMING_KEYWORDS.includes(keyword) ? Object.values(objectOf(value)) : [value]) {
      yield* markedSchemas(inner, isParameter && keyword === "properties");
    }
  }
}
