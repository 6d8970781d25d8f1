// Functions that every script has and that belong to no skill: reading resources and getting prompts.

import { shapeBlocks } from "../calls/results.js";
import type { ToolDefinition } from "../downstream/offer.js";
import { EMPTY_LISTING } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import { opened } from "../json/read.js";
import type { Json, JsonObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import type { Provider } from "./provider.js";
import type { MediaBlock, ResourceContents, ToolValue } from "./types.js";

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

/** `providerNamed` gives a skill that the caller may use, or throws. */
export function scriptFunctions(providerNamed: (name: string) => Provider): Provider {
  return {
    name: SCRIPT_FUNCTIONS_SKILL,
    kind: "builtin",
    state: "ready",
    description: "",
    listing: { ...EMPTY_LISTING, tools: DEFINITIONS },
    async callTool(tool, args, options): Promise<ToolValue> {
      const provider = providerNamed(String(args.get("skill_name")));
      if (tool.name === READ_RESOURCE) {
        if (!provider.readResource) throw new ToolError(`The skill '${provider.name}' has no resources.`);
        const contents = await provider.readResource(String(args.get("resource_uri")), options);
        return shapeBlocks(contents.map(asBlock), provider.parsesJson ?? false);
      }
      if (!provider.getPrompt) throw new ToolError(`The skill '${provider.name}' has no prompts.`);
      return {
        kind: "json",
        source: await provider.getPrompt(String(args.get("name")), promptArguments(args), options),
      };
    },
  };
}

function asBlock(contents: ResourceContents): string | MediaBlock {
  if ("text" in contents) return contents.text;
  const { blob: data, mimeType = "" } = contents;
  if (mimeType.startsWith("image/")) return { type: "image", data, mimeType };
  return mimeType.startsWith("audio/") ? { type: "audio", data, mimeType } : { type: "resource", resource: contents };
}

/** The protocol allows only strings here. */
function promptArguments(args: JsonObject): Record<string, string> {
  const given = opened(args.get("arguments"));
  const entries: Array<[string, Json]> = given instanceof Map ? [...given] : [];
  return Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "string" ? value : writeJson(value)]),
  );
}
