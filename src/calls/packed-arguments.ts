// Arguments that a script passed as one dict.
import { ArgumentError } from "../errors/call-errors.js";
import { readJson } from "../json/read.js";
import { writeJson } from "../json/write.js";
import type { Argument } from "../sandbox/protocol.js";
import type { Tool } from "../skills/types.js";

export const isDict = ({ json }: Argument): boolean => json.startsWith("{");

/** `tool({"a": 1})` as `tool(a=1)`, where the first parameter takes no object. A result's text or value may still fill it. */
export function unpackedFor(tool: Tool, all: readonly Argument[]): readonly Argument[] {
  const [only, ...others] = all;
  const [first] = tool.parameters;
  if (only === undefined || only.keyword !== undefined || !isDict(only)) return all;
  if (others.some(({ keyword }) => keyword === undefined) || (first && (first.types?.has("object") ?? true)))
    return all;
  const standIn = only.standIns?.find(({ path }) => path.length === 0);
  const isValue = standIn !== undefined && (standIn.isWrapper || first?.types?.has("string"));
  return isValue ? all : asKeywords(tool.scriptName, only, others);
}

/** The members of a dict, followed by the call's own keywords. */
export function asKeywords(
  callee: string,
  { json, standIns = [] }: Argument,
  keywords: readonly Argument[],
): Argument[] {
  const read = readJson(json, 1);
  const members = read instanceof Map ? read : new Map<string, never>();
  const repeated = keywords.find(({ keyword }) => keyword !== undefined && members.has(keyword));
  if (repeated) throw new ArgumentError(`${callee}() got multiple values for argument '${repeated.keyword}'`);
  const unpacked = [...members].map(([keyword, value]) => ({
    keyword,
    json: writeJson(value),
    standIns: standIns
      .filter(({ path }) => path[0] === keyword)
      .map((standIn) => ({ ...standIn, path: standIn.path.slice(1) })),
  }));
  return [...unpacked, ...keywords];
}
