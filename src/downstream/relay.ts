// What passes between one server and its callers' clients, beside questions and progress: roots, sampling, log
// messages and trace context.

import {
  CLIENT_CAPABILITIES_META_KEY,
  type Client,
  type ClientCapabilities,
  INVALID_REQUEST,
  isSpecType,
  type JSONRPCMessage,
  LOG_LEVEL_META_KEY,
  type LoggingLevel,
  ProtocolError,
} from "@modelcontextprotocol/client";
import { type ClientLine, isAtLeast, type LogMessage, type Requester } from "../caller.js";
import type { Relayed } from "../config/config.js";
import type { PlainObject } from "../json/value.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import { atMost } from "../waiting/patience.js";
import type { RequestSettings } from "./exchange.js";
import type { Handshake } from "./handshake.js";
import type { OpenCalls } from "./open-calls.js";
import type { ToldRoots } from "./told-roots.js";

/** A call is not held up for long by a server that is slow to set its level. */
const SET_LEVEL_MS = 1000;

export const NO_SAMPLE = "the client gave no message: it has no sampling, or it refused, or no client is waiting";

/** Declares what the config relays, and answers for it from the start: a server may ask as soon as it is initialised. */
export function offerRelayed(client: Client, { roots, sampling }: Relayed, told: ToldRoots): void {
  client.registerCapabilities({
    ...(roots && { roots: { listChanged: roots === true } }),
    ...(sampling && { sampling: {} }),
  });
  if (roots) client.setRequestHandler("roots/list", () => ({ roots: told.tell() }));
}

export class Relay {
  /** The lowest level that a 2025 server has been set to. Each client's own level is applied on the way to it. */
  private level: { readonly least: LoggingLevel; readonly isSet: Promise<void> } | undefined;
  /** Who has used the connection. A message outside a call's own stream may be about anything that they did. */
  private users:
    | { readonly caller: string; readonly client: ClientLine | undefined; readonly areSeveral: boolean }
    | undefined;
  private hasSeveralCallers = false;

  constructor(
    private readonly skill: string,
    private readonly handshake: Handshake,
    private readonly calls: OpenCalls,
  ) {
    if (!handshake.relayed.sampling) return;
    handshake.client.setRequestHandler("sampling/createMessage", async ({ params }, { mcpReq }) => {
      const answer = await calls.putToOwner(params._meta ?? {}, (exchange) =>
        exchange.consult((client, signal) => client.offers?.sample(params, signal), mcpReq.signal),
      );
      if (!answer) throw new ProtocolError(INVALID_REQUEST, `Sampling failed, since ${NO_SAMPLE}.`);
      return answer;
    });
  }

  /** Comes before each of a caller's requests. */
  prepare({ caller, client }: Requester): Promise<void> | undefined {
    const { users, handshake } = this;
    this.hasSeveralCallers ||= users !== undefined && users.caller !== caller.name;
    const isOther = client !== undefined && users?.client !== undefined && users.client.origin !== client.origin;
    this.users = { caller: caller.name, client: client ?? users?.client, areSeveral: users?.areSeveral || isOther };

    const least = client?.offers?.logLevel();
    if (!least || handshake.traits.isModern || !handshake.client.getServerCapabilities()?.logging) return undefined;
    if (!this.level || !isAtLeast(least, this.level.least))
      this.level = { least, isSet: atMost(SET_LEVEL_MS, handshake.client.setLoggingLevel(least)) };
    return this.level.isSet;
  }

  /** What a request carries for its client, as further members of its params. */
  paramsFor({ client }: RequestSettings): PlainObject {
    const { traits, relayed } = this.handshake;
    const level = traits.isModern && client?.offers?.logLevel();
    const isRelaying = traits.isModern && (relayed.sampling || relayed.roots);
    const _meta = {
      ...client?.trace,
      ...(level && { [LOG_LEVEL_META_KEY]: level }),
      ...(isRelaying && { [CLIENT_CAPABILITIES_META_KEY]: this.capabilitiesWith(client?.offers?.capabilities()) }),
    };
    return Object.keys(_meta).length > 0 ? { _meta } : {};
  }

  /** Called as each message arrives, while the call that it is about is still open. */
  noteArrival(message: JSONRPCMessage): void {
    if (!("method" in message) || message.method !== "notifications/message") return;
    const params = { data: null, ...message.params };
    if (!isSpecType.LoggingMessageNotificationParams(params)) return;
    const { level, logger, data } = params;
    log.debug("a server's log message", { skill: this.skill, severity: level, data: JSON.stringify(data) });
    const safe: LogMessage = {
      level,
      logger: logger ? `${this.skill}/${redact(logger)}` : this.skill,
      data: JSON.parse(JSON.stringify(data), (_key, value: unknown) =>
        typeof value === "string" ? redact(value) : value,
      ),
    };
    this.readerOf(params._meta ?? {})?.offers?.log(safe);
  }

  private readerOf(meta: PlainObject): ClientLine | undefined {
    const { users, calls } = this;
    if (this.hasSeveralCallers && calls.numberIn(meta) === undefined) return undefined;
    const owner = calls.ownerOf(meta);
    if (owner) return owner.options.client;
    return this.hasSeveralCallers || users?.areSeveral ? undefined : users?.client;
  }

  /** A modern server is told with each request what that request's client can really do. */
  private capabilitiesWith(offered: ClientCapabilities | undefined): ClientCapabilities {
    const { capabilities, relayed } = this.handshake;
    const hasRoots = relayed.roots === true ? offered?.roots : relayed.roots;
    return {
      ...capabilities,
      ...(hasRoots && { roots: {} }),
      ...(relayed.sampling && offered?.sampling && { sampling: { tools: offered.sampling.tools } }),
    };
  }
}
