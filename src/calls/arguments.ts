import { ArgumentError } from "../errors/call-errors.js";
import type { Json, JsonObject } from "../json/value.js";
import type { Parameter, Tool } from "../skills/types.js";
import { didYouMean } from "../text/spelling.js";
import { type TextOf, TypeChecker } from "./argument-types.js";

/** A script's arguments as the tool's JSON object. Throws `ArgumentError`, worded as Python words a `TypeError`. */
export function bindArguments(
  tool: Tool,
  args: readonly Json[],
  kwargs: ReadonlyMap<string, Json>,
  textOf: TextOf = () => undefined,
): JsonObject {
  const given = matchParameters(tool, args, kwargs);
  const checker = new TypeChecker(tool, textOf);
  const bound: JsonObject = new Map();
  for (const [name, { parameter, value }] of given) {
    if (parameter === undefined) bound.set(name, checker.fit(value, undefined, name));
    else if (value !== null || parameter.required || (parameter.types?.has("null") ?? true)) {
      bound.set(name, checker.fit(value, parameter.schema, parameter.scriptName));
    }
  }
  return bound;
}

type Given = Map<string, { readonly parameter: Parameter | undefined; readonly value: Json }>;

function matchParameters(tool: Tool, args: readonly Json[], kwargs: ReadonlyMap<string, Json>): Given {
  const { parameters, scriptName } = tool;
  const mistake = (text: string): ArgumentError => new ArgumentError(`${scriptName}() ${text}`);
  if (args.length > parameters.length) {
    const taken = `${parameters.length} positional argument${parameters.length === 1 ? "" : "s"}`;
    throw mistake(`takes ${taken} but ${args.length} ${args.length === 1 ? "was" : "were"} given`);
  }
  const given: Given = new Map(
    args.map((value, index) => [parameters[index].name, { parameter: parameters[index], value }]),
  );
  for (const [keyword, value] of kwargs) {
    const parameter = parameters.find((candidate) => candidate.name === keyword || candidate.scriptName === keyword);
    if (parameter === undefined && !tool.acceptsOtherKeywords) {
      const suggestion = didYouMean(
        keyword,
        parameters.map((known) => known.scriptName),
      );
      throw mistake(`got an unexpected keyword argument '${keyword}'${suggestion && `.${suggestion}`}`);
    }
    const name = parameter?.name ?? keyword;
    if (given.has(name)) throw mistake(`got multiple values for argument '${keyword}'`);
    given.set(name, { parameter, value });
  }
  const missing = parameters.filter(({ name, required }) => required && !given.has(name));
  if (missing.length > 0) {
    const names = missing.map((parameter) => `'${parameter.scriptName}'`).join(", ");
    throw mistake(`missing ${missing.length} required argument${missing.length === 1 ? "" : "s"}: ${names}`);
  }
  return given;
}
