import {
  type JSONRPCMessage,
  SSEClientTransport,
  SseError,
  StreamableHTTPClientTransport,
} from "@modelcontextprotocol/client";
import type { Account } from "../credentials/token-store.js";
import { ToolError } from "../errors/call-errors.js";
import type { Fetch } from "../network/fetch.js";
import { atMost } from "../waiting/patience.js";
import { fetchFor } from "./http-fetch.js";
import type { Link } from "./link.js";
import { LOST } from "./wire.js";

const GOODBYE_MS = 500;

type SendOptions = Parameters<StreamableHTTPClientTransport["send"]>[1];

export class HttpLink extends StreamableHTTPClientTransport implements Link {
  readonly failure = undefined;
  private closing: Promise<void> | undefined;
  /** The requests whose streams the SDK opens again whenever they end, by id. */
  private readonly resumable = new Map<unknown, AbortController>();

  constructor(account: Account) {
    const { url, headers } = account.endpoint;
    super(new URL(url), { requestInit: { headers }, fetch: fetchFor(account) });
  }

  override async send(message: JSONRPCMessage | JSONRPCMessage[], options?: SendOptions): Promise<void> {
    if ("method" in message && message.method === "notifications/cancelled")
      this.stopResuming(message.params?.requestId);
    if (!("method" in message && "id" in message) || options?.onRequestStreamEnd) return super.send(message, options);
    const { id } = message;
    const control = new AbortController();
    return super.send(message, {
      ...options,
      requestSignal: options?.requestSignal ?? control.signal,
      onresumptiontoken: () => options?.requestSignal ?? this.resumable.set(id, control),
      // The SDK would wait for ever on a stream that ends without an answer. If one came, it ignores this second one.
      onRequestStreamEnd: () => {
        this.resumable.delete(id);
        this.onmessage?.({ jsonrpc: "2.0", id, error: LOST });
      },
    });
  }

  /** A cancelled request gets no answer, so its stream would be polled for as long as the connection lasts. */
  private stopResuming(id: unknown): void {
    this.resumable.get(id)?.abort();
    this.resumable.delete(id);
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
