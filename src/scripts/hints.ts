// What the catalog can add to the explanation of a script's failure.

import { calledNames } from "../calls/bindings.js";
import type { Ending, Problem } from "../sandbox/protocol.js";
import { spellParameter } from "../skills/catalog/python-names.js";
import type { Catalog, Tool } from "../skills/types.js";
import { closest } from "../text/spelling.js";

type Mistake = Pick<Problem, "type" | "message" | "hint">;

const DISCOVERY_TOOLS = ["list_skills", "use_skill"];

const undefinedName = ({ type, message }: Mistake): string | undefined =>
  type === "NameError" ? /^name '(.+?)' is not defined/.exec(message)?.[1] : undefined;

function mistakesOf(ending: Ending): readonly Mistake[] {
  if (ending.kind === "refused") return ending.problems;
  return ending.kind === "error" ? [ending] : [];
}

/** The names that the script was found to lack. */
export const undefinedNames = (ending: Ending): string[] =>
  mistakesOf(ending).flatMap((mistake) => undefinedName(mistake) ?? []);

/**
 * Whether the names that a script lacks could be tools of a server that has yet to start. A name that is never called is
 * a forgotten variable, and one that clashes already will go on clashing.
 */
export function mayBeLateTools(names: readonly string[], code: string, catalog: Catalog): boolean {
  const called = calledNames(code);
  return names.some((name) => called.has(name)) && names.every((name) => toolsNamed(name, catalog).length === 0);
}

const toolsNamed = (name: string, { skills }: Catalog): Tool[] =>
  skills.flatMap(({ tools }) => tools.filter((tool) => spellParameter(tool.name) === name));

/** Adds what only the catalog knows: the sandbox is told of no tool that the script does not name. */
export function withToolHints(ending: Ending, catalog: Catalog): Ending {
  const hinted = <Kind extends Mistake>(mistake: Kind, code: string): Kind => {
    const name = undefinedName(mistake);
    const hint = name === undefined ? builtinHint(mistake, code, catalog) : toolHint(name, catalog);
    return hint === undefined ? mistake : { ...mistake, hint: [hint, mistake.hint].filter(Boolean).join(" ") };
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

function toolHint(name: string, catalog: Catalog): string | undefined {
  const renamed = toolsNamed(name, catalog).map((tool) => tool.scriptName);
  if (renamed.length > 0) return `That tool is called ${renamed.join(" or ")} here.`;
  const skill = catalog.skills.find((candidate) => spellParameter(candidate.name) === name);
  if (skill?.tools.length)
    return `${name} is a skill. Call its tools directly, as in ${skill.tools[0].scriptName}(...).`;
  if (DISCOVERY_TOOLS.includes(name)) return `${name} is a tool beside execute_code. Call it outside the script.`;
  const similar = closest(name, catalog.functions.keys());
  if (similar !== undefined) return `Did you mean the tool '${similar}'?`;
  const away = catalog.skills.filter(({ state, tools }) => state !== "ready" && state !== "idle" && tools.length === 0);
  if (away.length === 0) return undefined;
  return `If it is a tool: these skills are not running: ${away.map((skill) => skill.name).join(", ")}.`;
}
