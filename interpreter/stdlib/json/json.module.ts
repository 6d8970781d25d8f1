/** The native half of `json`. */

import { repetitions } from "../../builtins/containers/sequence-operations.js";
import { asBuffer, PyMemoryView } from "../../builtins/text/buffers.js";
import { decode } from "../../builtins/text/codecs/registry.js";
import { repeat } from "../../builtins/text/padding.js";
import * as arg from "../../objects/arg.js";
import { codePointIndex, unitOffset } from "../../objects/code-points.js";
import { func } from "../../objects/define.js";
import { dictType, type PyDict } from "../../objects/dict.js";
import { typeError, valueError } from "../../objects/errors.js";
import { defineModule } from "../../objects/module.js";
import { type Outcome, step, then } from "../../objects/pause.js";
import { asText } from "../../objects/remembered-text.js";
import { PyTuple } from "../../objects/sequences.js";
import { asString, typeName, typeOf, type Value } from "../../objects/value.js";
import { decodeError, decodeErrorType } from "./decode-error.js";
import { HookedReader } from "./hooked-reader.js";
import { Reader, readJson } from "./reader.js";
import { quoteString } from "./scalars.js";
import type { Scanner } from "./scanner.js";
import { unitsOf } from "./units.js";
import { type Style, writeJson } from "./writer.js";

/** A document starts with ASCII, so where its zero bytes are tells how wide its characters are: RFC 4627, section 3. */
function detectEncoding(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === "0000feff" || start === "fffe0000") return "utf-32";
  if (start.startsWith("feff") || start.startsWith("fffe")) return "utf-16";
  if (start.startsWith("efbbbf")) return "utf-8-sig";
  if (bytes.length < 4 && bytes.length !== 2) return "utf-8";
  if (bytes[0] === 0) return bytes[1] === 0 && bytes.length > 2 ? "utf-32-be" : "utf-16-be";
  if (bytes[1] === 0) return start.endsWith("000000") ? "utf-32-le" : "utf-16-le";
  return "utf-8";
}

const document = arg.custom("s", (given) => {
  const text = asText(given);
  if (text?.charCodeAt(0) === 0xfeff) throw decodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", text, 0);
  if (text !== undefined) return text;
  const bytes = given instanceof PyMemoryView ? undefined : asBuffer(given);
  if (bytes !== undefined) return decode(bytes, detectEncoding(bytes), "surrogatepass");
  throw typeError(`the JSON object must be str, bytes or bytearray, not ${typeOf(given).qualifiedName}`);
});

const withEnd = step(
  "json.read.end",
  (value: Value, { text, offset }: Scanner) => new PyTuple([value, codePointIndex(text, offset)]),
);

function readValue(text: string, index: number, isStrict: boolean, given: Value[]): Outcome {
  if (index < 0) throw valueError("idx cannot be negative");
  const offset = unitOffset(text, index);
  if (given.every((hook) => hook === null)) {
    const reader = new Reader(text, unitsOf(text), offset, isStrict);
    return withEnd.resume(reader.value(), reader);
  }
  const [object = null, pairs = null, float = null, int = null, constant = null] = given;
  const reader = new HookedReader(text, offset, isStrict, { object, pairs, float, int, constant });
  return then(reader.value(), withEnd, reader);
}

const indentation = arg.custom("indent", (given) => {
  const text = asString(given);
  if (text !== undefined) return text;
  const count = repetitions(given);
  if (count === undefined) throw typeError(`can't multiply sequence by non-int of type '${typeName(given)}'`);
  return repeat(" ", count);
});

const PLAIN: Style = {
  skipsKeys: false,
  ensuresAscii: true,
  checksCycles: true,
  allowsNan: true,
  sortsKeys: false,
  indent: undefined,
  itemSeparator: ", ",
  keySeparator: ": ",
  fallback: null,
};

/** The style for the options that `dumps` mostly gets. Nothing for any others, which its Python half deals with. */
function usualStyle({ table: { keys }, values, size }: PyDict): Style | undefined {
  if (size === 0) return PLAIN;
  const style = { ...PLAIN };
  for (let position = 0; position < keys.length; position++) {
    const key = keys[position];
    const value = values[position];
    if (key === "default") style.fallback = value;
    else if (key === "sort_keys" && typeof value === "boolean") style.sortsKeys = value;
    else if (key === "ensure_ascii" && typeof value === "boolean") style.ensuresAscii = value;
    else if (key === "indent" && typeof value === "number") style.indent = repeat(" ", value);
    else return undefined;
  }
  if (style.indent !== undefined) style.itemSeparator = ",";
  return style;
}

defineModule("_json", {
  JSONDecodeError: decodeErrorType,
  document_text: func([document], (text) => text),
  read_document: func([document], readJson),
  read_value: func([arg.str("s"), arg.size("idx"), arg.bool("strict"), arg.rest("hooks")], readValue),
  quote: func([arg.str("s"), arg.bool("ensure_ascii")], quoteString),
  write_usually: func([arg.value("obj"), arg.instance("options", dictType)], (value, options) => {
    const style = usualStyle(options);
    return style === undefined ? null : writeJson(value, style);
  }),
  write: func(
    [
      arg.value("obj"),
      arg.bool("skipkeys"),
      arg.bool("ensure_ascii"),
      arg.bool("check_circular"),
      arg.bool("allow_nan"),
      arg.bool("sort_keys"),
      indentation.orNone(),
      arg.str("item_separator"),
      arg.str("key_separator"),
      arg.value("default"),
    ],
    (
      value,
      skipsKeys,
      ensuresAscii,
      checksCycles,
      allowsNan,
      sortsKeys,
      indent,
      itemSeparator,
      keySeparator,
      fallback,
    ) =>
      writeJson(value, {
        skipsKeys,
        ensuresAscii,
        checksCycles,
        allowsNan,
        sortsKeys,
        indent,
        itemSeparator,
        keySeparator,
        fallback,
      }),
  ),
});
