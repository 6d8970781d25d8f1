// The proxies here lead every request to one server on loopback, so the name in its address is never looked up.
import { once } from "node:events";
import { createServer, request } from "node:http";
import { createRequire } from "node:module";
import { type AddressInfo, connect, createServer as createTcpServer } from "node:net";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { proxyFor } from "../../src/network/proxy-choice.js";
import { workspace } from "../fixtures/workspace.js";
import { listen } from "./fixtures/loopback.js";
import { RawServer } from "./fixtures/raw-server.js";
import { callForText, openRegistry } from "./fixtures/registry.js";

const FAR = "http://mcp.test/mcp";

beforeEach(() => {
  for (const name of ["http_proxy", "https_proxy", "no_proxy"]) {
    vi.stubEnv(name, "");
    vi.stubEnv(name.toUpperCase(), "");
  }
  return () => void vi.unstubAllEnvs();
});

async function httpProxy({ url }: RawServer): Promise<{ address: string; seen: string[] }> {
  const seen: string[] = [];
  const proxy = createServer((incoming, response) => {
    seen.push(`${incoming.method} ${incoming.url}`);
    incoming
      .pipe(request(url, { method: incoming.method, headers: incoming.headers }))
      .on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)))
      .on("error", () => response.destroy());
  }).on("connect", (incoming, socket) => {
    seen.push(`CONNECT ${incoming.url}`);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  return { address: await listen(proxy), seen };
}

async function socksProxy({ url }: RawServer): Promise<{ address: string; seen: string[] }> {
  const seen: string[] = [];
  const proxy = createTcpServer(async (socket) => {
    socket.on("error", () => {});
    await once(socket, "data");
    socket.write(Buffer.of(5, 0));
    const [wish] = await once(socket, "data");
    seen.push(wish.subarray(5, -2).toString());
    socket.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    const onward = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => socket.destroy());
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  // A server that listens on TCP has a port.
  return { address: `socks5h://127.0.0.1:${(proxy.address() as AddressInfo).port}`, seen };
}

test("proxies are used for http and https, but not for loopback", async () => {
  const box = workspace();
  const server = await RawServer.start("2025");
  const { address, seen } = await httpProxy(server);
  const skills = (url: string, env: Record<string, string>) =>
    box.command(["skills", "--config", box.file({ mcpServers: { s: { url } } })], { env });

  expect((await skills(server.url, { HTTP_PROXY: address })).code).toBe(0);
  expect(seen).toEqual([]);
  expect((await skills(FAR, { HTTP_PROXY: address.replace("http://", "") })).code).toBe(0);
  expect(seen).toContain(`POST ${FAR}`);
  expect((await skills(FAR.replace("http:", "https:"), { HTTPS_PROXY: address })).stdout).toMatch(/failed.*403/);
  expect(seen).toContain("CONNECT mcp.test:443");
});

test.each([
  ["an HTTP", httpProxy],
  ["a socks5h", socksProxy],
])("behind %s proxy, a call may take more than five minutes", async (_kind, startProxy) => {
  // The HTTP library keeps a clock of its own, which can be put forward.
  const clock: { tick(milliseconds: number): void } = createRequire(import.meta.url)("undici/lib/util/timers.js");
  const server = await RawServer.start("2025", {
    "tools/call"() {
      for (const milliseconds of [1000, 301_000, 1000]) clock.tick(milliseconds);
    },
  });
  const { address, seen } = await startProxy(server);
  vi.stubEnv("HTTP_PROXY", address);
  expect(await callForText(await openRegistry(workspace(), { s: { url: FAR } }), "act")).toBe("done");
  expect(seen[0]).toContain("mcp.test");
});

test("a proxy of an unknown kind is named, and breaks only the servers that need it", async () => {
  vi.stubEnv("HTTP_PROXY", "gopher://me:hush@127.0.0.1:1");
  const { url } = await RawServer.start("2025");
  const registry = await openRegistry(workspace(), { near: { url }, far: { url: FAR } });
  expect(await callForText(registry, "act")).toBe("done");
  expect((await registry.skill("far")).failure).toMatch(/^Cannot reach http:\/\/mcp.test: HTTP_PROXY must be an http:/);
});

test.each([
  ["http://localhost:3000", "", false],
  ["http://app.localhost", "", false],
  ["http://127.8.0.1", "", false],
  ["http://[::1]:3000", "", false],
  ["http://[::ffff:127.0.0.1]", "", false],
  ["http://localhost.test", "", true],
  ["https://a.corp.test", "other.test, CORP.test", false],
  ["https://corp.test", "*.corp.test", false],
  ["https://notcorp.test", ".corp.test", true],
  ["https://corp.test", "corp.test:443", false],
  ["https://corp.test:8443", "corp.test:443", true],
  ["http://192.0.2.7", "192.0.2.0/24", false],
  ["http://192.0.2.7", "192.0.2.0/30,192.0.2.0/99", true],
  ["http://[2001:db8::1]:81", "[2001:db8::1]:81", false],
  ["http://corp.test", "*", false],
])("%s with NO_PROXY=%j is proxied: %s", (url, exceptions, isProxied) => {
  vi.stubEnv("HTTP_PROXY", "socks5h://127.0.0.1:1");
  vi.stubEnv("NO_PROXY", exceptions);
  expect(proxyFor(new URL(url)) !== undefined).toBe(isProxied);
});
