// A wrapped result goes to a tool as its value, unless the place where it stands takes an object.
import type { Json } from "../json/value.js";
import type { StandIn } from "../sandbox/protocol.js";
import type { Parameter, Tool } from "../skills/types.js";
import { resolveExpectation, typeOf } from "./argument-types.js";

/** The argument, changed in place where it holds wrappers. `place` is its keyword or its position. */
export function withoutWrappers(tool: Tool, place: string | number, value: Json, standIns: readonly StandIn[]): Json {
  const root = tool.definition.inputSchema;
  const replaced = (part: Json, schema: unknown, [step, ...rest]: StandIn["path"], text: string | undefined): Json => {
    const { types, items, fields, otherFields } = resolveExpectation(schema, root);
    if (Array.isArray(part) && typeof step === "number") part[step] = replaced(part[step], items, rest, text);
    if (!(part instanceof Map)) return part;
    if (typeof step === "string") {
      const inner = Object.hasOwn(fields, step) ? fields[step] : otherFields;
      return part.set(step, replaced(part.get(step) ?? null, inner, rest, text));
    }
    if (types?.has("object")) return part;
    const [wrapped] = part.values();
    const type = typeOf(wrapped);
    const fits = type === "null" || types?.has(type) || (type === "integer" && types?.has("number"));
    return !fits && types?.has("string") ? (text ?? wrapped) : wrapped;
  };
  // Inner ones first, while the paths to them still hold.
  return standIns.reduceRight(
    (whole, { path, text, isWrapper }) =>
      isWrapper ? replaced(whole, parameterAt(tool, place)?.schema, path, text) : whole,
    value,
  );
}

function parameterAt({ parameters }: Tool, place: string | number): Parameter | undefined {
  if (typeof place === "number") return parameters[place];
  const letters = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();
  return (
    parameters.find(({ name, scriptName }) => name === place || scriptName === place) ??
    parameters.find(({ name }) => letters(name) === letters(place))
  );
}
