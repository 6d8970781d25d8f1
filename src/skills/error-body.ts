import { opened } from "../json/read.js";
import { type Json, RawJson } from "../json/value.js";

const isFilled = (value: Json | undefined): boolean =>
  value instanceof RawJson ? !/^.\s*.$/.test(value.source) : Boolean(value);

const isHttpFailure = (value: Json | undefined): boolean => /^[45]\d\d$/.test(String(value));

/** Many servers pass on their service's error as an ordinary result. */
export function isErrorBody(body: Json | undefined): boolean {
  if (!(body instanceof Map)) return false;
  // The Python SDK wraps what a tool returns.
  if (body.size === 1 && body.has("result")) return isErrorBody(opened(body.get("result")));
  const some = (names: string[], test: (value: Json | undefined) => boolean): boolean =>
    names.some((name) => test(body.get(name)));
  return (
    some(["ok", "success"], (value) => value === false) ||
    some(["error", "isError"], isFilled) ||
    (isFilled(body.get("errors")) && typeof body.get("errors") !== "number" && !isFilled(body.get("data"))) ||
    body.get("status") === "error" ||
    (body.has("message") && some(["status", "statusCode", "status_code", "code"], isHttpFailure))
  );
}
