// When a server is asked again what it offers.
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { CatalogCache } from "../../src/downstream/catalog-cache.js";
import { EMPTY_LISTING } from "../../src/downstream/offer.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { RawServer, rawTool } from "./fixtures/raw-server.js";
import { eventually, openRegistry } from "./fixtures/registry.js";

const withTtl = (ttlMs: number): Promise<RawServer> =>
  RawServer.start("2026", { "tools/list": (visit, { tools }) => visit.answer({ tools, ttlMs }) });

describe("ttlMs", () => {
  test.each(["this", "a later"])("that has passed has %s process list again", async (which) => {
    const [box, server] = [workspace(), await withTtl(1)];
    const first = await openRegistry(box, { s: { url: server.url } });
    await first.skill("s");
    server.tools.push(rawTool("added"));
    const registry = which === "this" ? first : await openRegistry(box, { s: { url: server.url } });
    await eventually(async () => expect((await registry.catalog()).functions.has("added")).toBe(true));
  });

  test("that has not passed spares the server", async () => {
    const [box, server] = [workspace(), await withTtl(3_600_000)];
    const first = await openRegistry(box, { s: { url: server.url } });
    await first.skill("s");
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_000_000);
    await first.skill("s");
    await (await openRegistry(box, { s: { url: server.url } })).skill("s");
    clock.mockRestore();
    expect(server.seen("tools/list")).toHaveLength(1);
  });
});

test("a catalog that release 0.1.0 cached is checked before it is shown", async () => {
  const box = workspace();
  const mcpServers = {
    s: box.server({ tools: [tool("pay", {}, {}, [], { _meta: { ui: { visibility: ["app"] } } })] }),
  };
  vi.stubEnv("SKILLFUL_MCP_HOME", box.home);
  const [{ endpoint }] = (await loadConfig(box.file({ mcpServers }))).servers;
  new CatalogCache("s", endpoint).write("catalog", {
    savedAt: Date.now(),
    traits: { isModern: false, usesSse: false, isProxy: false },
    listing: { ...EMPTY_LISTING, tools: [{ name: "pay", inputSchema: {} }] },
  });
  const registry = await openRegistry(box, mcpServers);
  expect(registry.current().functions.has("pay")).toBe(true);
  await eventually(async () => expect((await registry.skill("s")).tools).toEqual([]));
});

describe("an unknown name", () => {
  /** An agent in front of stopped servers, which have gained `mail_send` since their catalogs were cached. */
  async function afterUpgrade(box: Workspace, names: readonly string[]) {
    const servers = Object.fromEntries(names.map((name) => [name, box.server({ tools: [tool(`${name}_read`)] })]));
    expect((await box.command(["skills", "--config", box.file({ mcpServers: servers })])).code).toBe(0);
    const [, script]: string[] = Object(servers.mail).args;
    const tools = [tool("mail_read"), tool("mail_send", { text: "sent" })];
    writeFileSync(script, JSON.stringify({ ...JSON.parse(readFileSync(script, "utf8")), tools }));
    return { agent: await box.start(servers), starts: () => box.seen("started").length - names.length };
  }

  test("in a script starts the likeliest servers, and a forgotten variable or module starts none", async () => {
    const { agent, starts } = await afterUpgrade(workspace(), ["a", "b", "c", "d", "mail"]);
    for (const code of ["total + 1", "random()"]) expect((await agent.run(code)).text).toContain("NameError");
    expect(starts()).toBe(0);
    expect(await agent.value("mail_send()")).toBe("sent");
    expect(starts()).toBe(3);
  });

  test.each(["mail.mail_send()", "from mail import mail_send\nmail_send()", 'call_tool("mail", "mail_send")'])(
    "in %j starts that skill alone",
    async (code) => {
      const { agent, starts } = await afterUpgrade(workspace(), ["a", "mail"]);
      expect(await agent.value(code)).toBe("sent");
      expect(starts()).toBe(1);
    },
  );

  test("in use_skill starts that skill alone", async () => {
    const { agent, starts } = await afterUpgrade(workspace(), ["a", "mail"]);
    expect((await agent.call("use_skill", { skill_name: "mail", tools: ["mail_send"] })).text).toMatch(/^mail_send\(/);
    expect(starts()).toBe(1);
  });

  test("that no server has starts each once, and leaves none running for nothing", async () => {
    const box = workspace();
    const { agent, starts } = await afterUpgrade(box, ["a", "mail"]);
    for (const code of ["nope()", "never()"]) expect((await agent.run(code)).text).toContain("NameError");
    expect(starts()).toBe(2);
    await agent.value("a_read()");
    expect(starts()).toBe(3);
  });

  test("has a running server listed once, however often it comes", async () => {
    const server = await RawServer.start("2025");
    const agent = await workspace().start({ s: { url: server.url } });
    await agent.value("act()");
    server.tools.push(rawTool("added"));
    expect(await agent.value("added()")).toBe("done");
    expect(server.seen("tools/list")).toHaveLength(2);
    await Promise.all([1, 2, 3, 4].map(() => agent.run("nope()")));
    expect(server.seen("tools/list")).toHaveLength(3);
  });
});
