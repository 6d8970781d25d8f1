// How a result's blocks relate to its structured content: they repeat it, hold the value that it wraps, or say more.
import { isDeepStrictEqual } from "node:util";
import { differsOnlyInSpace } from "../json/compare.js";
import { opened, readPlain } from "../json/read.js";
import { type Json, objectOf, type PlainObject, RawJson, textOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { alternativesOf, typesOf } from "../skills/schema/resolve.js";
import type { Block } from "../skills/types.js";

export interface Relation {
  readonly isWrapper: boolean;
  /** The blocks that say something which the structured content does not. */
  readonly extras: Block[];
}

export function relate(structured: Json, blocks: readonly Block[], schema: PlainObject | undefined): Relation {
  const source = writeJson(structured);
  const members = source.startsWith("{") ? opened(structured) : undefined;
  const fields = members instanceof Map ? members : new Map<string, Json>();
  const texts = blocks.filter((block) => typeof block === "string");
  const ofWhole = textsHolding(structured, texts);
  const rest = texts.filter((text) => !ofWhole.has(text));
  const ofFields = new Set([...fields.values()].flatMap((value) => [...textsHolding(value, rest)]));
  const saysMore = (block: Block): boolean => {
    if (typeof block === "string") return block.trim() !== "" && !ofWhole.has(block) && !ofFields.has(block);
    return !("data" in block && source.includes(block.data));
  };
  const holdsOnlyValue = ofWhole.size === 0 && ofFields.size > 0;
  return {
    isWrapper: fields.size === 1 && (holdsOnlyValue || isPythonWrapper(fields.get("result"), blocks, schema)),
    extras: blocks.filter(saysMore),
  };
}

/**
 * The Python SDK puts a plain return value in the field `result`, under a title made from the function's name. Later
 * releases leave the title out, and still send no block at all for `None`.
 */
function isPythonWrapper(result: Json | undefined, blocks: readonly Block[], schema: PlainObject = {}): boolean {
  const fields = Object.keys(objectOf(schema.properties));
  if (result === undefined || fields.length !== 1 || fields[0] !== "result") return false;
  return textOf(schema.title)?.endsWith("Output") || (result === null && blocks.length === 0);
}

/** Whether `"structuredContent": null` is the tool's answer, and not a server's way of saying that there is none. */
export function meansNull(schema: PlainObject | undefined, blocks: readonly Block[]): boolean {
  if (schema === undefined) return false;
  // A schema that names no type rules nothing out, but must not cost a script the answer that is in the blocks.
  return typesOf(alternativesOf(schema, schema))?.has("null") ?? blocks.every((block) => block === "null");
}

/** Those of the texts that spell the value: each by itself, together as its lines, or one for each of its items. */
function textsHolding(value: Json, texts: readonly string[]): Set<string> {
  if (texts.length === 0) return new Set();
  // The usual cases are settled without parsing, since a result may be very large.
  if (texts.length === 1 && (texts[0] === value || differsOnlyInSpace(writeJson(value), texts[0])))
    return new Set(texts);
  if (isObjectText(value) && !texts.some((text) => /^\s*\{/.test(text))) return new Set();
  const plain = typeof value === "string" ? value : parsed(writeJson(value));
  const whole = texts.filter((text) => spells(text, plain));
  if (whole.length > 0) return new Set(whole);
  if (!Array.isArray(plain)) return new Set(texts.join("\n") === plain ? texts : []);
  // The Python SDK gives each item a block, flattens inner lists and leaves out `None`.
  const flat = plain.flat(Number.POSITIVE_INFINITY).filter((item) => item !== null);
  const items = [plain, flat].find(
    (list) => list.length <= texts.length && list.every((item, index) => spells(texts[index], item)),
  );
  return new Set(texts.slice(0, items?.length ?? 0));
}

const isObjectText = (value: Json): boolean => value instanceof RawJson && value.source.startsWith("{");

const spells = (text: string, value: unknown): boolean => text === value || isDeepStrictEqual(parsed(text), value);

const JSON_START = /^\s*[-[{"\dtfnNI]/;

/** Undefined for text that is not JSON. */
function parsed(text: string): unknown {
  if (!JSON_START.test(text)) return undefined;
  try {
    return readPlain(text);
  } catch {
    return undefined;
  }
}
