import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { LazyApp } from "../../src/app/lazy-app.js";
import { loadConfig } from "../../src/config/load.js";
import { Authentication } from "../../src/server/http/authentication.js";
import { listen, resolveListenAddress } from "../../src/server/http/listen-address.js";
import { Router } from "../../src/server/http/router.js";
import { workspace } from "../fixtures/workspace.js";
import { open, openSession, PING, send } from "./raw-http.js";

test("past maxSessions a newcomer is refused, until a session ends", async () => {
  const product = await workspace().listen({}, { settings: { http: { maxSessions: 2 } } });
  const attempts = await Promise.all([1, 2, 3, 4, 5].map(() => send(product)));
  expect(attempts.map(({ status }) => status).sort()).toEqual([200, 200, 503, 503, 503]);
  expect(attempts.find(({ status }) => status === 503)).toMatchObject({
    headers: { "retry-after": "5" },
    body: expect.stringContaining("settings.http.maxSessions"),
  });
  const headers = {
    "mcp-session-id": String(attempts.find(({ status }) => status === 200)?.headers["mcp-session-id"]),
  };
  expect((await send(product, { method: "DELETE", headers })).status).toBe(200);
  expect((await send(product, { headers, body: PING })).status).toBe(404);
  expect((await send(product)).status).toBe(200);
});

// In this process, so that the clock can be moved.
test("when sessions run out, the one unused for longest makes room, once that is a minute", async () => {
  const config = await loadConfig(workspace().file({ mcpServers: {}, settings: { http: { maxSessions: 2 } } }));
  const binding = await resolveListenAddress("127.0.0.1");
  const authentication = new Authentication({}, { token: undefined, noAuth: false, isLoopback: true });
  const router = new Router(new LazyApp(config, { logCalls: false }), binding, authentication);
  const { servers, port } = await listen(binding, 0, (request, response) => router.handle(request, response));
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(async () => {
    vi.useRealTimers();
    await router.close();
    for (const server of servers) server.close().closeAllConnections();
  });
  const server = { url: new URL(`http://127.0.0.1:${port}`) };
  const older = await openSession(server);
  vi.advanceTimersByTime(30_000);
  const newer = await openSession(server);
  expect((await send(server)).status).toBe(503);
  vi.advanceTimersByTime(100_000);
  expect((await send(server)).status).toBe(200);
  expect((await send(server, { headers: older, body: PING })).status).toBe(404);
  expect((await send(server, { headers: newer, body: PING })).status).toBe(200);
});

test("an initialize that fails takes up no room", async () => {
  const product = await workspace().listen({}, { settings: { http: { maxSessions: 1 } } });
  expect((await send(product, { headers: { accept: "text/html" } })).status).toBe(406);
  expect((await send(product)).status).toBe(200);
});

test("an idle session expires, but not while its client listens", async () => {
  const product = await workspace().listen({}, { settings: { http: { sessionIdleSecs: 1.5 } } });
  const idle = await openSession(product);
  const listening = await openSession(product);
  const stream = await open(product, { method: "GET", headers: listening });
  await sleep(2500);
  expect((await send(product, { headers: idle, body: PING })).status).toBe(404);
  expect((await send(product, { headers: listening, body: PING })).status).toBe(200);
  stream.destroy();
  await sleep(2500);
  expect((await send(product, { headers: listening, body: PING })).status).toBe(404);
  expect((await send(product, { headers: idle })).status).toBe(200);
});

test("a cancelled call's stream is closed", async () => {
  const box = workspace();
  const product = await box.listen({ late: box.server({ startMs: 50_000 }) });
  const headers = await openSession(product);
  const params = { name: "use_skill", arguments: { skill_name: "late" } };
  const stream = await open(product, { headers, body: { jsonrpc: "2.0", id: 7, method: "tools/call", params } });
  await send(product, {
    headers,
    body: { jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId: 7 } },
  });
  expect(await text(stream)).not.toContain("result");
});
