import type { Caller } from "../caller.js";
import { mayUse } from "../caller.js";
import type { Config } from "../config/config.js";
import { redact } from "../logging/redaction.js";
import { FolderSkill, findSkillFolders } from "../skills/folders/folder-skill.js";
import { drawsOn } from "../skills/groups.js";

/** Some clients cut a server's instructions at 2,048 characters. */
const MAX_CHARS = 2000;
const MAX_DESCRIPTION_CHARS = 80;
/** The whole list of tools is to stay under 800 tokens. */
const MAX_NAMES_CHARS = 240;

export interface NamedSkill {
  readonly name: string;
  readonly description?: string | undefined;
}

const GUIDE =
  "When a task may need one of them, find its tools with list_skills or use_skill, then call those tools from Python " +
  "with execute_code. Do several steps in one script, and print only what you need.";

/** Names the skills, so that the agent knows when to look: with descriptions if those fit, or as many as do. */
export function instructionsFor(skills: readonly NamedSkill[]): string {
  if (skills.length === 0)
    return "execute_code runs Python in a sandbox. list_skills shows the tools that it can call.";
  const around = (list: string): string => `This server gives access to these skills:\n${list}\n${GUIDE}`;
  const described = around(skills.map(line).join("\n"));
  if (described.length <= MAX_CHARS) return described;

  return around(namesWithin(skills, MAX_CHARS - around("").length));
}

/** Some clients never show a model the instructions, so the tool that lists the skills names them too. */
export function namingSkills(description: string, skills: readonly NamedSkill[]): string {
  return skills.length === 0 ? description : `${description} Skills: ${namesWithin(skills, MAX_NAMES_CHARS)}.`;
}

function namesWithin(skills: readonly NamedSkill[], chars: number): string {
  const shown: string[] = [];
  let room = chars - `, and ${skills.length} more`.length;
  for (const { name } of skills) {
    room -= name.length + ", ".length;
    if (room < 0) return [...shown, `and ${skills.length - shown.length} more`].join(", ");
    shown.push(name);
  }
  return shown.join(", ");
}

function line({ name, description = "" }: NamedSkill): string {
  const characters = [...description.trim().split("\n", 1)[0].trim()];
  if (characters.length === 0) return `- ${name}`;
  const ellipsis = characters.length > MAX_DESCRIPTION_CHARS ? "…" : "";
  return `- ${name}: ${characters.slice(0, MAX_DESCRIPTION_CHARS).join("")}${ellipsis}`;
}

// In the 2026 protocol every HTTP request makes a server, which must not walk the skill folders each time.
const skillsByConfig = new WeakMap<Config, readonly NamedSkill[]>();

/** The caller's skills, as far as they are known without asking any server. */
export function configuredSkills(config: Config, caller: Caller): NamedSkill[] {
  const skills = skillsByConfig.get(config) ?? readSkills(config);
  skillsByConfig.set(config, skills);
  const usable = skills.filter(({ name }) => mayUse(caller, name));
  const groups = Object.entries(config.settings.groups)
    .filter(([, { tools }]) => usable.some(({ name }) => drawsOn(tools, name)))
    .map(([name, { description }]) => ({ name, description: redact(description) }));
  return [...groups, ...usable];
}

function readSkills({ servers, settings }: Config): NamedSkill[] {
  const folders = settings.skillPaths
    .flatMap((path) => findSkillFolders(path))
    .map((folder) => new FolderSkill(folder));
  const skills = new Map<string, NamedSkill>();
  for (const { name, description = "" } of [...servers, ...folders])
    if (!skills.has(name) && !Object.hasOwn(settings.groups, name))
      skills.set(name, { name, description: redact(description) });
  return [...skills.values()];
}
