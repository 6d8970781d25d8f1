// What an HTTP answer, or the lack of one, says about whether a request ran.

import { authorizedFetch } from "../credentials/authorized-fetch.js";
import type { Account } from "../credentials/token-store.js";
import { StaleConnection, ToolError, Undelivered } from "../errors/call-errors.js";
import { codeOf, messageOf } from "../errors/user-error.js";
import { withCookies } from "../network/cookies.js";
import { type Fetch, networkFetch, UnusableProxy } from "../network/fetch.js";
import { until } from "../waiting/patience.js";
import { RetryAfter } from "./retry-after.js";
import { sealedFetch } from "./sealed-fetch.js";
import { decodeMessages } from "./wire.js";

/** Errors that come before a single byte of the request has left, unless they are met on an open connection. */
const BEFORE_SENDING =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|^ERR_SSL|^UNABLE_TO/;
const ON_OPEN_CONNECTION = /^(read|write) E[A-Z]+$|bad record mac|decryption failed/;
/** The protocol asks for 404 when a session is unknown. The SDK and its examples say these with 400. */
const NO_SESSION = /"Bad Request: (No valid session ID provided|Server not initialized)"/;
const PING = JSON.stringify({ jsonrpc: "2.0", id: "session-check", method: "ping" });
const PING_MS = 5000;
const METHOD_NOT_FOUND = -32601;

/** The `fetch` of one connection. It throws `Undelivered` where it is certain that a request did not run. */
export function fetchFor(account: Account): Fetch {
  const send = sealedFetch(authorizedFetch(account, withCookies(reach)));
  return async (url, init) => {
    const response = await send(url, init);
    const { status } = response;
    const wait = status === 429 || status === 503 ? RetryAfter.of(response) : undefined;
    if (status === 429) {
      const reason = wait?.message ?? "HTTP 429";
      throw new Undelivered(`The server '${account.name}' is refusing requests for now (${reason}).`, wait);
    }
    // A gateway may say 503 after it has passed the request on.
    if (wait) throw wait;
    if (await hasLostSession(response, send, url, init)) {
      throw new StaleConnection(`The session with '${account.name}' has expired.`);
    }
    return response;
  };
}

async function hasLostSession(
  response: Response,
  send: Fetch,
  url: string | URL,
  init?: RequestInit,
): Promise<boolean> {
  const { status } = response;
  if (status !== 400 && status !== 404) return false;
  // In the older transport, the session is named by the address that messages are posted to.
  if (!new Headers(init?.headers).has("mcp-session-id") && !/[?&]session_?id=/i.test(String(url))) return false;
  const body = await response.clone().text();
  const id: unknown = typeof init?.body === "string" ? JSON.parse(init.body).id : undefined;
  const answersTheRequest = decodeMessages(body).some((message) => "error" in message && message.id === id);
  if (status === 404 ? !answersTheRequest : NO_SESSION.test(body)) return true;
  if (id === undefined || (status === 400 && !/session|not initialized/i.test(body))) return false;

  // This may be the tool's own complaint, made after it has run. A lost session refuses a ping in the same way.
  return until(Date.now() + PING_MS, init?.signal ?? undefined, async (signal) => {
    const pong = await send(url, { ...init, body: PING, signal });
    if (pong.status === status) return !(await pong.text()).includes(String(METHOD_NOT_FOUND));
    await pong.body?.cancel();
    return false;
  }).catch(() => false);
}

const reach: Fetch = (url, init) =>
  networkFetch(url, init).catch((error: unknown) => {
    const { origin, port } = new URL(url);
    if (error instanceof UnusableProxy) throw new ToolError(`Cannot reach ${origin}: ${error.message}.`);
    const cause = error instanceof Error ? error.cause : undefined;
    if (messageOf(cause) === "bad port") throw new ToolError(`Port ${port} is one that fetch never connects to.`);
    if (!BEFORE_SENDING.test(String(codeOf(cause))) || ON_OPEN_CONNECTION.test(messageOf(cause))) throw error;
    throw new StaleConnection(`Cannot reach ${origin}: ${messageOf(cause)}.`);
  });
