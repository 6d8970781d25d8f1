// Which tool a script's request is for.
import { ArgumentError, ToolError } from "../errors/call-errors.js";
import { readJson } from "../json/read.js";
import type { Argument, CallRequest } from "../sandbox/protocol.js";
import { spellFunction, spellParameter } from "../skills/catalog/python-names.js";
import { finderAmong, spellingsOf } from "../skills/catalog/spellings.js";
import { SCRIPT_FUNCTIONS_SKILL } from "../skills/script-functions.js";
import type { Skills } from "../skills/skills.js";
import type { Catalog, Tool, ToolValue } from "../skills/types.js";
import type { Binding, CallRecord } from "../store/records.js";
import { didYouMean } from "../text/spelling.js";
import { CALL_TOOL, RAW_SUFFIX, USE_SKILL } from "./bindings.js";
import { asKeywords, isDict } from "./packed-arguments.js";

export interface CallTarget {
  readonly binding: Binding;
  readonly raw: boolean;
  /** With the arguments that are the tool's own. */
  readonly request: CallRequest;
}

export function boundTarget(request: CallRequest, bindings: readonly Binding[]): CallTarget | undefined {
  const named = (name: string): Binding | undefined => bindings.find((candidate) => candidate.name === name);
  // A skill may have a tool that is itself called `raw`.
  const raw = request.name.endsWith(RAW_SUFFIX) && !named(request.name);
  const name = raw ? request.name.slice(0, -RAW_SUFFIX.length) : request.name;
  const binding = named(name);
  return binding && { binding, raw, request };
}

export const isIndirect = ({ skill, tool }: Binding): boolean => skill === SCRIPT_FUNCTIONS_SKILL && tool === CALL_TOOL;

export const isUseSkill = ({ skill, tool }: Binding): boolean => skill === SCRIPT_FUNCTIONS_SKILL && tool === USE_SKILL;

/** Every skill is ready without it, but a script that wants to read its answer cannot. */
export function answerToUseSkill({ site }: CallRequest): ToolValue {
  if (!site?.isDiscarded)
    throw new ToolError(`${USE_SKILL} is a tool beside execute_code. Call it outside the script.`);
  return { kind: "json", source: "null" };
}

/** The call that `call_tool(…)` stands for. One that an earlier life of the script began stays with its tool. */
export async function namedTarget(
  { request, raw }: CallTarget,
  bindings: readonly Binding[],
  earlier: CallRecord | undefined,
  skills: Skills,
  signal: AbortSignal,
): Promise<CallTarget> {
  const { skill, name, rest } = splitArguments(request.arguments);
  const isBound = (known: Binding): boolean => skill === undefined && known.name === name && !isIndirect(known);
  const bound = earlier ?? bindings.find(isBound);
  let found = bound && { skill: bound.skill, name: bound.tool };
  if (!found) {
    const isEnough = (catalog: Catalog): boolean => candidates(skill, name, catalog).length > 0;
    const isFound = (): boolean => isEnough(skills.current());
    const since = Date.now();
    if (!isFound()) await skills.catalog({ signal, isEnough });
    if (!isFound()) await skills.lookFor([{ skill, name }], { isFound, since, signal });
    found = soleCandidate(skill, name, skills.current());
  }
  const binding = { name: skill === undefined ? name : `${skill}.${name}`, skill: found.skill, tool: found.name };
  return { binding, raw, request: { ...request, name: binding.name + (raw ? RAW_SUFFIX : ""), arguments: rest } };
}

const SKILL_KEYWORDS = ["skill", "skill_name", "server", "server_name"];
const NAME_KEYWORDS = ["tool", "tool_name", "name"];
const ARGUMENTS_KEYWORDS = ["arguments", "args", "params"];
const USAGE = `${CALL_TOOL}() takes a tool's name and then its arguments, as in ${CALL_TOOL}("name", {"key": value})`;

const isText = (argument: Argument | undefined): boolean => argument?.json.startsWith('"') ?? false;

/** `([skill,] name [, dict], **keywords)`. A keyword is ours only where its place has not been filled by position. */
function splitArguments(all: readonly Argument[]): { skill: string | undefined; name: string; rest: Argument[] } {
  const positional = all.filter(({ keyword }) => keyword === undefined);
  const keywords = all.filter(({ keyword }) => keyword !== undefined);
  const take = (names: readonly string[]): Argument[] => {
    const name = names.find((known) => keywords.some(({ keyword }) => keyword === known));
    return name
      ? keywords.splice(
          keywords.findIndex(({ keyword }) => keyword === name),
          1,
        )
      : [];
  };
  const texts =
    positional.length > 0
      ? positional.splice(0, isText(positional[1]) ? 2 : 1)
      : [...take(SKILL_KEYWORDS), ...take(NAME_KEYWORDS)];
  const isPacked = positional.length === 0 && keywords.length === 1 && /^(\{|null$)/.test(keywords[0].json);
  const [packed, ...surplus] = isPacked ? take(ARGUMENTS_KEYWORDS) : positional;
  if (texts.length === 0 || !texts.every(isText) || surplus.length > 0) throw new ArgumentError(USAGE);
  const [name, skill] = texts.map(({ json }) => String(readJson(json))).reverse();
  if (packed === undefined || packed.json === "null") return { skill, name, rest: keywords };
  if (!isDict(packed)) throw new ArgumentError(USAGE);
  return { skill, name, rest: asKeywords(CALL_TOOL, packed, keywords) };
}

function candidates(skill: string | undefined, name: string, catalog: Catalog): Tool[] {
  const spellings = spellingsOf(catalog);
  const within = (module: string, member: string): Tool[] =>
    [finderAmong(spellings.toolsIn(module))(member) ?? []].flat();
  if (skill !== undefined) return within(skill, name);
  const exact = catalog.functions.get(name);
  if (exact) return [exact];
  const owners = [...new Set(catalog.functions.values())].filter((tool) => tool.name === name);
  if (owners.length > 0) return owners;
  const [, module, member] = /^(.+?)(?:[./:]|__)(.+)$/.exec(name) ?? [];
  const qualified = module === undefined ? [] : within(module, member);
  return qualified.length > 0 ? qualified : [spellings.tool(spellFunction(name)) ?? []].flat();
}

function soleCandidate(skill: string | undefined, name: string, catalog: Catalog): Tool {
  const found = candidates(skill, name, catalog);
  if (found.length === 1) return found[0];
  const shown = name.slice(0, 200);
  if (found.length > 1)
    throw new ToolError(`Several skills have a tool '${shown}': ${found.map((tool) => tool.scriptName).join(", ")}.`);
  if (skill !== undefined && !catalog.skills.some((known) => [known.name, spellParameter(known.name)].includes(skill)))
    throw new ToolError(`There is no skill '${skill.slice(0, 200)}'. ${USAGE}, with or without a skill's name first.`);
  const known = catalog.skills.flatMap(({ tools }) => tools.map((tool) => tool.scriptName));
  throw new ToolError(
    `There is no tool '${shown}'${skill === undefined ? "" : ` in '${skill}'`}.${didYouMean(shown, known)}`,
  );
}
