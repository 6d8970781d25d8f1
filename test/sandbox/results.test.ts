import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { runPlanSchema, seal, unseal } from "../../src/store/records.js";
import { sentArguments, tool } from "../fixtures/scripted.js";
import { inBackground, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { stored, tamper } from "../runs/stores.js";

const FILESYSTEM = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-filesystem/dist/index.js");

const text = (text: string) => ({ type: "text", text });
const image = (data: string, mimeType = "image/png") => ({ type: "image", data, mimeType });
const PIXEL = image("iVBORw0KGgo=");

function returning(
  name: string,
  structuredContent: unknown,
  blocks: (string | object)[],
  outputSchema?: object,
): object {
  const content = blocks.map((block) => (typeof block === "string" ? text(block) : block));
  return tool(name, { raw: JSON.stringify({ content, structuredContent }) }, {}, [], { outputSchema });
}

const pythonSchema = (result: object) => ({
  type: "object",
  title: "fOutput",
  properties: { result },
  required: ["result"],
});

const start = (tools: object[], settings: object = {}) => {
  const box = workspace();
  return box.start({ s: box.server({ tools }) }, { settings });
};

describe("a wrapped result", () => {
  test("of the filesystem server is read, searched and written as text", async () => {
    const box = workspace();
    const [source, target] = [box.file("hello\nworld", "a.txt"), join(box.folder, "b.txt")];
    const agent = await box.start({ files: { command: process.execPath, args: [FILESYSTEM, box.folder] } });
    const code = `t = read_text_file(${JSON.stringify(source)})
write_file(${JSON.stringify(target)}, f"# {t}")
"wor" in t, len(t), t["content"][:2], t`;
    expect((await agent.run(code)).content).toEqual([text("(True, 11, 'he', {'content': 'hello\\nworld'})")]);
    expect(readFileSync(target, "utf8")).toBe("# hello\nworld");
    expect((await agent.call("use_skill", { skill_name: "files" })).text).toMatch(
      /^read_text_file\(.*-> \{"content": str\}/m,
    );
  });

  test("is told by its text or by the Python SDK's schema", async () => {
    const agent = await start([
      returning("items", { rows: [{ a: 1 }, "b"] }, ['{ "a": 1 }', "b"]),
      returning("array", { rows: [1, 2] }, ["[1, 2]", "Page 1"]),
      returning("empty", { result: [] }, [], pythonSchema({ type: "array" })),
      returning("untitled", { result: null }, [], { type: "object", properties: { result: {} } }),
      returning("whole", { rows: [1, 2] }, ['{ "rows": [1, 2] }']),
      returning("summed", { rows: [1, 2] }, ["Two rows"]),
      returning("silent", { rows: [] }, []),
    ]);
    const code = "[len(f()) for f in (items, array, empty, whole, summed, silent)], bool(untitled())";
    expect((await agent.run(code)).content).toEqual([
      text("([2, 2, 0, 1, 1, 1], False)"),
      text(expect.stringMatching(/^Note: line 1: whole\(\) returned a dict/)),
    ]);
  });

  test("goes to a tool as its value, unless an object is taken there", async () => {
    const [string, object] = [{ type: "string" }, { type: "object" }];
    const rows = { type: "array", items: { type: "object", properties: { inner: object, ids: { type: "array" } } } };
    const agent = await start([
      returning("word", { content: "hi" }, ["hi"]),
      returning("ids", { result: [1, 2] }, ["[ 1, 2 ]"]),
      returning("nothing", { result: null }, [], pythonSchema({})),
      tool("save", {}, { a: string, b: string, c: object, d: {}, e: string, rows }),
    ]);
    const code = `w, n = word(), ids()
save(a=w, b=n, c=w, d=n, e=nothing(), rows=[{"inner": w, "ids": n, "free": [w], w: dict(w)}])`;
    const whole = { content: "hi" };
    expect(sentArguments(await agent.value(code))).toEqual({
      a: "hi",
      b: "[ 1, 2 ]",
      c: whole,
      d: [1, 2],
      rows: [{ inner: whole, ids: [1, 2], free: ["hi"], hi: whole }],
    });
  });

  test("stays one in a session", async () => {
    const agent = await start([returning("word", { content: "hi" }, ["hi"])]);
    await agent.value("w = word()", { session: "a" });
    expect(await agent.value("len(w)", { session: "a" })).toBe("2");
  });

  test("is a plain dict in a run that release 0.1.0 stored", async () => {
    const box = workspace();
    const word = returning("word", { content: "hi" }, ["hi"]);
    const config = box.file({ mcpServers: shop(box, { confirmTools: ["send"] }, [word]) });
    const agent = await box.startWith(config);
    const code = 'send("ann")\nw = word()\n[len(w), w]';
    const ids = [await inBackground(agent, code), await inBackground(agent, `${code} `)];
    for (const id of ids) await runOnce(agent, id, "needs_approval");
    await agent.product.stop();
    const path = join(box.home, "runs.db");
    const parts = stored(path, `SELECT content FROM parts WHERE name = 'plan' AND run = '${ids[0]}'`);
    const [{ content }] = z.array(z.object({ content: z.string() })).parse(parts);
    const plan = unseal(runPlanSchema, content, "script");
    const older = seal({ ...plan, script: { ...plan.script, rules: undefined } });
    tamper(path, `UPDATE parts SET content = '${older}' WHERE content = '${content}'`);

    const next = await box.startWith(config);
    for (const id of ids) await box.command(["runs", "approve", id]);
    expect((await runOnce(next, ids[0])).result).toEqual([1, { content: "hi" }]);
    expect((await runOnce(next, ids[1])).result).toEqual([2, { content: "hi" }]);
  });
});

describe("what comes beside structured content", () => {
  const link = { type: "resource_link", uri: "memo://a", name: "a" };
  const opened = { ...pythonSchema({}), "x-fastmcp-wrap-result": true };
  const tools = [
    returning("chart", { width: 1 }, ['{"width": 1}', "A bar chart", PIXEL, link]),
    returning("page", {}, ["the body"]),
    returning("title", { result: "Home" }, ["Home", PIXEL], opened),
    returning("long", {}, ["x".repeat(5000)]),
  ];

  test("follows the script's value, within the budget", async () => {
    const agent = await start(tools, { maxOutputChars: 1000 });
    expect((await agent.run("[chart()]")).content).toEqual([text("[{'width': 1}]"), text("A bar chart"), PIXEL, link]);
    expect((await agent.run("page()")).content).toEqual([text("{}"), text("the body")]);
    expect((await agent.run("title()")).content).toEqual([text("Home"), PIXEL]);
    const answer = (await agent.run('print("y" * 5000)\nlong()')).text;
    expect(answer).toMatch(/^y+\n[\s\S]*xxx[\s\S]*output:\/\//);
    expect(answer.length).toBeLessThanOrEqual(1000);
  });

  test("is in extra_blocks, which a note names if the agent would not see it", async () => {
    const agent = await start(tools);
    expect((await agent.run("page().extra_blocks, len(chart().extra_blocks), title().upper()")).content).toEqual([
      text("(['the body'], 3, 'HOME')"),
    ]);
    for (const code of ["print(page())\nprint(page())", 'page()["body"]']) {
      expect((await agent.run(code)).text.match(/^Note:.*/gm)).toEqual([
        expect.stringMatching(/"the body".*extra_blocks/),
      ]);
    }
  });
});

test("null is None only where the output schema allows it", async () => {
  const agent = await start([
    returning("maybe", null, ["null"], { anyOf: [{ type: "object" }, { type: "null" }] }),
    returning("strict", null, ["text"], { type: "object" }),
    returning("plain", null, ["text"]),
  ]);
  expect(await agent.value("maybe(), strict(), plain()")).toBe("(None, 'text', 'text')");
});

test("an image goes out under the type of its bytes, or as something else if models refuse that", async () => {
  const [svg, bitmap] = ['<?xml version="1.0"?>\n<svg/>', btoa("BM\x3a\0\0\0\0\0\0\0")];
  const blocks = [image(PIXEL.data, "image/jpeg"), image(btoa(svg)), image(bitmap)];
  const agent = await start([returning("pictures", undefined, blocks)]);
  expect((await agent.run("pictures()")).content.slice(1)).toEqual([
    text(svg),
    PIXEL,
    { type: "resource", resource: { uri: "image://3", mimeType: "image/bmp", blob: bitmap } },
  ]);
});

test.each([
  '{"ok": false, "reason": "x"}',
  '{"error": {"code": 1}}',
  '{"errors": ["x"], "data": null}',
  '{"message": "Not Found", "status": "404"}',
])("the error body %s is not learnt as a tool's shape", async (body) => {
  const agent = await start([tool("bad", { text: body }), tool("good", { text: '{"error": null, "errors": []}' })]);
  await agent.value("bad(), good()");
  expect((await agent.call("use_skill", { skill_name: "s" })).text.match(/Has returned: .*/g)).toEqual([
    'Has returned: {"error": None, "errors": list}',
  ]);
});

test.each(["2025", "2026"] as const)("LangChain alone gets a resource's text in a text block too (%s)", async (era) => {
  const box = workspace();
  const resource = { uri: "memo://a", text: "hello" };
  const servers = { s: box.server({ resources: [resource] }) };
  for (const [name, more] of [
    ["other", []],
    ["@langchain/mcp-adapters", [text("hello")]],
  ] as const) {
    const agent = await box.start(servers, { era, name });
    const { content } = await agent.call("read_resource", { skill_name: "s", resource_uri: resource.uri });
    expect(content).toMatchObject([{ type: "resource", resource }, ...more]);
  }
});
