// The SDK serves only a client that names both JSON and event streams. Many name one of them, or a wildcard.

import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { toWebRequest } from "@modelcontextprotocol/node";
import type { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/server";
import { objectOf } from "../../json/value.js";
import { accepts, EVENT_STREAM } from "../accept-header.js";
import { Refusal, sendJson } from "./refusal.js";

const JSON_TYPE = "application/json";

/** Has a session's transport serve the request, and answers in a form that the client accepts. */
export async function serveAccepted(
  transport: WebStandardStreamableHTTPServerTransport,
  request: IncomingMessage,
  response: ServerResponse,
  body: unknown,
): Promise<void> {
  const { method, headers } = request;
  const takesStream = accepts(headers.accept, EVENT_STREAM);
  if (method === "GET" && !takesStream) throw new Refusal(406, `The Accept header must allow ${EVENT_STREAM}.`);
  if (method === "POST" && !takesStream && !accepts(headers.accept, JSON_TYPE))
    throw new Refusal(406, `The Accept header must allow ${JSON_TYPE} or ${EVENT_STREAM}.`);

  const web = await toWebRequest(request, body);
  // The SDK looks only for the two names, and the weight still tells a call that nothing but its result gets through.
  web.headers.set("accept", `${JSON_TYPE}, ${EVENT_STREAM}${takesStream ? "" : ";q=0"}`);
  const answer = await transport.handleRequest(web, { parsedBody: body });
  if (!takesStream && answer.headers.get("content-type") === EVENT_STREAM)
    return sendAsJson(answer, response, Array.isArray(body));

  response.writeHead(answer.status, Object.fromEntries(answer.headers));
  if (!answer.body) return void response.end();
  response.flushHeaders();
  // It fails when the client leaves, which also ends the stream.
  await pipeline(Readable.fromWeb(answer.body), response).catch(() => {});
}

async function sendAsJson(answer: Response, response: ServerResponse, isBatch: boolean): Promise<void> {
  const events = (await answer.text()).split("\n").filter((line) => line.startsWith("data: {"));
  const messages = events.map((line) => objectOf(JSON.parse(line.slice("data: ".length))));
  const replies = messages.filter((message) => !("method" in message));
  const sessionId = answer.headers.get("mcp-session-id");
  const headers = sessionId === null ? {} : { "mcp-session-id": sessionId };
  // A cancelled request has no answer.
  if (replies.length === 0) response.writeHead(202, headers).end();
  else sendJson(response, answer.status, isBatch ? replies : replies[0], headers);
}
