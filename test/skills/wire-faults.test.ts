// What the specification allows a server to do, and what becomes of one that breaks it.
import { describe, expect, test } from "vitest";
import type { Question } from "../../src/caller.js";
import { headerFault } from "../../src/downstream/header-parameters.js";
import { tool } from "../fixtures/scripted.js";
import { workspace } from "../fixtures/workspace.js";
import { type Handlers, RawServer, rawTool, said, type Visit } from "./fixtures/raw-server.js";
import { call, callForText, openRegistry } from "./fixtures/registry.js";

async function connect(era: "2025" | "2026", handlers: Handlers, entry: object = {}) {
  const server = await RawServer.start(era, handlers);
  const registry = await openRegistry(workspace(), { s: { url: server.url, ...entry } });
  const names = async (): Promise<string[]> => (await registry.skill("s")).tools.map(({ name }) => name);
  return { server, registry, names };
}

describe("the era", () => {
  test.each<[string, (visit: Visit) => void]>([
    ["-32020", (visit) => visit.refuse(400, -32020, "No")],
    ["-32600 in a 200", (visit) => visit.refuse(200, -32600, "No")],
    ["-32603 in a 500", (visit) => visit.refuse(500, -32603, "No")],
    ["a bare 400", (visit) => visit.send(400)],
    [
      "an error without an id",
      (visit) => visit.send(200, { jsonrpc: "2.0", id: null, error: { code: 1, message: "No" } }),
    ],
    ["its own revision", (visit) => visit.answer({ protocolVersion: "2026-07-28", capabilities: {} })],
  ])("is 2026 for a server that answers initialize with %s", async (_how, initialize) => {
    const { registry } = await connect("2026", { initialize });
    expect(await callForText(registry, "act")).toBe("done");
  });

  test("a 2025 server that refuses initialize is listed with its own words", async () => {
    const { registry } = await connect("2025", { initialize: (visit) => visit.refuse(200, -32000, "No seats left") });
    expect((await registry.skill("s")).failure).toBe("No seats left.");
  });

  test.each([
    ["2026", 0],
    ["2025", 1],
  ] as const)("with discoverFirst, a %s server is sent initialize %i times", async (era, count) => {
    const { registry, server } = await connect(era, {}, { discoverFirst: true });
    expect(await callForText(registry, "act")).toBe("done");
    expect([server.seen("server/discover").length, server.seen("initialize").length]).toEqual([1, count]);
  });

  test("a log-in that server/discover asks for is reported as one", async () => {
    const { registry } = await connect("2026", { "server/discover": (visit) => visit.send(401) });
    expect((await registry.skill("s")).failure).toMatch(/needs a log-in/);
  });
});

describe("a 2026 question", () => {
  const params = { mode: "url", url: "https://example.test/consent", message: "Open this" };
  const asking = { resultType: "input_required", inputRequests: { a: { method: "elicitation/create", params } } };

  test.each(["2025", "2026"] as const)("with a URL reaches a %s client", async (era) => {
    const { url } = await RawServer.start("2026", {
      "tools/call": (visit) =>
        visit.answer(visit.params.inputResponses ? said(JSON.stringify(visit.params.inputResponses)) : asking),
    });
    const questions: Question[] = [];
    const onQuestion = (question: Question) => {
      questions.push(question);
      return { action: "accept" as const };
    };
    const agent = await workspace().start({ s: { url } }, { era, onQuestion });
    expect(await agent.value('act()["a"]["action"]')).toBe("accept");
    expect(questions).toMatchObject([params]);
  });

  test("whose answer is turned away repeats that round, and never the first", async () => {
    const { registry, server } = await connect("2026", {
      "tools/call": (visit) => (visit.params.inputResponses ? visit.send(429) : visit.answer(asking)),
    });
    await expect(call(registry, "act")).rejects.toMatchObject({ name: "OutcomeUnknown" });
    expect(server.seen("tools/call").map(({ params }) => "inputResponses" in params)).toEqual([
      false,
      true,
      true,
      true,
      true,
    ]);
  });
});

describe("an empty cursor", () => {
  test("leads to the next page", async () => {
    const { names } = await connect("2026", {
      "tools/list": (visit) =>
        visit.answer(
          visit.params.cursor === "" ? { tools: [rawTool("b")] } : { tools: [rawTool("a")], nextCursor: "" },
        ),
    });
    expect(await names()).toEqual(["a", "b"]);
  });

  test.each(["repeats", "refuses"])("that stands for the end costs one request, if the server %s it", async (how) => {
    const { names, server } = await connect("2025", {
      "tools/list": (visit) =>
        visit.params.cursor === "" && how === "refuses"
          ? visit.refuse(200, -32602, "Bad cursor")
          : visit.answer({ tools: [rawTool("a")], nextCursor: "" }),
    });
    expect(await names()).toEqual(["a"]);
    expect(server.seen("tools/list")).toHaveLength(2);
  });
});

describe("tools that are not offered", () => {
  const marked = (name: unknown, type = "string"): object => ({ type, "x-mcp-header": name });

  test.each([
    [{ properties: { a: marked("") } }, /not a header name/],
    [{ properties: { a: marked("Two words") } }, /not a header name/],
    [{ properties: { a: marked(7) } }, /not a header name/],
    [{ properties: { a: marked("A", "number") } }, /not on a string/],
    [{ properties: { a: marked("Same"), b: { properties: { c: marked("SAME") } } } }, /twice/],
    [{ properties: { a: { items: marked("A") } } }, /not reached/],
    [{ anyOf: [{ properties: { a: marked("A") } }] }, /not reached/],
    [{ $defs: { default: marked("A") } }, /not reached/],
    [{ properties: { a: { properties: { b: marked("B", "integer") } } } }, /^fine$/],
    [{ properties: { "x-mcp-header": { type: "object", default: marked("") } } }, /^fine$/],
  ])("%j: %s", (schema, fault) => {
    expect(headerFault(schema) ?? "fine").toMatch(fault);
  });

  test.each([
    ["2026", ["act"]],
    ["2025", ["act", "odd"]],
  ] as const)("with an invalid x-mcp-header, a %s server offers %j", async (era, offered) => {
    const { names, server } = await connect(era, {});
    server.tools.push(rawTool("odd", { inputSchema: { type: "object", properties: { a: marked("a b") } } }));
    expect(await names()).toEqual(offered);
  });

  test("a header that the server has come to want is sent after a fresh listing", async () => {
    const { names, server, registry } = await connect(
      "2026",
      { "tools/call": (visit) => visit.headers["mcp-param-region"] || visit.refuse(400, -32020, "Header mismatch") },
      { retries: 5 },
    );
    await names();
    server.tools = [rawTool("act", { inputSchema: { type: "object", properties: { region: marked("Region") } } })];
    expect(await callForText(registry, "act", '{"region": "north"}')).toBe("done");
  });

  test("one for an app's own interface cannot be seen, found or called", async () => {
    const box = workspace();
    const seenBy = (name: string, visibility: string[]) => tool(name, {}, {}, [], { _meta: { ui: { visibility } } });
    const agent = await box.start({
      s: box.server({ tools: [seenBy("pay", ["app"]), seenBy("show", ["model", "app"])] }),
    });
    expect((await agent.call("use_skill", { skill_name: "s" })).text.match(/^\w+(?=\()/gm)).toEqual(["show"]);
    expect((await agent.call("list_skills", { query: "pay" })).text).not.toContain("pay(");
    expect((await agent.run("pay()")).text).toContain("NameError");
    expect(box.seen("called")).toEqual([]);
  });
});

describe.each(["2025", "2026"] as const)("a %s server that breaks the protocol", (era) => {
  const asks = (request: object) => ({ resultType: "input_required", inputRequests: { a: request } });

  test.each<[RegExp, (visit: Visit) => void]>([
    [/unknown resultType "later"/, (visit) => visit.answer({ resultType: "later" })],
    [/unknown resultType 7/, (visit) => visit.answer({ resultType: 7 })],
    [/not an object: "yes"/, (visit) => visit.answer("yes")],
    [/neither a result nor an error/, (visit) => visit.answer(undefined)],
    [/not a JSON-RPC message/, (visit) => visit.send(200, "fine")],
    [/unreadable/, (visit) => visit.send(200, `{"jsonrpc":"2.0","id":${visit.id},"result":{"content":[`)],
    [/request's id/, (visit) => visit.send(200, { jsonrpc: "2.0", id: 999, result: {} })],
    [/asks for none/, (visit) => visit.answer({ resultType: "input_required" })],
    [/asked for "coffee\/make"/, (visit) => visit.answer(asks({ method: "coffee/make" }))],
    [/neither a valid form/, (visit) => visit.answer(asks({ method: "elicitation/create", params: {} }))],
    [/no taskId/, (visit) => visit.answer({ resultType: "task" })],
  ])("is named with the cause %s, is asked once, and goes on serving", async (cause, misbehave) => {
    const { registry, server } = await connect(era, {
      "tools/call": (visit) => visit.params.name === "act" && misbehave(visit),
    });
    server.tools = [rawTool("act", { annotations: { readOnlyHint: true } }), rawTool("other")];
    const failure = call(registry, "act");
    await expect(failure).rejects.toThrow(/^The server 's' answered act, but /);
    await expect(failure).rejects.toThrow(cause);
    expect(server.seen("tools/call")).toHaveLength(1);
    expect(await callForText(registry, "other")).toBe("done");
  });

  test("in its list of tools fails alone", async () => {
    const broken = await RawServer.start(era, { "tools/list": (visit) => visit.answer({ tools: { a: 1 } }) });
    const sound = await RawServer.start(era);
    const registry = await openRegistry(workspace(), { broken: { url: broken.url }, sound: { url: sound.url } });
    expect((await registry.skill("broken")).failure).toMatch(
      /'broken' answered tools\/list, but its "tools" is not a list/,
    );
    expect(await callForText(registry, "act")).toBe("done");
  });
});

test("beside content, a 2025 server's resultType is a word of its own", async () => {
  const { registry } = await connect("2025", {
    "tools/call": (visit) => visit.answer({ ...said("rows"), resultType: "table" }),
  });
  expect(await callForText(registry, "act")).toBe("rows");
});
