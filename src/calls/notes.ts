import { opened, readJson } from "../json/read.js";
import { type Json, RawJson } from "../json/value.js";
import type { CallRequest } from "../sandbox/protocol.js";
import type { ToolValue } from "../skills/types.js";
import type { OnDoubt } from "./argument-types.js";
import { abridge } from "./call-record.js";

const MOST_NOTES = 20;
const RESULT_CHARS = 200;

/** What probably went wrong in a script without raising an error. */
export class Notes {
  private readonly texts = new Map<string, string>();

  /** `key` names the kind of note and its place in the script. Only the first note with each key is kept. */
  add(key: string, text: string): void {
    if (!this.texts.has(key) && this.texts.size < MOST_NOTES) this.texts.set(key, text);
  }

  /** Takes the doubts about one call's arguments. */
  aboutArguments({ site, name }: CallRequest): OnDoubt {
    return (kind, text) => this.add(`${kind} ${site?.line ?? name}`, site ? `line ${site.line}: ${text}` : text);
  }

  /** Many servers report a failure in an ordinary result, which a script that ignores the result never sees. */
  aboutResult({ site, name }: CallRequest, value: ToolValue): void {
    const source = value.kind === "json" ? value.source : undefined;
    if (!site?.isDiscarded || source === undefined || !/"(ok|success|error)"/.test(source)) return;
    if (!saysItFailed(readJson(source, 1))) return;
    const result = abridge(source, RESULT_CHARS).replace(/\s+/g, " ");
    this.add(
      `result ${site.line}`,
      `line ${site.line}: the script ignored a result of ${name}() that reports a failure: ${result}`,
    );
  }

  list(): string[] {
    return [...this.texts.values()];
  }
}

function saysItFailed(result: Json | undefined): boolean {
  if (!(result instanceof Map)) return false;
  // The Python SDK wraps what a tool returns.
  if (result.size === 1 && result.has("result")) return saysItFailed(opened(result.get("result")));
  const error = result.get("error");
  const hasError = error instanceof RawJson ? !/^[[{]\s*[\]}]$/.test(error.source) : Boolean(error);
  return hasError || result.get("ok") === false || result.get("success") === false;
}

export const noteLines = (notes: readonly string[]): string[] => notes.map((note) => `Note: ${note}`);
