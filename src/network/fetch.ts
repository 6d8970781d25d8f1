import { setMaxListeners } from "node:events";
import { EnvHttpProxyAgent, fetch } from "undici";

export type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

// undici's own types differ in name only from the copy of them that Node's types use.
const undiciFetch = fetch as unknown as (url: string | URL, init: object) => Promise<Response>;

let dispatcher: EnvHttpProxyAgent | undefined;

/**
 * `fetch` that honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY, as Node's does not. It has no time limits of its own,
 * since a quiet stream or a slow tool is not a fault.
 */
export const networkFetch: Fetch = (url, init) => {
  dispatcher ??= new EnvHttpProxyAgent({
    headersTimeout: 0,
    bodyTimeout: 0,
    // Many proxies allow a tunnel only to port 443.
    proxyTunnel: false,
    httpProxy: proxyFrom("http_proxy"),
    httpsProxy: proxyFrom("https_proxy"),
  });
  // All the requests of a session share one signal, and their listeners go only when they are collected.
  if (init?.signal) setMaxListeners(Number.POSITIVE_INFINITY, init.signal);
  return undiciFetch(url, { ...init, dispatcher });
};

/** Other programs accept `proxy.example:3128` without a scheme, so people write it. */
function proxyFrom(variable: string): string | undefined {
  const address = process.env[variable] || process.env[variable.toUpperCase()];
  return address && !address.includes("://") ? `http://${address}` : address;
}
