import { ArgumentError } from "../errors/call-errors.js";
import { readJson } from "../json/read.js";
import type { Json, JsonObject } from "../json/value.js";
import type { Parameter, Tool } from "../skills/types.js";
import { didYouMean } from "../text/spelling.js";
import { type OnDoubt, type TextOf, TypeChecker } from "./argument-types.js";
import { spelledLike } from "./conversions.js";

const MOST_MISTAKES = 10;

/**
 * A script's arguments as the tool's JSON object. Throws one `ArgumentError` for all their mistakes, each worded as Python
 * words a `TypeError`. Without `onDoubt` the rules are those of 0.1.0, which take every argument as it is written.
 */
export function bindArguments(
  tool: Tool,
  args: readonly Json[],
  kwargs: ReadonlyMap<string, Json>,
  textOf: TextOf = () => undefined,
  onDoubt?: OnDoubt,
): JsonObject {
  const isLenient = onDoubt !== undefined;
  const mistakes: string[] = [];
  const given = matchParameters(tool, args, [...kwargs], isLenient, mistakes);
  const checker = new TypeChecker(tool, textOf, onDoubt);
  const bound: JsonObject = new Map();
  for (const [name, { parameter, value }] of given) {
    if (value === null && parameter && !parameter.required && parameter.types?.has("null") === false) continue;
    try {
      bound.set(name, checker.fit(value, parameter?.schema, parameter?.scriptName ?? name));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      mistakes.push(error.message);
    }
  }
  if (mistakes.length > 0) throw new ArgumentError(mistakes.slice(0, isLenient ? MOST_MISTAKES : 1).join("\n"));
  if (onDoubt) doubtPositions(tool, args.length, onDoubt);
  return bound;
}

/** Optional parameters are in alphabetical order, which is rarely the order that a script assumes. */
function doubtPositions({ parameters, scriptName }: Tool, count: number, onDoubt: OnDoubt): void {
  const optional = parameters.filter(({ required }) => !required);
  const filled = optional.slice(0, Math.max(0, count - (parameters.length - optional.length)));
  if (optional.length < 2 || filled.length === 0) return;
  const names = filled.map((parameter) => `'${parameter.scriptName}'`).join(", ");
  onDoubt(
    "position",
    `${scriptName}() took ${names} by position. It has several optional parameters, so use keywords.`,
  );
}

type Given = Map<string, { readonly parameter: Parameter | undefined; readonly value: Json }>;

function matchParameters(
  tool: Tool,
  args: readonly Json[],
  keywords: ReadonlyArray<readonly [string, Json]>,
  isLenient: boolean,
  mistakes: string[],
): Given {
  const { parameters, scriptName } = tool;
  const mistake = (text: string): void => void mistakes.push(`${scriptName}() ${text}`);
  if (args.length > parameters.length) {
    const taken = `${parameters.length} positional argument${parameters.length === 1 ? "" : "s"}`;
    mistake(`takes ${taken} but ${args.length} ${args.length === 1 ? "was" : "were"} given`);
  }
  const given: Given = new Map(
    parameters.slice(0, args.length).map((parameter, index) => [parameter.name, { parameter, value: args[index] }]),
  );
  const named = (keyword: string | undefined): Parameter | undefined =>
    parameters.find((candidate) => candidate.name === keyword || candidate.scriptName === keyword);
  // Where any keyword is allowed, another spelling may be meant as it is, unless the call would fail without it.
  const mayRespell = (parameter: Parameter): boolean =>
    !tool.acceptsOtherKeywords ||
    (parameter.required && !given.has(parameter.name) && !keywords.some(([keyword]) => named(keyword) === parameter));
  const suggested = new Set<string>();
  for (const [keyword, value] of keywords) {
    const exact = named(keyword);
    const alike =
      exact || !isLenient
        ? undefined
        : named(
            spelledLike(
              keyword,
              parameters.map((known) => known.scriptName),
            ),
          );
    const parameter = exact ?? (alike && mayRespell(alike) ? alike : undefined);
    const name = parameter?.name ?? keyword;
    if (parameter === undefined && !tool.acceptsOtherKeywords) {
      if (mistakes.length >= MOST_MISTAKES) continue;
      const suggestion = didYouMean(
        keyword,
        parameters.map((known) => known.scriptName),
      );
      suggested.add(suggestion);
      mistake(`got an unexpected keyword argument '${keyword}'${suggestion && `.${suggestion}`}`);
    } else if (given.has(name)) mistake(`got multiple values for argument '${keyword}'`);
    else given.set(name, { parameter, value });
  }
  const missing: string[] = [];
  for (const parameter of parameters.filter(({ name, required }) => required && !given.has(name))) {
    const quoted = `'${parameter.scriptName}'`;
    if (isLenient && parameter.fallback !== undefined)
      given.set(parameter.name, { parameter: undefined, value: readJson(parameter.fallback) });
    else if (![...suggested].some((suggestion) => suggestion.includes(quoted))) missing.push(quoted);
  }
  if (missing.length > 0)
    mistake(`missing ${missing.length} required argument${missing.length === 1 ? "" : "s"}: ${missing.join(", ")}`);
  return given;
}
