import type { CallToolResult } from "@modelcontextprotocol/server";
import { UserError } from "../errors/user-error.js";
import type { ResourceContents } from "../skills/types.js";
import { isBase64 } from "../text/base64.js";
import { countCodePoints, indexOfCodePoint, sliceWhole } from "../text/code-points.js";
import { withTrueImageType } from "../text/image-types.js";

type Block = CallToolResult["content"][number];
type Blob = Extract<ResourceContents, { blob: string }>;

/** Room kept in the budget for the notes that follow the contents. */
const NOTES_CHARS = 300;
/** Pictures and sound reach a model without being spelled out, but the SDK's clients hang up on 10 MiB. */
const MAX_MEDIA_CHARS = 8 * 2 ** 20;

/**
 * The part of a resource that starts at `offset` and fits the budget. Offsets run on through the texts of a resource
 * that has several, and count code points, as Python does. A blob cannot be split: it counts as one character.
 */
export function resourcePage(contents: readonly ResourceContents[], offset: number, maxChars: number): Block[] {
  const sizes = contents.map((part) => ("text" in part ? (part.excerpt?.total ?? countCodePoints(part.text)) : 1));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (offset > 0 && offset >= total)
    throw new UserError(`The offset ${offset} is past the end: the resource has ${total} characters.`);
  if (contents.length === 0) return [note("The resource is empty.")];

  const budget = maxChars - NOTES_CHARS;
  const room = { text: budget, media: MAX_MEDIA_CHARS };
  const blocks: Block[] = [];
  let position = offset;
  let end = 0;
  for (const [index, part] of contents.entries()) {
    const start = end;
    end += sizes[index];
    if (end <= position && start < offset) continue;
    if ("text" in part) {
      const { excerpt, ...resource } = part;
      const skipped = position - start - (excerpt?.offset ?? 0);
      const text = sliceWhole(part.text, indexOfCodePoint(part.text, skipped), room.text);
      if (text !== "" || part.text === "") blocks.push({ type: "resource", resource: { ...resource, text } });
      position += countCodePoints(text);
      // The line break with which a client joins the blocks.
      room.text -= text.length + 1;
    } else {
      const isMedia = /^(image|audio)\//.test(part.mimeType ?? "");
      const isShown = part.blob.length <= (isMedia ? MAX_MEDIA_CHARS : budget);
      const [kind, cost] = isShown
        ? ([isMedia ? "media" : "text", part.blob.length] as const)
        : (["text", tooLarge(part).length] as const);
      if (cost > room[kind] && blocks.length > 0) break;
      if (isShown && !isBase64(part.blob))
        throw new UserError(`The server sent ${part.uri} as a blob that is not base64.`);
      blocks.push(isShown ? { type: "resource", resource: withTrueImageType(part) } : note(tooLarge(part)));
      room[kind] -= cost;
      position++;
    }
    if (position < end || room.text <= 0) break;
  }
  if (position === total) return blocks;
  const advice = `Read on with offset=${position}, or filter it in execute_code with read_resource(skill, uri).`;
  return [...blocks, note(`[Characters ${offset} to ${position} of ${total}. ${advice}]`)];
}

const note = (text: string): Block => ({ type: "text", text });

const tooLarge = ({ blob }: Blob): string =>
  `[${Buffer.byteLength(blob, "base64")} bytes of binary data: too much to show. ` +
  "Read it in execute_code with read_resource(skill, uri).]";
