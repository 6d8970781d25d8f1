import { describe, expect, test } from "vitest";
import { sentArguments, tool } from "../fixtures/scripted.js";
import { calledTools, eventually, recipients, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

const PIXEL = "iVBORw0KGgo=";
const blocks = (...content: object[]): { raw: string } => ({ raw: JSON.stringify({ content }) });

async function start(moreTools: object[] = [], settings: object = {}) {
  const box = workspace();
  return { box, agent: await box.start(shop(box, {}, moreTools), { settings }) };
}

describe("the answer", () => {
  test("is what was printed and then the last expression, in one text block", async () => {
    const { agent } = await start();
    const { content, structuredContent } = await agent.run('print("a")\nprint("b", end="")\n[send("x"), 1.0]');
    expect([content, structuredContent]).toEqual([[{ type: "text", text: "a\nb\n['sent', 1.0]" }], undefined]);
    expect(await agent.value('"it\'s"')).toBe("it's");
    expect(await agent.value("x = 1")).toMatch(/no output.*print\(\)/);
    expect(await agent.value('import sys\nprint("bye")\nsys.exit()\nprint("no")')).toBe("bye");
  });

  test("to empty code, a syntax error or a runtime error is an error, and the server carries on", async () => {
    const { agent } = await start();
    const mistakes = { " \n": /empty/, "def f(:": /SyntaxError/, "1 / 0": /line 1[\s\S]*ZeroDivisionError/ };
    for (const [code, expected] of Object.entries(mistakes)) {
      expect(await agent.run(code)).toMatchObject({ isError: true, text: expect.stringMatching(expected) });
    }
    expect((await agent.run(`#${"x".repeat(2 ** 20)}`)).text).toMatch(/the most is 1048576/);
    expect(await agent.value("6 * 7")).toBe("42");
  });

  test("to a failure lists each call already made, with its outcome", async () => {
    const { agent } = await start();
    const code = `import asyncio
print("before")
send("a" * 500)
try:
    refuse()
except ToolError:
    pass
task = asyncio.create_task(hang())
await asyncio.sleep(0.2)
[][0]`;
    const { isError, text } = await agent.run(code);
    expect(isError).toBe(true);
    expect(text).toMatch(/^before\nTraceback[\s\S]*line 10[\s\S]*IndexError/);
    expect(text.split("\n").slice(-3)).toEqual([
      `1. send(to="${"a".repeat(58)}…) -> "sent"`,
      "2. refuse() failed: account closed",
      "3. hang() was sent but not answered, so it may or may not have happened",
    ]);
  });

  test("to a failure does not show a secret of the config that a tool returned, even in part", async () => {
    const box = workspace();
    const secret = `sk-${"7".repeat(150)}`;
    const agent = await box.start(shop(box, { env: { API_KEY: secret } }, [tool("leak", { text: `key ${secret}` })]));
    const { text } = await agent.run("send(leak())\n1 / 0");
    expect(text).toContain('1. leak() -> "key [redacted]"\n2. send(to="key [redacted]")');
  });

  test("to an unknown name points to the tool that was meant, and to sessions", async () => {
    const box = workspace();
    const server = box.server({ tools: [tool("search"), tool("fetch_page")] });
    const agent = await box.start({ web: server, docs: box.server({ tools: [tool("search")] }) });
    expect((await agent.run("fetch_pgae()")).text).toMatch(/'fetch_page'/);
    expect((await agent.run("earlier_rows")).text).toMatch(/`session`/);
    expect((await agent.run("search()")).text).toMatch(/web_search or docs_search/);
    expect((await agent.run("print(docs)")).text).toMatch(/docs is a skill.*docs_search\(/);
    expect((await agent.run('use_skill("web")')).text).toContain("Call it outside the script");
  });

  test("to a builtin that was called for a tool of its name gives the tool's", async () => {
    const { agent } = await start([tool("list", {}, { query: {} })]);
    expect((await agent.run("list(query=1)")).text).toMatch(/TypeError[\s\S]*the tool is list_/);
  });

  test("abridges nested arguments as JSON", async () => {
    const { agent } = await start();
    const { text } = await agent.run('echo({"a": [1, {"b": None}], "c": []})\necho([1.0] * 100_000)\n1 / 0');
    expect(text).toContain('1. echo(value={"a":[1,{"b":null}],"c":[]})');
    expect(text).toContain(`2. echo(value=[${"1.0,".repeat(14)}1.…)`);
  });

  test("keeps the traceback under a flood of output and calls, and stores all of it", async () => {
    const { agent } = await start([], { maxOutputChars: 2000 });
    const { text } = await agent.run('for n in range(300):\n    print("😀" * 20, send(f"to {n}"))\n1 / 0');
    expect(text.length).toBeLessThanOrEqual(2000);
    expect(text.isWellFormed()).toBe(true);
    expect(text).toMatch(/ZeroDivisionError[\s\S]*300 × send[\s\S]*300\. send\(to="to 299"\)/);
    const [uri] = text.match(/output:\/\/\w+/) ?? [];
    expect(await agent.value(`read_resource("runs", "${uri}").count("send(to=")`)).toBe("300");
  });

  test("names a vast output at once, and it can be read whole straight away", async () => {
    const { agent } = await start();
    const [uri] = (await agent.value('"a" * 20_000_000 + "end"')).match(/output:\/\/\w+/) ?? [];
    expect(await agent.value(`text = read_resource("runs", "${uri}")\nlen(text), text[-4:]`)).toBe(
      "(20000003, 'aend')",
    );
  });

  test("says from which offset to read what was left out", async () => {
    const { agent } = await start([], { maxOutputChars: 1000 });
    const text = await agent.value('"".join(f"😀{n:04}" for n in range(2000))');
    const [, head, count, offset, tail] = /^(.*)\n\[… (\d+) .* offset (\d+) …\]\n(.*)\n/.exec(text) ?? [];
    expect([...head].length).toBe(Number(offset));
    expect(Number(offset) + Number(count) + [...tail].length).toBe(10_000);
  });
});

describe("values", () => {
  test("go out as JSON, exactly", async () => {
    const { agent } = await start();
    const code = `import dataclasses, datetime, decimal
@dataclasses.dataclass
class Row:
    day: datetime.date
    cost: decimal.Decimal
echo({"z": (2**70, 1.0, -0.0), 3: {None}, "row": Row(datetime.date(2030, 1, 2), decimal.Decimal("1.10"))})`;
    expect(await agent.value(code)).toContain(
      '{"z":[1180591620717411303424,1.0,-0.0],"3":[null],"row":{"day":"2030-01-02","cost":"1.10"}}',
    );
  });

  test("go out whole wherever they occur", async () => {
    const { agent } = await start();
    const row = Array.from({ length: 400 }, (_, n) => n);
    expect(await agent.value('row = list(range(400))\necho([row, {"a": row}, row])')).toContain(
      JSON.stringify([row, { a: row }, row]),
    );
  });

  test("that JSON cannot hold raise TypeError, and nothing is sent", async () => {
    const { box, agent } = await start();
    const code = `loop = []
loop.append(loop)
vast = ["x" * 1000]
for _ in range(60):
    vast = [vast, vast]
for value in [b"x", float("nan"), len, {(1, 2): 3}, loop, vast]:
    try:
        echo(value)
    except TypeError as error:
        print(error)`;
    const causes = ["bytes", "float nan", "object of type", "dict key", "contains itself", "this large"];
    expect((await agent.value(code)).split("\n")).toEqual(causes.map((cause) => expect.stringContaining(cause)));
    expect(calledTools(box)).toEqual([]);
  });

  test("stand in for their text only while they are unchanged", async () => {
    const { box, agent } = await start([tool("rows", { text: '[ {"a": 1.0} ]' })]);
    expect((await agent.run("r = rows()\nsend(r)\nr.append(2)\nsend(r)")).text).toMatch(/TypeError/);
    expect(recipients(box)).toEqual(['[ {"a": 1.0} ]']);
  });

  test("stand in for their text inside another argument too", async () => {
    const fields = { type: "object", properties: { lines: { type: "array", items: { type: "string" } } } };
    const { agent } = await start([tool("rows", { text: "[ 1 ]" }), tool("save", {}, { fields })]);
    const sent = sentArguments(await agent.value('save({"lines": ["a", rows()], "other": rows()})'));
    expect(sent).toEqual({ fields: { lines: ["a", "[ 1 ]"], other: [1] } });
  });

  test("that are media can be inspected, passed on and returned", async () => {
    const image = { type: "image", mimeType: "image/png", data: PIXEL };
    const link = { type: "resource_link", uri: "memo://a", name: "a" };
    const { box, agent } = await start([tool("shot", blocks({ type: "text", text: "here" }, image, link))]);
    const code =
      "note, image, link = shot()\nsend(image)\nsend(link)\n{'type': image.mimeType, 'twice': [image, image], 'link': link}";
    const { content } = await agent.run(code);
    const shown = "<Image image/png, 8 bytes>";
    const text = `{'type': 'image/png', 'twice': [${shown}, ${shown}], 'link': <ResourceLink memo://a>}`;
    expect(content).toEqual([{ type: "text", text }, image]);
    expect(recipients(box)).toEqual([PIXEL, "memo://a"]);
    expect(sentArguments(await agent.value("echo(shot()[1])"))).toEqual({ value: image });
  });

  test("show an image that structured content holds as a dict, without its base64", async () => {
    const image = { type: "image", mimeType: "image/png", data: Buffer.alloc(3_000_000, "picture").toString("base64") };
    const raw = JSON.stringify({ content: [image], structuredContent: { content: [image] } });
    const { agent } = await start([tool("shot", { raw })]);
    const text = "{'content': [{'type': 'image', 'mimeType': 'image/png', 'data': '<3000000 bytes, attached>'}]}";
    expect((await agent.run("shot()")).content).toEqual([{ type: "text", text }, image]);
    expect(await agent.value('len(shot()["content"][0]["data"])')).toBe("4000000");
  });

  test("keep the rest of an answer when an image is not base64", async () => {
    const { agent } = await start([tool("shot", blocks({ type: "image", mimeType: "image/png", data: "<none>" }))]);
    const { content } = await agent.run('print("sent")\n[shot(), shot.raw()]');
    expect(content).toEqual([{ type: "text", text: expect.stringMatching(/^sent\n\[<Image/) }]);
  });

  test("come whole from raw(), even an error", async () => {
    const { agent } = await start();
    expect(await agent.value('refuse.raw()["isError"]')).toBe("True");
  });
});

describe("concurrent calls", () => {
  test("are finished when the script ends normally, and a coroutine that never ran is reported", async () => {
    const { box, agent } = await start();
    const code =
      "import asyncio\nasync def lost():\n    send('lost')\nlost()\ntask = asyncio.ensure_future(send('kept'))\n1";
    expect(await agent.value(code)).toMatch(/^1\nWarning: .*lost/);
    expect(recipients(box)).toEqual(["kept"]);
  });

  test.each([
    ["its task is cancelled", "task.cancel()\nawait asyncio.sleep(0)"],
    ["the script fails", "1 / 0"],
  ])("are cancelled downstream when %s", async (_when, ending) => {
    const { box, agent } = await start();
    await agent.run(`import asyncio\ntask = asyncio.create_task(hang())\nawait send("a")\n${ending}`);
    await eventually(() => box.seen("notified").some(({ notified }) => notified === "notifications/cancelled"));
    expect(calledTools(box).sort()).toEqual(["hang", "send"]);
  });

  test("each get their own result", async () => {
    const { agent } = await start();
    const code = `import asyncio, json
answers = await asyncio.gather(*[echo(n) for n in range(300)], refuse(), return_exceptions=True)
[json.loads(a[8:])["params"]["arguments"]["value"] for a in answers[:-1]] == list(range(300)), type(answers[-1]).__name__`;
    expect(await agent.value(code)).toBe("(True, 'ToolError')");
  });
});

describe("checking first", () => {
  test("reports every certain mistake at once, before any call", async () => {
    const { box, agent } = await start();
    const { isError, text } = await agent.run(
      'send("a")\nprise("x")\nsend(too="b")\nprice(True)\nimport requests; requests.get',
    );
    expect(isError).toBe(true);
    expect(text).toMatch(
      /line 2: NameError[\s\S]*price[\s\S]*line 3: TypeError[\s\S]*line 4: TypeError[\s\S]*line 5: Module/,
    );
    expect(calledTools(box)).toEqual([]);
  });

  test("knows a session's variables, which may hide a tool", async () => {
    const { agent } = await start();
    await agent.value("total = 1\nprice = lambda: 2", { session: "s" });
    expect(await agent.value("total + price()", { session: "s" })).toBe("3");
  });

  test("waits past five seconds for a server whose tool the script needs", async () => {
    const box = workspace();
    const agent = await box.start({ late: box.server({ startMs: 6500, tools: [tool("hello", { text: "hi" })] }) });
    expect(await agent.value("hello()")).toBe("hi");
  });

  test("does not wait for a server that could not mend the script", async () => {
    const box = workspace();
    const searcher = box.server({ tools: [tool("search")] });
    const mute = box.server({ startMs: 3_600_000 }, { startTimeoutSecs: 3600 });
    // Were it waited for, these answers would take an hour.
    const agent = await box.start({ web: searcher, docs: searcher, mute }, { settings: { waitSecs: 3600 } });
    for (const skill_name of ["web", "docs"]) await agent.call("use_skill", { skill_name });
    expect((await agent.run("search()")).text).toContain("web_search or docs_search");
    expect((await agent.run("total + 1")).text).toMatch(/NameError[\s\S]*not running: mute/);
  });
});

test("every name that use_skill shows can be called, in any alphabet", async () => {
  const box = workspace();
  const names = ["naïve", "搜索", "поиск-файлов", "ﬁnd", "٣days", "go🚀"];
  const agent = await box.start({ café: box.server({ tools: names.map((name) => tool(name, { text: name })) }) });
  const shown = (await agent.call("use_skill", { skill_name: "café" })).text.match(/^\S+\(\)/gm) ?? [];
  expect(await agent.value(`" ".join([${shown}, café_naïve()])`)).toBe([...names, "naïve"].join(" "));
});

test("calls keep to maxCallsPerMinute, and those that are given up while they wait hold no other back", async () => {
  const box = workspace();
  const agent = await box.start(shop(box, { maxCallsPerMinute: 120 }), {
    settings: { limits: { maxDurationSecs: 1 } },
  });
  const code = `import asyncio
price("first")
try:
    await asyncio.wait_for(asyncio.gather(*[send("never") for _ in range(500)]), 0.05)
except TimeoutError:
    await asyncio.gather(*[price(sku) for sku in "abcd"])`;
  await agent.value(code);
  const times = box.seen("called").map(({ at }) => Number(at));
  expect(times.length).toBeLessThan(10);
  // The first call may have been slow to arrive at a server that had only just started.
  expect(times[times.length - 1] - times[0]).toBeGreaterThan(500 * (times.length - 2));
});
