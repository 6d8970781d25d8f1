import { readJson } from "../json/read.js";
import type { Json, JsonObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import type { CallRequest, StandIn } from "../sandbox/protocol.js";
import type { Tool } from "../skills/types.js";
import type { OnDoubt } from "./argument-types.js";
import { bindArguments } from "./arguments.js";
import { abridge, SECRET_CHARS } from "./call-record.js";
import { unpackedFor } from "./packed-arguments.js";
import { withoutWrappers } from "./wrapped-arguments.js";

const ARGUMENT_CHARS = 60;
const ARGUMENTS_CHARS = 200;

/** What a script passed, as the tool's JSON object. Throws `ArgumentError`. */
export function boundArguments(tool: Tool, request: CallRequest, onDoubt?: OnDoubt): JsonObject {
  const positional: Json[] = [];
  const keywords = new Map<string, Json>();
  const texts = new Map<Json | undefined, string | undefined>();
  for (const { keyword, json, standIns = [] } of onDoubt ? unpackedFor(tool, request.arguments) : request.arguments) {
    const given = readJson(json);
    for (const { path, text } of standIns) texts.set(partOf(given, path), text);
    const value = withoutWrappers(tool, keyword ?? positional.length, given, standIns);
    if (keyword === undefined) positional.push(value);
    else keywords.set(keyword, value);
  }
  return bindArguments(tool, positional, keywords, (value) => texts.get(value), onDoubt);
}

export function storedArguments(json: string): JsonObject {
  const value = readJson(json);
  return value instanceof Map ? value : new Map();
}

/** Arguments as keywords, each cut short. */
export function abridgedArguments(args: JsonObject): string {
  const shown = (value: Json): string => abridge(startOfJson(value, ARGUMENT_CHARS + SECRET_CHARS), ARGUMENT_CHARS);
  return abridge(Array.from(args, ([keyword, value]) => `${keyword}=${shown(value)}`).join(", "), ARGUMENTS_CHARS);
}

/** Text whose first `chars` characters are those of the value's JSON, at no cost for the rest of a large value. */
function startOfJson(value: Json, chars: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, Math.max(chars, 0)));
  if (!Array.isArray(value) && !(value instanceof Map)) return writeJson(value);
  let members = "";
  for (const [key, member] of value.entries()) {
    if (members.length >= chars) break;
    members += (members && ",") + (typeof key === "string" ? `${JSON.stringify(key)}:` : "");
    members += startOfJson(member, chars - members.length);
  }
  return Array.isArray(value) ? `[${members}]` : `{${members}}`;
}

function partOf(value: Json | undefined, [step, ...rest]: StandIn["path"]): Json | undefined {
  if (step === undefined) return value;
  if (Array.isArray(value)) return partOf(value[Number(step)], rest);
  return value instanceof Map ? partOf(value.get(String(step)), rest) : undefined;
}
