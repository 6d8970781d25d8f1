import { createServer } from "node:http";
import { describe, expect, test } from "vitest";
import { OutcomeUnknown } from "../../src/errors/call-errors.js";
import { workspace } from "../fixtures/workspace.js";
import { listen } from "./fixtures/loopback.js";
import { call, callForText, eventually, openRegistry, READ_ONLY } from "./fixtures/registry.js";
import { type Dialect, RemoteServer, type RemoteTool } from "./fixtures/remote-server.js";

const echo = { name: "echo" };

describe.each<Dialect>(["json", "events", "sse"])("a url with no type, served as %s", (dialect) => {
  async function connect(tools: RemoteTool[], entry = {}) {
    const server = await RemoteServer.start(dialect, tools);
    return { server, registry: await openRegistry(workspace(), { s: { url: server.url, ...entry } }) };
  }

  test("keeps numbers and key order both ways, and sends the headers", async () => {
    const exact = '{"b":9007199254740993,"2":1.0,"1":NaN}';
    const { server, registry } = await connect([echo, { name: "get", raw: `{\n"structuredContent":${exact}\n}` }], {
      headers: { "X-Team": "blue" },
    });
    expect(await callForText(registry, "get")).toBe(exact);
    const sent = await callForText(registry, "echo", '{"b": 9007199254740993, "2": 1.0}');
    expect(sent).toContain('"arguments":{"b":9007199254740993,"2":1.0}');
    expect(sent).not.toContain("skillful-mcp/");
    expect(new Set(server.requests.map(({ headers }) => headers["x-team"]))).toEqual(new Set(["blue"]));
  });

  test("an expired session is renewed once for all the calls that meet it", async () => {
    const { server, registry } = await connect([echo], { retries: 0 });
    await call(registry, "echo");
    server.sessions.clear();
    await Promise.all([1, 2, 3, 4].map(() => call(registry, "echo")));
    expect([server.calls.length, server.sessions.size]).toEqual([5, 1]);
  });

  test("a cut connection is an unknown outcome, sent again only for a read", async () => {
    const { server, registry } = await connect([
      { name: "write", faults: ["cut"] },
      { name: "read", faults: ["cut"], ...READ_ONLY },
    ]);
    await expect(call(registry, "write")).rejects.toThrow(OutcomeUnknown);
    await call(registry, "read");
    expect(server.calls).toEqual(["write", "read", "read"]);
  });

  test("429 is tried again, another refusal is an error, and a failing gateway is an unknown outcome", async () => {
    const { server, registry } = await connect([{ name: "write", faults: [403, 502, 429] }]);
    await expect(call(registry, "write")).rejects.toMatchObject({
      name: "ToolError",
      message: expect.stringContaining("403"),
    });
    await expect(call(registry, "write")).rejects.toThrow(OutcomeUnknown);
    await call(registry, "write");
    expect(server.calls).toHaveLength(4);
  });

  test("an answer past 64 MiB fails only its call", async () => {
    const { registry } = await connect([
      echo,
      { name: "huge", raw: `{"content":[{"type":"text","text":"${"x".repeat(65 * 2 ** 20)}"}]}` },
    ]);
    await expect(call(registry, "huge")).rejects.toThrow(/larger than 64 MiB/);
    await call(registry, "echo");
  });

  test("a server that is down is an ordinary error, since nothing was sent", async () => {
    const { server, registry } = await connect([echo]);
    await call(registry, "echo");
    server.http.close().closeAllConnections();
    await eventually(() =>
      expect(call(registry, "echo")).rejects.toMatchObject({
        name: "ToolError",
        message: expect.stringContaining("ECONNREFUSED"),
      }),
    );
  });
});

test("closing ends the session", async () => {
  const server = await RemoteServer.start("json", [echo]);
  const registry = await openRegistry(workspace(), { s: { url: server.url } });
  await call(registry, "echo");
  await registry.close();
  await eventually(() => expect(server.sessions.size).toBe(0));
});

test.each([
  [404, "text/html", "<html>Not here</html>", /^HTTP 404\.$/],
  [200, "text/html", "<html>Welcome</html>", /content type: text\/html/],
  [401, "text/plain", "who?", /refused the Authorization header/],
  [500, "text/plain", "bad token tok-12345678", /^HTTP 500: bad token \[redacted\]/],
])("an address that answers %i %s is listed with that cause", async (status, type, body, cause) => {
  const url = await listen(
    createServer((_request, response) => response.writeHead(status, { "content-type": type }).end(body)),
  );
  const registry = await openRegistry(workspace(), { s: { url, headers: { Authorization: "Bearer tok-12345678" } } });
  expect((await registry.skill("s")).failure).toMatch(cause);
});
