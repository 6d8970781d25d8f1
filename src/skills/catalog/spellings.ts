// The other ways in which a script may name a tool. Each counts only where it can mean no other tool.
import { SCRIPT_FUNCTIONS_SKILL } from "../script-functions.js";
import type { Catalog, Tool } from "../types.js";
import { snakeCase, spellFunction, spellParameter } from "./python-names.js";

/** Null where several things share a key. */
type Index<Value> = Map<string, Value | null>;

function enter<Value>(index: Index<Value>, key: string, value: Value): void {
  index.set(key, index.has(key) && index.get(key) !== value ? null : value);
}

class Spellings {
  private readonly inAnyCase: Index<Tool> = new Map();
  private readonly skillNames: Index<string> = new Map();
  private readonly bySkill = new Map<string, Set<Tool>>();

  constructor(private readonly functions: Catalog["functions"]) {
    for (const [name, tool] of functions) {
      enter(this.inAnyCase, snakeCase(name), tool);
      if (name !== tool.scriptName) continue;
      enter(this.inAnyCase, snakeCase(spellParameter(tool.name)), tool);
      this.bySkill.set(tool.skill, (this.bySkill.get(tool.skill) ?? new Set()).add(tool));
    }
    for (const skill of this.bySkill.keys())
      if (skill !== SCRIPT_FUNCTIONS_SKILL) enter(this.skillNames, spellParameter(skill), skill);
  }

  /** The tool that a bare name means. A builtin is never one, and nor is a `Counter` whose import was forgotten. */
  tool(name: string): Tool | undefined {
    const tool = this.functions.get(name) ?? (/^\p{Lu}/u.test(name) ? undefined : this.inAnyCase.get(snakeCase(name)));
    return tool && spellFunction(name) === name ? tool : undefined;
  }

  /** The tools of the skill that is written `module` in Python. */
  toolsIn(module: string): Tool[] {
    const skill = this.bySkill.has(module) ? module : this.skillNames.get(module);
    return skill ? [...(this.bySkill.get(skill) ?? [])] : [];
  }
}

const known = new WeakMap<Catalog["functions"], Spellings>();

export function spellingsOf({ functions }: Catalog): Spellings {
  const spellings = known.get(functions) ?? new Spellings(functions);
  known.set(functions, spellings);
  return spellings;
}

/** Finds the one of a skill's tools that a name means. */
export function finderAmong(tools: readonly Tool[]): (name: string) => Tool | undefined {
  const [own, spelled, inAnyCase]: Index<Tool>[] = [new Map(), new Map(), new Map()];
  for (const tool of tools) {
    enter(own, tool.name, tool);
    for (const name of [spellParameter(tool.name), spellFunction(tool.name), tool.scriptName]) {
      enter(spelled, name, tool);
      enter(inAnyCase, snakeCase(name), tool);
    }
  }
  return (name) => own.get(name) ?? spelled.get(name) ?? inAnyCase.get(snakeCase(spellParameter(name))) ?? undefined;
}
