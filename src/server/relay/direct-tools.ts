// The tools that `directTools` lists beside our four.

import {
  type CallToolResult,
  isSpecType,
  type ReadResourceResult,
  type Tool as ToolListing,
} from "@modelcontextprotocol/server";
import type { App } from "../../app/app.js";
import { type Caller, mayUse, type RequestContext, type Requester } from "../../caller.js";
import { approvalQuestion } from "../../calls/approval.js";
import type { ToolCall } from "../../calls/call-path.js";
import type { Config } from "../../config/config.js";
import { ToolError } from "../../errors/call-errors.js";
import { readJson } from "../../json/read.js";
import { type JsonObject, type PlainObject, withoutNullMembers } from "../../json/value.js";
import { writeJson } from "../../json/write.js";
import { log } from "../../logging/log.js";
import { redact } from "../../logging/redaction.js";
import type { Catalog, Tool } from "../../skills/types.js";
import { matcherFor } from "../../text/globs.js";
import { tools as ownTools } from "../../tools/index.js";
import { Apps, hiddenFromApps } from "./apps.js";
import { forwardedResult } from "./forwarded-result.js";

const isOwnName = (name: string): boolean => ownTools.some(({ listing }) => listing.name === name);

export const hasDirectTools = ({ servers }: Config, caller: Caller): boolean =>
  servers.some(({ name, directTools }) => directTools.length > 0 && mayUse(caller, name));

/** One caller's direct tools, at one moment. */
class DirectTools {
  private static readonly known = new WeakMap<Catalog, DirectTools>();
  /** By every name that they have in scripts, except those of our own tools. */
  readonly named: ReadonlyMap<string, Tool>;
  readonly apps: Apps;
  private readonly isChosen: (tool: Tool) => boolean;

  private constructor(
    catalog: Catalog,
    private readonly config: Config,
  ) {
    const matchers = new Map(config.servers.map(({ name, directTools }) => [name, matcherFor(directTools)]));
    this.isChosen = ({ skill, name }) => matchers.get(skill)?.(name) ?? false;
    this.named = new Map([...catalog.functions].filter(([name, tool]) => !isOwnName(name) && this.isChosen(tool)));
    const isTaken = (tool: Tool): boolean => isOwnName(tool.name) || (this.named.get(tool.name) ?? tool) !== tool;
    this.apps = new Apps(catalog, this.named, isTaken);
  }

  static of(catalog: Catalog, config: Config): DirectTools {
    const known = DirectTools.known.get(catalog);
    const current = known?.config === config ? known : new DirectTools(catalog, config);
    DirectTools.known.set(catalog, current);
    return current;
  }

  /** A client that knows nothing of apps would offer their tools to its model, so it gets only those that were chosen. */
  listings(forApps: boolean): ToolListing[] {
    const { named, apps } = this;
    const names = new Map<Tool, string>();
    for (const [name, tool] of named) if (name === tool.scriptName || !names.has(tool)) names.set(tool, name);
    const appTools = [...apps.tools.values()].filter((tool) => forApps || (tool.isForApp && this.isChosen(tool)));
    return [
      ...Array.from(names, ([tool, name]) => listingOf(tool, name, apps.metaFor(tool, "agent"))),
      ...appTools.map((tool) => listingOf(tool, tool.name, apps.metaFor(tool, "app"))),
    ];
  }
}

export const directToolListings = (catalog: Catalog, config: Config): ToolListing[] =>
  DirectTools.of(catalog, config).listings(true);

/** `own` are our four, and `forApps` says whether the client shows MCP Apps. */
export async function withDirectTools(
  own: readonly ToolListing[],
  forApps: boolean,
  { caller, signal }: Requester,
  app: App,
): Promise<ToolListing[]> {
  const catalog = await app.skillsOf(caller).catalog({ signal });
  const direct = DirectTools.of(catalog, app.config);
  const listings = direct.listings(forApps);
  app.registry.shownNames.note(listings.map(({ name }) => name).join("\n"), catalog, { caller });
  for (const [skill, name] of forApps ? direct.apps.withheld : []) {
    log.warn(`Its app is not shown, since the name of its tool '${name}' is taken by another tool.`, { skill });
  }
  const guarded = own.map((listing) => ({ ...listing, _meta: hiddenFromApps(listing._meta) }));
  return [...(direct.apps.areShown ? guarded : own), ...listings];
}

function listingOf({ definition }: Tool, name: string, meta: PlainObject): ToolListing {
  const { description, inputSchema, outputSchema, display } = definition;
  const _meta = Object.keys(meta).length > 0 ? meta : undefined;
  const least = {
    name,
    description: description && redact(description),
    inputSchema: { type: "object" },
    _meta,
  } as const;
  const usable = { ...least, inputSchema: { ...withoutHeaderMarks(inputSchema), type: "object" } };
  const candidates: unknown[] = [{ ...display, ...usable, outputSchema }, usable];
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
    const { named, apps } = DirectTools.of(catalog, app.config);
    const renamed = shown && catalog.tool(shown);
    return named.get(name) ?? apps.tools.get(name) ?? [...named.values()].find((tool) => tool === renamed);
  };
  const skills = app.skillsOf(caller);
  const isEnough = (catalog: Catalog): boolean => find(catalog) !== undefined;
  return find(skills.current()) ?? find(await skills.catalog({ signal, isEnough }));
}

/** A direct tool's page, or another resource that the page reads. Undefined if the URI is no app's. */
export async function readAppResource(
  uri: string,
  request: RequestContext,
  app: App,
): Promise<ReadResourceResult | undefined> {
  const catalog = await app.skillsOf(request.caller).catalog({ signal: request.signal });
  const origin = DirectTools.of(catalog, app.config).apps.originOf(uri);
  if (!origin) return undefined;
  const written = await app.calls.readAsWritten(origin.skill, origin.uri, request);
  const contents = written.map((part) => ({ ...withoutNullMembers(part), ...(part.uri === origin.uri && { uri }) }));
  const result = { contents };
  if (isSpecType.ReadResourceResult(result)) return result;
  throw new ToolError(`The server '${origin.skill}' answered resources/read, but not with valid contents.`);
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
