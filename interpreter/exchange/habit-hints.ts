/** Hints for the mistakes that models make most, where CPython's message does not point at the remedy. */
import { repr } from "../objects/conversions.js";
import { PyDict } from "../objects/dict.js";
import { exceptions, type PyException } from "../objects/exception.js";
import { PyModule } from "../objects/module.js";
import { PyList } from "../objects/sequences.js";
import { PyObject, PyType, type Value } from "../objects/value.js";

const table = (entries: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(entries));

const JAVASCRIPT_NAMES = table({
  null: "None",
  undefined: "None",
  console: "print(…)",
  JSON: "import json, then json.loads(text) or json.dumps(value)",
  Math: "import math",
  Promise: "await asyncio.gather(…)",
  parseInt: "int(text)",
  parseFloat: "float(text)",
});

const JAVASCRIPT_MEMBERS = table({
  length: "len(value)",
  push: "items.append(item)",
  includes: "item in value",
  contains: "item in value",
  forEach: "for item in value:",
  map: "[change(item) for item in items]",
  filter: "[item for item in items if test(item)]",
  join: "separator.join(items)",
  slice: "value[start:end]",
  substring: "text[start:end]",
  trim: "text.strip()",
  toString: "str(value)",
  toLowerCase: "text.lower()",
  toUpperCase: "text.upper()",
});

const DATETIME_CLASS_MEMBERS = "now utcnow today strptime strftime fromisoformat fromtimestamp combine".split(" ");
const DATETIME_MODULE_MEMBERS = ["datetime", "timedelta", "timezone", "UTC"];

const SUBSCRIPT_HINTS: readonly (readonly [message: RegExp, hint: string])[] = [
  [
    /^string indices must be integers, not 'str'/,
    "This is text, not a dict. If it holds JSON, use json.loads(text). A loop over a dict gives its keys: use .values() or .items().",
  ],
  [
    /^list indices must be integers or slices, not str/,
    "This is a list, not a dict: loop over it, or take an item first.",
  ],
];

const inPython = (spelling: string | undefined): string | undefined => spelling && `In Python, write ${spelling}`;

function attributeHint(owner: Value | undefined, name: string): string | undefined {
  if (owner instanceof PyModule) {
    const meansClass = owner.dict.get("__name__") === "datetime" && DATETIME_CLASS_MEMBERS.includes(name);
    return meansClass ? `This is the module. Write datetime.datetime.${name}, or import the class.` : undefined;
  }
  if (owner instanceof PyType) {
    const meansModule = owner.name === "datetime.datetime" && DATETIME_MODULE_MEMBERS.includes(name);
    return meansModule ? `This is the class. Write "from datetime import ${name}", then plain ${name}.` : undefined;
  }
  // A table with other keys than text and numbers could run a script's `__eq__`.
  if (owner instanceof PyDict && !owner.table.isMixed && owner.has(name)) {
    return `This is a dict with that key: write ["${name}"], not .${name}`;
  }
  const isData = owner instanceof PyDict || owner instanceof PyList || typeof owner === "string";
  return isData ? inPython(JAVASCRIPT_MEMBERS.get(name)) : undefined;
}

const MOST_KEYS = 20;
const KEY_CHARS = 60;

/** By `repr`, which tells `'1'` from `1`. Other kinds of key could run a script's `__repr__`. */
function keysHint(dict: Value | undefined): string | undefined {
  if (!(dict instanceof PyDict)) return undefined;
  if (dict.size === 0) return "The dict is empty.";
  const keys = dict.allKeys().slice(0, MOST_KEYS);
  if (keys.some((key) => key instanceof PyObject)) return undefined;
  const shown = keys.map((key) =>
    typeof key === "string" && key.length > KEY_CHARS ? `${repr(key.slice(0, KEY_CHARS).toWellFormed())}…` : repr(key),
  );
  return `The dict's keys are ${shown.join(", ")}${dict.size > MOST_KEYS ? ` and ${dict.size - MOST_KEYS} more` : ""}.`;
}

export function habitHint(error: PyException, message: string): string | undefined {
  if (error.is(exceptions.KeyError)) return keysHint(error.details?.get("dict"));
  if (error.is(exceptions.TypeError)) return SUBSCRIPT_HINTS.find(([pattern]) => pattern.test(message))?.[1];
  const name = error.details?.get("name");
  if (typeof name !== "string") return undefined;
  if (error.is(exceptions.NameError)) return inPython(JAVASCRIPT_NAMES.get(name));
  return error.is(exceptions.AttributeError) ? attributeHint(error.details?.get("obj"), name) : undefined;
}
