// A server says where its metadata is, and what scope it wants, when it refuses a request.
import { extractWWWAuthenticateParams, LATEST_PROTOCOL_VERSION } from "@modelcontextprotocol/client";
import { product } from "../version.js";
import { commandHeaders } from "./headers-command.js";
import { oauthFetch } from "./oauth-fetch.js";
import type { Account, Challenge } from "./token-store.js";

const MOST_REDIRECTS = 5;

/** Undefined unless this answer asks for a log-in, or for more scope. */
export function challengeIn(response: Response, url: string | URL): Challenge | undefined {
  if (response.status !== 401 && response.status !== 403) return undefined;
  const { resourceMetadataUrl, scope, error } = extractWWWAuthenticateParams(response);
  if (response.status === 403 && error !== "insufficient_scope") return undefined;
  // The query may hold a key or a session's id, and a challenge is stored.
  const { origin, pathname } = new URL(url);
  return { url: origin + pathname, resourceMetadataUrl: resourceMetadataUrl?.href, scope };
}

/** Starts a session without a token. Some servers allow that, and refuse only a call. */
export async function provokeChallenge(account: Account): Promise<Challenge | undefined> {
  const params = { protocolVersion: LATEST_PROTOCOL_VERSION, capabilities: {}, clientInfo: product };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 0, method: "initialize", params });
  const headers = {
    ...account.endpoint.headers,
    ...(await commandHeaders(account)),
    accept: "application/json, text/event-stream",
    "content-type": "application/json",
  };
  const url = new URL(account.endpoint.url);
  // The older transport answers only GET at this address.
  return (await challengeAt(url, { method: "POST", body, headers })) ?? challengeAt(url, { headers });
}

/** Like a connection, this follows a redirect only within the server, since the headers may hold keys. */
async function challengeAt(url: URL, request: RequestInit, redirects = 0): Promise<Challenge | undefined> {
  const response = await oauthFetch(url, { ...request, redirect: "manual" });
  await response.body?.cancel();
  const location = response.status >= 300 && response.status < 400 ? response.headers.get("location") : null;
  if (location === null) return challengeIn(response, url);
  const next = new URL(location, url);
  const staysWithin = next.host === url.host && [url.protocol, "https:"].includes(next.protocol);
  return staysWithin && redirects < MOST_REDIRECTS ? challengeAt(next, request, redirects + 1) : undefined;
}
