import { executeCode } from "./execute-code.js";
import { listSkills } from "./list-skills.js";
import { readResource } from "./read-resource.js";
import type { AgentTool } from "./tool.js";
import { useSkill } from "./use-skill.js";

/** In the order in which an agent comes to need them. */
export const tools: readonly AgentTool[] = [listSkills, useSkill, readResource, executeCode];
