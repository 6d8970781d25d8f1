// Images, audio and links are small values in a script, whose attributes have the names that MCP gives their fields.

import { HostRecord, type HostValue, PythonObject, PythonSet, PythonTuple } from "skillful-mcp/interpreter";
import type { Block, MediaBlock } from "../../skills/types.js";
import { isBase64 } from "../../text/base64.js";
import { imageType, isAcceptedImage, SVG, withTrueImageType } from "../../text/image-types.js";

const BASE64_RUN = /[A-Za-z\d+/=]+/g;
const LONGEST_SHOWN_DATA = 100;

export function mediaValue(block: MediaBlock): HostRecord {
  switch (block.type) {
    case "image":
    case "audio": {
      const { type, mimeType, data } = block;
      const name = type === "image" ? "Image" : "Audio";
      return new HostRecord(name, `<${name} ${mimeType}, ${size(data)}>`, { type, mimeType, data });
    }
    case "resource_link": {
      const { type, uri, name, description = null, mimeType = null } = block;
      return new HostRecord("ResourceLink", `<ResourceLink ${uri}>`, { type, uri, name, description, mimeType });
    }
    case "resource": {
      const { uri, mimeType = null, blob: data } = block.resource;
      return new HostRecord("Resource", `<Resource ${uri}, ${size(data)}>`, { type: block.type, uri, mimeType, data });
    }
  }
}

const size = (base64: string): string => `${Buffer.byteLength(base64, "base64")} bytes`;

/** A script cannot make a `HostRecord`, so each one came from `mediaValue`. */
export function mediaBlock({ attributes }: HostRecord): MediaBlock {
  const text = (name: string): string => String(attributes[name]);
  const optional = (name: string): Record<string, string> => (attributes[name] === null ? {} : { [name]: text(name) });
  const { type } = attributes;
  if (type === "image" || type === "audio") return { type, mimeType: text("mimeType"), data: text("data") };
  if (type === "resource") return { type, resource: { uri: text("uri"), ...optional("mimeType"), blob: text("data") } };
  const details = { ...optional("description"), ...optional("mimeType") };
  return { type: "resource_link", uri: text("uri"), name: text("name"), ...details };
}

/** What a tool gets when it wants a string: the content in base64, or a link's address. */
export const mediaText = ({ attributes }: HostRecord): string => String(attributes.data ?? attributes.uri);

/** The images, audio and files anywhere in a value, in reading order. A link says all that it has in its `repr`. */
export function mediaIn(value: HostValue): MediaBlock[] {
  const found = new Map<string, MediaBlock>();
  const seen = new Set<object>();
  for (const rest = [value]; rest.length > 0; ) {
    const next = rest.pop();
    if (typeof next !== "object" || next === null || seen.has(next)) continue;
    seen.add(next);
    const block =
      next instanceof HostRecord ? mediaBlock(next) : next instanceof Map ? blockSpelledBy(next) : undefined;
    const data = block && dataOf(block);
    if (block && data && isBase64(data)) found.set(data, block);
    const members = membersOf(next);
    for (let index = members.length - 1; index >= 0; index--) rest.push(members[index]);
  }
  return [...found.values()];
}

/** What came beside the results in a script's value. Each is text, or came from `mediaValue`. */
export const extraBlocks = (extras: readonly HostValue[] = []): Block[] =>
  extras.map((extra) => (extra instanceof HostRecord ? mediaBlock(extra) : String(extra)));

/** A block as a model can take it. An image has the type of its bytes, or is no image block if models refuse that. */
export function forModels(block: MediaBlock, index: number): Block {
  if (block.type === "resource") return { ...block, resource: withTrueImageType(block.resource) };
  if (block.type !== "image") return block;
  const mimeType = imageType(block.data, block.mimeType);
  if (isAcceptedImage(mimeType)) return { ...block, mimeType };
  if (mimeType === SVG) return Buffer.from(block.data, "base64").toString();
  return { type: "resource", resource: { uri: `image://${index + 1}`, mimeType, blob: block.data } };
}

/** The text of a value without the base64 of the media that follow it, which would only fill the agent's context. */
export function withoutMediaData(text: string, media: readonly MediaBlock[]): string {
  if (media.length === 0) return text;
  const attached = new Set(media.map(dataOf));
  return text.replace(BASE64_RUN, (run) =>
    run.length > LONGEST_SHOWN_DATA && attached.has(run) ? `<${size(run)}, attached>` : run,
  );
}

/** Structured content and `raw()` hold an image or a sound as a plain dict. */
function blockSpelledBy(fields: ReadonlyMap<HostValue, HostValue>): MediaBlock | undefined {
  const type = fields.get("type");
  if (type !== "image" && type !== "audio") return undefined;
  const data = fields.get("data");
  const mimeType = fields.get("mimeType");
  return typeof data === "string" && typeof mimeType === "string" ? { type, mimeType, data } : undefined;
}

function dataOf(block: MediaBlock): string | undefined {
  if (block.type === "resource_link") return undefined;
  return block.type === "resource" ? block.resource.blob : block.data;
}

function membersOf(value: HostValue): HostValue[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.values()];
  if (value instanceof PythonTuple || value instanceof PythonSet) return value.items;
  return value instanceof PythonObject && value.data !== undefined ? [value.data] : [];
}
