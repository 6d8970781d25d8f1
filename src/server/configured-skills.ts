import { type Caller, mayUse } from "../caller.js";
import type { Config } from "../config/config.js";
import { redact } from "../logging/redaction.js";
import { FolderSkill, findSkillFolders } from "../skills/folders/folder-skill.js";
import type { NamedSkill } from "./instructions.js";

// In the 2026 protocol every HTTP request makes a server, which must not walk the skill folders each time.
const skillsByConfig = new WeakMap<Config, readonly NamedSkill[]>();

/** The caller's skills, as far as they are known without asking any server. */
export function configuredSkills(config: Config, caller: Caller): NamedSkill[] {
  const skills = skillsByConfig.get(config) ?? readSkills(config);
  skillsByConfig.set(config, skills);
  return skills.filter(({ name }) => mayUse(caller, name));
}

function readSkills({ servers, settings }: Config): NamedSkill[] {
  const folders = settings.skillPaths
    .flatMap((path) => findSkillFolders(path))
    .map((folder) => new FolderSkill(folder));
  const skills = new Map<string, NamedSkill>();
  for (const { name, description = "" } of [...servers, ...folders])
    if (!skills.has(name)) skills.set(name, { name, description: redact(description) });
  return [...skills.values()];
}
