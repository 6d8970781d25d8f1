import type { IncomingMessage, ServerResponse } from "node:http";
import { isIP } from "node:net";
import { hostname as machineName } from "node:os";
import { localhostAllowedHostnames } from "@modelcontextprotocol/server";
import type { HttpSettings } from "../../config/http-settings.js";
import type { ListenAddress } from "./listen-address.js";
import { Refusal } from "./refusal.js";

const LOOPBACK_NAMES = localhostAllowedHostnames();

/** Stops DNS rebinding, in which a web page's own host name comes to stand for our address. */
export function checkHost(
  request: IncomingMessage,
  listenAddress: ListenAddress,
  { allowedHosts }: HttpSettings,
): void {
  const { host = "" } = request.headers;
  const name = /^(\[[\da-f:.]+\]|[\w.-]+)(:\d*)?$/i.exec(host)?.[1].toLowerCase();
  if (name === undefined) throw new Refusal(400, "The Host header is missing or malformed.");
  const accepted = [...LOOPBACK_NAMES, listenAddress.urlHost, ...allowedHosts].map((allowed) => allowed.toLowerCase());
  if (accepted.includes(name) || accepted.includes("*")) return;
  // A bare address involves no DNS.
  if (!listenAddress.isLoopback && (isIP(name.replace(/^\[|\]$/g, "")) || name === machineName().toLowerCase())) return;
  throw new Refusal(403, `The host '${name}' is not allowed. Add it to settings.http.allowedHosts.`);
}

/** Turns away other sites' pages. Only a listed origin gets the headers with which a browser lets a page call us. */
export function checkOrigin(
  request: IncomingMessage,
  response: ServerResponse,
  { allowedOrigins }: HttpSettings,
): void {
  const { origin } = request.headers;
  if (origin === undefined) return;
  if (allowedOrigins.some((allowed) => allowed === "*" || canonical(allowed) === canonical(origin))) {
    response.setHeader("vary", "origin");
    response.setHeader("access-control-allow-origin", origin);
    response.setHeader("access-control-allow-methods", "GET, POST, DELETE");
    response.setHeader("access-control-allow-headers", request.headers["access-control-request-headers"] ?? "");
    response.setHeader("access-control-expose-headers", "mcp-session-id, www-authenticate, retry-after");
  } else if (!URL.canParse(origin) || !LOOPBACK_NAMES.includes(new URL(origin).hostname)) {
    throw new Refusal(403, `The origin '${origin}' is not allowed. Add it to settings.http.allowedOrigins.`);
  }
}

/** `URL.origin` is "null" for the schemes of editors and browser extensions, which would make them all alike. */
function canonical(origin: string): string {
  if (!URL.canParse(origin)) return origin;
  const { protocol, host } = new URL(origin);
  return `${protocol}//${host.toLowerCase()}`;
}
