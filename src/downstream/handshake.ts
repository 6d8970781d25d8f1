import { setTimeout as sleep } from "node:timers/promises";
import { Client, type ClientCapabilities, ProtocolError, SdkHttpError } from "@modelcontextprotocol/client";
import type { Relayed, RemoteEndpoint, StdioEndpoint } from "../config/config.js";
import { environmentForNestedProxy } from "../config/nesting.js";
import { LoginRequired, StaleConnection, ToolError } from "../errors/call-errors.js";
import { product } from "../version.js";
import { LONGEST_TIMER_MS, unlessAborted } from "../waiting/patience.js";
import type { Traits } from "./catalog-cache.js";
import { explain, isHttpRefusal } from "./failures.js";
import type { Link } from "./link.js";
import { APP_MIME_TYPE, APPS_EXTENSION } from "./offer.js";
import { offerRelayed } from "./relay.js";
import { RetryAfter } from "./retry-after.js";
import type { RootKeeper, ToldRoots } from "./told-roots.js";

const MODERN_REVISION = "2026-07-28";
const EXIT_NOTICE_MS = 50;
const TASKS_EXTENSION = "io.modelcontextprotocol/tasks";
/** A 2025 server may ignore `server/discover`. Its silence is waited for this much longer than its refusal took. */
const DISCOVERY_MS = 5000;
/** We keep time ourselves, since the SDK reports an abort and a timeout alike. */
export const NO_SDK_TIMEOUT = LONGEST_TIMER_MS;

export interface Target {
  readonly name: string;
  readonly endpoint: StdioEndpoint | RemoteEndpoint;
  readonly configPath: string | undefined;
  readonly roots: RootKeeper;
}

export interface Handshake {
  readonly client: Client;
  readonly link: Link;
  readonly traits: Traits;
  /** What we declare for every client. */
  readonly capabilities: ClientCapabilities;
  readonly relayed: Relayed;
  readonly told: ToldRoots;
}

/** A handshake that failed. Its `reason` is the SDK's error, from which the next thing to try is judged. */
class HandshakeFailure extends ToolError {}

/** Connects the way that worked last time, or else finds the transport and the protocol era that the server speaks. */
export async function shakeHands(target: Target, known: Traits | undefined, signal: AbortSignal): Promise<Handshake> {
  const { endpoint } = target;
  // 2025 comes first, because a server that speaks both eras can keep state and send its own requests only in that one.
  const plain: Traits = { isModern: false, usesSse: endpoint.kind === "sse", isProxy: known?.isProxy ?? false };
  const modern: Traits = { ...plain, isModern: true };
  const tryAs = (traits: Traits, timeout?: number): Promise<Handshake | HandshakeFailure> =>
    attempt(target, traits, signal, timeout).catch((error: unknown) => {
      if (signal.aborted || !(error instanceof HandshakeFailure) || RetryAfter.leftOf(error) > 0) throw error;
      return error;
    });

  const likely = endpoint.discoverFirst ? modern : known;
  const shortcut = likely?.isModern || likely?.usesSse ? await tryAs(likely) : undefined;
  if (shortcut && !(shortcut instanceof HandshakeFailure)) return shortcut;
  const began = Date.now();
  const first = await tryAs(plain);
  if (!(first instanceof HandshakeFailure)) return first;
  const patience = 2 * (Date.now() - began) + DISCOVERY_MS;
  const others = [
    ...(mayWantModern(first.reason) && !plain.usesSse ? [modern] : []),
    ...(endpoint.kind === "auto" && isHttpRefusal(first.reason) ? [{ ...plain, usesSse: true }] : []),
  ];
  for (const traits of others) {
    // The first failure says more, unless a later try gets as far as being asked to log in or to wait.
    const next = await tryAs(traits, traits.isModern ? patience : undefined).catch((error: unknown) => {
      throw signal.aborted ? first : error;
    });
    if (!(next instanceof HandshakeFailure)) return next;
  }
  throw first;
}

/** How a modern server turns `initialize` down is its own choice. Some answer it, with their own revision. */
const mayWantModern = (error: unknown): boolean =>
  error instanceof ProtocolError ||
  error instanceof SdkHttpError ||
  (error instanceof Error && error.message.includes(MODERN_REVISION));

async function attempt(
  target: Target,
  traits: Traits,
  signal: AbortSignal,
  timeout = NO_SDK_TIMEOUT,
): Promise<Handshake> {
  const link = await linkTo(target, traits);
  signal.throwIfAborted();
  const { relayed = {} } = target.endpoint;
  const extensions = {
    ...(traits.isModern && { [TASKS_EXTENSION]: {} }),
    // Some servers list their apps only to a client that can show them, and one listing serves all of our clients.
    ...(relayed.apps && { [APPS_EXTENSION]: { mimeTypes: [APP_MIME_TYPE] } }),
  };
  const capabilities = {
    elicitation: { form: {}, url: {} },
    ...(Object.keys(extensions).length > 0 && { extensions }),
  };
  const client = new Client(product, {
    capabilities,
    versionNegotiation: { mode: traits.isModern ? { pin: MODERN_REVISION } : "legacy" },
  });

  const told = target.roots.forNewConnection(relayed);
  offerRelayed(client, relayed, told);
  // The server may ask before any call is under way.
  client.setRequestHandler("elicitation/create", () => ({ action: "decline" }));
  try {
    await unlessAborted(client.connect(link, { timeout }), signal);
  } catch (error) {
    // The SDK wraps what our own `fetch` throws during `server/discover`.
    throw await abandon(link, error instanceof Error && error.cause instanceof ToolError ? error.cause : error, signal);
  }
  if (target.endpoint.kind === "stdio" && !traits.isProxy && client.getServerVersion()?.name === product.name) {
    // This is our own program, perhaps with our own config. Start it again with what it needs to notice that.
    await link.close();
    return attempt(target, { ...traits, isProxy: true }, signal);
  }
  return { client, link, traits, capabilities, relayed, told };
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

async function linkTo({ name, endpoint, configPath }: Target, traits: Traits): Promise<Link> {
  if (endpoint.kind === "stdio") {
    const { StdioLink } = await import("./stdio-link.js");
    const env = { ...endpoint.env, ...(traits.isProxy && environmentForNestedProxy(configPath)) };
    return new StdioLink(name, { ...endpoint, env });
  }
  const { HttpLink, SseLink } = await import("./http-links.js");
  return new (traits.usesSse ? SseLink : HttpLink)({ name, endpoint, configPath });
}
