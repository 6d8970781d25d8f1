import { ArgumentError } from "../errors/call-errors.js";
import { opened } from "../json/read.js";
import type { JsonType } from "../json/value.js";
import { type Json, type JsonObject, listOf, objectOf, type PlainObject, RawJson, WholeFloat } from "../json/value.js";
import { type Bound, boundsOf, describeBounds, isWithin } from "../skills/schema/bounds.js";
import { PYTHON_TYPE_NAMES, pythonLiteral, pythonType } from "../skills/schema/python-type.js";
import { alternativesOf, constantsOf, declaredTypes, typesOf } from "../skills/schema/resolve.js";
import type { Tool } from "../skills/types.js";
import { abridge } from "./call-record.js";
import { converted, memberLike, spelledLike } from "./conversions.js";

/** The text that a value may stand for where only a string will do, such as that which came with a tool's result. */
export type TextOf = (value: Json) => string | undefined;

const MAX_TYPE_CHARACTERS = 200;
const MAX_VALUE_CHARACTERS = 60;

/** What a schema asks of a value, and the schemas of the value's members. */
interface Expectation {
  readonly types: ReadonlySet<JsonType> | undefined;
  /** The only values allowed, if every form lists them. */
  readonly constants: readonly unknown[] | undefined;
  readonly bounds: readonly Bound[];
  readonly items: unknown;
  readonly fields: PlainObject;
  readonly otherFields: unknown;
  readonly requiredFields: readonly unknown[];
}

/** Told of an argument that is sent although it is probably not what the script meant. */
export type OnDoubt = (kind: "value" | "position", text: string) => void;

/** Refuses wrong types only. Ranges, patterns and enums are left to the server, which knows them better than its schema. */
export class TypeChecker {
  /** Thousands of rows share a few schemas, and resolving one costs far more than checking a row. */
  private readonly expectations = new Map<unknown, Expectation>();
  private parameter = "";
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly tool: Tool,
    private readonly textOf: TextOf,
    /** Absent under the rules of 0.1.0, which convert nothing. */
    private readonly onDoubt: OnDoubt | undefined,
  ) {}

  /** The value as it is to be sent. Only the containers in which something changes are copied. */
  fit(value: Json, schema: unknown, parameter: string): Json {
    this.parameter = parameter;
    this.path.length = 0;
    return this.fitValue(value, schema);
  }

  private fitValue(given: Json, schema: unknown): Json {
    const expected = this.expectationOf(schema);
    const value = this.fitType(given, expected, schema);
    return this.onDoubt && value !== null ? this.fitRange(value, expected, this.onDoubt) : value;
  }

  private fitRange(value: Json, { constants, bounds }: Expectation, onDoubt: OnDoubt): Json {
    if (constants === undefined && bounds.length === 0) return value;
    const plain = value instanceof WholeFloat ? value.value : typeof value === "bigint" ? Number(value) : value;
    if (constants !== undefined && typeof plain !== "object" && !constants.includes(plain)) {
      const member = memberLike(value, constants);
      if (member !== undefined) return member;
      const allowed = abridge(
        constants.slice(0, MAX_TYPE_CHARACTERS).map(pythonLiteral).join(", "),
        MAX_TYPE_CHARACTERS,
      );
      onDoubt(
        "value",
        `${this.place} is ${abridge(pythonLiteral(plain), MAX_VALUE_CHARACTERS)}, which is not one of ${allowed}.`,
      );
    }
    const applying = bounds.filter(({ of }) => of === (Array.isArray(plain) ? "array" : typeof plain));
    if (applying.length === 0) return value;
    const size = sizeOf(plain);
    if (applying.every((bound) => isWithin(bound, size))) return value;
    const found = typeof plain === "number" ? `is ${size}` : `has length ${size}`;
    onDoubt("value", `${this.place} ${found}, outside its bounds (${describeBounds(applying)}).`);
    return value;
  }

  private fitType(given: Json, expected: Expectation, schema: unknown): Json {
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
    const meant = this.onDoubt && converted(given, types);
    if (meant !== undefined) return meant;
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

  private fitFields(given: JsonObject, expected: Expectation): JsonObject {
    const { fields, otherFields } = expected;
    const members = this.onDoubt ? withRealKeys(given, expected) : given;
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

  private get place(): string {
    const steps = this.path.map((step) => `[${JSON.stringify(step)}]`).join("");
    return `${this.tool.scriptName}() argument '${this.parameter}${steps}'`;
  }

  private mistake(text: string): ArgumentError {
    return new ArgumentError(`${this.place} ${text}`);
  }
}

/** A key is respelled only where the schema would refuse the object as it is. */
function withRealKeys(members: JsonObject, { fields, otherFields, requiredFields }: Expectation): JsonObject {
  if (otherFields !== false && requiredFields.every((name) => members.has(String(name)))) return members;
  let respelled = members;
  for (const key of members.keys()) {
    const real = Object.hasOwn(fields, key) ? undefined : spelledLike(key, Object.keys(fields));
    if (real === undefined || respelled.has(real) || (otherFields !== false && !requiredFields.includes(real)))
      continue;
    respelled = new Map(Array.from(respelled, ([name, member]) => [name === key ? real : name, member]));
  }
  return respelled;
}

/** JSON Schema counts a text's code points. */
function sizeOf(value: Json): number {
  if (typeof value === "string") return value.replace(/[\u{10000}-\u{10ffff}]/gu, " ").length;
  return Array.isArray(value) ? value.length : Number(value);
}

export function resolveExpectation(schema: unknown, root: PlainObject): Expectation {
  const forms = alternativesOf(schema, root);
  // Where several forms are possible, only the server can tell which was meant.
  const soleForm = (type: JsonType): PlainObject => {
    const possible = forms.filter((form) => typesOf([form])?.has(type) ?? true);
    return possible.length === 1 ? possible[0].keywords : {};
  };
  const listed = forms
    .filter((form) => declaredTypes(form.keywords)?.join() !== "null")
    .map(({ keywords }) => constantsOf(keywords));
  const array = soleForm("array");
  const object = soleForm("object");
  return {
    types: typesOf(forms),
    constants: listed.length > 0 && listed.every((some) => some.length > 0) ? listed.flat() : undefined,
    bounds: boundsOf(forms),
    items: array.prefixItems ? undefined : array.items,
    fields: objectOf(object.properties),
    requiredFields: listOf(object.required),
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
