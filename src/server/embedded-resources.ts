// LangChain's JavaScript adapter keeps an embedded resource from its model. Other clients show one, and their models
// would pay for a copy, so only that client gets one.
import { isUtf8 } from "node:buffer";
import type { CallToolResult } from "@modelcontextprotocol/server";
import { isAcceptedImage } from "../text/image-types.js";

type Content = CallToolResult["content"][number];

/** The result as this client needs it: each resource stays, followed if need be by a block that a model is shown. */
export function visibleTo(clientName: string | undefined, result: CallToolResult): CallToolResult {
  if (!/langchain/i.test(clientName ?? "")) return result;
  const content = result.content.flatMap((block) => (block.type === "resource" ? [block, copyOf(block)] : block));
  return { ...result, content };
}

/** Longer binary content is described and not spelled out, since no budget has counted it as text. */
const MOST_DECODED_BYTES = 30_000;

function copyOf({ resource }: Extract<Content, { type: "resource" }>): Content {
  if ("text" in resource) return { type: "text", text: resource.text };
  const { uri, blob, mimeType = "application/octet-stream" } = resource;
  if (isAcceptedImage(mimeType)) return { type: "image", mimeType, data: blob };
  const bytes = Buffer.from(blob, "base64");
  const isText = bytes.length <= MOST_DECODED_BYTES && isUtf8(bytes) && !bytes.includes(0);
  return { type: "text", text: isText ? bytes.toString() : `[${uri}: ${bytes.length} bytes of ${mimeType}]` };
}
