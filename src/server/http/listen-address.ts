import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { isIPv6 } from "node:net";
import { codeOf, messageOf, UserError } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";

/** Longer than the minute for which proxies usually keep a connection, so that it is they who close it. */
const KEEP_ALIVE_MS = 65_000;

/** Where `--host` says to listen. */
export interface ListenAddress {
  /** The host as it is written in a URL. */
  readonly urlHost: string;
  /** IPv4 first. */
  readonly addresses: readonly string[];
  readonly isLoopback: boolean;
}

export async function resolveListenAddress(given: string): Promise<ListenAddress> {
  // To the Go program, an empty host is every interface.
  const host = given.replace(/^\[(.*)\]$/, "$1") || "0.0.0.0";
  const found = await lookup(host, { all: true }).catch((error: unknown) => {
    throw new UserError(`--host ${given} is not an address or a known name (${codeOf(error) ?? messageOf(error)}).`);
  });
  const addresses = [...new Set(found.sort((a, b) => a.family - b.family).map(({ address }) => address))];
  const isLoopback = addresses.every((address) => address === "::1" || /^(::ffff:)?127\./.test(address));
  return { urlHost: isIPv6(host) ? `[${host}]` : host, addresses, isLoopback };
}

/** Listens on every address of the host, since one client takes `localhost` for 127.0.0.1 and the next for ::1. */
export async function listen(
  { urlHost, addresses: [first, ...others] }: ListenAddress,
  wantedPort: number,
  listener: RequestListener,
): Promise<{ servers: Server[]; port: number }> {
  const open = async (address: string, port: number): Promise<Server> => {
    const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, listener).listen(port, address);
    await once(server, "listening");
    return server.on("error", (error) => log.error("could not accept a connection", { cause: error.message }));
  };
  const main = await open(first, wantedPort).catch((error: unknown) => {
    throw new UserError(`Cannot listen on ${urlHost}:${wantedPort}: ${explained(error)}`);
  });
  const bound = main.address();
  const port = typeof bound === "object" && bound !== null ? bound.port : wantedPort;
  // Many machines name an IPv6 address that they cannot use.
  const rest = await Promise.allSettled(others.map((address) => open(address, port)));
  return { servers: [main, ...rest.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []))], port };
}

function explained(error: unknown): string {
  switch (codeOf(error)) {
    case "EADDRINUSE":
      return "the port is in use. Choose another with --port.";
    case "EACCES":
      return "this user may not use that port. Choose another with --port.";
    case "EADDRNOTAVAIL":
      return "that is not an address of this machine. Choose another with --host.";
    default:
      return messageOf(error);
  }
}
