/** `pprint` writes every value on one line, often several times, to see if it fits. This is that, for JSON-like data. */
import { extended } from "../../builtins/text/growth.js";
import * as arg from "../../objects/arg.js";
import { compareText } from "../../objects/code-points.js";
import { repr } from "../../objects/conversions.js";
import { func } from "../../objects/define.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { defineModule } from "../../objects/module.js";
import { listType, PyList } from "../../objects/sequences.js";
import { classOf, PyFloat, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";

/** Anything deeper may contain itself, which the Python half knows how to show. */
const DEEPEST = 32;

const hasTextKey = (entry: [Value, Value]): entry is [string, Value] => typeof entry[0] === "string";

/** `None` for a value that holds anything but scalars, lists, and dicts with text keys. */
function plainRepr(value: Value, sortsKeys: boolean, depth: number): string | null {
  spend(2);
  if (value === null || typeof value !== "object" || value instanceof PyFloat) return repr(value);
  if (depth > DEEPEST) return null;
  const join = (entries: readonly (readonly [label: string, member: Value])[]): string | null => {
    let joined = "";
    for (const [label, member] of entries) {
      const text = plainRepr(member, sortsKeys, depth + 1);
      if (text === null) return null;
      joined = extended(joined, `${joined && ", "}${label}${text}`);
    }
    return joined;
  };
  if (value instanceof PyList && value.type === listType) {
    const inside = join(value.items.map((item) => ["", item]));
    return inside === null ? null : `[${inside}]`;
  }
  if (!(value instanceof PyDict) || classOf(value) !== dictType) return null;
  const entries = value.entries();
  if (!entries.every(hasTextKey)) return null;
  if (sortsKeys) entries.sort(([left], [right]) => compareText(left, right));
  const inside = join(entries.map(([key, member]) => [`${repr(key)}: `, member]));
  return inside === null ? null : `{${inside}}`;
}

defineModule("_pprint", {
  plain_repr: func([arg.value("value"), arg.bool("sort_dicts")], (value, sortsKeys) => plainRepr(value, sortsKeys, 0)),
});
