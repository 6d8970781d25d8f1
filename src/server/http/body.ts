import type { IncomingMessage } from "node:http";
import { isJsonContentType, PARSE_ERROR } from "@modelcontextprotocol/server";
import { messageOf } from "../../errors/user-error.js";
import { Refusal } from "./refusal.js";

export async function readJsonBody(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  if (!isJsonContentType(request.headers["content-type"] ?? null))
    throw new Refusal(415, "The Content-Type must be application/json.");
  const text = (await readBytes(request, maxBytes)).toString();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${messageOf(error)}`, { code: PARSE_ERROR });
  }
}

/** What follows the limit is read and dropped: a client that is cut off while it sends never sees the refusal. */
function readBytes(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const refuse = (): void => {
      request.off("data", keep).resume();
      chunks.length = 0;
      reject(new Refusal(413, `The body is larger than ${maxBytes} bytes (settings.http.maxBodyBytes).`));
    };
    const keep = (chunk: Buffer): void => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxBytes) refuse();
    };
    request.on("data", keep).on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new Refusal(400, "The body was cut short.")));
    if (Number(request.headers["content-length"]) > maxBytes) refuse();
  });
}
