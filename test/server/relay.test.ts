// What passes between a client and the servers behind us, for every pairing of their eras.
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { toNodeHandler } from "@modelcontextprotocol/node";
import { createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import { expect, test } from "vitest";
import { z } from "zod";
import { CONNECTIONS } from "../fixtures/connections.js";
import { workspace } from "../fixtures/workspace.js";
import { listen } from "../skills/fixtures/loopback.js";
import { RelayClient, relayServer, serve } from "./relay-client.js";

const traceparent = `00-${"a".repeat(32)}-${"b".repeat(16)}-01`;
const PATIENTLY = { timeout: 20_000 };

test.each(CONNECTIONS)("a $era client on $transport loses nothing", async ({ transport, era }) => {
  const entry = { roots: true, sampling: true };
  const direct = { directTools: ["get-*", "guarded", "execute_code"], confirmTools: ["guarded"] };
  const servers = { old: relayServer("old 2025", { ...entry, ...direct }), new: relayServer("new 2026", entry) };
  const roots = ["file:///one"];
  const agent = await RelayClient.connect(await serve(workspace(), transport, servers), { era, roots });
  const { client } = agent;
  await agent.open("old", "new");

  expect(await agent.run("print(old_kept(), old_where(), new_where())")).toBe("file:///one file:///one file:///one");
  roots[0] = "file:///two";
  expect(await agent.run("old_kept()")).toBe("file:///two");

  for (const skill of ["old", "new"]) {
    expect(await agent.run(`${skill}_shorten()`)).toBe("brief, with context none");
    const trace = { traceparent, tracestate: "a=b", baggage: "c=d" };
    expect(await agent.run(`${skill}_trace()`, trace)).toBe(`${traceparent}|a=b|c=d`);
    expect(await agent.run(`${skill}_trace()`, { ...trace, traceparent: "odd" })).toBe("||c=d");
    expect(await agent.run(`${skill}_chatter(word="unasked")`)).toBe("said");
  }
  await agent.hearLogs("warning");
  await agent.run('old_chatter(word="a"); new_chatter(word="a")');
  await agent.hearLogs("debug");
  await agent.run('old_chatter(word="b"); new_chatter(word="b")');
  const heard = [
    "old: warning a",
    "new: warning a",
    "old: debug b",
    "old: warning b",
    "new: debug b",
    "new: warning b",
  ];
  await expect.poll(() => agent.logs).toEqual(heard);

  expect(await agent.promptNames()).toEqual(["new_standup", "only-new", "old_standup", "only-old"]);
  expect((await client.listPrompts()).prompts[0]).toMatchObject({
    title: "Stand-up",
    arguments: [{ description: "Whose" }],
  });
  for (const skill of ["old", "new"]) {
    const name = `${skill}_standup`;
    const { messages } = await client.getPrompt({ name, arguments: { team: "ops" } });
    expect(messages[0].content).toEqual({ type: "text", text: `${skill} standup ops` });
    const { completion } = await client.complete({
      ref: { type: "ref/prompt", name },
      argument: { name: "team", value: "o" },
    });
    expect(completion.values).toEqual([`${skill} standup o`]);
    await expect(client.getPrompt({ name })).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining("team is missing"),
    });
  }
  await expect(client.getPrompt({ name: "standup" })).rejects.toThrow("new_standup, old_standup");
  agent.changes.length = 0;
  await agent.run("new_grow()");
  await expect.poll(() => agent.changes, PATIENTLY).toContain("prompts");
  expect(await agent.promptNames()).toContain("grown-2");

  const listed = (await client.listTools()).tools.slice(4);
  expect(listed.map(({ name }) => name).sort()).toEqual(["old_execute_code", "old_get_whole", "old_guarded"]);
  expect(listed[0].annotations).toEqual({ openWorldHint: false });
  expect(await client.callTool({ name: "old_get_whole", arguments: { fail: true } })).toMatchObject({
    content: [{ text: "seen" }],
    structuredContent: { fail: true },
    isError: true,
    _meta: { mine: 1 },
  });
  expect(await agent.text("old_guarded")).toBe("done");
  agent.answer = { action: "decline" };
  expect(await agent.text("old_guarded")).toContain("denied");
  agent.answer = { action: "cancel" };
  expect(await agent.text("old_guarded")).toContain("was not made");
  await expect(agent.text("old_pid")).rejects.toThrow("Unknown tool");
});

test("nothing is relayed unless the config asks, and a list of roots needs no client", async () => {
  const space = workspace();
  const servers = {
    plain: relayServer("plain 2025", { root: true, directTools: true, sampling: { model: "small" } }),
    old: relayServer("old 2025", { roots: ["work"], sampling: true }),
    new: relayServer("new 2026", { roots: ["work"], sampling: true }),
  };
  const product = await serve(space, "http", servers);
  const agent = await RelayClient.connect(product, { era: "2025", roots: ["file:///mine"] });
  await agent.open("plain", "old", "new");
  expect((await agent.client.listTools()).tools).toHaveLength(4);
  expect(agent.client.getServerCapabilities()).toEqual({
    tools: {},
    prompts: { listChanged: true },
    completions: {},
    logging: {},
  });
  expect(product.stderr).toContain("Did you mean 'roots'?");
  expect(product.stderr).toMatch(/directTools: this field is ignored: .*expected/);
  expect(await agent.run("plain_kept()")).toBe("never asked");
  expect(await agent.run("plain_shorten()")).toContain("ToolError");
  const work = pathToFileURL(join(space.folder, "work")).href;
  expect(await agent.run("print(old_kept(), new_where())")).toBe(`${work} ${work}`);

  const without = await RelayClient.connect(product, { era: "2025", capabilities: {} });
  expect(await without.run("old_shorten()")).toContain("it has no sampling");
  expect(await without.run("new_shorten()")).toMatch(/ToolError.*sampling/);
});

test("callers that share a server get none of each other's roots, log messages, prompts or tools", async () => {
  const servers = {
    shared: relayServer("shared 2025", { roots: true }),
    own: relayServer("own 2025", { directTools: ["pid"] }),
  };
  const tokens = { a: { token: "a".repeat(32) }, b: { token: "b".repeat(32), skills: ["shared"] } };
  const product = await serve(workspace(), "http", servers, { http: { tokens } });
  const a = await RelayClient.connect(product, { era: "2025", token: tokens.a.token, roots: ["file:///a"] });
  const b = await RelayClient.connect(product, { era: "2026", token: tokens.b.token, roots: ["file:///b"] });
  const rootless = await RelayClient.connect(product, { era: "2025", token: tokens.a.token });
  await a.open("shared", "own");
  const kept = await Promise.all([a, b, rootless, a].map((agent) => agent.run("shared_kept()")));
  expect(kept).toEqual(["file:///a", "file:///b", "none", "file:///a"]);

  // From here on both have the same roots, and so one process.
  b.offers.roots?.fill("file:///a");
  for (const agent of [a, b]) await agent.hearLogs("warning");
  await a.run('shared_chatter(word="first")');
  expect(await b.run("shared_pid()")).toBe(await a.run("shared_pid()"));
  await b.run('shared_chatter(word="perhaps about the other")');
  expect([a.logs, b.logs]).toEqual([["shared: warning first"], []]);

  expect(await b.promptNames()).toEqual(["standup", "only-shared"]);
  await expect(b.client.getPrompt({ name: "only-own" })).rejects.toThrow("Unknown prompt");
  expect((await b.client.listTools()).tools).toHaveLength(4);
  await expect(b.text("own_pid")).rejects.toThrow("Unknown tool");
  for (const { changes } of [a, b]) changes.length = 0;
  await a.run("own_grow()");
  await expect.poll(() => a.changes, PATIENTLY).toEqual(["prompts"]);
  await b.promptNames();
  expect(b.changes).toEqual([]);
});

test("over HTTP, a log message goes to its own call's client while another caller's call is open", async () => {
  const waiting: Array<() => void> = [];
  const handler = createMcpHandler(
    () => {
      const server = new McpServer({ name: "remote", version: "1" }, { capabilities: { logging: {} } });
      server.registerTool("meet", { inputSchema: z.object({ word: z.string() }) }, async ({ word }, { mcpReq }) => {
        await new Promise<void>((resolve) => {
          if (waiting.push(resolve) === 2) for (const release of waiting) release();
        });
        await mcpReq.log("warning", word);
        return { content: [] };
      });
      return server;
    },
    { legacy: "reject" },
  );
  const tokens = { a: { token: "a".repeat(32) }, b: { token: "b".repeat(32) } };
  const url = `${await listen(createServer(toNodeHandler(handler)))}/mcp`;
  const product = await serve(workspace(), "http", { remote: { url } }, { http: { tokens } });
  const heard = Object.entries(tokens).map(async ([word, { token }]) => {
    const agent = await RelayClient.connect(product, { era: "2025", token });
    await agent.hearLogs("warning");
    await agent.run(`meet("${word}")`);
    return agent.logs;
  });
  expect(await Promise.all(heard)).toEqual([["remote: a"], ["remote: b"]]);
});

test("servers that ask for roots as they start get those of the one client", async () => {
  const space = workspace();
  space.file("found", "project/note.txt");
  const project = join(space.folder, "project");
  const filesystem = fileURLToPath(
    new URL("../../node_modules/@modelcontextprotocol/server-filesystem/dist/index.js", import.meta.url),
  );
  const servers = {
    files: { command: process.execPath, args: [filesystem], roots: true },
    deaf: relayServer("deaf 2025 deaf", { roots: true }),
  };
  const roots = [pathToFileURL(project).href];
  const agent = await RelayClient.connect(await serve(space, "stdio", servers), { era: "2025", roots });
  await agent.open("files", "deaf");
  await expect.poll(() => agent.run("list_allowed_directories()"), PATIENTLY).toContain(project);
  expect(await agent.run("kept()")).toBe(roots[0]);

  const id = /run_\w+/.exec(await agent.text("execute_code", { code: "kept()", background: true }))?.[0];
  expect(await agent.run(`get_run("${id}", wait_secs=30)["result"]`)).toBe(roots[0]);
});

test("a direct tool keeps the name that it was listed by when a later server shares it", async () => {
  const space = workspace();
  const first = relayServer("first 2025", { directTools: ["pid"] });
  const config = space.file({ mcpServers: { first } }, "mcp.json");
  const agent = await RelayClient.connect(space.spawn(["--config", config]), { era: "2025" });
  const names = async (): Promise<string[]> => (await agent.client.listTools()).tools.slice(4).map(({ name }) => name);
  await agent.open("first");
  expect(await names()).toEqual(["pid"]);
  const pid = await agent.text("pid");

  space.file({ mcpServers: { first, second: relayServer("second 2025") } }, "mcp.json");
  await expect.poll(names, PATIENTLY).toEqual(["first_pid"]);
  expect(await agent.text("pid")).toBe(pid);
});
