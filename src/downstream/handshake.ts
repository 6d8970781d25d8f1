import { setTimeout as sleep } from "node:timers/promises";
import { Client, ProtocolError, SdkError, SdkErrorCode, SdkHttpError } from "@modelcontextprotocol/client";
import type { RemoteEndpoint, StdioEndpoint } from "../config/config.js";
import { environmentForNestedProxy } from "../config/nesting.js";
import { LoginRequired, StaleConnection, ToolError } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { product } from "../version.js";
import { unlessAborted } from "../waiting/patience.js";
import type { Traits } from "./catalog-cache.js";
import type { Link } from "./link.js";

const MODERN_REVISION = "2026-07-28";
const EXIT_NOTICE_MS = 50;
/** How a server that speaks only the modern revision turns `initialize` down: by version, method or parameters. */
const LEGACY_REFUSALS = [-32022, -32601, -32602];
/** We keep time ourselves, since the SDK reports an abort and a timeout alike. */
export const NO_SDK_TIMEOUT = 2 ** 31 - 1;

export interface Target {
  readonly name: string;
  readonly endpoint: StdioEndpoint | RemoteEndpoint;
  readonly configPath: string | undefined;
}

export interface Handshake {
  readonly client: Client;
  readonly link: Link;
  readonly traits: Traits;
}

/** A handshake that failed. `reason` is the SDK's error, from which the next thing to try is judged. */
class HandshakeFailure extends ToolError {
  constructor(
    message: string,
    readonly reason: unknown,
  ) {
    super(message);
  }
}

/** Connects the way that worked last time, or else finds the transport and the protocol era that the server speaks. */
export async function shakeHands(target: Target, known: Traits | undefined, signal: AbortSignal): Promise<Handshake> {
  if (known && (known.isModern || known.usesSse)) {
    try {
      return await attempt(target, known, signal);
    } catch (error) {
      if (signal.aborted || !(error instanceof HandshakeFailure)) throw error;
    }
  }
  const plain: Traits = { isModern: false, usesSse: target.endpoint.kind === "sse", isProxy: known?.isProxy ?? false };
  try {
    return await attempt(target, plain, signal);
  } catch (error) {
    if (signal.aborted || !(error instanceof HandshakeFailure)) throw error;
    const tryInstead = (change: Partial<Traits>): Promise<Handshake> =>
      attempt(target, { ...plain, ...change }, signal).catch((second: unknown) => {
        // The first failure says more, unless the second got as far as being asked to log in.
        throw second instanceof LoginRequired ? second : error;
      });
    if (wantsModern(error.reason)) return tryInstead({ isModern: true });
    if (target.endpoint.kind === "auto" && mayWantSse(error.reason)) return tryInstead({ usesSse: true });
    throw error;
  }
}

function wantsModern(error: unknown): boolean {
  if (error instanceof SdkHttpError) return LEGACY_REFUSALS.some((code) => error.message.includes(String(code)));
  return error instanceof ProtocolError && LEGACY_REFUSALS.includes(error.code);
}

function mayWantSse(error: unknown): boolean {
  return (
    error instanceof SdkHttpError ||
    (error instanceof SdkError && error.code === SdkErrorCode.ClientHttpUnexpectedContent)
  );
}

async function attempt(target: Target, traits: Traits, signal: AbortSignal): Promise<Handshake> {
  const link = await linkTo(target, traits);
  signal.throwIfAborted();
  const client = new Client(product, {
    capabilities: { elicitation: { form: {}, url: {} } },
    versionNegotiation: { mode: traits.isModern ? { pin: MODERN_REVISION } : "legacy" },
  });
  // The server may ask before any call is under way.
  client.setRequestHandler("elicitation/create", () => ({ action: "decline" }));
  try {
    await unlessAborted(client.connect(link, { timeout: NO_SDK_TIMEOUT }), signal);
  } catch (error) {
    throw await abandon(link, error, signal);
  }
  if (target.endpoint.kind === "stdio" && !traits.isProxy && client.getServerVersion()?.name === product.name) {
    // This is our own program, perhaps with our own config. Start it again with what it needs to notice that.
    await link.close();
    return attempt(target, { ...traits, isProxy: true }, signal);
  }
  return { client, link, traits };
}

/** Closes a link that failed while starting, and gives the error that explains it best. */
export async function abandon(link: Link, error: unknown, signal: AbortSignal): Promise<Error> {
  // A write to a process that has just exited fails before its exit code is known.
  if (error instanceof StaleConnection) await sleep(EXIT_NOTICE_MS);
  const cause = signal.aborted ? signal.reason : (link.failure ?? error);
  await link.close();
  if (cause instanceof LoginRequired) return cause;
  const advice = link.startAdvice?.() ?? "";
  return new HandshakeFailure(`${explain(cause).replace(/\.$/, "")}.${advice}${link.lastWords()}`, error);
}

export function explain(error: unknown): string {
  if (!(error instanceof SdkHttpError)) return messageOf(error);
  const body = error.message.replace("Error POSTing to endpoint: ", "");
  const isWebPage = /^\s*</.test(body);
  return `HTTP ${error.status}${isWebPage || body === "" ? "" : `: ${body}`}`;
}

async function linkTo({ name, endpoint, configPath }: Target, traits: Traits): Promise<Link> {
  if (endpoint.kind === "stdio") {
    const { StdioLink } = await import("./stdio-link.js");
    const env = { ...endpoint.env, ...(traits.isProxy && environmentForNestedProxy(configPath)) };
    return new StdioLink(name, { ...endpoint, env });
  }
  const { HttpLink, SseLink } = await import("./http-links.js");
  return new (traits.usesSse ? SseLink : HttpLink)({ name, endpoint, configPath });
}
