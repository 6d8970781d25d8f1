// What the catalog can add to the explanation of a script's failure.

import { calledNames } from "../calls/bindings.js";
import type { Ending, Problem } from "../sandbox/protocol.js";
import { snakeCase, spellParameter } from "../skills/catalog/python-names.js";
import { finderAmong, spellingsOf } from "../skills/catalog/spellings.js";
import type { Catalog, Skill, Tool } from "../skills/types.js";
import type { SoughtTool } from "../skills/unknown-names.js";
import { closest } from "../text/spelling.js";

type Mistake = Pick<Problem, "type" | "message" | "hint">;

const DISCOVERY_TOOLS = ["list_skills", "use_skill"];
const MOST_NAMED = 8;

const undefinedName = ({ type, message }: Mistake): string | undefined =>
  type === "NameError" ? /^name '(.+?)' is not defined/.exec(message)?.[1] : undefined;

/** The module that is missing, or that lacks a member. */
function soughtIn({ type, message }: Mistake): { module: string; member?: string } | undefined {
  if (!["ModuleNotFoundError", "ImportError", "AttributeError"].includes(type)) return undefined;
  const patterns = [
    /^No module named '(?<module>.+?)'/,
    /^cannot import name '(?<member>.+?)' from '(?<module>.+?)'/,
    /^module '(?<module>.+?)' has no attribute '(?<member>.+?)'/,
  ];
  const found = patterns.map((pattern) => pattern.exec(message)?.groups).find(Boolean);
  return found && { module: found.module, member: found.member };
}

function mistakesOf(ending: Ending): readonly Mistake[] {
  if (ending.kind === "refused") return ending.problems;
  return ending.kind === "error" ? [ending] : [];
}

/** The names and modules that the script was found to lack. */
export const lackingNames = (ending: Ending): string[] =>
  mistakesOf(ending).flatMap((mistake) => undefinedName(mistake) ?? soughtIn(mistake)?.module ?? []);

/** Whether a name is missing that nothing else explains, and so may be a variable of an earlier script. */
export const mayLackVariable = (ending: Ending): boolean =>
  mistakesOf(ending).some(
    (mistake) =>
      undefinedName(mistake) !== undefined &&
      !EXPLANATION.test(mistake.hint ?? (ending.kind === "error" ? ending.traceback : "")),
  );

/** A guess at a spelling is none, unless it names a tool: `rows` is as near to `row` as a forgotten variable can be. */
const EXPLANATION = /forget to import|In Python, write|'None'|the tool '|That tool is|is a tool beside|has no tool/;

/** Whether this is a tool's name, or that of a skill with tools. */
export function isOffered(name: string, catalog: Catalog): boolean {
  const spellings = spellingsOf(catalog);
  return spellings.tool(name) !== undefined || spellings.toolsIn(name).length > 0;
}

/**
 * Whether the names that a script lacks could be a server that has yet to start, or its tools. Any other name that is never
 * called is a forgotten variable, and one that clashes already will go on clashing.
 */
export function mayBeLateTools(names: readonly string[], code: string, catalog: Catalog): boolean {
  const called = calledNames(code);
  const mayCome = (name: string): boolean => called.has(name) || skillNamed(name, catalog)?.state === "starting";
  return names.some(mayCome) && names.every((name) => toolsNamed(name, catalog).length === 0);
}

/** The tools that a refused script seems to call and the catalog lacks. A forgotten variable or module is none. */
export function soughtTools(ending: Ending, code: string, catalog: Catalog): SoughtTool[] {
  if (ending.kind !== "refused") return [];
  const called = calledNames(code);
  return ending.problems.flatMap((problem): SoughtTool[] => {
    const { module = undefinedName(problem), member } = soughtIn(problem) ?? {};
    if (module === undefined) return [];
    if (skillNamed(module, catalog) && !called.has(module)) {
      const name = member ?? memberAfter(module, problem.sourceLine);
      return name === undefined ? [] : [{ skill: module, name }];
    }
    const isExplained = /forget to import/.test(problem.hint ?? "") || toolsNamed(module, catalog).length > 0;
    return problem.type === "NameError" && called.has(module) && !isExplained ? [{ name: module }] : [];
  });
}

export function hasTool({ skill, name }: SoughtTool, catalog: Catalog): boolean {
  const spellings = spellingsOf(catalog);
  return (skill === undefined ? spellings.tool(name) : finderAmong(spellings.toolsIn(skill))(name)) !== undefined;
}

const memberAfter = (name: string, code: string): string | undefined =>
  new RegExp(`(?<![\\w.])${name}\\.(\\p{XID_Continue}+)`, "u").exec(code)?.[1];

const skillNamed = (name: string, { skills }: Catalog): Skill | undefined =>
  skills.find((skill) => spellParameter(skill.name) === name);

function toolsNamed(name: string, { skills }: Catalog): Tool[] {
  const sought = snakeCase(name);
  return skills.flatMap(({ tools }) => tools.filter((tool) => snakeCase(spellParameter(tool.name)) === sought));
}

/** Adds what only the catalog knows: the sandbox is told of no tool that the script does not name. */
export function withToolHints(ending: Ending, catalog: Catalog, hasMounts: boolean): Ending {
  const hinted = <Kind extends Mistake>(mistake: Kind, code: string): Kind => {
    const name = undefinedName(mistake);
    const added = name === undefined ? builtinHint(mistake, code, catalog) : toolHint(name, code, catalog);
    const own =
      moduleHint(mistake, catalog) ??
      envelopeHint(mistake, code) ??
      (hasMounts ? undefined : fileHint(mistake, code, catalog)) ??
      mistake.hint;
    const isRepeated = own !== undefined && added?.replace(" the tool", ":") === own;
    return { ...mistake, hint: [added, !isRepeated && own].filter(Boolean).join(" ") || undefined };
  };
  if (ending.kind === "refused")
    return { ...ending, problems: ending.problems.map((problem) => hinted(problem, problem.sourceLine)) };
  return ending.kind === "error" ? hinted(ending, ending.traceback) : ending;
}

/** A tool called `list` or `open` gives way to the builtin, whose errors say nothing of that. */
function builtinHint({ type }: Mistake, code: string, catalog: Catalog): string | undefined {
  if (type !== "TypeError" && type !== "PermissionError") return undefined;
  for (const name of calledNames(code)) {
    if (catalog.functions.get(`${name}_`)?.name === name) return `${name} is Python's own; the tool is ${name}_.`;
  }
  return undefined;
}

const FIRST_BLOCK_TEXT = /(?:\[["']content["']\]|\.content)\[0\](?:\[["']text["']\]|\.text\b)/;
const NO_ENVELOPE =
  /^(string indices|list indices|'content'$|'\w+' object (has no attribute '(content|text)'|is not subscriptable))/;

/** Models that know the protocol look for its envelope, which has been taken off already. */
function envelopeHint({ message, hint }: Mistake, code: string): string | undefined {
  const path =
    NO_ENVELOPE.test(message) && !hint?.includes("json.loads") ? FIRST_BLOCK_TEXT.exec(code)?.[0] : undefined;
  return path && `A tool returns its text or its parsed JSON, and not MCP's content blocks. Leave out ${path}.`;
}

const READING_TOOL = /(^|_)read_(text_)?file$/;
const WRITING_TOOL = /(^|_)(write|create|save)_(text_)?file$/;
const LISTING_TOOL = /(^|_)list_(dir|directory|files)$/;

/** With no mounts, every path is refused or missing. */
function fileHint({ type, message }: Mistake, code: string, { skills }: Catalog): string | undefined {
  if (!["PermissionError", "FileNotFoundError"].includes(type) || !/^\[Errno \d+\] .*: ['"]/.test(message))
    return undefined;
  const isWriting = /["'][wax][bt+]*["']|\bwrite(_text|_bytes)?\(/.test(code);
  const pattern = isWriting
    ? WRITING_TOOL
    : /\b(listdir|scandir|iterdir|walk)\(/.test(code)
      ? LISTING_TOOL
      : READING_TOOL;
  const tools = skills.flatMap(({ tools }) =>
    tools.filter((tool) => pattern.test(snakeCase(spellParameter(tool.name)))),
  );
  const names = tools.slice(0, 3).map((tool) => `${tool.scriptName}(...)`);
  const remedy =
    names.length > 0 ? `Use a tool: ${names.join(" or ")}.` : "A person can mount a folder with settings.mounts.";
  return `Nothing is mounted, so a script can open no file. ${remedy}`;
}

function moduleHint(mistake: Mistake, catalog: Catalog): string | undefined {
  const sought = soughtIn(mistake);
  const skill = sought && skillNamed(sought.module, catalog);
  if (!skill) return undefined;
  if (sought.member === undefined)
    return `${skill.name} is a skill, but ${isAway(skill) ? "is not running" : "has no tools"}.`;
  return [mistake.hint, memberHint(skill, sought.member)].filter(Boolean).join(" ");
}

function memberHint({ name, tools }: Skill, member: string): string {
  const names = tools.map((tool) => spellParameter(tool.name));
  const similar = closest(member, names);
  const listed = `Its tools are ${names.slice(0, MOST_NAMED).join(", ")}${names.length > MOST_NAMED ? ", …" : "."}`;
  const lead = similar === undefined ? listed : `Did you mean '${similar}'?`;
  return `The skill ${name} has no tool '${member}'. ${names.length > 0 ? lead : ""}`.trimEnd();
}

const isAway = ({ state, tools }: Skill): boolean => state !== "ready" && state !== "idle" && tools.length === 0;

function toolHint(name: string, code: string, catalog: Catalog): string | undefined {
  const renamed = toolsNamed(name, catalog).map((tool) => tool.scriptName);
  if (renamed.length > 0) return `That tool is called ${renamed.join(" or ")} here.`;
  const skill = skillNamed(name, catalog);
  if (skill?.tools.length) {
    const member = memberAfter(name, code);
    if (member !== undefined) return memberHint(skill, member);
    return `${name} is a skill. Call its tools directly, as in ${skill.tools[0].scriptName}(...).`;
  }
  if (DISCOVERY_TOOLS.includes(name)) return `${name} is a tool beside execute_code. Call it outside the script.`;
  const offered = [...catalog.functions].filter(([, tool]) => !tool.isDisabled).map(([known]) => known);
  const similar = closest(name, offered);
  if (similar !== undefined) return `Did you mean the tool '${similar}'?`;
  const away = catalog.skills.filter(isAway);
  if (away.length === 0) return undefined;
  return `If it is a tool: these skills are not running: ${away.map((skill) => skill.name).join(", ")}.`;
}
