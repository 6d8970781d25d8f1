import type { Caller, Requester } from "../caller.js";
import type { Endpoint } from "../config/config.js";
import type { DownstreamServer } from "../downstream/server.js";
import { OutcomeUnknown, ToolError, Undelivered } from "../errors/call-errors.js";
import { opened, readJson, toPlain } from "../json/read.js";
import type { Json, JsonObject, PlainObject } from "../json/value.js";
import { listOf, objectOf, textOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { log } from "../logging/log.js";
import type { Provider } from "../skills/provider.js";
import type { SkillRegistry } from "../skills/registry.js";
import { GET_PROMPT, SCRIPT_FUNCTIONS_SKILL } from "../skills/script-functions.js";
import { instructionsIn, ServedSkill } from "../skills/served-skill.js";
import { ServerSkill } from "../skills/server-skill.js";
import type { Skills } from "../skills/skills.js";
import type { ResourceContents, Tool, ToolReference, ToolValue } from "../skills/types.js";
import type { Reply, Rules } from "../store/records.js";
import type { TextRange } from "../text/code-points.js";
import { ResultCache } from "./result-cache.js";
import type { CallResult } from "./results.js";
import { asBlock, readCallResult, readResourceContents, shapeBlocks, shapeResult } from "./results.js";
import type { SendingRecord, ServerRequest } from "./sending.js";
import { send } from "./sending.js";

/** One call of a tool, and what its maker does at the steps of the path. */
export interface ToolCall extends SendingRecord {
  readonly tool: ToolReference;
  /** Give the whole MCP result as JSON, even one that has `isError`. */
  readonly raw?: boolean;
  /** The script reads the result only as `["content"][0]["text"]`, as models that know the protocol do. */
  readonly isReadAsBlocks?: boolean;
  /** Those of the script that makes the call. */
  readonly rules?: Rules;
  /** It was put before a person in an earlier life of its script, and waits for them whatever the config now says. */
  readonly isBeforePerson?: boolean;
  /** Throws `ArgumentError` for arguments that do not fit. */
  argumentsFor(tool: Tool): JsonObject;
  /** What the same call gave in the attempt that its script resumes. Throws if that must stand, but gave nothing. */
  recordedReply?(): Reply | undefined;
  /** Waits for a person's decision, and throws if it is a denial. Without it, a guarded tool is refused. */
  approval?(args: JsonObject): Promise<void>;
  noteReply?(reply: Reply, isError: boolean): void;
}

export interface CallPathOptions {
  /** Log each tool call at the info level rather than at debug. */
  readonly logCalls?: boolean | undefined;
}

/**
 * The way by which every request reaches a skill: the caller's rights, the arguments, a resumed attempt's record, a
 * person's approval, reuse of a recent result, and `send`. Failures are thrown as
 * `ToolError`, `OutcomeUnknown` or `ArgumentError`.
 */
export class CallPath {
  private readonly caches = new WeakMap<DownstreamServer, ResultCache>();

  constructor(
    private readonly registry: SkillRegistry,
    private readonly options: CallPathOptions = {},
  ) {}

  async callTool(call: ToolCall, requester: Requester): Promise<ToolValue> {
    const skills = this.registry.restrictedTo(requester.caller.skills);
    const tool = skills.current().tool(call.tool) ?? (await awaitTool(skills, call.tool, requester.signal));
    const args = call.argumentsFor(tool);
    const recorded = call.recordedReply?.();
    if (recorded) {
      if ("value" in recorded) return recorded.value;
      const provider = skills.provider(tool.skill);
      if (provider instanceof ServerSkill)
        return scriptValue(provider, tool, readCallResult(recorded.result), call, requester);
      throw new ToolError(`${tool.scriptName} is no longer the tool that it was in the earlier attempt.`);
    }
    if (tool.needsApproval || call.isBeforePerson) {
      if (!call.approval) throw new ToolError(`${tool.scriptName} needs a person's approval.`);
      await call.approval(args);
    }
    requester.signal?.throwIfAborted();
    call.noteQueued?.();
    return this.logged(tool, requester, () => this.perform(tool, args, call, requester));
  }

  async readResource(
    skill: string,
    uri: string,
    requester: Requester,
    wanted?: TextRange,
  ): Promise<ResourceContents[]> {
    const provider = this.providerOf(skill, requester);
    if (provider instanceof ServedSkill) return this.readServed(provider, uri, requester);
    if (provider.readResource) return provider.readResource(uri, requester, wanted);
    const written = await this.readAsWritten(skill, uri, requester);
    return written.flatMap((contents) => readResourceContents(contents, uri) ?? []);
  }

  /** The contents of a server's resource, with every member that the server gave them. */
  async readAsWritten(skill: string, uri: string, requester: Requester): Promise<PlainObject[]> {
    const provider = this.providerOf(skill, requester);
    if (!(provider instanceof ServerSkill)) throw new ToolError(`The skill '${skill}' has no resources.`);
    const { access } = provider;
    if (!access.mayRead(uri)) throw new ToolError(`The skill '${skill}' has no resource '${uri}'.`);
    const source = await sendRead(provider, "resources/read", { uri }, requester);
    return listOf(objectOf(toPlain(readJson(source))).contents)
      .map(objectOf)
      .filter((contents) => access.mayRead(textOf(contents.uri) ?? uri));
  }

  /** Gives the JSON text of the result. */
  async getPrompt(skill: string, name: string, args: Record<string, string>, requester: Requester): Promise<string> {
    const provider = this.providerOf(skill, requester);
    if (!(provider instanceof ServerSkill)) throw new ToolError(`The skill '${skill}' has no prompts.`);
    return sendRead(provider, "prompts/get", { name, arguments: args }, requester);
  }

  skillsOf({ skills }: Caller): Skills {
    return this.registry.restrictedTo(skills);
  }

  /** Gives the JSON text of the result, which is empty if the server completes nothing. */
  async complete(skill: string, params: PlainObject, requester: Requester): Promise<string> {
    const provider = this.providerOf(skill, requester);
    if (!(provider instanceof ServerSkill)) return "{}";
    const request: ServerRequest = (connection, settings) =>
      connection.request("completion/complete", params, settings).catch((error: unknown) => {
        // The capability is younger than the method, so a server without it is asked too.
        const isOffered = connection.handshake.client.getServerCapabilities()?.completions;
        if (isOffered || !(error instanceof ToolError) || error instanceof Undelivered) throw error;
        return "{}";
      });
    return send(provider, { request, mayRepeat: true }, requester);
  }

  /** The instructions of a skill that a server offers through the skills extension. */
  async readInstructions(skill: string, requester: Requester): Promise<string> {
    return instructionsIn(await this.readResource(skill, "SKILL.md", requester));
  }

  private async readServed(skill: ServedSkill, wanted: string, requester: Requester): Promise<ResourceContents[]> {
    const uri = skill.uriOf(wanted);
    const contents = await this.readResource(skill.servedBy, uri, requester);
    const mismatch = await skill.mismatchIn(uri, contents);
    if (!mismatch) return contents;
    // The skill may have been edited since it was listed.
    await this.providerOf(skill.servedBy, requester).lookFor?.([uri], Date.now());
    const current = this.providerOf(skill.name, requester);
    if (current instanceof ServedSkill && !(await current.mismatchIn(current.uriOf(uri), contents))) return contents;
    throw new ToolError(
      `The server '${skill.servedBy}' gave a file for ${uri} that does not match its listed ${mismatch}.`,
    );
  }

  private providerOf(skill: string, { caller }: Requester): Provider {
    return this.registry.restrictedTo(caller.skills).provider(skill);
  }

  private async perform(tool: Tool, args: JsonObject, call: ToolCall, requester: Requester): Promise<ToolValue> {
    const provider = tool.skill === SCRIPT_FUNCTIONS_SKILL ? undefined : this.providerOf(tool.skill, requester);
    if (provider instanceof ServerSkill) {
      const request: ServerRequest = (connection, settings) => connection.callTool(tool.definition, args, settings);
      const sending = { request, mayRepeat: tool.safeToRepeat, record: call };
      const result = await this.reusing(provider, tool, args, requester, async () =>
        readCallResult(await send(provider, sending, requester)),
      );
      call.noteReply?.({ result: result.source }, result.isError);
      return scriptValue(provider, tool, await withAdvice(result, provider.config.endpoint), call, requester);
    }
    await call.noteSending?.();
    requester.signal?.throwIfAborted();
    const value = await (provider?.callTool?.(tool.name, args, requester) ??
      this.performScriptFunction(tool.name, args, requester));
    call.noteReply?.({ value }, false);
    return value;
  }

  private async performScriptFunction(name: string, args: JsonObject, requester: Requester): Promise<ToolValue> {
    const skill = String(args.get("skill_name"));
    if (name === GET_PROMPT) {
      const source = await this.getPrompt(skill, String(args.get("name")), promptArguments(args), requester);
      return { kind: "json", source };
    }
    const provider = this.providerOf(skill, requester);
    const contents = await this.readResource(skill, String(args.get("resource_uri")), requester);
    return shapeBlocks(contents.map(asBlock), provider instanceof ServerSkill && provider.config.parseJson !== false);
  }

  /** A recent result of the same call, if the server's `cacheSecs` allows it, or else what `fresh` gives. */
  private async reusing(
    skill: ServerSkill,
    { name, definition }: Tool,
    args: JsonObject,
    { caller }: Requester,
    fresh: () => Promise<CallResult>,
  ): Promise<CallResult> {
    const { cacheSecs, endpoint } = skill.config;
    // With the client's roots, the same call may rightly give another result.
    if (cacheSecs === 0 || (endpoint.kind !== "incomplete" && endpoint.relayed?.roots === true)) return fresh();
    const server = skill.serverFor(caller);
    const cache = this.caches.get(server) ?? new ResultCache();
    this.caches.set(server, cache);
    // Whatever a write touches, a script that reads it back must see the change.
    if (!definition.annotations?.readOnlyHint) return fresh().finally(() => cache.clear());

    const key = writeJson([caller.name, name, [...args].sort(([a], [b]) => (a < b ? -1 : 1))]);
    const cached = cache.get(key, cacheSecs);
    if (cached !== undefined) return readCallResult(cached);
    const { generation } = cache;
    const result = await fresh();
    if (!result.isError) cache.set(key, result.source, generation);
    return result;
  }

  private async logged<Value>(tool: Tool, { caller, signal }: Requester, work: () => Promise<Value>): Promise<Value> {
    const began = performance.now();
    let outcome = "ok";
    try {
      return await work();
    } catch (error) {
      outcome = signal?.aborted ? "cancelled" : error instanceof OutcomeUnknown ? "unknown" : "error";
      throw error;
    } finally {
      const ms = Math.round(performance.now() - began);
      const fields = { skill: tool.skill, tool: tool.name, ms, outcome, caller: caller.name };
      (this.options.logCalls ? log.info : log.debug)("tool call", fields);
    }
  }
}

/** What a script gets for a server's result. */
function scriptValue(
  skill: ServerSkill,
  tool: Tool,
  result: CallResult,
  call: ToolCall,
  { caller }: Requester,
): ToolValue {
  if (call.raw) return { kind: "json", source: result.source };
  const { definition } = tool;
  const value = shapeResult(result, definition, skill.config.parseJson, call.rules);
  if (value.kind === "json" && !definition.outputSchema) skill.shapes.learn(caller, tool.name, value.source);
  return call.isReadAsBlocks && lacksOwnBlocks(value) ? { kind: "json", source: result.source } : value;
}

/** A tool's own data may have a list called `content`, and the script may then mean that. */
function lacksOwnBlocks(value: ToolValue): boolean {
  const written = value.kind === "text" ? value.text : value.kind === "json" ? value.source : undefined;
  return written !== undefined && !/"content"\s*:\s*\[/.test(written);
}

/** A run that is taken up after a restart may be ready before its servers are. */
async function awaitTool(skills: Skills, { skill, name }: ToolReference, signal?: AbortSignal): Promise<Tool> {
  const { tools, failure } = await skills.skill(skill, { signal, tools: [name] });
  const tool = tools.find((candidate) => candidate.name === name);
  if (tool) return tool;
  const reason = failure === undefined ? `has no tool '${name}'.` : `is unavailable: ${failure}`;
  throw new ToolError(`The skill '${skill}' ${reason}`);
}

const sendRead = (skill: ServerSkill, method: string, params: PlainObject, requester: Requester): Promise<string> =>
  send(
    skill,
    { request: (connection, settings) => connection.request(method, params, settings), mayRepeat: true },
    requester,
  );

/** The protocol allows only strings here. */
function promptArguments(args: JsonObject): Record<string, string> {
  const given = opened(args.get("arguments"));
  const entries: Array<[string, Json]> = given instanceof Map ? [...given] : [];
  return Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "string" ? value : writeJson(value)]),
  );
}

/** Most servers first meet a certificate in a call, long after they have started. */
async function withAdvice(result: CallResult, endpoint: Endpoint): Promise<CallResult> {
  if (!result.isError || endpoint.kind !== "stdio") return result;
  const { certificateAdvice } = await import("../downstream/launch.js");
  const advice = certificateAdvice(endpoint, result.source).trim();
  return advice ? { ...result, blocks: [...result.blocks, advice] } : result;
}
