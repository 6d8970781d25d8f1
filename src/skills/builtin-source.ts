import { EMPTY_LISTING } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import type { Provider } from "./provider.js";
import type { BuiltinSkill } from "./types.js";

/** `name` differs from the skill's own when a user's skill has taken that. */
export function builtinProvider(skill: BuiltinSkill, name: string): Provider {
  const { description, instructions = "", tools, templates = [] } = skill;
  return {
    name,
    kind: "builtin",
    state: "ready",
    description,
    listing: { ...EMPTY_LISTING, instructions, tools, templates },
    callTool: (tool, args, options) => skill.callTool(tool.name, args, options),
    async readResource(uri, options) {
      if (!skill.readResource) throw new ToolError(`The skill '${name}' has no resources.`);
      return skill.readResource(uri, options);
    },
  };
}
