import type { z } from "zod";
import { didYouMean } from "../text/spelling.js";
import { isTable, type KeyPath } from "./document.js";

const SCALAR = /^ *(true|false|-?(0|[1-9]\d*)(\.\d+)?) *$/;

/** A mistake at some place within a server's entry or the settings. The loader adds the file, line and server. */
export class FieldError extends Error {
  constructor(
    readonly path: KeyPath,
    message: string,
  ) {
    super(message);
  }
}

/** The value as `schema` reads it, or a `FieldError` for the first thing that is wrong with it. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const outcome = schema.safeParse(value, { error: describeIssue, reportInput: true });
  if (outcome.success) return outcome.data;
  const [issue] = outcome.error.issues;
  const path = issue.path.filter((key) => typeof key !== "symbol");
  // A variable can only give text, as in "timeoutSecs": "${TIMEOUT:-30}".
  const isWrongType = issue.code === "invalid_type" || issue.code === "invalid_union";
  if (isWrongType && typeof issue.input === "string" && SCALAR.test(issue.input)) {
    return checked(schema, replaced(value, path, JSON.parse(issue.input)));
  }
  if (issue.code === "unrecognized_keys") throw new FieldError([...path, issue.keys[0]], issue.message);
  const { message } = issue.code === "invalid_key" ? issue.issues[0] : issue;
  throw new FieldError(path, `${message.replace(/^Invalid (input|option): /, "").replace("record", "object")}.`);
}

function replaced(value: unknown, [key, ...rest]: KeyPath, replacement: unknown): unknown {
  if (key === undefined) return replacement;
  if (Array.isArray(value)) return value.with(Number(key), replaced(value[Number(key)], rest, replacement));
  return isTable(value) ? { ...value, [key]: replaced(value[key], rest, replacement) } : replacement;
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "too_small" && issue.input === "") return "must not be empty";
  if (issue.code !== "unrecognized_keys") return undefined;
  const shape = issue.inst && "shape" in issue.inst ? issue.inst.shape : undefined;
  const known = Object.keys(isTable(shape) ? shape : {});
  return `unknown field.${didYouMean(issue.keys[0], known) || ` The fields here are ${known.join(", ")}.`}`;
}
