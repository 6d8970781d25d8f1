import { setTimeout as sleep } from "node:timers/promises";
import {
  type InputRequiredResult,
  isInputRequiredResult,
  isSpecType,
  ProtocolError,
  SdkHttpError,
  type RequestOptions as SdkRequestOptions,
  type Tool as SdkTool,
  UrlElicitationRequiredError,
} from "@modelcontextprotocol/client";
import { z } from "zod";
import { OutcomeUnknown, StaleConnection, TimedOut, ToolError } from "../errors/call-errors.js";
import { toPlain } from "../json/read.js";
import type { JsonObject, PlainObject } from "../json/value.js";
import { objectOf, textOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { Exchange, type RequestSettings } from "./exchange.js";
import { explain, type Handshake, NO_SDK_TIMEOUT } from "./handshake.js";
import type { Link } from "./link.js";
import type { ToolDefinition } from "./offer.js";
import { OpenCalls } from "./open-calls.js";
import { ANSWER_LOST, CALL_NUMBER, SEALED } from "./wire.js";

const MAX_INPUT_ROUNDS = 100;
/** A server that hands back only its state is asking to be polled. */
const POLL_MS = 250;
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

/** Sends one round of a request. `answers` holds what the previous round asked for. */
type SendRound = (answers: PlainObject, options: SdkRequestOptions, exchange: Exchange) => Promise<unknown>;

/** A live session with a server. Results come back as their exact JSON text, and failures as `ToolError`. */
export class Connection {
  private readonly calls: OpenCalls;
  private exchanges = 0;
  private isRetired = false;
  private isClosed = false;

  constructor(
    private readonly name: string,
    readonly handshake: Handshake,
    private readonly events: ConnectionEvents,
  ) {
    const { client, link } = handshake;
    this.calls = new OpenCalls(name);
    this.watch(link);
    client.onclose = () => {
      this.isClosed = true;
      events.onClose();
    };
    client.setRequestHandler("elicitation/create", ({ params }, context) => {
      const { _meta, ...question } = params;
      return this.calls.ask(question, _meta?.[CALL_NUMBER], context.mcpReq.signal);
    });
    for (const method of LIST_CHANGES) client.setNotificationHandler(method, () => events.onListChanged());
    if (handshake.traits.isModern) void this.listenForChanges();
  }

  request(method: string, params: PlainObject, settings: RequestSettings): Promise<string> {
    return this.exchange(method, settings, (answers, options) =>
      this.handshake.client.request({ method, params: { ...params, ...answers } }, ANY_RESULT, options),
    );
  }

  callTool({ name, inputSchema }: ToolDefinition, args: JsonObject, settings: RequestSettings): Promise<string> {
    const { client, traits } = this.handshake;
    // The SDK gets no output schema, since it would throw away a result that misses it after the tool has run.
    // It reads the input schema, whatever its form, only for arguments that the modern protocol repeats in headers.
    const toolDefinition = { name, inputSchema } as SdkTool;
    const params = { name, arguments: traits.isModern ? objectOf(toPlain(args)) : {}, [SEALED]: writeJson(args) };
    return this.exchange(name, settings, (answers, options, exchange) => {
      const numbered = { ...params, ...answers, [CALL_NUMBER]: exchange.number };
      const onprogress: SdkRequestOptions["onprogress"] = ({ progress, total, message }) => {
        exchange.noteLife();
        settings.client?.progress({ progress, total, message });
      };
      return traits.isModern
        ? client.callTool(numbered, { ...options, onprogress, toolDefinition })
        : client.request({ method: "tools/call", params: numbered }, ANY_RESULT, { ...options, onprogress });
    });
  }

  /** Closes once the requests in flight have ended. */
  retire(): void {
    this.isRetired = true;
    if (this.calls.size === 0) void this.close();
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
      this.calls.noteArrival(message);
      receive?.(message, extra);
    };
  }

  private async exchange(subject: string, settings: RequestSettings, send: SendRound): Promise<string> {
    settings.signal?.throwIfAborted();
    if (this.isClosed) throw new StaleConnection(`The server '${this.name}' had stopped.`);
    const exchange = new Exchange(++this.exchanges, settings);
    const options = { signal: exchange.signal, timeout: NO_SDK_TIMEOUT, allowInputRequired: true };
    this.calls.add(exchange);
    try {
      let result = await send({}, options, exchange);
      for (let rounds = 0; isInputRequiredResult(result); ) {
        if (Object.keys(result.inputRequests ?? {}).length > 0 && ++rounds > MAX_INPUT_ROUNDS) {
          throw new ToolError(`${subject} kept asking for input.`);
        }
        result = await send(await answersTo(result, exchange), options, exchange);
      }
      return textOf(objectOf(result)[SEALED]) ?? JSON.stringify(result);
    } catch (error) {
      settings.signal?.throwIfAborted();
      if (!exchange.hasTimedOut) throw this.failureOf(subject, error);
      throw new TimedOut(
        `${subject} had no answer from '${this.name}' in ${settings.timeoutSecs} s (timeoutSecs), so it may or may not have happened.`,
      );
    } finally {
      exchange.end();
      this.calls.remove(exchange);
      if (this.isRetired) this.retire();
    }
  }

  private failureOf(subject: string, error: unknown): ToolError {
    if (error instanceof ToolError) return error;
    if (error instanceof UrlElicitationRequiredError) {
      const steps = error.elicitations.map(({ message, url }) => `${message} ${url}`);
      return new ToolError([error.message, ...steps].join("\n"));
    }
    if (error instanceof ProtocolError && error.data !== ANSWER_LOST) return new ToolError(withDetails(error));
    const status = httpStatusOf(error);
    if (status !== undefined && status < 500)
      return new ToolError(`The server '${this.name}' refused ${subject}: ${explain(error)}`);
    const { link } = this.handshake;
    const cause = explain(link.failure ?? error);
    return new OutcomeUnknown(
      `${subject} got no answer from '${this.name}' (${cause}), so it may or may not have happened.${link.lastWords()}`,
    );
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

function httpStatusOf(error: unknown): number | undefined {
  if (error instanceof SdkHttpError) return error.status;
  // The SSE transport reports a status only in words.
  const status =
    error instanceof Error ? /^Error POSTing to endpoint \(HTTP (\d+)\)/.exec(error.message)?.[1] : undefined;
  return status === undefined ? undefined : Number(status);
}

/** What a modern server needs in order to go on with a request. */
async function answersTo(
  { inputRequests = {}, requestState }: InputRequiredResult,
  exchange: Exchange,
): Promise<PlainObject> {
  const answers: Array<[string, unknown]> = [];
  for (const [key, request] of Object.entries(inputRequests)) {
    if (!isSpecType.ElicitRequest(request))
      throw new ToolError("The server asked for input of a kind that is not relayed.");
    answers.push([key, await exchange.ask(request.params)]);
  }
  if (answers.length === 0) await sleep(POLL_MS);
  return { inputResponses: answers.length > 0 ? Object.fromEntries(answers) : undefined, requestState };
}

/** Many servers say only "Invalid params" in the message, and which parameter in the data. */
function withDetails({ message, data }: ProtocolError): string {
  const details = textOf(data) ?? JSON.stringify(data ?? {});
  return details === "{}" || message.includes(details) ? message : `${message}: ${details}`;
}
