import {
  type CallToolResult,
  CLIENT_INFO_META_KEY,
  INVALID_PARAMS,
  METHOD_NOT_FOUND,
  ProtocolError,
  type Result,
  Server,
} from "@modelcontextprotocol/server";
import type { LazyApp } from "../app/lazy-app.js";
import type { RequestContext } from "../caller.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { objectOf, textOf } from "../json/value.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import { tools } from "../tools/index.js";
import { listSkills } from "../tools/list-skills.js";
import type { AgentTool } from "../tools/tool.js";
import { errorResult } from "../tools/tool.js";
import { product } from "../version.js";
import { visibleTo } from "./embedded-resources.js";
import { configuredSkills, instructionsFor, namingSkills } from "./instructions.js";
import { callDirectly } from "./relay/direct-call.js";
import type { ResumableCalls } from "./relay/resumable-calls.js";

const listings = tools.map(({ listing }) => listing);

/**
 * Some clients ask for these whatever a server declares, and take an error for a broken server. Declaring them would
 * make other clients add tools of their own, for lists that are always empty.
 */
const EMPTY_ANSWERS: ReadonlyMap<string, Result> = new Map([
  ["resources/list", { resources: [] }],
  ["resources/templates/list", { resourceTemplates: [] }],
  ["prompts/list", { prompts: [] }],
  ["completion/complete", { completion: { values: [] } }],
  ["logging/setLevel", {}],
]);

/**
 * The protocol's face for one connection, session or request. It holds no state of its own, so it is cheap to make.
 * `resumableCalls` is given for a client of the 2026 protocol, whose calls span several requests.
 */
export function createMcpServer(app: LazyApp, callerName: string, resumableCalls?: ResumableCalls): Server {
  const instructions = instructionsFor(configuredSkills(app.config, app.caller(callerName)));
  const server = new Server(product, { capabilities: { tools: {} }, instructions });
  server.onerror = (error) => log.debug("protocol error", { cause: error.message });

  server.setRequestHandler("tools/list", () => {
    app.startSoon();
    const skills = configuredSkills(app.config, app.caller(callerName));
    const named = { ...listSkills.listing, description: namingSkills(listSkills.listing.description ?? "", skills) };
    return { tools: listings.map((listing) => (listing === listSkills.listing ? named : listing)) };
  });

  server.setRequestHandler("tools/call", ({ params }, context) => {
    const tool = tools.find(({ listing }) => listing.name === params.name);
    if (!tool) throw unknownTool(params.name);
    const caller = app.caller(callerName);
    const client = objectOf(context.mcpReq.envelope)[CLIENT_INFO_META_KEY] ?? server.getClientVersion();
    const run = (request: RequestContext): Promise<CallToolResult> =>
      app
        .serve((started) => tool.call(params.arguments, request, started))
        .then((result) => visibleTo(textOf(objectOf(client).name), result))
        .catch((error: unknown) => failureResult(error, tool, request));
    return resumableCalls ? resumableCalls.serve(run, caller, context) : callDirectly(run, caller, context, server);
  });

  server.fallbackRequestHandler = async ({ method }) => {
    const answer = EMPTY_ANSWERS.get(method);
    if (!answer) throw new ProtocolError(METHOD_NOT_FOUND, "Method not found");
    return answer;
  };
  return server;
}

function unknownTool(name: string): ProtocolError {
  const known = listings.map((listing) => listing.name).join(", ");
  return new ProtocolError(
    INVALID_PARAMS,
    `Unknown tool '${name}'. The tools are ${known}. A skill's tools are Python functions inside execute_code.`,
  );
}

/** The one place where a tool's failure becomes a result. */
function failureResult(error: unknown, tool: AgentTool, { signal }: RequestContext): CallToolResult {
  if (error instanceof UserError) return errorResult(redact(error.message));
  if (signal.aborted) return errorResult("The call was cancelled.");
  log.error("internal error", { tool: tool.listing.name, stack: error instanceof Error ? error.stack : undefined });
  return errorResult(redact(`Internal error in skillful-mcp, not in your request: ${messageOf(error)}`));
}
