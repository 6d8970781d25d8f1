import {
  type CallToolRequestParams,
  type CallToolResult,
  CLIENT_INFO_META_KEY,
  INTERNAL_ERROR,
  INVALID_PARAMS,
  type InputRequiredResult,
  type LoggingLevel,
  ProtocolError,
  ProtocolErrorCode,
  Server,
  type ServerCapabilities,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { z } from "zod";
import type { App } from "../app/app.js";
import type { LazyApp } from "../app/lazy-app.js";
import { type Caller, mayUse, type RequestContext } from "../caller.js";
import type { Config } from "../config/config.js";
import { APPS_EXTENSION, SKILLS_EXTENSION } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { objectOf, textOf } from "../json/value.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import { tools } from "../tools/index.js";
import { listSkills } from "../tools/list-skills.js";
import { errorResult } from "../tools/tool.js";
import { product } from "../version.js";
import { visibleTo } from "./embedded-resources.js";
import { configuredSkills, instructionsFor, namingSkills } from "./instructions.js";
import { showsApps } from "./relay/apps.js";
import { callDirectly } from "./relay/direct-call.js";
import {
  callDirectTool,
  findDirectTool,
  hasDirectTools,
  readAppResource,
  withDirectTools,
} from "./relay/direct-tools.js";
import { complete, getPrompt, promptListings } from "./relay/prompts.js";
import { declaredCapabilities, type ResumableCalls } from "./relay/resumable-calls.js";
import { resultOrTask, serveTasks, TASKS_EXTENSION } from "./run-tasks.js";

const listings = tools.map(({ listing }) => listing);
const UNCACHED = { ttlMs: 0, cacheScope: "private" } as const;

const skillFiles = (): Promise<typeof import("./skill-files.js")> => import("./skill-files.js");

/** From the config alone, since the first answer waits for no server. */
function capabilitiesFor(config: Config, caller: Caller, isModern: boolean): ServerCapabilities {
  const servers = config.servers.filter(({ name }) => mayUse(caller, name));
  // Declaring resources makes some clients add tools of their own, so it is left to those with skills or apps to serve.
  const skills = configuredSkills(config, caller).filter(({ name }) => !Object.hasOwn(config.settings.groups, name));
  const hasFolders = skills.length > servers.length;
  const isDirect = hasDirectTools(config, caller);
  const extensions = {
    ...(isModern && { [TASKS_EXTENSION]: {} }),
    ...(hasFolders && { [SKILLS_EXTENSION]: {} }),
    ...(isDirect && { [APPS_EXTENSION]: {} }),
  };
  return {
    tools: isDirect ? { listChanged: true } : {},
    ...(servers.length > 0 && { prompts: { listChanged: true }, completions: {}, logging: {} }),
    ...((hasFolders || isDirect) && { resources: {} }),
    ...(Object.keys(extensions).length > 0 && { extensions }),
  };
}

/**
 * The protocol's face for one connection, session or request. It holds next to no state, so it is cheap to make.
 * `resumableCalls` is given for a client of the 2026 protocol, whose calls span several requests.
 */
export class ProxyServer extends Server {
  /** What a 2025 client has set. A 2026 client gives a level with each request. */
  logLevel: LoggingLevel | undefined;

  constructor(
    private readonly app: LazyApp,
    private readonly callerName: string,
    private readonly resumableCalls?: ResumableCalls,
  ) {
    const caller = app.caller(callerName);
    super(product, {
      capabilities: capabilitiesFor(app.config, caller, resumableCalls !== undefined),
      instructions: instructionsFor(configuredSkills(app.config, caller)),
    });
    this.onerror = (error) => log.debug("protocol error", { cause: error.message });
    this.serveTools();
    this.servePrompts();
    this.serveResources();
    if (resumableCalls) serveTasks(this, (work) => this.withApp(work));
    this.setRequestHandler("logging/setLevel", ({ params }) => {
      this.logLevel = params.level;
      return {};
    });
  }

  /** Some clients ask for lists whatever a server declares, and take an error for a broken server. */
  protected override assertRequestHandlerCapability(): void {}

  private get caller(): Caller {
    return this.app.caller(this.callerName);
  }

  private serveTools(): void {
    this.setRequestHandler("tools/list", async (_request, context) => {
      const { app, caller } = this;
      app.startSoon();
      const skills = configuredSkills(app.config, caller);
      const named = { ...listSkills.listing, description: namingSkills(listSkills.listing.description ?? "", skills) };
      const own = listings.map((listing) => (listing === listSkills.listing ? named : listing));
      if (!hasDirectTools(app.config, caller)) return { tools: own };
      const forApps = showsApps(declaredCapabilities(context) ?? this.getClientCapabilities());
      return this.withApp(async (started) => ({
        tools: await withDirectTools(own, forApps, { caller, signal: context.mcpReq.signal }, started),
      }));
    });

    this.setRequestHandler("tools/call", ({ params }, context) => {
      const isOwn = listings.some(({ name }) => name === params.name);
      if (!isOwn && !hasDirectTools(this.app.config, this.caller)) throw unknownTool(params.name);
      const client = objectOf(context.mcpReq.envelope)[CLIENT_INFO_META_KEY] ?? this.getClientVersion();
      return this.converse(context, params, (request) =>
        this.app
          .serve((started) => this.callTool(params, request, started))
          .then((result) => (isOwn ? visibleTo(textOf(objectOf(client).name), result) : result))
          .catch((error: unknown) => this.failureResult(error, params.name, request)),
      );
    });
  }

  private async callTool(params: CallToolRequestParams, request: RequestContext, app: App): Promise<CallToolResult> {
    const own = tools.find(({ listing }) => listing.name === params.name);
    if (own) {
      const call = (given: RequestContext): Promise<CallToolResult> => own.call(params.arguments, given, app);
      return this.resumableCalls ? resultOrTask(call, request, app) : call(request);
    }
    const tool = await findDirectTool(params.name, request, app);
    if (!tool) throw unknownTool(params.name);
    const result = await callDirectTool(tool, params.arguments ?? {}, request, app);
    return this.projectCallToolResult(result, tool.definition.outputSchema);
  }

  private servePrompts(): void {
    this.setRequestHandler("prompts/list", (_request, { mcpReq: { signal } }) =>
      this.withApp(async (app, caller) => ({
        prompts: promptListings(await app.skillsOf(caller).catalog({ signal })),
      })),
    );
    this.setRequestHandler("prompts/get", ({ params }, context) =>
      this.converse(context, params, (request) => this.withApp((app) => getPrompt(params, request, app))),
    );
    this.setRequestHandler("completion/complete", ({ params }, context) => {
      const run = (request: RequestContext): ReturnType<typeof complete> =>
        this.withApp((app) => complete(params, request, app));
      if (!this.getCapabilities().completions) return { completion: { values: [] } };
      return this.resumableCalls
        ? this.resumableCalls.serveAtOnce(run, this.caller, context)
        : callDirectly(run, this.caller, context, this);
    });
  }

  private serveResources(): void {
    this.setRequestHandler("resources/templates/list", () => ({ resourceTemplates: [] }));
    if (!this.getCapabilities().resources) {
      this.setRequestHandler("resources/list", () => ({ resources: [] }));
      return;
    }
    this.setRequestHandler("resources/list", () =>
      this.withApp(async (app, caller) => ({ resources: (await skillFiles()).listSkillResources(caller, app) })),
    );
    this.setRequestHandler("resources/read", ({ params: { uri } }, context) =>
      this.converse(context, { name: uri }, (request) =>
        this.withApp(async (app, caller) => {
          const mayBeApps = hasDirectTools(app.config, caller) && !uri.startsWith("skill://");
          const page = mayBeApps ? await readAppResource(uri, request, app) : undefined;
          return page ?? (await skillFiles()).readSkillFile(uri, caller, app);
        }),
      ),
    );
    this.setRequestHandler("skills/list", { params: z.looseObject({}).optional() }, () =>
      this.withApp(async (app, caller) => ({
        skills: await (await skillFiles()).listSkillEntries(caller, app),
        ...UNCACHED,
      })),
    );
    this.setRequestHandler("skills/get", { params: z.looseObject({ uri: z.string() }) }, ({ uri }) =>
      this.withApp(async (app, caller) => ({
        skill: await (await skillFiles()).getSkillEntry(uri, caller, app),
        ...UNCACHED,
      })),
    );
  }

  /** Runs work during which the client may be asked for something. */
  private converse<Answer>(
    context: ServerContext,
    { name, arguments: args = {} }: { name: string; arguments?: object | undefined },
    run: (request: RequestContext) => Promise<Answer>,
  ): Promise<Answer | InputRequiredResult> {
    const { resumableCalls, caller } = this;
    return resumableCalls
      ? resumableCalls.serve(run, caller, context, [name, args])
      : callDirectly(run, caller, context, this);
  }

  /** For every request but a tool call. This is the one place where its failure becomes an error of the protocol. */
  private withApp<Answer>(work: (app: App, caller: Caller) => Promise<Answer>): Promise<Answer> {
    return this.app
      .serve((app) => work(app, this.caller))
      .catch((error: unknown) => {
        if (error instanceof ProtocolError) throw error;
        const isOurs = !(error instanceof UserError || (error instanceof Error && error.name === "AbortError"));
        if (isOurs) log.error("internal error", { stack: error instanceof Error ? error.stack : undefined });
        const isRefused = serversError(error).code === INVALID_PARAMS;
        throw new ProtocolError(isRefused ? INVALID_PARAMS : INTERNAL_ERROR, redact(messageOf(error)));
      });
  }

  /** The one place where a tool's failure becomes a result. */
  private failureResult(error: unknown, tool: string, { signal }: RequestContext): CallToolResult {
    if (error instanceof ProtocolError) throw error;
    const { code, data } = serversError(error);
    // It is for the client to mend, and not for its model.
    if (this.resumableCalls && code === ProtocolErrorCode.MissingRequiredClientCapability)
      throw new ProtocolError(code, messageOf(error), data);
    if (error instanceof UserError) return errorResult(redact(error.message));
    if (signal.aborted) return errorResult("The call was cancelled.");
    log.error("internal error", { tool, stack: error instanceof Error ? error.stack : undefined });
    return errorResult(redact(`Internal error in skillful-mcp, not in your request: ${messageOf(error)}`));
  }
}

/** The JSON-RPC error with which a downstream server caused this failure, if it did. */
const serversError = (error: unknown): { code?: unknown; data?: unknown } =>
  error instanceof ToolError && error.reason instanceof Error && "code" in error.reason ? error.reason : {};

function unknownTool(name: string): ProtocolError {
  const known = listings.map((listing) => listing.name).join(", ");
  return new ProtocolError(
    INVALID_PARAMS,
    `Unknown tool '${name}'. The tools are ${known}. A skill's tools are Python functions inside execute_code.`,
  );
}
