import { readJson } from "../json/read.js";
import type { CallRequest } from "../sandbox/protocol.js";
import { isErrorBody } from "../skills/error-body.js";
import type { ToolValue } from "../skills/types.js";
import type { OnDoubt } from "./argument-types.js";
import { abridge } from "./call-record.js";

const MOST_NOTES = 20;
const RESULT_CHARS = 200;
/** Looking through a longer text would hold up the server. */
const LONGEST_LIST_CHARS = 2 ** 20;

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

  aboutResult({ site, name }: CallRequest, value: ToolValue): void {
    if (!site) return;
    const doubt =
      (site.isDiscarded && ignoredFailure(name, value)) ||
      (site.isTestedForNone && wrappedNone(name, value)) ||
      (site.isUsedAsList && notAList(name, value)) ||
      (site.guessedKeys.length > 0 && wrongGuess(name, site.guessedKeys, value));
    if (doubt) this.add(`result ${site.line}`, `line ${site.line}: ${doubt}`);
  }

  list(): string[] {
    return [...this.texts.values()];
  }
}

const excerptOf = (source: string): string => abridge(source, RESULT_CHARS).replace(/\s+/g, " ");

/** Many servers report a failure in an ordinary result, which a script that ignores the result never sees. */
function ignoredFailure(name: string, value: ToolValue): string | undefined {
  if (value.kind !== "json" || !/"(ok|success|errors?|isError|message)"/.test(value.source)) return undefined;
  if (!isErrorBody(readJson(value.source, 1))) return undefined;
  return `the script ignored a result of ${name}() that reports a failure: ${excerptOf(value.source)}`;
}

function wrappedNone(name: string, value: ToolValue): string | undefined {
  const field = value.kind === "json" && value.isWrapper && /^\{\s*("\w+")\s*:\s*null\s*\}$/.exec(value.source)?.[1];
  if (!field) return undefined;
  return `${name}() returned {${field}: None}, which is a dict, so "is None" was false. Write: r[${field}] is None`;
}

/** `r.get("rows", [])` turns a wrong guess at a key, or an error's body, into an answer of no rows. */
function wrongGuess(name: string, keys: readonly string[], value: ToolValue): string | undefined {
  if (value.kind !== "json" || !/^\s*\{/.test(value.source) || keys.every((key) => /error|warning/i.test(key)))
    return undefined;
  if (value.source.length > LONGEST_LIST_CHARS) return undefined;
  const members = readJson(value.source, 1);
  if (!(members instanceof Map) || members.size === 0 || keys.some((key) => members.has(key))) return undefined;
  return `${name}() returned no key ${JSON.stringify(keys[0])}, so get() gave its default. The result was: ${excerptOf(value.source)}`;
}

/** Text and dicts have a length and can be looped over too, so taking one for rows need not raise an error. */
function notAList(name: string, value: ToolValue): string | undefined {
  if (value.kind === "text" && isPythonList(value.text)) {
    const remedy = "Read the list in it with: from skillful import parse_data; parse_data(text)";
    return `${name}() returned text, so len() and loops see its characters. ${remedy}`;
  }
  // A server that sends a block for each row sends the same for one row as for a dict.
  if (value.kind !== "json" || value.isWrapper || value.text === undefined || !/^\s*\{/.test(value.source))
    return undefined;
  const remedy =
    "Look up the key that holds the rows, or if this is the only row, write: rows = [r] if isinstance(r, dict) else r";
  return `${name}() returned a dict, so len() and loops see its keys: ${excerptOf(value.source)}. ${remedy}`;
}

/** A closing quote is optional, so that a string which lacks one is not scanned again from each quote inside it. */
const PYTHON_SCALAR = /b?'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\b(?:True|False|None)\b/g;

/** Whether this is the `repr` of a list of plain data, which differs from JSON only in its scalars and its tuples. */
function isPythonList(text: string): boolean {
  if (!text.startsWith("[") || text.length > LONGEST_LIST_CHARS) return false;
  const json = text.replace(PYTHON_SCALAR, '""').replaceAll("(", "[").replace(/,?\)/g, "]");
  try {
    return Array.isArray(JSON.parse(json));
  } catch {
    return false;
  }
}

export const noteLines = (notes: readonly string[]): string[] => notes.map((note) => `Note: ${note}`);
