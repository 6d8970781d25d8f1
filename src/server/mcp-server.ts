import {
  type CallToolResult,
  INVALID_PARAMS,
  METHOD_NOT_FOUND,
  type ProtocolEra,
  ProtocolError,
  type Result,
  Server,
} from "@modelcontextprotocol/server";
import type { Backend } from "../app/lazy-app.js";
import type { RequestContext } from "../caller.js";
import { log } from "../logging/log.js";
import { tools } from "../tools/index.js";
import { product } from "../version.js";
import { configuredSkills } from "./configured-skills.js";
import { instructionsFor } from "./instructions.js";
import { callDirectly } from "./relay/direct-call.js";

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

/** The protocol's face for one connection, session or request. It holds no state of its own, so it is cheap to make. */
export function createMcpServer(backend: Backend, callerName: string, era: ProtocolEra): Server {
  const instructions = instructionsFor(configuredSkills(backend.config, backend.caller(callerName)));
  const server = new Server(product, { capabilities: { tools: {} }, instructions });
  server.onerror = (error) => log.debug("protocol error", { cause: error.message });

  server.setRequestHandler("tools/list", () => {
    backend.startSoon();
    return { tools: listings };
  });

  server.setRequestHandler("tools/call", ({ params }, context) => {
    const tool = tools.find(({ listing }) => listing.name === params.name);
    if (!tool) throw unknownTool(params.name);
    const caller = backend.caller(callerName);
    const run = (request: RequestContext): Promise<CallToolResult> => backend.call(tool, params.arguments, request);
    return era === "modern"
      ? backend.resumableCalls.serve(run, caller, context)
      : callDirectly(run, caller, context, server.getClientCapabilities());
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
