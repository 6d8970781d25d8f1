import type { JsonType } from "../../json/value.js";
import { isPlainObject, listOf, objectOf, type PlainObject } from "../../json/value.js";
import { type Alternative, alternativesOf, constantsOf, declaredTypes } from "./resolve.js";

/** Shared definitions can unfold into millions of fields. Past this many, objects are shown as `dict`. */
const MAX_FIELDS = 300;
const MAX_DEPTH = 8;
const MAX_CONSTANTS = 100;

export const PYTHON_TYPE_NAMES = {
  string: "str",
  integer: "int",
  number: "float",
  boolean: "bool",
  null: "None",
  array: "list",
  object: "dict",
} as const satisfies Record<JsonType, string>;

/** A JSON value as Python would write it. */
export function pythonLiteral(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number" && !Number.isFinite(value)) return `float("${value}")`;
  if (Array.isArray(value)) return `[${value.map(pythonLiteral).join(", ")}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${pythonLiteral(member)}`);
  return `{${members.join(", ")}}`;
}

/** A schema as a Python annotation. A dict with known keys is written `{"key": str, "optional"?: int}`. */
export function pythonType(schema: unknown, root: PlainObject, maxConstants: number = MAX_CONSTANTS): string {
  return new TypeWriter(root, maxConstants).write(schema, []);
}

/** The references being written around a type, outermost first; undefined for a level that had none. */
type Enclosing = ReadonlyArray<string | undefined>;

class TypeWriter {
  private fieldsLeft = MAX_FIELDS;

  constructor(
    private readonly root: PlainObject,
    private readonly maxConstants: number,
  ) {}

  write(schema: unknown, enclosing: Enclosing): string {
    const alternatives = alternativesOf(schema, this.root);
    const constants = alternatives.flatMap(({ keywords }) => constantsOf(keywords));
    const types = alternatives
      .filter(({ keywords }) => constantsOf(keywords).length === 0)
      .flatMap((alternative) => this.forms(alternative, enclosing));
    if (types.includes("Any")) return "Any";
    return [...new Set([...literals(constants, this.maxConstants), ...types])].join(" | ");
  }

  private forms({ keywords, reference }: Alternative, enclosing: Enclosing): string[] {
    // A type that holds itself is spelled out once, and named after that.
    if (reference !== undefined && enclosing.includes(reference)) return [reference.match(/\/(\w+)$/)?.[1] ?? "dict"];
    const implied: JsonType[] | undefined = keywords.properties ? ["object"] : keywords.items ? ["array"] : undefined;
    const inner = [...enclosing, reference];
    const isSpent = enclosing.length >= MAX_DEPTH || this.fieldsLeft <= 0;
    return (
      (declaredTypes(keywords) ?? implied)?.map((type) => {
        if (type === "object" && !isSpent) return this.dict(keywords, inner);
        return type === "array" && !isSpent ? this.list(keywords, inner) : PYTHON_TYPE_NAMES[type];
      }) ?? ["Any"]
    );
  }

  private list({ items, prefixItems }: PlainObject, enclosing: Enclosing): string {
    const positions = listOf(prefixItems ?? items);
    this.fieldsLeft -= Math.max(positions.length, 1);
    if (positions.length > 0) return `tuple[${positions.map((item) => this.write(item, enclosing)).join(", ")}]`;
    const item = this.write(items, enclosing);
    return item === "Any" ? "list" : `list[${item}]`;
  }

  private dict({ properties, required, additionalProperties }: PlainObject, enclosing: Enclosing): string {
    const fields = Object.entries(objectOf(properties));
    this.fieldsLeft -= Math.max(fields.length, 1);
    if (fields.length === 0) {
      const member = this.write(additionalProperties, enclosing);
      return member === "Any" ? "dict" : `dict[str, ${member}]`;
    }
    const written = fields.map(([key, field]) => {
      return `${JSON.stringify(key)}${listOf(required).includes(key) ? "" : "?"}: ${this.write(field, enclosing)}`;
    });
    return `{${written.join(", ")}}`;
  }
}

function literals(constants: readonly unknown[], most: number): string[] {
  const values = [...new Set(constants.filter((value) => value !== null).map(pythonLiteral))];
  const shown = values.length > most ? [...values.slice(0, most), "..."] : values;
  return [...(shown.length > 0 ? [`Literal[${shown.join(", ")}]`] : []), ...(constants.includes(null) ? ["None"] : [])];
}
