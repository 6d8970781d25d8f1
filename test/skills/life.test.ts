// The life of a stdio server, and each way in which one misbehaves.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { childEnvironment } from "../../src/downstream/launch.js";
import { OutcomeUnknown, ToolError } from "../../src/errors/call-errors.js";
import { describeTool, skillLine } from "../../src/skills/describe.js";
import { posix, testNeeding } from "../fixtures/parts.js";
import { isAlive, PRODUCT_BIN } from "../fixtures/product.js";
import { SCRIPTED_SERVER, tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { call, callForText, callTool, eventually, openRegistry, READ_ONLY, readResource } from "./fixtures/registry.js";

const ping = tool("ping", { text: "pong" });
const crash = tool("crash", { exit: true });
const numbered = { n: { type: "integer" } };

const program = (code: string, entry = {}): object => ({ command: process.execPath, args: ["-e", code], ...entry });
const pidsIn = (box: Workspace): number[] =>
  box.seen("started").flatMap(({ started, helper }) => [started ?? [], helper ?? []].flat());

describe("starting", () => {
  test("a broken server is listed with its cause, without its secrets, beside one that works", async () => {
    const box = workspace();
    const registry = await openRegistry(box, {
      gone: { command: "no-such-program" },
      lost: { command: process.execPath, cwd: "no-such-folder" },
      angry: program("console.error('bad key', process.env.API_KEY); process.exit(3)", {
        env: { API_KEY: "hunter2-hunter2" },
      }),
      mute: program("setInterval(() => {}, 1000)", { startTimeoutSecs: 0.3 }),
      good: box.server({ tools: [ping] }),
    });
    expect(await callForText(registry, "ping")).toBe("pong");
    const lineOf = async (name: string): Promise<string> => skillLine(await registry.skill(name));
    expect(await lineOf("gone")).toContain("the command 'no-such-program' was not found");
    expect(await lineOf("lost")).toMatch(/working folder .*no-such-folder does not exist/);
    expect(await lineOf("angry")).toMatch(/exited with code 3.*bad key \[redacted\]/);
    expect(await lineOf("mute")).toContain("did not start in 0.3 s (startTimeoutSecs)");
  });

  test("a failed server is not started for each request, and is retried until it works", async () => {
    const box = workspace();
    const attempts = join(box.folder, "attempts");
    const script = box.file(
      `import fs from "node:fs"; fs.appendFileSync(${JSON.stringify(attempts)}, "x"); process.exit(1);`,
      "server.mjs",
    );
    const spec = box.file({ log: join(box.folder, "log"), tools: [ping] });
    const registry = await openRegistry(box, { s: { command: process.execPath, args: [script, spec] } });
    for (let request = 0; request < 30; request++) expect((await registry.skill("s")).state).toBe("failed");
    expect(readFileSync(attempts).length).toBeLessThan(10);
    writeFileSync(script, readFileSync(SCRIPTED_SERVER));
    await eventually(() => expect(registry.current().skill("s").state).toBe("ready"));
  });

  test("a straggler is left behind by those who do not need it, and awaited by those who do", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { late: box.server({ tools: [ping], startMs: 6000 }) });
    expect(skillLine((await registry.catalog()).skill("late"))).toBe("- late: (still starting)");
    expect(await callForText(registry, "ping")).toBe("pong");
  });

  test("a command on our PATH is found for a child that inherits nothing", async () => {
    const box = workspace();
    const registry = await openRegistry(box, {
      s: box.server({ tools: [ping] }, { command: "node", inheritEnv: [], env: { A: 1 } }),
    });
    await call(registry, "ping");
    expect(box.seen("started")[0].env).toMatchObject({ A: "1" });
    expect(box.seen("started")[0].env).not.toHaveProperty("PATH");
  });

  test("on Windows a child also gets what programs need there, whatever the case of the names", () => {
    const parent = { Path: "p", SystemRoot: "r", ComSpec: "c", TEMP: "t", SECRET: "s" };
    expect(childEnvironment({ env: { temp: "mine" }, inheritEnv: ["PATH"] }, parent, "win32")).toEqual({
      Path: "p",
      SystemRoot: "r",
      ComSpec: "c",
      temp: "mine",
    });
    expect(childEnvironment({ env: {}, inheritEnv: [] }, parent, "win32")).toEqual({});
    expect(childEnvironment({ env: {}, inheritEnv: ["S*T"] }, parent, "linux")).toEqual({ SECRET: "s" });
  });

  test("a config that lists this product fails that entry, and another config may be nested", async () => {
    const box = workspace();
    const proxyFor = (config: string): object => ({
      command: process.execPath,
      args: [PRODUCT_BIN, "--config", config],
      env: { SKILLFUL_MCP_HOME: box.home },
    });
    const inner = box.file({ mcpServers: {} });
    const outer = box.file(
      { mcpServers: { me: proxyFor(join(box.folder, "outer.json")), other: proxyFor(inner) } },
      "outer.json",
    );
    const { code, stdout } = await box.command(["skills", "--config", outer]);
    expect(stdout).toMatch(/^me +failed .*lists skillful-mcp itself/m);
    expect(stdout).toMatch(/^other +ready/m);
    expect(code).toBe(1);
  });
});

describe("the catalog", () => {
  test("is cached privately, so that the next time a server starts only on first use", async () => {
    const box = workspace();
    const first = await openRegistry(box, { s: box.server({ tools: [ping, crash] }) });
    await first.skill("s");
    await first.close();
    const folder = join(box.home, "catalogs");
    for (const path of [folder, join(folder, readdirSync(folder)[0])]) expect(statSync(path).mode & 0o077).toBe(0);

    const second = await openRegistry(box, { s: box.server({ tools: [ping, crash] }, { blockedTools: ["cr*"] }) });
    expect(await second.skill("s")).toMatchObject({ state: "idle", tools: [{ name: "ping" }] });
    expect(box.seen("started")).toHaveLength(1);
    expect(await callForText(second, "ping")).toBe("pong");
    expect(
      (await openRegistry(box, { s: box.server({ tools: [ping, crash] }, { env: { A: "b" } }) })).current().skill("s")
        .state,
    ).toBe("starting");
  });

  test("of a server that is down still counts in clashes; a damaged one is ignored", async () => {
    const box = workspace();
    const down = box.server({ tools: [ping], instructions: "down" }) as { args: string[] };
    await (await openRegistry(box, { down })).skill("down");
    rmSync(down.args[1]);
    const registry = await openRegistry(box, { down, up: box.server({ tools: [ping] }) });
    await expect(call(registry, "down_ping")).rejects.toThrow(/'down' is unavailable/);
    expect((await registry.skill("up")).tools[0].scriptName).toBe("up_ping");

    for (const file of readdirSync(join(box.home, "catalogs"))) {
      const path = join(box.home, "catalogs", file);
      writeFileSync(path, readFileSync(path, "utf8").replace('"tools"', '"fools"'));
    }
    expect((await openRegistry(box, { down })).current().skill("down").state).toBe("starting");
  });

  test("survives banners, floods, looping cursors and malformed tools", async () => {
    const box = workspace();
    const odd = [
      { description: "no name" },
      { name: "odd", description: null, inputSchema: "?", does: { text: "odd" } },
    ];
    const script = {
      tools: [...odd, ping, ping, crash],
      pageSize: 2,
      loopCursor: true,
      banner: 'Ready!\n{"level":30}\n[1]',
      stderrBytes: 2e6,
    };
    const registry = await openRegistry(box, { s: box.server(script) });
    expect((await registry.skill("s")).tools.map(({ name }) => name)).toEqual(["odd", "ping", "crash"]);
    expect(await callForText(registry, "odd")).toBe("odd");
  });

  test("follows list_changed at once", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: box.server({ tools: [tool("grow", { text: "ok", adds: ping })] }) });
    await call(registry, "grow");
    expect(await callForText(registry, "ping")).toBe("pong");
  });

  test("remembers the shape of results across starts, and none of their values", async () => {
    const box = workspace();
    const servers = { s: box.server({ tools: [tool("users", { text: '[{"name":"Zed"}]' })] }) };
    await call(await openRegistry(box, servers), "users");
    const { tools } = await (await openRegistry(box, servers)).skill("s");
    expect(describeTool(tools[0])).toBe('users() -> Any\n  The users tool.\n  Has returned: list[{"name": str}]');
    const folder = join(box.home, "catalogs");
    for (const file of readdirSync(folder)) expect(readFileSync(join(folder, file), "utf8")).not.toContain("Zed");
  });
});

describe("calls", () => {
  test("a protocol error comes with its details", async () => {
    const box = workspace();
    const error = { code: -32602, message: "Invalid params" };
    const tools = [tool("terse", { error }), tool("detailed", { error: { ...error, data: { field: "n" } } })];
    const registry = await openRegistry(box, { s: box.server({ tools }) });
    await expect(call(registry, "terse")).rejects.toThrow(/^Invalid params$/);
    await expect(call(registry, "detailed")).rejects.toThrow('Invalid params: {"field":"n"}');
  });

  test("a reply of 64 MiB arrives, and a larger or unreadable one fails only its call", async () => {
    const box = workspace();
    const tools = [
      tool("big", { size: 2 ** 26 }),
      tool("huge", { size: 2 ** 26 + 2 ** 20 }),
      tool("torn", { raw: '{"content":[' }),
      ping,
    ];
    const registry = await openRegistry(box, { s: box.server({ tools }) });
    expect((await callForText(registry, "big")).length).toBe(2 ** 26);
    await expect(call(registry, "huge")).rejects.toThrow(/larger than 64 MiB/);
    await expect(call(registry, "torn")).rejects.toThrow(/unreadable/);
    expect(await callForText(registry, "ping")).toBe("pong");
    expect(box.seen("started")).toHaveLength(1);
  });

  test("output that misses its own schema is still returned", async () => {
    const box = workspace();
    const outputSchema = { type: "object", properties: { n: { type: "string" } }, required: ["n"] };
    const registry = await openRegistry(box, {
      s: box.server({ tools: [tool("f", { raw: '{"structuredContent":{"n":NaN}}' }, {}, [], { outputSchema })] }),
    });
    expect(await callForText(registry, "f")).toBe('{"n":NaN}');
  });

  test("a crash is an unknown outcome even while a grandchild holds the pipe; the next call restarts", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: box.server({ tools: [crash, ping], helper: true }, { retries: 3 }) });
    await expect(call(registry, "crash")).rejects.toThrow(OutcomeUnknown);
    expect(await callForText(registry, "ping")).toBe("pong");
    expect(box.seen("called").map(({ called }) => called)).toEqual(["crash", "ping"]);
    await eventually(() => expect(pidsIn(box).slice(0, 2).filter(isAlive)).toEqual([]));
  });

  test.each([{ readOnlyHint: true }, { idempotentHint: true }])(
    "a tool with %j is tried again, `retries` times",
    async (annotations) => {
      const box = workspace();
      const registry = await openRegistry(box, {
        s: box.server({ tools: [{ ...crash, annotations }] }, { retries: 2 }),
      });
      await expect(call(registry, "crash")).rejects.toThrow(OutcomeUnknown);
      expect(box.seen("called")).toHaveLength(3);
    },
  );

  test("timeoutSecs and an abort each cancel downstream, and are told apart", async () => {
    const box = workspace();
    const tools = [tool("slow", { delayMs: 60_000 }, {}, [], READ_ONLY)];
    const registry = await openRegistry(box, {
      hasty: box.server({ tools }, { timeoutSecs: 0.2 }),
      patient: box.server({ tools }),
    });
    await expect(call(registry, "hasty_slow")).rejects.toThrow(/in 0.2 s \(timeoutSecs\)/);
    const control = new AbortController();
    const aborted = call(registry, "patient_slow", "{}", { signal: control.signal });
    await eventually(() => expect(box.seen("called")).toHaveLength(2));
    control.abort(new RangeError("mine"));
    await expect(aborted).rejects.toThrow(RangeError);
    await eventually(() =>
      expect(box.seen("notified").filter(({ notified }) => notified?.endsWith("cancelled"))).toHaveLength(2),
    );
  });

  test("maxConcurrency queues calls, and one that is aborted in the queue is never sent", async () => {
    const box = workspace();
    const registry = await openRegistry(box, {
      s: box.server({ tools: [tool("slow", { delayMs: 200 })] }, { maxConcurrency: 2 }),
    });
    await registry.skill("s");
    const calls = [1, 2, 3, 4, 5].map(() => call(registry, "slow"));
    await expect(call(registry, "slow", "{}", { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
    await Promise.all(calls);
    expect(box.seen("called")).toHaveLength(5);
    expect(Math.max(...box.seen("called").map(({ inFlight = 0 }) => inFlight))).toBe(2);
  });

  test("cacheSecs reuses read-only results by their arguments, until a write", async () => {
    const box = workspace();
    const tools = [tool("get", { text: "v" }, numbered, [], READ_ONLY), tool("put", { text: "ok" })];
    const registry = await openRegistry(box, { s: box.server({ tools }, { cacheSecs: 600 }) });
    for (const [name, json] of [
      ["get", '{"n":1}'],
      ["get", '{"n":1}'],
      ["get", '{"n":2}'],
      ["put"],
      ["put"],
      ["get", '{"n":1}'],
    ])
      await call(registry, name, json);
    expect(box.seen("called").map(({ called }) => called)).toEqual(["get", "get", "put", "put", "get"]);
  });

  test("a tool that needs approval is refused without it", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: box.server({ tools: [ping] }, { confirmTools: ["p*"] }) });
    await expect(call(registry, "ping")).rejects.toThrow(/approval/);
    expect(box.seen("called")).toEqual([]);
    expect(await callForText(registry, "ping", "{}", { approved: true })).toBe("pong");
  });

  test("what is hidden cannot be reached by name, by a path that climbs out, or through another token's view", async () => {
    const box = workspace();
    const resources = ["file:///open/a", "file:///open/../b", "file:///open/%2e%2e/b", "file:///b"].map((uri) => ({
      uri,
      text: "{}",
    }));
    const registry = await openRegistry(box, {
      s: box.server(
        { tools: [ping, crash], resources },
        { allowedTools: ["ping"], allowedResources: ["file:///open/*"] },
      ),
      t: box.server({ tools: [ping] }),
    });
    const read = (uri: string): string => JSON.stringify({ skill_name: "s", resource_uri: uri });
    await expect(callTool(registry, { skill: "s", name: "crash" })).rejects.toThrow(/has no tool 'crash'/);
    expect(await call(registry, "read_resource", read("file:///open/a"))).toMatchObject({ kind: "json", source: "{}" });
    for (const { uri } of resources.slice(1)) await expect(readResource(registry, "s", uri)).rejects.toThrow(ToolError);

    const limited = { caller: { name: "limited", skills: ["t"] } };
    expect(await callForText(registry, "ping", "{}", limited)).toBe("pong");
    await expect(call(registry, "read_resource", read("file:///open/a"), limited)).rejects.toThrow(
      /Unknown skill 's'.* The skills are: t\.$/,
    );
    await expect(callTool(registry, { skill: "s", name: "ping" }, "{}", limited)).rejects.toThrow(/Unknown skill/);
  });
});

test("allowedResources takes a template as the server lists it", async () => {
  const box = workspace();
  const resources = ["db://users/7", "db://users/7/password"].map((uri) => ({ uri, text: "row" }));
  const registry = await openRegistry(box, { s: box.server({ resources }, { allowedResources: ["db://users/{id}"] }) });
  expect(await readResource(registry, "s", "db://users/7")).toEqual([resources[0]]);
  await expect(readResource(registry, "s", "db://users/7/password")).rejects.toThrow(/has no resource/);
});

describe("stopping", () => {
  test("idleSecs stops a server between calls, never during one", async () => {
    const box = workspace();
    const registry = await openRegistry(box, {
      s: box.server({ tools: [tool("slow", { text: "ok", delayMs: 600 })] }, { idleSecs: 0.2 }),
    });
    expect(await callForText(registry, "slow")).toBe("ok");
    await eventually(() => expect(pidsIn(box).filter(isAlive)).toEqual([]));
    expect(registry.current().skill("s").state).toBe("idle");
    expect(await callForText(registry, "slow")).toBe("ok");
  });

  const stubborn = (box: Workspace, detached: boolean): object =>
    program(`
      const stay = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 60000)';
      const { pid } = require("child_process").spawn(process.execPath, ["-e", stay], { detached: ${detached} });
      process.on("SIGTERM", () => {});
      const line = JSON.stringify({ started: process.pid, helper: pid });
      require("fs").appendFileSync(${JSON.stringify(join(box.folder, "sightings.jsonl"))}, line + "\\n");`);

  test("closing ends a tree that ignores SIGTERM, even a part that left the group", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: stubborn(box, true) });
    registry.start();
    await eventually(() => expect(pidsIn(box).filter(isAlive)).toHaveLength(2));
    await registry.close();
    await eventually(() => expect(pidsIn(box).filter(isAlive)).toEqual([]));
  });

  testNeeding(posix)("a tree ends even when we are killed outright", async () => {
    const box = workspace();
    const agent = await box.start({ s: stubborn(box, false) });
    await eventually(() => expect(pidsIn(box).filter(isAlive)).toHaveLength(2));
    agent.product.child.kill("SIGKILL");
    await eventually(() => expect(pidsIn(box).filter(isAlive)).toEqual([]));
  });
});

describe("reloading", () => {
  test("restarts only what must, and lets a removed server finish its call", async () => {
    const box = workspace();
    const slow = box.server({ tools: [tool("slow", { text: "done", delayMs: 500 })] });
    const registry = await openRegistry(box, { kept: box.server({ tools: [ping, crash] }), removed: slow });
    const running = callForText(registry, "slow");
    await eventually(() => expect(box.seen("called")).toHaveLength(1));
    const mcpServers = {
      kept: box.server({ tools: [ping, crash] }, { blockedTools: ["crash"] }),
      added: box.server({ tools: [tool("fresh")] }),
    };
    registry.reload(await loadConfig(box.file({ mcpServers })));

    expect(await running).toBe("done");
    await Promise.all([call(registry, "fresh"), call(registry, "ping")]);
    expect(registry.current().skills.flatMap(({ tools }) => tools.map(({ name }) => name))).toEqual(["ping", "fresh"]);
    await eventually(() => expect([pidsIn(box).length, pidsIn(box).filter(isAlive).length]).toEqual([3, 2]));
  });

  test("an edit of the file is taken up, and a broken one is not", async () => {
    const box = workspace();
    const write = (content: object | string): string => box.file(content, "mcp.json");
    const agent = await box.startWith(write({ mcpServers: { a: box.server({ instructions: "First." }) } }));
    expect((await agent.call("list_skills")).text).toContain("- a: First.");
    write('{"mcpServers": {');
    await eventually(() => expect(agent.product.stderr).toMatch(/the old one stays.*mcp.json:1:/));
    expect((await agent.call("list_skills")).text).toContain("- a: First.");
    write({ mcpServers: { b: box.server({ instructions: "Second." }) } });
    await eventually(async () => expect((await agent.call("list_skills")).text).toMatch(/^- b: Second\./));
  });
});
