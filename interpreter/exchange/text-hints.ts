/** Hints for text that a script took for data. Each names a call only after trying it on that very text. */
import { callLibrary } from "../evaluator/imports.js";
import { PyDict } from "../objects/dict.js";
import { exceptions, PyException } from "../objects/exception.js";
import { now } from "../objects/pause.js";
import { PyList } from "../objects/sequences.js";
import { asString, type Value } from "../objects/value.js";
import { decodeErrorType } from "../stdlib/json/decode-error.js";
import { readJson } from "../stdlib/json/reader.js";

/** Trying counts against the script's limits, and passing one would hide the error that is being explained. */
const LONGEST_READ = 2 ** 22;
const LONGEST_SEARCHED = 2 ** 18;
const SHOWN_CHARS = 60;

const DATA_METHODS = ["get", "items", "keys", "values"];

function givesData(read: () => Value): boolean {
  try {
    const value = read();
    return value instanceof PyDict || value instanceof PyList;
  } catch (thrown) {
    if (thrown instanceof PyException) return false;
    throw thrown;
  }
}

const isJson = (text: string): boolean => text.length <= LONGEST_READ && givesData(() => readJson(text));

const holdsData = (text: string): boolean =>
  text.length <= LONGEST_SEARCHED && givesData(() => now(callLibrary("skillful", "parse_data", [text])));

const PARSE_DATA = "Read the data in it with: from skillful import parse_data; parse_data(text)";

function takenForData(error: PyException): string | undefined {
  const { details } = error;
  if (error.is(exceptions.TypeError)) return asString(details?.get("subscripted") ?? null);
  const isDataMethod = error.is(exceptions.AttributeError) && DATA_METHODS.includes(String(details?.get("name")));
  const owner = details?.get("obj");
  return isDataMethod && typeof owner === "string" ? owner : undefined;
}

export function textHint(error: PyException): string | undefined {
  if (error.is(decodeErrorType)) {
    const document = error.dict?.get("doc");
    return typeof document === "string" && holdsData(document)
      ? `This text is not plain JSON. ${PARSE_DATA}`
      : undefined;
  }
  const text = takenForData(error);
  if (text === undefined) return undefined;
  if (isJson(text)) return "This is text, not a dict. It holds JSON: read it with json.loads(text).";
  if (holdsData(text)) return `This is text, not a dict. ${PARSE_DATA}`;
  const start = JSON.stringify(text.slice(0, SHOWN_CHARS).toWellFormed()) + (text.length > SHOWN_CHARS ? "…" : "");
  return `This is the text ${start}, not a dict. A loop over text gives its characters, and one over a dict its keys.`;
}
