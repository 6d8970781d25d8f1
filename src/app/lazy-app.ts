import { setTimeout as sleep } from "node:timers/promises";
import type { CallToolResult } from "@modelcontextprotocol/server";
import type { Caller, RequestContext } from "../caller.js";
import type { Config } from "../config/config.js";
import { callerNamed } from "../config/config.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import { ResumableCalls } from "../server/relay/resumable-calls.js";
import type { Services, ServicesOptions } from "../tools/services.js";
import { type AgentTool, errorResult } from "../tools/tool.js";

/** How long calls that were cut short get to say so. */
const LAST_WORDS_MS = 500;

/**
 * What all connections share. Loading the services takes longer than some clients wait for their first answers, so it
 * is put off until those are given.
 */
export class Backend {
  readonly resumableCalls = new ResumableCalls();
  isStopping = false;
  private starting: Promise<Services> | undefined;
  private services: Services | undefined;
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    private readonly firstConfig: Config,
    private readonly options: ServicesOptions,
  ) {}

  get config(): Config {
    return this.services?.config() ?? this.firstConfig;
  }

  caller(name: string): Caller {
    // A token that was removed in the middle of a request may use nothing.
    return callerNamed(this.config.settings, name) ?? { name, skills: [] };
  }

  startSoon(delayMs = 0): void {
    if (this.starting) return;
    setTimeout(() => {
      if (!this.isStopping) this.start().catch((error) => log.error("could not start", { cause: messageOf(error) }));
    }, delayMs).unref();
  }

  /** The one place where a tool's failure becomes a result. */
  async call(tool: AgentTool, input: unknown, request: RequestContext): Promise<CallToolResult> {
    if (this.isStopping) return errorResult("The server is shutting down, and did nothing. Try again shortly.");
    const call = this.start().then((services) => tool.call(input, request, services));
    this.calls.add(call);
    try {
      return await call;
    } catch (error) {
      if (error instanceof UserError) return errorResult(redact(error.message));
      if (request.signal.aborted) return errorResult("The call was cancelled.");
      log.error("internal error", { tool: tool.listing.name, stack: error instanceof Error ? error.stack : undefined });
      return errorResult(redact(`Internal error in skillful-mcp, not in your request: ${messageOf(error)}`));
    } finally {
      this.calls.delete(call);
    }
  }

  /** Refuses new calls, and waits for those under way, but no longer than `graceMs`. */
  async drain(graceMs: number): Promise<void> {
    this.isStopping = true;
    await Promise.all([this.callsEnded(graceMs), this.services?.drain(graceMs)]);
  }

  /** Ends whatever still runs, and every process that was started. */
  async close(): Promise<void> {
    const services = await this.starting?.catch(() => undefined);
    await services?.close();
    await this.callsEnded(LAST_WORDS_MS);
  }

  private start(): Promise<Services> {
    this.starting ??= import("../tools/start-services.js").then(({ startServices }) => {
      this.services = startServices(this.firstConfig, this.options);
      return this.services;
    });
    return this.starting;
  }

  private async callsEnded(limitMs: number): Promise<void> {
    await Promise.race([Promise.allSettled(this.calls), sleep(limitMs, undefined, { ref: false })]);
    // The SDK writes a result a few promise steps after the handler returns it.
    await sleep(0);
  }
}
