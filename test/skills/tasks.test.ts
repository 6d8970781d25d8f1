// A tool that runs as a task is called like any other.
import { describe, expect, test } from "vitest";
import type { Question } from "../../src/caller.js";
import { everything } from "../fixtures/everything.js";
import { workspace } from "../fixtures/workspace.js";
import { type Handlers, RawServer, rawTool, said, type Visit } from "./fixtures/raw-server.js";
import { call, callForText, clientThat, eventually, openRegistry } from "./fixtures/registry.js";

test.each(["stdio", "http", "sse"] as const)(
  "the reference server's research over %s gives progress, and asks each caller its own question",
  async (transport) => {
    const registry = await openRegistry(workspace(), { s: await everything(transport) });
    const stages: unknown[] = [];
    const research = (name: string, ambiguous: boolean): Promise<string> =>
      callForText(registry, "simulate_research_query", JSON.stringify({ topic: name, ambiguous }), {
        caller: { name },
        client: clientThat({
          ask: async () => ({ action: "accept", content: { interpretation: `as ${name} says` } }),
          progress: ({ message }) => stages.push(message),
        }),
      });
    const reports = await Promise.all([research("Ann", true), research("Bo", true), research("Cy", false)]);
    expect(reports.map((report) => report.split("\n")[0].replace("# Research Report: ", ""))).toEqual([
      "Ann (as Ann says)",
      "Bo (as Bo says)",
      "Cy",
    ]);
    expect(stages.join()).toMatch(/Gathering|Analyzing|Synthesizing|Generating/);
  },
);

const task = (status: string, more: object = {}): object => ({
  taskId: "t1",
  status,
  pollInterval: 1,
  pollIntervalMs: 1,
  ...more,
});

/** Answers each request with the next of these, and with the last from then on. */
const inTurn =
  (...steps: Array<object | ((visit: Visit) => void)>): Handlers[string] =>
  (visit, server) => {
    const step = steps[server.seen(visit.method).length - 1] ?? steps.at(-1);
    return typeof step === "function" ? step(visit) : visit.answer(step);
  };

const created = (era: string): object =>
  era === "2025" ? { task: task("working") } : task("working", { resultType: "task" });

async function connect(era: "2025" | "2026", handlers: Handlers, entry: object = {}) {
  const server = await RawServer.start(era, {
    "tools/call": inTurn(created(era)),
    "tasks/result": inTurn(said("findings")),
    ...handlers,
  });
  server.capabilities = { tools: {}, ...(era === "2025" && { tasks: { requests: { tools: { call: {} } } } }) };
  server.tools = [rawTool("act", { execution: { taskSupport: "required" } })];
  return { server, registry: await openRegistry(workspace(), { s: { url: server.url, ...entry } }) };
}

describe.each(["2025", "2026"] as const)("a %s task", (era) => {
  const completed = task("completed", { result: said("findings") });

  test("is asked for as its era says, reports each change, and outlasts failed polls", async () => {
    const { registry, server } = await connect(era, {
      "tasks/get": inTurn(
        task("working", { statusMessage: "reading" }),
        (visit) => visit.send(502),
        (visit) => visit.send(429),
        task("working", { statusMessage: "reading" }),
        task("working", { statusMessage: "writing" }),
        completed,
      ),
    });
    const messages: unknown[] = [];
    const client = clientThat({ progress: ({ message }) => messages.push(message) });
    expect(await callForText(registry, "act", "{}", { client })).toBe("findings");
    expect(messages).toEqual(["reading", "writing"]);
    const [{ params }, ...repeats] = server.seen("tools/call");
    expect(repeats).toEqual([]);
    expect("task" in params).toBe(era === "2025");
    expect(JSON.stringify(params).includes("io.modelcontextprotocol/tasks")).toBe(era === "2026");
    expect(server.seen("tasks/get")[0].headers["mcp-name"]).toBe(era === "2026" ? "t1" : undefined);
    expect(server.seen("tasks/cancel")).toEqual([]);
  });

  test("is cancelled with its call", async () => {
    const control = new AbortController();
    const { registry, server } = await connect(era, {
      "tasks/get": inTurn(task("working", { statusMessage: "busy" })),
    });
    const client = clientThat({ progress: ({ message }) => control.abort(new Error(message)) });
    await expect(call(registry, "act", "{}", { client, signal: control.signal })).rejects.toThrow("busy");
    await eventually(() => expect(server.seen("tasks/cancel")).toMatchObject([{ params: { taskId: "t1" } }]));
  });

  test("that shows no change is cancelled after timeoutSecs", async () => {
    const { registry, server } = await connect(era, { "tasks/get": inTurn(task("working")) }, { timeoutSecs: 2 });
    await expect(call(registry, "act")).rejects.toThrow(/no answer from 's' in 2 s/);
    await eventually(() => expect(server.seen("tasks/cancel")).toHaveLength(1));
  });

  test.each<[string, RegExp, object | ((visit: Visit) => void)]>([
    ["ToolError", /out of paper/, task("failed", { statusMessage: "out of paper" })],
    ["ToolError", /act on 's' was cancelled by the server/, task("cancelled")],
    ["ToolError", /'s' answered act, but its task has the unknown status "resting"/, task("resting")],
    [
      "OutcomeUnknown",
      /act on 's' was lost \(.*Task has expired/,
      (visit) => visit.refuse(200, -32602, "Task has expired"),
    ],
    ["OutcomeUnknown", /act on 's' was lost/, (visit) => visit.send(404)],
  ])("that ends badly is a %s, %s, and is not begun again", async (name, message, step) => {
    const { registry, server } = await connect(era, {
      "tasks/get": inTurn(step),
      "tasks/result": (visit) => visit.refuse(200, -32603, "No result is stored"),
    });
    await expect(call(registry, "act")).rejects.toMatchObject({ name, message: expect.stringMatching(message) });
    expect(server.seen("tools/call")).toHaveLength(1);
  });
});

test("a 2026 task's question is asked once, and its result keeps its numbers", async () => {
  const params = { message: "Which?", requestedSchema: { type: "object", properties: {} } };
  const asking = task("input_required", { inputRequests: { which: { method: "elicitation/create", params } } });
  const result = '{"taskId":"t1","status":"completed","result":{"structuredContent":{"n":9007199254740993}}}';
  const { registry, server } = await connect("2026", {
    "tasks/get": inTurn(asking, asking, (visit) =>
      visit.send(200, `{"jsonrpc":"2.0","id":${visit.id},"result":${result}}`),
    ),
  });
  const questions: Question[] = [];
  const client = clientThat({ ask: async (question) => void questions.push(question) });
  expect(await callForText(registry, "act", "{}", { client })).toBe('{"n":9007199254740993}');
  expect(questions).toEqual([params]);
  expect(server.seen("tasks/update")).toMatchObject([{ params: { inputResponses: { which: { action: "decline" } } } }]);
});

test("a 2025 task's progress notifications arrive after its call has been answered", async () => {
  const { registry } = await connect("2025", {
    "tasks/get"(visit, server) {
      const progress = { ...Object(server.seen("tools/call")[0].params._meta), progress: 3, total: 4 };
      const messages = [
        { method: "notifications/progress", params: progress },
        { id: visit.id, result: task("completed") },
      ];
      visit
        .stream()
        .end(messages.map((message) => `data: ${JSON.stringify({ jsonrpc: "2.0", ...message })}\n\n`).join(""));
    },
  });
  const updates: unknown[] = [];
  await call(registry, "act", "{}", { client: clientThat({ progress: (update) => updates.push(update) }) });
  expect(updates).toEqual([{ progress: 3, total: 4 }]);
});

test("a task that is made after its call was given up is cancelled", async () => {
  const control = new AbortController();
  const { registry, server } = await connect("2025", {
    async "tools/call"(visit, server) {
      control.abort(new Error("enough"));
      await eventually(() => expect(server.seen("notifications/cancelled")).toHaveLength(1));
      visit.answer(created("2025"));
    },
  });
  await expect(call(registry, "act", "{}", { signal: control.signal })).rejects.toThrow("enough");
  await eventually(() => expect(server.seen("tasks/cancel")).toHaveLength(1));
});

test("a server that has not declared tasks is not asked for one", async () => {
  const { registry, server } = await connect("2025", { "tools/call": inTurn(said("at once")) });
  server.capabilities = { tools: {} };
  expect(await callForText(registry, "act")).toBe("at once");
  expect(server.seen("tools/call")[0].params).not.toHaveProperty("task");
});
