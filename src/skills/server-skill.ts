import { setTimeout as sleep } from "node:timers/promises";
import { ResultCache } from "../calls/result-cache.js";
import { type CallResult, readCallResult, readResourceContents, shapeResult } from "../calls/results.js";
import type { ServerConfig } from "../config/config.js";
import type { Connection } from "../downstream/connection.js";
import type { RequestSettings } from "../downstream/exchange.js";
import type { Listing, Pending, ToolDefinition } from "../downstream/offer.js";
import { EMPTY_LISTING, isSafeToRepeat } from "../downstream/offer.js";
import type { DownstreamServer } from "../downstream/server.js";
import { OutcomeUnknown, StaleConnection, TimedOut, ToolError, Undelivered } from "../errors/call-errors.js";
import { readJson, toPlain } from "../json/read.js";
import type { JsonObject } from "../json/value.js";
import { listOf, objectOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { log } from "../logging/log.js";
import { unlessAborted } from "../waiting/patience.js";
import { Slots } from "../waiting/slots.js";
import { Access } from "./access.js";
import type { Provider } from "./provider.js";
import { ShapeMemory } from "./shape-memory.js";
import type { CallOptions, RequestOptions, ResourceContents, SkillState, ToolValue } from "./types.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;

/** What is shared by every `ServerSkill` of one server, across edits of its config. */
export class ServerState {
  readonly slots = new Slots(() => this.supervisor.config.maxConcurrency);
  readonly results = new ResultCache();
  readonly shapes: ShapeMemory;

  constructor(readonly supervisor: DownstreamServer) {
    this.shapes = new ShapeMemory(supervisor.cache);
  }
}

/** A server as a skill, under one version of its config: what is visible, and how each call is made. */
export class ServerSkill implements Provider {
  readonly kind = "server";
  readonly name: string;
  readonly parsesJson: boolean;
  private readonly access: Access;
  private filtered = { from: EMPTY_LISTING, visible: EMPTY_LISTING };

  constructor(
    readonly config: ServerConfig,
    readonly server: ServerState,
  ) {
    this.name = config.name;
    this.parsesJson = config.parseJson !== false;
    this.access = new Access(config);
  }

  get state(): SkillState {
    return this.server.supervisor.state;
  }

  get failure(): string | undefined {
    return this.server.supervisor.failure;
  }

  get description(): string {
    return this.config.description || this.listing.instructions;
  }

  get listing(): Listing {
    const from = this.server.supervisor.listing ?? EMPTY_LISTING;
    if (from !== this.filtered.from) {
      this.filtered = { from, visible: this.access.visiblePartOf(from) };
      for (const { field, glob } of this.access.unmatchedNames(from)) {
        log.warn(`'${glob}' in ${field} matches none of the server's tools.`, { skill: this.name });
      }
    }
    return this.filtered.visible;
  }

  get pending(): Pending | undefined {
    return this.server.supervisor.pending;
  }

  settle(): Promise<void> {
    return this.server.supervisor.settle();
  }

  needsApproval(tool: string): boolean {
    return this.access.needsApproval(tool);
  }

  observedType(tool: string): string | undefined {
    return this.server.shapes.typeOf(tool);
  }

  async callTool(tool: ToolDefinition, args: JsonObject, options: CallOptions): Promise<ToolValue> {
    const result = await this.resultOf(tool, args, options);
    if (options.raw) return { kind: "json", source: result.source };
    const value = shapeResult(result, tool, this.config.parseJson);
    if (value.kind === "json" && !tool.outputSchema) this.server.shapes.learn(tool.name, value.source);
    return value;
  }

  async readResource(uri: string, options: RequestOptions): Promise<ResourceContents[]> {
    if (!this.access.mayRead(uri)) throw new ToolError(`The skill '${this.name}' has no resource '${uri}'.`);
    const source = await this.send(true, options, (connection, settings) =>
      connection.request("resources/read", { uri }, settings),
    );
    return listOf(objectOf(toPlain(readJson(source))).contents)
      .flatMap((contents) => readResourceContents(contents, uri) ?? [])
      .filter((contents) => contents.uri === uri || this.access.mayRead(contents.uri));
  }

  getPrompt(name: string, args: Readonly<Record<string, string>>, options: RequestOptions): Promise<string> {
    return this.send(true, options, (connection, settings) =>
      connection.request("prompts/get", { name, arguments: args }, settings),
    );
  }

  private async resultOf(tool: ToolDefinition, args: JsonObject, options: CallOptions): Promise<CallResult> {
    const { cacheSecs } = this.config;
    const { results } = this.server;
    const call = (asked: CallOptions): Promise<string> =>
      this.send(isSafeToRepeat(tool), asked, (connection, settings) => connection.callTool(tool, args, settings));
    if (cacheSecs === 0) return readCallResult(await call(options));
    // Whatever a write touches, a script that reads it back must see the change.
    if (!tool.annotations?.readOnlyHint) return readCallResult(await call(options).finally(() => results.clear()));

    const key = writeJson([options.owner ?? null, tool.name, [...args].sort(([a], [b]) => (a < b ? -1 : 1))]);
    const cached = results.get(key, cacheSecs);
    if (cached !== undefined) return readCallResult(cached);
    const { generation } = results;
    const result = readCallResult(await call(options));
    if (!result.isError) results.set(key, result.source, generation);
    return result;
  }

  /** Sends a request in its turn, and again where that is both safe and allowed. */
  private send(
    mayRepeat: boolean,
    options: CallOptions,
    request: (connection: Connection, settings: RequestSettings) => Promise<string>,
  ): Promise<string> {
    const { signal } = options;
    const { retries, timeoutSecs } = this.config;
    const { slots, supervisor } = this.server;
    return slots.run(signal, async () => {
      let hasReconnected = false;
      let doubt: OutcomeUnknown | undefined;
      for (let retried = 0; ; ) {
        try {
          return await supervisor.use(signal, (connection) => request(connection, { ...options, timeoutSecs }));
        } catch (error) {
          // Finding a connection stale is no failure of the call, so the first time costs no retry.
          if (error instanceof StaleConnection && !hasReconnected) {
            hasReconnected = true;
            continue;
          }
          const isRepeatable = mayRepeat && error instanceof OutcomeUnknown && !(error instanceof TimedOut);
          if (!isRepeatable && !(error instanceof Undelivered)) throw error;
          // An earlier try may have happened, even if the last one certainly did not.
          if (isRepeatable) doubt = error;
          if (retried >= retries) throw doubt ?? error;
          await unlessAborted(sleep(Math.min(FIRST_PAUSE_MS * 2 ** retried++, LONGEST_PAUSE_MS)), signal);
        }
      }
    });
  }
}
