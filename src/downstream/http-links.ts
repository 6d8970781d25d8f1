import {
  type JSONRPCMessage,
  SSEClientTransport,
  SseError,
  StreamableHTTPClientTransport,
} from "@modelcontextprotocol/client";
import { authorizedFetch } from "../credentials/authorized-fetch.js";
import type { Account } from "../credentials/token-store.js";
import { StaleConnection, ToolError, Undelivered } from "../errors/call-errors.js";
import { codeOf, messageOf } from "../errors/user-error.js";
import { type Fetch, networkFetch } from "../network/fetch.js";
import { atMost } from "../waiting/patience.js";
import type { Link } from "./link.js";
import { sealedFetch } from "./sealed-fetch.js";
import { ANSWER_LOST, errorResponse } from "./wire.js";

const GOODBYE_MS = 500;
/** Errors that come before a single byte of the request has left. */
const BEFORE_SENDING =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|^ERR_SSL|^UNABLE_TO/;

type SendOptions = Parameters<StreamableHTTPClientTransport["send"]>[1];

export class HttpLink extends StreamableHTTPClientTransport implements Link {
  readonly failure = undefined;
  private closing: Promise<void> | undefined;

  constructor(account: Account) {
    const { url, headers } = account.endpoint;
    super(new URL(url), { requestInit: { headers }, fetch: fetchFor(account) });
  }

  /** The SDK would wait for ever on a stream that ends without an answer. If one came, it ignores this second one. */
  override send(message: JSONRPCMessage | JSONRPCMessage[], options?: SendOptions): Promise<void> {
    if (!("method" in message && "id" in message) || options?.onRequestStreamEnd) return super.send(message, options);
    const lost = errorResponse(message.id, "the connection was cut", ANSWER_LOST);
    return super.send(message, { ...options, onRequestStreamEnd: () => this.onmessage?.(lost) });
  }

  override close(): Promise<void> {
    this.closing ??= atMost(GOODBYE_MS, this.terminateSession()).then(() => super.close());
    return this.closing;
  }

  lastWords(): string {
    return "";
  }
}

export class SseLink extends SSEClientTransport implements Link {
  private readonly trouble: { last?: Error };
  private closing: Promise<void> | undefined;

  constructor(account: Account) {
    const { url, headers } = account.endpoint;
    const trouble: { last?: Error } = {};
    const send = fetchFor(account);
    // The event source keeps only the message of an error, and we need to know its kind.
    const openStream: Fetch = (address, init) =>
      send(address, init).catch((error: unknown) => {
        if (error instanceof ToolError) trouble.last = error;
        throw error;
      });
    super(new URL(url), { requestInit: { headers }, fetch: send, eventSourceInit: { fetch: openStream } });
    this.trouble = trouble;
    // Left alone, it would open a new stream: a new session, which knows nothing of the calls in flight.
    this.onerror = (error) => {
      if (error instanceof SseError) void this.close();
    };
  }

  get failure(): Error | undefined {
    return this.trouble.last;
  }

  override close(): Promise<void> {
    // Not at once: the event source sets its timer for reconnecting only after it has reported the error.
    this.closing ??= Promise.resolve().then(() => super.close());
    return this.closing;
  }

  lastWords(): string {
    return "";
  }
}

/** Throws `Undelivered` where it is certain that a request did not run. */
function fetchFor(account: Account): Fetch {
  const send = sealedFetch(authorizedFetch(account, reach));
  return async (url, init) => {
    const response = await send(url, init);
    const { status } = response;
    if (status === 429) throw new Undelivered("The server is refusing requests for now (HTTP 429).");
    // In the older transport, the session is named by the address that messages are posted to.
    const hasSession = new Headers(init?.headers).has("mcp-session-id") || /[?&]session_?id=/i.test(String(url));
    // The protocol asks for 404. Servers built from the SDK's examples say 400.
    if (
      hasSession &&
      (status === 404 || (status === 400 && /session|not initialized/i.test(await response.clone().text())))
    ) {
      throw new StaleConnection("The session has expired.");
    }
    return response;
  };
}

const reach: Fetch = (url, init) =>
  networkFetch(url, init).catch((error: unknown) => {
    const cause = error instanceof Error ? error.cause : undefined;
    if (messageOf(cause) === "bad port")
      throw new ToolError(`Port ${new URL(url).port} is one that fetch never connects to.`);
    if (!BEFORE_SENDING.test(String(codeOf(cause)))) throw error;
    throw new StaleConnection(`Cannot reach ${new URL(url).origin}: ${messageOf(cause)}.`);
  });
