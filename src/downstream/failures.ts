// From whatever went wrong with a request to an error that names the server and the cause.

import {
  ProtocolError,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  UrlElicitationRequiredError,
} from "@modelcontextprotocol/client";
import { LoginRequired, OutcomeUnknown, ToolError, Undelivered } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { objectOf, textOf } from "../json/value.js";
import type { Link } from "./link.js";
import { ANSWER_LOST, ANSWER_UNUSABLE, unusable } from "./wire.js";

/** `subject` is the tool or method that `server` was asked for. */
export function failureOf(error: unknown, subject: string, server: string, link: Link): ToolError {
  if (error instanceof ToolError) return error;
  if (error instanceof UrlElicitationRequiredError) {
    const steps = error.elicitations.map(({ message, url }) => `${message} ${url}`);
    return new ToolError([error.message, ...steps].join("\n"));
  }
  if (error instanceof ProtocolError && error.data === ANSWER_UNUSABLE) {
    return new ToolError(`The server '${server}' answered ${subject}, but ${error.message}.`);
  }
  if (isServersOwn(error)) return new ToolError(withDetails(error), error);
  const status = httpStatusOf(error);
  if (status !== undefined && status < 500) {
    return new ToolError(`The server '${server}' refused ${subject}: ${explain(error)}`);
  }
  const cause = explain(link.failure ?? error);
  return new OutcomeUnknown(
    `${subject} got no answer from '${server}' (${cause}), so it may or may not have happened.${link.lastWords()}`,
    error,
  );
}

/** An answer that breaks the protocol. `reason` completes "The server answered, but …". */
export const breach = (reason: string): ProtocolError => {
  const { code, message, data } = unusable(reason);
  return new ProtocolError(code, message, data);
};

/** A JSON-RPC error that the server sent, and not one that stands for a missing or unusable answer. */
export const isServersOwn = (error: unknown): error is ProtocolError =>
  error instanceof ProtocolError && error.data !== ANSWER_LOST && error.data !== ANSWER_UNUSABLE;

/** Whether an error from `failureOf` is the server's own verdict on the request. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof ToolError &&
  !(error instanceof OutcomeUnknown || error instanceof Undelivered || error instanceof LoginRequired);

/** Whether the server replied at the level of HTTP, but not with MCP. */
export const isHttpRefusal = (error: unknown): boolean =>
  error instanceof SdkHttpError ||
  (error instanceof SdkError && error.code === SdkErrorCode.ClientHttpUnexpectedContent);

export function explain(error: unknown): string {
  if (!(error instanceof SdkHttpError)) return messageOf(error);
  const body = error.message.replace("Error POSTing to endpoint: ", "");
  const isWebPage = /^\s*</.test(body);
  return `HTTP ${error.status}${isWebPage || body === "" ? "" : `: ${errorIn(body) ?? body}`}`;
}

/** Many servers say only "Invalid params" in the message, and which parameter in the data. */
export function withDetails({ message, data }: { message: string; data?: unknown }): string {
  const details = textOf(data) ?? JSON.stringify(data ?? {});
  return details === "{}" || message.includes(details) ? message : `${message}: ${details}`;
}

/** What the JSON-RPC error in the body of an HTTP refusal says. */
function errorIn(body: string): string | undefined {
  try {
    const { jsonrpc, error } = objectOf(JSON.parse(body));
    const { message, data } = objectOf(error);
    return jsonrpc && typeof message === "string" ? withDetails({ message, data }) : undefined;
  } catch {
    return undefined;
  }
}

function httpStatusOf(error: unknown): number | undefined {
  if (error instanceof SdkHttpError) return error.status;
  // The SSE transport reports a status only in words.
  const status =
    error instanceof Error ? /^Error POSTing to endpoint \(HTTP (\d+)\)/.exec(error.message)?.[1] : undefined;
  return status === undefined ? undefined : Number(status);
}
