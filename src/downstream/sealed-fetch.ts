// The SDK's HTTP transports do their own parsing, so messages are sealed and unsealed inside the `fetch` they are given.
import type { JSONRPCMessage, RequestId } from "@modelcontextprotocol/client";
import type { Fetch } from "../network/fetch.js";
import { eventLineSplitter, MessageBuffer, type Oversized } from "../text/lines.js";
import { CALL_NUMBER, decodeMessages, encodeMessage, MAX_MESSAGE_BYTES, unusable } from "./wire.js";

const ABOUT_A_CALL = ["elicitation/create", "sampling/createMessage", "notifications/message"];
const MAX_ERROR_BODY_BYTES = 16_384;

export function sealedFetch(send: Fetch): Fetch {
  return async (url, init) => {
    const sent: JSONRPCMessage | undefined = typeof init?.body === "string" ? JSON.parse(init.body) : undefined;
    const response = await send(url, sent ? { ...init, body: encodeMessage(sent) } : init);
    const { body, headers, status, statusText } = response;
    if (!body) return response;
    const rebuilt = (content: string | ReadableStream): Response =>
      new Response(content, { headers, status, statusText });
    const type = headers.get("content-type")?.toLowerCase() ?? "";
    if (response.ok && type.startsWith("text/event-stream")) {
      return rebuilt(body.pipeThrough(eventSealer(sent, new Headers(init?.headers).get("last-event-id"))));
    }
    const isAnswer = status === 200 && type.startsWith("application/json") && sent && "method" in sent && "id" in sent;
    if (!isAnswer) return rebuilt(await startOf(body));

    return rebuilt(JSON.stringify(answerTo(sent.id, await wholeOf(body))));
  };
}

/** No other answer will come, so a body without one fails the request at once. */
function answerTo(id: RequestId, body: string | Oversized | undefined): JSONRPCMessage[] {
  const failure = (reason: string): JSONRPCMessage[] => [
    { jsonrpc: "2.0", id, error: unusable(`the answer ${reason}`) },
  ];
  if (body === undefined) return failure("is larger than 64 MiB. Ask for less at a time");
  const messages = decodeMessages(body, id);
  if (messages.length === 0) return failure("is not a JSON-RPC message");
  const isAnswered = messages.some((message) => !("method" in message) && String(message.id) === String(id));
  return isAnswered ? messages : failure("does not have the request's id");
}

/** Undefined if the body is too large. */
async function wholeOf(body: ReadableStream<Uint8Array>): Promise<string | Oversized | undefined> {
  const buffer = new MessageBuffer(MAX_MESSAGE_BYTES);
  for await (const chunk of body) {
    buffer.append(asBuffer(chunk));
    if (buffer.isOversized) return undefined;
  }
  return buffer.take();
}

async function startOf(body: ReadableStream<Uint8Array>): Promise<string> {
  let start = Buffer.alloc(0);
  for await (const chunk of body) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= MAX_ERROR_BODY_BYTES) break;
  }
  return start.toString("utf8", 0, MAX_ERROR_BODY_BYTES);
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Rewrites the data of each `message` event. Ids, retry times and other events pass as they are. */
function eventSealer(
  sent: JSONRPCMessage | undefined,
  resumedFrom: string | null,
): TransformStream<Uint8Array, Uint8Array> {
  const call = sent && "params" in sent ? sent.params?.[CALL_NUMBER] : undefined;
  const request = sent && "id" in sent ? sent.id : undefined;
  let output: string[] = [];
  let data: string | Oversized = "";
  let isMessage = true;

  const endEvent = (): void => {
    const messages = isMessage
      ? decodeMessages(data, request).map((message) => JSON.stringify(markedWith(call, message)))
      : [];
    const payloads = isMessage || typeof data !== "string" ? messages : [data.trim()];
    for (const payload of payloads) output.push(`data: ${payload}\n\n`);
    // An event with empty data still carries its id, from which a cut stream is resumed.
    if (payloads.length === 0) output.push("data: \n\n");
    [data, isMessage] = ["", true];
  };
  const feed = eventLineSplitter(MAX_MESSAGE_BYTES, (written) => {
    const line = typeof written === "string" ? written.replace(/^\uFEFF/, "") : written;
    const start = typeof line === "string" ? line : line.head;
    if (start === "") {
      endEvent();
    } else if (start.startsWith("data:")) {
      data = joined(data, typeof line === "string" ? line.slice("data:".length) : line);
    } else if (typeof line === "string") {
      if (line.startsWith("event:")) isMessage = ["message", ""].includes(line.slice("event:".length).trim());
      output.push(`${line}\n`);
    }
  });
  return new TransformStream({
    start(controller): void {
      // The SDK resumes from the last id of this stream alone, and so from nowhere if the stream brings nothing new.
      if (resumedFrom !== null) controller.enqueue(Buffer.from(`id: ${resumedFrom}\ndata: \n\n`));
    },
    transform(chunk, controller): void {
      feed(asBuffer(chunk));
      if (output.length > 0) controller.enqueue(Buffer.from(output.join("")));
      output = [];
    },
  });
}

/** An event's data may come on several lines, and the limit is on all of them. */
function joined(data: string | Oversized, line: string | Oversized): string | Oversized {
  if (data === "") return line;
  if (typeof data === "string" && typeof line === "string" && data.length + line.length <= MAX_MESSAGE_BYTES) {
    return `${data}\n${line}`;
  }
  const edges = (part: string | Oversized): Oversized =>
    typeof part === "string" ? { head: part.slice(0, 256), tail: part.slice(-256) } : part;
  return { head: edges(data).head, tail: (edges(data).tail + edges(line).tail).slice(-256) };
}

/** A request or log message that comes on a call's own stream belongs to that call. */
function markedWith(call: unknown, message: JSONRPCMessage): JSONRPCMessage {
  if (call === undefined || !("method" in message) || !ABOUT_A_CALL.includes(message.method)) return message;
  return { ...message, params: { ...message.params, _meta: { ...message.params?._meta, [CALL_NUMBER]: call } } };
}
