import { setTimeout as sleep } from "node:timers/promises";
import {
  ProtocolError,
  type RequestOptions as SdkRequestOptions,
  type Tool as SdkTool,
} from "@modelcontextprotocol/client";
import { z } from "zod";
import type { Requester } from "../caller.js";
import { StaleConnection, TimedOut, Undelivered } from "../errors/call-errors.js";
import { toPlain } from "../json/read.js";
import type { JsonObject, PlainObject } from "../json/value.js";
import { objectOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { Exchange, type RequestSettings } from "./exchange.js";
import { failureOf } from "./failures.js";
import { type Handshake, NO_SDK_TIMEOUT } from "./handshake.js";
import type { Link } from "./link.js";
import type { ToolDefinition } from "./offer.js";
import { OpenCalls } from "./open-calls.js";
import { Relay } from "./relay.js";
import { finalResult, type SendRound } from "./rounds.js";
import { cancelLateTask, type TaskServer } from "./tasks.js";
import { CALL_NUMBER, padded, SEALED, unsealed } from "./wire.js";

const HEADER_MISMATCH = -32020;
const RELISTEN_MS = 5000;
const ANY_RESULT = z.unknown();
const LIST_CHANGES = [
  "notifications/tools/list_changed",
  "notifications/resources/list_changed",
  "notifications/prompts/list_changed",
] as const;

export interface ConnectionEvents {
  onListChanged(): void;
  onClose(): void;
}

/** A live session with a server. Results come back as their exact JSON text, and failures as `ToolError`. */
export class Connection {
  /** The tools as listed on this connection. A call may have been prepared from an older, cached catalog. */
  tools: ReadonlyMap<string, ToolDefinition> = new Map();
  private readonly calls: OpenCalls;
  private readonly server: TaskServer;
  private readonly relay: Relay;
  private holders = 0;
  private exchanges = 0;
  private isRetired = false;
  private isClosed = false;

  constructor(
    readonly name: string,
    readonly handshake: Handshake,
    private readonly events: ConnectionEvents,
  ) {
    const { client, link } = handshake;
    this.calls = new OpenCalls(name);
    this.server = { name, isModern: handshake.traits.isModern, send: (...request) => this.send(...request) };
    this.relay = new Relay(name, handshake, this.calls);
    this.watch(link);
    client.onclose = () => {
      this.isClosed = true;
      events.onClose();
    };
    client.setRequestHandler("elicitation/create", ({ params }, context) => {
      const { _meta, ...question } = params;
      return this.calls.ask(question, _meta ?? {}, context.mcpReq.signal);
    });
    for (const method of LIST_CHANGES) client.setNotificationHandler(method, () => events.onListChanged());
    if (handshake.traits.isModern) void this.listenForChanges();
  }

  /** Brings the server's log level and roots up to date for a request that is about to be made. */
  async prepare(requester: Requester): Promise<void> {
    const { told, client } = this.handshake;
    await Promise.all([this.relay.prepare(requester), told.takeEffect(client)]);
  }

  /** Keeps the connection open for `work`, even if it is retired meanwhile. */
  async holding<Value>(work: () => Promise<Value>): Promise<Value> {
    this.holders++;
    try {
      return await work();
    } finally {
      this.holders--;
      if (this.isRetired) this.retire();
    }
  }

  request(method: string, params: PlainObject, settings: RequestSettings): Promise<string> {
    return this.exchange(method, settings, (answers, { signal }) =>
      this.send(method, { ...params, ...answers, ...this.relay.paramsFor(settings) }, signal),
    );
  }

  callTool(tool: ToolDefinition, args: JsonObject, settings: RequestSettings): Promise<string> {
    const { client, traits } = this.handshake;
    const { name, inputSchema, runsAsTask } = this.tools.get(tool.name) ?? tool;
    // The SDK gets no output schema, since it would throw away a result that misses it after the tool has run.
    // It reads the input schema, whatever its form, only for arguments that the modern protocol repeats in headers.
    const toolDefinition = { name, inputSchema } as SdkTool;
    const params = { name, arguments: traits.isModern ? objectOf(toPlain(args)) : {}, [SEALED]: writeJson(args) };
    return this.exchange(name, settings, async (answers, exchange) => {
      const numbered = {
        ...params,
        ...answers,
        ...this.relay.paramsFor(settings),
        ...(runsAsTask && { task: {} }),
        [CALL_NUMBER]: exchange.number,
      };
      const options: SdkRequestOptions = {
        signal: exchange.signal,
        timeout: NO_SDK_TIMEOUT,
        onprogress: (update) => exchange.noteProgress(update),
      };
      if (!traits.isModern)
        return unsealed(await client.request({ method: "tools/call", params: numbered }, ANY_RESULT, options));
      return client.callTool(numbered, { ...options, toolDefinition }).then(unsealed, (error: unknown) => {
        if (!(error instanceof ProtocolError && error.code === HEADER_MISMATCH)) throw error;
        // The server checks the headers before it runs the tool, whose schema may have come to ask for others.
        this.events.onListChanged();
        throw new Undelivered(`The server '${this.name}' refused ${name}: ${error.message}`);
      });
    });
  }

  /** Closes once the requests in flight have ended. */
  retire(): void {
    this.isRetired = true;
    if (this.calls.size + this.holders === 0) void this.close();
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.handshake.link.close();
  }

  /** The SDK shows neither the moment at which a request leaves, nor the answer to one that was given up. */
  private watch(link: Link): void {
    const [send, receive] = [link.send.bind(link), link.onmessage];
    link.send = async (message, options) => {
      this.calls.noteLeaving(message);
      return send(message, options);
    };
    link.onmessage = (message, extra) => {
      this.relay.noteArrival(message);
      if (this.calls.noteArrival(message) && "result" in message) cancelLateTask(this.server, unsealed(message.result));
      receive?.(this.server.isModern ? padded(message) : message, extra);
    };
  }

  private async send(method: string, params: PlainObject, signal: AbortSignal): Promise<string> {
    const options = { signal, timeout: NO_SDK_TIMEOUT };
    return unsealed(await this.handshake.client.request({ method, params: { ...params } }, ANY_RESULT, options));
  }

  private async exchange(subject: string, settings: RequestSettings, send: SendRound): Promise<string> {
    settings.signal?.throwIfAborted();
    if (this.isClosed) throw new StaleConnection(`The server '${this.name}' had stopped.`);
    const exchange = new Exchange(++this.exchanges, settings, this.handshake.relayed);
    this.calls.add(exchange);
    try {
      return await finalResult(this.server, subject, exchange, send);
    } catch (error) {
      settings.signal?.throwIfAborted();
      if (!exchange.hasTimedOut) throw failureOf(error, subject, this.name, this.handshake.link);
      throw new TimedOut(
        `${subject} had no answer from '${this.name}' in ${settings.timeoutSecs} s (timeoutSecs), so it may or may not have happened.`,
      );
    } finally {
      exchange.end();
      this.calls.remove(exchange);
      if (this.isRetired) this.retire();
    }
  }

  /** In the modern protocol, changes are announced only on a stream that the client keeps open. */
  private async listenForChanges(): Promise<void> {
    const { client } = this.handshake;
    const { tools, resources, prompts } = client.getServerCapabilities() ?? {};
    const filter = {
      toolsListChanged: tools?.listChanged,
      resourcesListChanged: resources?.listChanged,
      promptsListChanged: prompts?.listChanged,
    };
    for (let isAgain = false; Object.values(filter).some(Boolean) && !this.isClosed; isAgain = true) {
      try {
        const { closed } = await client.listen(filter);
        if (isAgain) this.events.onListChanged();
        await closed;
      } catch (error) {
        if (error instanceof ProtocolError) return;
      }
      await sleep(RELISTEN_MS, undefined, { ref: false });
    }
  }
}
