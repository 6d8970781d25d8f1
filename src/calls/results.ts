import type { ToolDefinition } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import { opened, readJson, readPlain, toPlain } from "../json/read.js";
import { type Json, objectOf, RawJson, textOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import type { Block, ResourceContents, ToolValue } from "../skills/types.js";
import type { Rules } from "../store/records.js";
import { meansNull, relate } from "./structured-results.js";

export type ParseJson = boolean | "rows";

/** A `tools/call` result, opened just far enough to shape it. */
export interface CallResult {
  readonly source: string;
  readonly isError: boolean;
  readonly blocks: readonly Block[];
  readonly structured: Json | undefined;
}

export function readCallResult(source: string): CallResult {
  const { isError, content, structured } = fieldsOf(source);
  return { source, isError: isError === true, blocks: [content ?? []].flat().map(readBlock), structured };
}

/** Only structured content has to be read exactly. A result that has none is parsed in one pass. */
function fieldsOf(source: string): { isError: unknown; content: unknown; structured?: Json | undefined } {
  if (!source.includes("structuredContent")) {
    const { isError, content, structuredContent } = objectOf(readPlain(source));
    if (structuredContent === undefined) return { isError, content };
  }
  const result = readJson(source, 1);
  const field = (name: string): Json | undefined => (result instanceof Map ? result.get(name) : undefined);
  return {
    isError: field("isError"),
    content: toPlain(field("content") ?? null),
    structured: field("structuredContent"),
  };
}

function readBlock(block: unknown): Block {
  if (typeof block === "string") return block;
  const { type, text, data, uri, name, description, mimeType, resource } = objectOf(block);
  if (typeof text === "string") return text;
  if ((type === "image" || type === "audio") && typeof data === "string") {
    return { type, data, mimeType: textOf(mimeType) ?? "application/octet-stream" };
  }
  if (type === "resource_link" && typeof uri === "string") {
    return { type, uri, name: textOf(name) ?? uri, description: textOf(description), mimeType: textOf(mimeType) };
  }
  const contents = readResourceContents(resource);
  if (contents) return "text" in contents ? contents.text : { type: "resource", resource: contents };
  // A kind of block that we do not know still reaches the script.
  return JSON.stringify(block);
}

export function readResourceContents(contents: unknown, fallbackUri = ""): ResourceContents | undefined {
  const { uri, mimeType, text, blob } = objectOf(contents);
  const common = { uri: textOf(uri) ?? fallbackUri, ...(typeof mimeType === "string" && { mimeType }) };
  if (typeof text === "string") return { ...common, text };
  return typeof blob === "string" ? { ...common, blob } : undefined;
}

/** What a script gets for a result. Throws `ToolError` for one that reports an error. */
export function shapeResult(result: CallResult, tool: ToolDefinition, parseJson: ParseJson, rules?: Rules): ToolValue {
  const { blocks } = result;
  const texts = blocks.filter((block) => typeof block === "string");
  const text = texts.join("\n");
  const isAbsent = result.structured === null && (result.isError || !rules || !meansNull(tool.outputSchema, blocks));
  const structured = isAbsent ? undefined : result.structured;
  if (result.isError) {
    const details = text || (structured === undefined ? "" : writeJson(structured));
    throw new ToolError(details || `${tool.name} failed, and gave no reason.`);
  }
  if (structured !== undefined) {
    const value = unwrapped(structured, tool);
    const shaped = shapeStructured(value, text, parseJson);
    if (!rules) return shaped;
    const { isWrapper, extras } = relate(structured, blocks, tool.outputSchema);
    const staysWrapped = isWrapper && value === structured && parseJson !== "rows";
    if (!staysWrapped && extras.length === 0) return shaped;
    return {
      ...(shaped.kind === "json" ? shaped : { kind: "json", source: writeJson(value) }),
      ...(staysWrapped && { isWrapper }),
      ...(extras.length > 0 && { extras }),
    };
  }
  if (texts.length < result.blocks.length) return shapeBlocks(result.blocks, parseJson);
  if (parseJson === "rows") return { kind: "json", source: asRows(texts), text };
  if (!parseJson || texts.length === 0 || !texts.every(isJsonContainer)) return { kind: "text", text };
  return { kind: "json", source: texts.length === 1 ? text : `[${texts.join(",")}]`, text };
}

function shapeStructured(value: Json, text: string, parseJson: ParseJson): ToolValue {
  const source = writeJson(value);
  if (parseJson === "rows" && !source.startsWith("["))
    return { kind: "json", source: `[${source}]`, text: text || source };
  if (typeof value === "string") return { kind: "text", text: value };
  return value instanceof RawJson ? { kind: "json", source, text: text || source } : { kind: "json", source };
}

/** One value for one block, and a list for several. */
export function shapeBlocks(blocks: CallResult["blocks"], parseJson: ParseJson): ToolValue {
  const items = blocks.map((block): ToolValue => {
    if (typeof block !== "string") return { kind: "media", block };
    return parseJson && isJsonContainer(block)
      ? { kind: "json", source: block, text: block }
      : { kind: "text", text: block };
  });
  return items.length === 1 && parseJson !== "rows" ? items[0] : { kind: "list", items };
}

function unwrapped(structured: Json, tool: ToolDefinition): Json {
  const wrapper = tool.outputSchema?.["x-fastmcp-wrap-result"] ? opened(structured) : undefined;
  const inner = wrapper instanceof Map ? wrapper.get("result") : undefined;
  return inner === undefined ? structured : inner;
}

function asRows(texts: readonly string[]): string {
  const rows = texts.map((text) => (isJsonContainer(text) ? text : JSON.stringify(text)));
  const isWholeTable = rows.length === 1 && /^\s*\[/.test(rows[0]);
  return isWholeTable ? rows[0] : `[${rows.join(",")}]`;
}

function isJsonContainer(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    readJson(text, 0);
    return true;
  } catch {
    return false;
  }
}

/** A resource's contents as a block of a tool's result would hold them. */
export function asBlock(contents: ResourceContents): Block {
  if ("text" in contents) return contents.text;
  const { blob: data, mimeType = "" } = contents;
  if (mimeType.startsWith("image/")) return { type: "image", data, mimeType };
  return mimeType.startsWith("audio/") ? { type: "audio", data, mimeType } : { type: "resource", resource: contents };
}
