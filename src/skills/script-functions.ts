// Functions that every script has and that belong to no skill: reading resources and getting prompts.

import type { ToolDefinition } from "../downstream/offer.js";
import { EMPTY_LISTING } from "../downstream/offer.js";
import type { Provider } from "./provider.js";

/** No skill of a user can have this name. */
export const SCRIPT_FUNCTIONS_SKILL = "";
export const READ_RESOURCE = "read_resource";
export const GET_PROMPT = "get_prompt";

const text = { type: "string" };

const DEFINITIONS: readonly ToolDefinition[] = [
  {
    name: READ_RESOURCE,
    description: "Reads a resource of a skill. JSON is parsed, as in a tool's result.",
    inputSchema: { properties: { skill_name: text, resource_uri: text }, required: ["skill_name", "resource_uri"] },
    annotations: { readOnlyHint: true },
  },
  {
    name: GET_PROMPT,
    description: 'Gets a prompt of a skill, as {"messages": [{"role", "content"}]}.',
    inputSchema: {
      properties: { skill_name: text, name: text, arguments: { type: "object" } },
      required: ["skill_name", "name"],
    },
    annotations: { readOnlyHint: true },
  },
];

/** Only their definitions. Calling one is a request to the skill that it names. */
export const SCRIPT_FUNCTIONS: Provider = {
  name: SCRIPT_FUNCTIONS_SKILL,
  kind: "builtin",
  state: "ready",
  description: "",
  listing: { ...EMPTY_LISTING, tools: DEFINITIONS },
};
