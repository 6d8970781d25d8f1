// The SDK parses and writes JSON with JavaScript's own rules, which round large integers, reorder keys and refuse
// `NaN`, and it rejects a whole result for one odd member. So arguments and results pass through it sealed, as text
// in a field of our own, and are unsealed here at the edge of the transport.

import type { JSONRPCErrorResponse, JSONRPCMessage, RequestId } from "@modelcontextprotocol/client";
import { messageOf } from "../errors/user-error.js";
import { opened, readJson, toPlain } from "../json/read.js";
import {
  isPlainObject,
  type Json,
  type JsonObject,
  objectOf,
  type PlainObject,
  RawJson,
  textOf,
} from "../json/value.js";
import { writeJson } from "../json/write.js";
import type { Oversized } from "../text/lines.js";

/** In a request's params, the text of its arguments. In a result, the text of the real result. */
export const SEALED = "skillful-mcp/sealed";
/** In a request's params, our number for the call. In a question's `_meta`, the call on whose stream it came. */
export const CALL_NUMBER = "skillful-mcp/call";
/** The `data` of an error that stands for an answer which never came. */
export const ANSWER_LOST = "skillful-mcp/lost";
/** The `data` of an error that stands for an answer which came, and cannot be used. */
export const ANSWER_UNUSABLE = "skillful-mcp/unusable";

/** A reply may hold 64 MiB; the rest is room for its envelope. */
export const MAX_MESSAGE_BYTES = 64 * 2 ** 20 + 4096;

const INTERNAL_ERROR = -32603;

type Failure = JSONRPCErrorResponse["error"];

export const LOST: Failure = { code: INTERNAL_ERROR, message: "the connection was cut", data: ANSWER_LOST };

/** `reason` completes "The server answered, but …". */
export const unusable = (reason: string): Failure => ({ code: INTERNAL_ERROR, message: reason, data: ANSWER_UNUSABLE });

/** Passes the check that the SDK makes of a modern server's result, whichever of these we asked for. */
const EMPTY_RESULT = {
  resultType: "complete",
  ttlMs: 0,
  cacheScope: "private",
  completion: { values: [] },
  content: [],
  contents: [],
  messages: [],
  prompts: [],
  resources: [],
  resourceTemplates: [],
  tools: [],
};

export function encodeMessage(message: JSONRPCMessage): string {
  if (!("params" in message) || typeof message.params?.[SEALED] !== "string") return JSON.stringify(message);
  const { params, ...envelope } = message;
  const { [SEALED]: exact, [CALL_NUMBER]: _call, arguments: _rounded, ...rest } = params;
  return `${JSON.stringify(envelope).slice(0, -1)},"params":${JSON.stringify(rest).slice(0, -1)},"arguments":${exact}}}`;
}

/**
 * The messages in a line or a body; none for a banner or a log line. An unreadable answer fails its own request. An
 * error without an id is about `request`, where the text is known to answer one.
 */
export function decodeMessages(text: string | Oversized, request?: RequestId): JSONRPCMessage[] {
  if (typeof text !== "string") return failureFor(text, "the answer is larger than 64 MiB. Ask for less at a time");
  // A banner with no line break after it runs into the next message.
  const start = /^\s*\[\s*\{/.test(text) ? 0 : text.indexOf("{");
  if (start < 0) return [];
  const source = text.slice(start);
  try {
    return [readJson(source, 1)].flat().flatMap((message) => {
      const members = opened(message);
      return members instanceof Map ? decodeMessage(members, request) : [];
    });
  } catch (error) {
    return failureFor(
      { head: source.slice(0, 256), tail: source.slice(-256) },
      `the answer is unreadable. ${messageOf(error)}`,
    );
  }
}

/** A sealed result as the SDK wants it from a modern server. It walks every member several times, so others go bare. */
export function padded(message: JSONRPCMessage): JSONRPCMessage {
  return "result" in message && SEALED in message.result
    ? { ...message, result: { ...EMPTY_RESULT, ...message.result } }
    : message;
}

/** The JSON text of a result that has been through the SDK. */
export const unsealed = (result: unknown): string => textOf(objectOf(result)[SEALED]) ?? JSON.stringify(result);

function decodeMessage(members: JsonObject, request: RequestId | undefined): JSONRPCMessage[] {
  const id = members.get("id") ?? (members.get("error") ? request : undefined);
  const method = members.get("method");
  const hasId = typeof id === "string" || typeof id === "number";
  const plain = (name: string): Record<string, unknown> => objectOf(toPlain(members.get(name) ?? null));
  if (!members.has("jsonrpc")) return [];
  if (typeof method === "string")
    return [{ jsonrpc: "2.0", ...(hasId && { id }), method, params: withoutNulls(plain("params")) }];
  if (!hasId) return [];
  const failure = members.get("error") ?? null;
  if (failure !== null) {
    const { code, message, data } = plain("error");
    const error = {
      code: Number.isInteger(code) ? Number(code) : INTERNAL_ERROR,
      message: textOf(message) ?? writeJson(failure),
      data,
    };
    return [{ jsonrpc: "2.0", id, error }];
  }
  const result = members.get("result");
  if (result === undefined) return [{ jsonrpc: "2.0", id, error: unusable("it gave neither a result nor an error") }];
  const source = writeJson(result ?? new Map());
  return [{ jsonrpc: "2.0", id, result: isHandshake(result) ? mended(plain("result")) : { [SEALED]: source } }];
}

/** Handshakes are the SDK's own business. */
function isHandshake(result: Json): boolean {
  if (!(result instanceof RawJson) || !/"(protocolVersion|supportedVersions)"/.test(result.source)) return false;
  const members = opened(result);
  return (
    members instanceof Map &&
    !members.has("content") &&
    (members.has("protocolVersion") || members.has("supportedVersions"))
  );
}

/** Servers in many languages write an absent member as null, which the SDK refuses. */
export function withoutNulls(members: PlainObject): Record<string, unknown> {
  const present = Object.entries(members).filter(([, value]) => value !== null);
  return Object.fromEntries(present.map(([name, value]) => [name, isPlainObject(value) ? withoutNulls(value) : value]));
}

/** A server is no less useful for not saying its name or version. */
function mended(written: PlainObject): Record<string, unknown> {
  const result = withoutNulls(written);
  if (!("protocolVersion" in result)) return result;
  const { name, version } = objectOf(result.serverInfo);
  return { capabilities: {}, ...result, serverInfo: { name: textOf(name) ?? "", version: textOf(version) ?? "" } };
}

const VERSION_MEMBER = String.raw`"jsonrpc"\s*:\s*"2\.0"`;
const ID_MEMBER = String.raw`"id"\s*:\s*(\d+)`;
const ID_AT_HEAD = new RegExp(
  String.raw`^[^{]*\{\s*(?:${VERSION_MEMBER}\s*,\s*)?${ID_MEMBER}\s*,\s*(?:${VERSION_MEMBER}\s*,\s*)?"(?:result|error)"`,
);
const ANSWER_AT_HEAD = new RegExp(String.raw`^[^{]*\{\s*(?:${VERSION_MEMBER}\s*,\s*)?"(?:result|error)"`);
const ID_AT_TAIL = new RegExp(String.raw`,\s*${ID_MEMBER}\s*(?:,\s*${VERSION_MEMBER}\s*)?\}\s*$`);

/** An answer's id is before its result or after it, so the two ends of the text are enough to tell whose it is. */
function failureFor({ head, tail }: Oversized, reason: string): JSONRPCMessage[] {
  const id = (ANSWER_AT_HEAD.test(head) ? ID_AT_TAIL.exec(tail) : ID_AT_HEAD.exec(head))?.[1];
  return id === undefined ? [] : [{ jsonrpc: "2.0", id: Number(id), error: unusable(reason) }];
}
