import { lineAndColumn } from "../../builtins/text/positions.js";
import * as arg from "../../objects/arg.js";
import { codePointIndex } from "../../objects/code-points.js";
import { defineMethods, method } from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { KeyTable } from "../../objects/key-table.js";
import { builtinType } from "../../objects/value.js";

export const decodeErrorType = builtinType<PyException>("json.decoder.JSONDecodeError", {
  bases: [exceptions.ValueError],
});

const FIELDS = ["msg", "doc", "pos", "lineno", "colno"];
const FIELD_KEYS = new KeyTable(FIELDS).share();

function describe(error: PyException, msg: string, doc: string, pos: number): null {
  const [lineno, colno] = lineAndColumn(doc, pos);
  error.args = [`${msg}: line ${lineno} column ${colno} (char ${pos})`];
  const values = [msg, doc, pos, lineno, colno];
  if (error.dict === undefined) error.dict = new PyDict(FIELD_KEYS, values);
  else for (const [index, name] of FIELDS.entries()) error.dict.set(name, values[index]);
  return null;
}

defineMethods(decodeErrorType, {
  __init__: method([arg.str("msg").named(), arg.str("doc").named(), arg.size("pos").named()], describe),
});

/** `offset` is in UTF-16 units. */
export function decodeError(message: string, text: string, offset: number): PyException {
  const error = new PyException(decodeErrorType, []);
  describe(error, message, text, codePointIndex(text, offset));
  return error;
}
