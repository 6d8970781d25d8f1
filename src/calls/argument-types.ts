import { ArgumentError } from "../errors/call-errors.js";
import { opened } from "../json/read.js";
import type { JsonType } from "../json/value.js";
import { type Json, type JsonObject, objectOf, type PlainObject, RawJson, WholeFloat } from "../json/value.js";
import { PYTHON_TYPE_NAMES, pythonType } from "../skills/schema/python-type.js";
import { alternativesOf, typesOf } from "../skills/schema/resolve.js";
import type { Tool } from "../skills/types.js";

/** The text that a value may stand for where only a string will do, such as that which came with a tool's result. */
export type TextOf = (value: Json) => string | undefined;

const MAX_TYPE_CHARACTERS = 200;

/** What a schema asks of a value, and the schemas of the value's members. */
interface Expectation {
  readonly types: ReadonlySet<JsonType> | undefined;
  readonly items: unknown;
  readonly fields: PlainObject;
  readonly otherFields: unknown;
}

/** Checks types only. Ranges, patterns and enums are left to the server, which knows them better than its schema. */
export class TypeChecker {
  /** Thousands of rows share a few schemas, and resolving one costs far more than checking a row. */
  private readonly expectations = new Map<unknown, Expectation>();
  private parameter = "";
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly tool: Tool,
    private readonly textOf: TextOf,
  ) {}

  /** The value as it is to be sent. Only the containers in which something changes are copied. */
  fit(value: Json, schema: unknown, parameter: string): Json {
    this.parameter = parameter;
    return this.fitValue(value, schema);
  }

  private fitValue(given: Json, schema: unknown): Json {
    const expected = this.expectationOf(schema);
    const { types } = expected;
    const type = typeOf(given);
    if (types === undefined || types.has(type) || (type === "integer" && types.has("number"))) {
      // Most servers cannot parse a request that holds `NaN`, and would never answer it.
      if (typeof given === "number" && !Number.isFinite(given)) throw this.mistake("must be a finite number");
      const value = opened(given, Number.POSITIVE_INFINITY) ?? null;
      if (Array.isArray(value)) return this.fitItems(value, expected);
      return value instanceof Map ? this.fitFields(value, expected) : value;
    }
    // To JSON Schema 2.0 is an integer, but servers in stricter languages refuse that spelling.
    if (given instanceof WholeFloat && types.has("integer")) return BigInt(given.value);
    const text = types.has("string") ? this.textOf(given) : undefined;
    if (text !== undefined) return text;
    const wanted = pythonType(schema, this.tool.definition.inputSchema);
    const shown = wanted.length > MAX_TYPE_CHARACTERS ? `${wanted.slice(0, MAX_TYPE_CHARACTERS)}...` : wanted;
    throw this.mistake(`must be ${shown}, not ${PYTHON_TYPE_NAMES[type]}`);
  }

  private fitItems(items: Json[], expected: Expectation): Json[] {
    let copy: Json[] | undefined;
    items.forEach((item, index) => {
      const fitted = this.fitMember(item, expected.items, index);
      if (fitted === item) return;
      copy ??= [...items];
      copy[index] = fitted;
    });
    return copy ?? items;
  }

  private fitFields(members: JsonObject, { fields, otherFields }: Expectation): JsonObject {
    let copy: JsonObject | undefined;
    for (const [key, member] of members) {
      const fitted = this.fitMember(member, Object.hasOwn(fields, key) ? fields[key] : otherFields, key);
      if (fitted === member) continue;
      copy ??= new Map(members);
      copy.set(key, fitted);
    }
    return copy ?? members;
  }

  /** A nested `None` always passes: schemas often fail to say that it is allowed. */
  private fitMember(member: Json, schema: unknown, step: string | number): Json {
    if (member === null) return null;
    this.path.push(step);
    const fitted = this.fitValue(member, schema);
    this.path.pop();
    return fitted;
  }

  private expectationOf(schema: unknown): Expectation {
    let expectation = this.expectations.get(schema);
    if (expectation === undefined) {
      expectation = resolveExpectation(schema, this.tool.definition.inputSchema);
      this.expectations.set(schema, expectation);
    }
    return expectation;
  }

  private mistake(text: string): ArgumentError {
    const steps = this.path.map((step) => `[${JSON.stringify(step)}]`).join("");
    return new ArgumentError(`${this.tool.scriptName}() argument '${this.parameter}${steps}' ${text}`);
  }
}

export function resolveExpectation(schema: unknown, root: PlainObject): Expectation {
  const forms = alternativesOf(schema, root);
  // Where several forms are possible, only the server can tell which was meant.
  const soleForm = (type: JsonType): PlainObject => {
    const possible = forms.filter((form) => typesOf([form])?.has(type) ?? true);
    return possible.length === 1 ? possible[0].keywords : {};
  };
  const array = soleForm("array");
  const object = soleForm("object");
  return {
    types: typesOf(forms),
    items: array.prefixItems ? undefined : array.items,
    fields: objectOf(object.properties),
    otherFields: object.patternProperties ? undefined : object.additionalProperties,
  };
}

export function typeOf(value: Json): JsonType {
  if (value === null) return "null";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return "integer";
  if (value instanceof RawJson) return value.source.startsWith("[") ? "array" : "object";
  return Array.isArray(value) ? "array" : value instanceof Map ? "object" : "number";
}
