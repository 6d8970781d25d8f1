// The tools that `directTools` lists beside our four.

import { type CallToolResult, isSpecType, type Tool as ToolListing } from "@modelcontextprotocol/server";
import type { App } from "../../app/app.js";
import { type Caller, mayUse, type RequestContext, type Requester } from "../../caller.js";
import { approvalQuestion } from "../../calls/approval.js";
import type { ToolCall } from "../../calls/call-path.js";
import type { Config } from "../../config/config.js";
import { ToolError } from "../../errors/call-errors.js";
import { readJson } from "../../json/read.js";
import type { JsonObject, PlainObject } from "../../json/value.js";
import { writeJson } from "../../json/write.js";
import { redact } from "../../logging/redaction.js";
import type { Catalog, Tool } from "../../skills/types.js";
import { matcherFor } from "../../text/globs.js";
import { tools as ownTools } from "../../tools/index.js";
import { forwardedResult } from "./forwarded-result.js";

const isOwnName = (name: string): boolean => ownTools.some(({ listing }) => listing.name === name);

export const hasDirectTools = ({ servers }: Config, caller: Caller): boolean =>
  servers.some(({ name, directTools }) => directTools.length > 0 && mayUse(caller, name));

/** By every name that they have in scripts, except those of our own tools. */
function directTools({ functions }: Catalog, { servers }: Config): Map<string, Tool> {
  const matchers = new Map(servers.map(({ name, directTools }) => [name, matcherFor(directTools)]));
  return new Map([...functions].filter(([name, tool]) => !isOwnName(name) && matchers.get(tool.skill)?.(tool.name)));
}

export function directToolListings(catalog: Catalog, config: Config): ToolListing[] {
  const names = new Map<Tool, string>();
  for (const [name, tool] of directTools(catalog, config)) {
    if (name === tool.scriptName || !names.has(tool)) names.set(tool, name);
  }
  return Array.from(names, ([tool, name]) => listingOf(tool, name));
}

export async function listDirectTools({ caller, signal }: Requester, app: App): Promise<ToolListing[]> {
  const catalog = await app.skillsOf(caller).catalog({ signal });
  const listings = directToolListings(catalog, app.config);
  app.registry.shownNames.note(listings.map(({ name }) => name).join("\n"), catalog, { caller });
  return listings;
}

function listingOf({ definition }: Tool, name: string): ToolListing {
  const { description, inputSchema, outputSchema, display } = definition;
  const least = { name, description: description && redact(description), inputSchema: { type: "object" } } as const;
  const usable = { ...least, inputSchema: { ...withoutHeaderMarks(inputSchema), type: "object" } };
  const candidates: unknown[] = [{ ...usable, ...display, outputSchema }, usable];
  // A client refuses the whole list for one malformed tool.
  return candidates.find(isSpecType.Tool) ?? least;
}

/** The headers that `x-mcp-header` asks for are for the server's own address, and we add them when we call it. */
const withoutHeaderMarks = (schema: PlainObject): PlainObject =>
  JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    if (typeof value !== "string") return value;
    return key === "x-mcp-header" ? undefined : redact(value);
  });

export async function findDirectTool(
  name: string,
  { caller, signal }: RequestContext,
  app: App,
): Promise<Tool | undefined> {
  // A server that came after the listing may share the name, and so have renamed the tool.
  const shown = app.registry.shownNames.of({ caller }).get(name);
  const find = (catalog: Catalog): Tool | undefined => {
    const tools = directTools(catalog, app.config);
    const renamed = shown && catalog.tool(shown);
    return tools.get(name) ?? [...tools.values()].find((tool) => tool === renamed);
  };
  const skills = app.skillsOf(caller);
  const isEnough = (catalog: Catalog): boolean => find(catalog) !== undefined;
  return find(skills.current()) ?? find(await skills.catalog({ signal, isEnough }));
}

/** The arguments go as they came, for the server to judge, and its result comes back whole. */
export async function callDirectTool(
  tool: Tool,
  input: PlainObject,
  request: RequestContext,
  app: App,
): Promise<CallToolResult> {
  const args = readJson(JSON.stringify(input));
  const call: ToolCall = {
    tool,
    raw: true,
    argumentsFor: () => (args instanceof Map ? args : new Map()),
    approval: (exact) => askApproval(tool, exact, request),
  };
  const value = await app.calls.callTool(call, request);
  const result = value.kind === "json" ? { content: [], ...forwardedResult(value.source) } : undefined;
  if (isSpecType.CallToolResult(result)) return result;
  throw new ToolError(`The server '${tool.skill}' answered ${tool.name}, but not with a valid tool result.`);
}

async function askApproval(tool: Tool, args: JsonObject, { client, signal }: RequestContext): Promise<void> {
  const call = { skill: tool.skill, tool: tool.name, exactArguments: writeJson(args) };
  const answer = await client.ask(approvalQuestion(call, "agent"), signal);
  if (answer?.action === "accept") return;
  if (answer?.action === "decline")
    throw new ToolError(`A person denied the call to ${tool.scriptName}; it was not made.`);
  throw new ToolError(
    `${tool.scriptName} needs a person's approval, and this client got none, so the call was not made. ` +
      "Call it from execute_code, where it can wait for one.",
  );
}
