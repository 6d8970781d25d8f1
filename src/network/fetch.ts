import { setMaxListeners } from "node:events";
import { Agent, type Dispatcher, fetch, ProxyAgent, Socks5ProxyAgent } from "undici";
import { type ProxySetting, proxyFor } from "./proxy-choice.js";

export type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/** A proxy variable holds something that cannot be used, so nothing was sent. */
export class UnusableProxy extends Error {}

// undici's own types differ in name only from the copy of them that Node's types use.
const undiciFetch = fetch as unknown as (url: string | URL, init: object) => Promise<Response>;

/** By the proxy's address. Each is made on first use, so that a bad one breaks only the requests that need it. */
const agents = new Map<string | undefined, Dispatcher>();

/**
 * `fetch` that honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY, as Node's does not. It has no time limits of its own,
 * since a quiet stream or a slow tool is not a fault.
 */
export const networkFetch: Fetch = async (url, init) => {
  const proxy = proxyFor(new URL(url));
  const agent = agents.get(proxy?.address) ?? (proxy ? agentThrough(proxy) : new Agent());
  agents.set(proxy?.address, agent);
  // The limits are lifted for each request, because the proxy agents do not pass their own options on.
  const dispatch: Dispatcher["dispatch"] = (options, handler) =>
    agent.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
  // All the requests of a session share one signal, and their listeners go only when they are collected.
  if (init?.signal) setMaxListeners(Number.POSITIVE_INFINITY, init.signal);
  return undiciFetch(url, { ...init, dispatcher: { dispatch } });
};

function agentThrough({ variable, address }: ProxySetting): Dispatcher {
  if (URL.canParse(address)) {
    // Many proxies allow a tunnel only to port 443.
    if (/^https?:/i.test(address)) return new ProxyAgent({ uri: address, proxyTunnel: false });
    // This agent always leaves the looking up of names to the proxy, which is what the `h` asks for.
    if (/^socks(5h?)?:/i.test(address)) return new Socks5ProxyAgent(address.replace(/^\w+/, "socks5"));
  }
  // The address is not shown, since it may hold a password.
  throw new UnusableProxy(`${variable} must be an http://, https://, socks5:// or socks5h:// address`);
}
