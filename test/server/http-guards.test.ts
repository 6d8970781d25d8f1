import { once } from "node:events";
import { createServer } from "node:http";
import { hostname } from "node:os";
import { describe, expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { checkHost } from "../../src/server/http/browser-guard.js";
import { resolveListenAddress } from "../../src/server/http/listen-address.js";
import { Refusal } from "../../src/server/http/refusal.js";
import { workspace } from "../fixtures/workspace.js";
import { INITIALIZE, send } from "./raw-http.js";

describe("routes", () => {
  test("MCP is at /mcp and at /, health at /healthz, and nothing anywhere else", async () => {
    const product = await workspace().listen({});
    for (const path of ["/mcp", "/", "/mcp?from=test"])
      expect((await send(product, { path })).body).toContain("serverInfo");
    expect(await send(product, { method: "GET", path: "/healthz" })).toMatchObject({
      status: 200,
      body: '{"status":"ok"}',
    });
    expect(await send(product, { path: "/sse" })).toMatchObject({ status: 404, body: expect.stringContaining("/mcp") });
    expect(await send(product, { method: "PUT" })).toMatchObject({
      status: 405,
      headers: { allow: "GET, POST, DELETE" },
    });
  });

  test("localhost is served on its IPv4 address", async () => {
    const box = workspace();
    const product = box.spawn(["--config", box.file({ mcpServers: {} }), "--transport", "http", "--port", "0"]);
    await product.listening();
    expect(product.url?.hostname).toBe("localhost");
    expect((await fetch(`http://127.0.0.1:${product.url?.port}/healthz`)).status).toBe(200);
  });

  test("a port in use is one clear line", async () => {
    const box = workspace();
    const { url } = await box.listen({});
    const args = ["--transport", "http", "--host", "127.0.0.1", "--port", String(url?.port)];
    const { code, stderr } = await box.command(["--config", box.file({ mcpServers: {} }), ...args]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^skillful-mcp: Cannot listen on 127\.0\.0\.1:\d+: the port is in use.*\n$/);
  });
});

describe("Host and Origin", () => {
  test("only loopback's are accepted by default", async () => {
    const product = await workspace().listen({});
    const statusWith = async (headers: Record<string, string>): Promise<unknown> =>
      (await send(product, { headers })).status;
    for (const host of ["localhost", "LOCALHOST:1", "127.0.0.1:80", "[::1]:80"])
      expect(await statusWith({ host })).toBe(200);
    for (const host of ["other.test", "localhost.other.test", "192.0.2.1"])
      expect(await statusWith({ host })).toBe(403);
    for (const host of ["other.test@localhost", "localhost/x"]) expect(await statusWith({ host })).toBe(400);
    expect(await statusWith({ origin: "http://localhost:6274" })).toBe(200);
    for (const origin of ["https://other.test", "null", "http://localhost.other.test"])
      expect(await statusWith({ origin })).toBe(403);
    expect((await send(product, { headers: { host: "other.test" } })).body).toContain("settings.http.allowedHosts");
  });

  test.each(["0.0.0.0", "::", ""])("--host '%s' also accepts addresses and the machine's name", async (given) => {
    const { http } = (await loadConfig(workspace().file({ mcpServers: {} }))).settings;
    const binding = await resolveListenAddress(given);
    // The guard is told of a wide binding, while the socket stays on loopback.
    const server = createServer((request, response) => {
      try {
        checkHost(request, binding, http);
        response.end();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        error.send(response);
      }
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const address = server.address();
    const url = new URL(`http://127.0.0.1:${typeof address === "object" && address?.port}`);
    const statusWith = async (host: string): Promise<unknown> => (await send({ url }, { headers: { host } })).status;

    for (const host of ["localhost", "192.0.2.1:8080", "[2001:db8::1]:8080", hostname().toUpperCase()])
      expect(await statusWith(host)).toBe(200);
    for (const host of ["other.test", "192.0.2.1.other.test", `${hostname()}.other.test`])
      expect(await statusWith(host)).toBe(403);
  });

  test("listed ones are accepted too, and only a listed origin may read the answers", async () => {
    const http = { allowedHosts: ["MCP.example.test"], allowedOrigins: ["https://app.example.test:443/"] };
    const product = await workspace().listen({}, { settings: { http } });
    const headers = { host: "mcp.example.test", origin: "https://app.example.test" };
    const allowed = { "access-control-allow-origin": headers.origin };
    expect(await send(product, { headers })).toMatchObject({ status: 200, headers: allowed });
    const preflight = { ...headers, "access-control-request-headers": "authorization" };
    expect(await send(product, { method: "OPTIONS", headers: preflight })).toMatchObject({
      status: 204,
      headers: { ...allowed, "access-control-allow-headers": "authorization" },
    });
    for (const origin of ["http://app.example.test", "https://app.example.test:8443"])
      expect((await send(product, { headers: { origin } })).status).toBe(403);
    const local = await send(product, { method: "OPTIONS", headers: { origin: "http://localhost:3000" } });
    expect(local.headers).not.toHaveProperty("access-control-allow-origin");
  });
});

describe("bodies", () => {
  test("one past the limit is refused, whether or not it declares its length", async () => {
    const product = await workspace().listen({}, { settings: { http: { maxBodyBytes: 1000 } } });
    const padded = (length: number): string => JSON.stringify(INITIALIZE).padEnd(length);
    for (const headers of [{}, { "transfer-encoding": "chunked" }]) {
      expect((await send(product, { headers, body: padded(1000) })).status).toBe(200);
      for (const length of [1001, 3_000_000]) {
        expect(await send(product, { headers, body: padded(length) })).toMatchObject({
          status: 413,
          body: expect.stringContaining("settings.http.maxBodyBytes"),
        });
      }
    }
  });

  test("a malformed one gets a JSON-RPC error, and none of it is logged", async () => {
    const product = await workspace().listen({});
    for (const body of ["", "private words", "null", "[]", "7", '{"jsonrpc":"2.0"}']) {
      const response = await send(product, { body });
      expect(response.status).toBe(400);
      expect(JSON.parse(response.body).error.message).toBeTruthy();
    }
    expect((await send(product, { headers: { "content-type": "text/plain" } })).status).toBe(415);
    await expect.poll(() => product.stderr).toContain("415");
    expect(product.stderr).not.toContain("private");
  });
});
