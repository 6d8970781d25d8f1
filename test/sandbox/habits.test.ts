// What models write, weaker ones above all, as an agent would send it.
import { describe, expect, test } from "vitest";
import type { Agent } from "../fixtures/agent.js";
import { sentArguments, tool } from "../fixtures/scripted.js";
import { calledTools, eventually, inBackground, runId, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

const str = { type: "string" };
const int = { type: "integer" };

const TRACKER = [
  tool(
    "listIssues",
    {},
    { assigneeLogin: str, state: { enum: ["open", "closed"] }, limit: { ...int, minimum: 1, maximum: 100 } },
    [],
    { annotations: { readOnlyHint: true } },
  ),
  tool("get-issue", {}, { id: str }, ["id"]),
  tool("close_issue", {}, { issue_id: int }, ["issue_id"], { annotations: { destructiveHint: true } }),
  tool("shot", {}, { scale: { ...str, default: "css" } }, ["scale"]),
  tool(
    "bulk",
    {},
    {
      rows: {
        type: "array",
        items: { type: "object", properties: { id: str, cost: { type: "number" }, state: { enum: ["open"] } } },
      },
    },
    ["rows"],
  ),
  tool("assign", {}, { to: { type: "object", properties: { userId: int, teamId: int }, required: ["userId"] } }, [
    "to",
  ]),
  tool("counter", { raw: '{"content":[{"type":"text","text":"7"}],"structuredContent":{"result":7}}' }),
  tool("post", { text: '{"ok": false, "error": "channel_not_found"}' }),
  tool("fine", { text: '{"ok": true, "error": ""}' }),
  tool("flag", {}, { on: { type: "boolean" } }, ["on"]),
  tool("list", { text: "listed" }),
  tool("raw", { text: "plain" }),
  tool("wait", { text: "ok", delayMs: 400 }),
];

async function start(entry: object = {}, more: (box: ReturnType<typeof workspace>) => object = () => ({})) {
  const box = workspace();
  return { box, agent: await box.start({ tracker: box.server({ tools: TRACKER }, entry), ...more(box) }) };
}

const firstBlock = async (agent: Agent, code: string): Promise<string> => {
  const { content, isError, text } = await agent.run(code);
  if (isError || content[0].type !== "text") throw new Error(`${code}\n${text}`);
  return content[0].text;
};
const sent = async (agent: Agent, code: string): Promise<unknown> => sentArguments(await firstBlock(agent, code));
const notes = async (agent: Agent, code: string): Promise<string[]> =>
  (await agent.value(code)).match(/^Note:.*/gm) ?? [];

async function failure(agent: Agent, code: string): Promise<string> {
  const { isError, text } = await agent.run(code);
  expect(isError, code).toBe(true);
  return text;
}

describe("arguments", () => {
  test("with one possible meaning are sent as the schema wants them", async () => {
    const { agent } = await start();
    const cases: Record<string, object> = {
      "shot()": { scale: "css" },
      "shot({})": { scale: "css" },
      'assign({"user_id": "1", "team_id": 2})': { to: { userId: 1, team_id: 2 } },
      "close_issue(counter())": { issue_id: 7 },
      "get_issue(counter())": { id: "7" },
      'call_tool("close_issue", {"issueId": counter()})': { issue_id: 7 },
      "get_issue(7)": { id: "7" },
      "get_issue(2**70)": { id: "1180591620717411303424" },
      'flag("true")': { on: true },
      "flag(str(False))": { on: false },
      'get_issue("true")': { id: "true" },
      'close_issue("7")': { issue_id: 7 },
      'close_issue(issueId=f"{-7}")': { issue_id: -7 },
      'listIssues({"assignee_login": "me"}, state="OPEN")': { assigneeLogin: "me", state: "open" },
      'args = {"issueId": "3"}\nclose_issue(args)': { issue_id: 3 },
      'bulk([{"id": 1, "cost": "1.50", "state": "Open"}])': { rows: [{ id: "1", cost: 1.5, state: "open" }] },
    };
    for (const [code, expected] of Object.entries(cases)) expect(await sent(agent, code), code).toEqual(expected);
  });

  test("that a conversion would change are refused, as literals and as computed values", async () => {
    const { agent, box } = await start();
    const cases = [
      ["get_issue", "True"],
      ["get_issue", "1.10"],
      ["close_issue", '"007"'],
      ["close_issue", '"1.5"'],
      ["close_issue", '" 7"'],
      ["close_issue", '""'],
      ["close_issue", "True"],
      ["close_issue", '"true"'],
      ["flag", '"yes"'],
      ["flag", '"1"'],
    ];
    for (const [name, value] of cases) {
      expect(await failure(agent, `${name}(${value})`)).toMatch(/was not run[\s\S]*must be/);
      expect(await failure(agent, `${name}([${value}][0])`)).toMatch(/TypeError.*must be/);
    }
    expect(await failure(agent, 'bulk([{"cost": "0.12345678901234567890123"}])')).toMatch(/must be float/);
    expect(await failure(agent, 'close_issue(**{"issue_id": 1, "issueId": 2})')).toMatch(/multiple values/);
    expect(calledTools(box)).toEqual([]);
  });

  test("may be declared under a condition, and then come last", async () => {
    const size = { properties: { size: int } };
    const conditions = JSON.parse(
      `{"if": {"properties": {"mode": {"const": "crop"}}}, "then": ${JSON.stringify(size)}}`,
    );
    const inputSchema = {
      properties: { mode: str, zoom: int },
      allOf: [conditions],
      dependentSchemas: { zoom: { properties: { anchor: str } } },
    };
    const { agent } = await start({}, (box) => ({ paint: box.server({ tools: [{ name: "edit", inputSchema }] }) }));
    expect(await sent(agent, 'edit("crop", 2, size="3", anchor="top")')).toEqual({
      mode: "crop",
      zoom: 2,
      size: 3,
      anchor: "top",
    });
    expect((await agent.call("use_skill", { skill_name: "paint" })).text).toContain(
      "edit(mode: str = None, zoom: int = None, anchor: str = None, size: int = None)",
    );
  });
});

describe("names", () => {
  test("reach the tool in every spelling", async () => {
    const { agent } = await start();
    for (const code of [
      "getIssue(1)",
      "tracker.get_issue(1)",
      "tracker.getIssue(1)",
      "import tracker as t\nt.get_issue(1)",
      "from tracker import getIssue as g\ng(1)",
      "from tracker import *\nget_issue(list([1])[0])",
      "from skills import tracker\ntracker.get_issue(1)",
      "from servers.tracker import getIssue as g\ng(1)",
      "import skills.tracker\nskills.tracker.get_issue(1)",
      "from tools import (\n  get_issue,\n)\nget_issue(1)",
      "from mcp_tools import *\nget_issue(1)",
      "from mcp import ClientSession\ndefault_api.get_issue(id=1)",
      "tools = [1]\nget_issue(tools.count(1))",
      'use_skill("tracker")\nget_issue(1)',
      'getattr(tracker, "get_" + "issue")(1)',
      'tracker.get_issue.raw(1)["content"][0]["text"]',
      'call_tool("get-issue", {"id": 1})',
      'call_tool("get" + "_issue", id=1)',
      'call_tool("tracker", "get-issue", {"id": 1})',
      'call_tool("tracker.getIssue", arguments={"id": 1})',
      'await call_tool(server="tracker", name="get-issue", arguments={"id": 1})',
      'call_tool.raw("get_issue", {"id": 1})["content"][0]["text"]',
    ])
      expect(await sent(agent, code), code).toEqual({ id: "1" });
    expect(await agent.value('[tracker.list(), call_tool("list"), tracker.raw(), list("a")]')).toBe(
      "['listed', 'listed', 'plain', ['a']]",
    );
  });

  test("of every kind run side by side", async () => {
    const { agent, box } = await start();
    await agent.value(
      'import asyncio\nfrom tracker import wait as w\nawait asyncio.gather(w(), tracker.wait(), call_tool("wait"))',
    );
    expect(Math.max(...box.seen("called").map(({ inFlight = 0 }) => inFlight))).toBe(3);
  });

  test("of the script and of the library win", async () => {
    const { agent } = await start({}, (box) => ({
      time: box.server({
        tools: [tool("now", { text: "noon" }), tool("sleep", { text: "tool" }, { bed: str }, ["bed"])],
      }),
      fetch: box.server({ tools: [tool("fetch", { text: "page" })] }),
    }));
    expect(await agent.value("import time\n[time.sleep(0.001), time.now(), sleep('a')]")).toBe(
      "[None, 'noon', 'tool']",
    );
    expect(await agent.value("from time import now, sleep\n[now(), sleep(0.001)]")).toBe("['noon', None]");
    expect(await agent.value("import fetch\n[fetch(), fetch.fetch(), time.now()]")).toBe("['page', 'page', 'noon']");
    expect(
      await agent.value(
        "tracker = 'a b'\ndef list_issues(): return 1\ndef call_tool(): return 2\nnull = 3\n[tracker.split(), list_issues(), call_tool(), null]",
      ),
    ).toBe("[['a', 'b'], 1, 2, 3]");
    for (const code of ["print(tracker)", "Counter()"]) expect(await failure(agent, code)).toMatch(/NameError/);
  });

  test("give no way round an approval or a blocked tool", async () => {
    const { agent, box } = await start({ confirmTools: ["close_issue"], blockedTools: ["shot"] });
    for (const code of ["closeIssue(1)", "tracker.close_issue(1)", 'call_tool("close" + "Issue", {"issue_id": 1})']) {
      const run = await runOnce(agent, runId(await agent.value(code)), "needs_approval");
      expect(run.status).toBe("needs_approval");
    }
    for (const code of [
      "tracker.shot()",
      "from tracker import shot\nshot()",
      'call_tool("shot")',
      'call_tool("tracker", "shot")',
    ])
      expect(await failure(agent, code)).toMatch(/no tool/);
    expect(calledTools(box)).toEqual([]);
  });

  test("that two skills share are not guessed at, unless the client was shown one", async () => {
    const box = workspace();
    const agent = await box.start({
      early: box.server({ tools: [tool("find_all", { text: "early" })] }),
      late: box.server({ tools: [tool("grow", { text: "ok", adds: tool("find_all", { text: "late" }) })] }),
    });
    expect((await agent.call("use_skill", { skill_name: "early" })).text).toMatch(/^find_all\(/m);
    await agent.value("grow()");
    await eventually(async () =>
      (await agent.call("use_skill", { skill_name: "late" })).text.includes("late_find_all("),
    );
    expect(await agent.value("[find_all(), late.find_all()]")).toBe("['early', 'late']");
    expect(await failure(agent, "findAll()")).toMatch(/early_find_all or late_find_all/);
    expect(await failure(agent, 'call_tool("find" + "_all")')).toMatch(/Several skills/);
  });
});

describe("a script", () => {
  test("may return, use JSON's constants, import what it never uses, and come in a fence", async () => {
    const { agent } = await start();
    const cases = {
      "for n in range(5):\n  try:\n    if n == 2:\n      return n\n  finally:\n    print(n)\n9": "0\n1\n2\n2",
      "import contextlib\nwith contextlib.nullcontext():\n  return await tracker.list()": "listed",
      "def f(): return [true, false, null]\nf()": "[True, False, None]",
      "import requests, json\nfrom bs4 import BeautifulSoup\nfrom urllib import request, parse\njson.dumps(parse.quote(' '))":
        '"%20"',
      "try:\n  import toml\n  has = True\nexcept ImportError:\n  has = False\nhas": "False",
      "def probe():\n  import toml\ntry:\n  probe()\nexcept Exception:\n  return 'none'": "none",
      "Here's the script:\n\n  ```python\n  x = 1\n  x + 1\n  ```\nIt adds.": "2",
      '```\ntext = """\n```js\na\n```\n"""\nlen(text)\n```': "13",
      'text = """\n```python\n1\n```\n"""\nlen(text)': "17",
    };
    for (const [code, expected] of Object.entries(cases)) expect(await agent.value(code), code).toBe(expected);
    expect(await failure(agent, "Try:\n```py\nx = 1\nx / 0\n```")).toMatch(/line 4/);
    for (const code of [
      "```\n1\n```\nor\n```\n2\n```",
      'text = """\n```python\n1\n```\n"""\nlen(text',
      "class A:\n  return 1",
    ])
      expect(await failure(agent, code)).toMatch(/SyntaxError/);
  });

  test("keeps its habits in a session and in a run that is saved on the way", async () => {
    const { agent } = await start();
    const session = { session: "s" };
    await agent.value("import tracker as t\nimport numpy\ndef f(): return [t.list(), null]", session);
    expect(await agent.value("return f()", session)).toBe("['listed', None]");
    await agent.value("import tracker", session);
    expect(await agent.value("tracker.closeIssue(1)", session)).toContain("close_issue");
    const code =
      '```python\nimport time, pandas\ntime.sleep(1.5)\nif true:\n  return [tracker.list(), call_tool("li" + "st"), shot.__doc__[:5]]\n```';
    expect(await runOnce(agent, await inBackground(agent, code))).toMatchObject({
      result: ["listed", "listed", "shot("],
    });
  });
});

test("a note comes once for each kind and line", async () => {
  const { agent } = await start();
  expect(
    await notes(agent, 'for n in [0, 500]:\n  listIssues(limit=n)\nlistIssues(state="merged")\nlistIssues("me")\n1'),
  ).toEqual([
    "Note: line 2: listIssues() argument 'limit' is 0, outside its bounds (1..100).",
    `Note: line 3: listIssues() argument 'state' is "merged", which is not one of "open", "closed".`,
    "Note: line 4: listIssues() took 'assigneeLogin' by position. It has several optional parameters, so use keywords.",
  ]);
  const ignored =
    "import asyncio\nfor _ in range(3): post()\nawait tracker.post()\nawait asyncio.gather(*[post() for _ in 'ab'])\n1";
  expect((await notes(agent, ignored)).map((note) => /line (\d).*channel_not_found/.exec(note)?.[1])).toEqual([
    "2",
    "3",
    "4",
  ]);
  expect(
    await notes(
      agent,
      "fine()\nr = post()\nrows = []\nrows.append(post())\nrows.extend(iter(post, r))\nlistIssues(limit=100)\npost()",
    ),
  ).toEqual([]);
});

test("a note tells of an ignored HTTP error, and of a result that is taken for a list or for None", async () => {
  const tools = [
    tool("page", { text: '{"object": "error", "status": 404, "message": "No such page"}' }),
    tool("created", { text: '{"status": 201, "message": "Created"}' }),
    tool("one_row", { text: '{"sku": "B-2", "units": 0}' }),
    tool("all_rows", { text: '[{"sku": "B-2"}]' }),
    tool("select", { text: `[{'name': "o'x", 'email': None, 'at': (1,)}]` }),
    tool("nobody", { raw: '{"content":[{"type":"text","text":"null"}],"structuredContent":{"result":null}}' }),
    tool("listing", { text: "[FILE] it's.txt" }),
  ];
  const { agent } = await start({}, (box) => ({ data: box.server({ tools }) }));
  const noted = {
    "page()\n1": /^1\nNote: line 1: .*reports a failure.*No such page/,
    "rows = one_row()\nlen(rows)": /^2\nNote: line 1: one_row\(\) returned a dict.*B-2/,
    'r = one_row()\nlen(r.get("rows", []))': /^0\nNote: line 1: one_row\(\) returned no key "rows".*B-2/,
    'page().get("results", [])': /^\[\]\nNote: line 1: page\(\) returned no key "results".*No such page/,
    'select()[0]["name"]': /TypeError[\s\S]*Note: line 1: select\(\) returned text.*parse_data/,
    "user = nobody()\nuser is None": /^False\nNote: line 1: .*Write: r\["result"\] is None$/,
    "(user := await nobody()) is not None": /^True\nNote: line 1: nobody\(\) returned/,
    "len(await select())": /^44\nNote: line 1: select\(\) returned text.*parse_data/,
    '[row["name"] for row in select()]': /TypeError[\s\S]*Note: line 1: select\(\) returned text.*parse_data/,
  };
  for (const [code, expected] of Object.entries(noted)) expect((await agent.run(code)).text, code).toMatch(expected);
  const quiet = {
    "created()\n1": "1",
    'created().get("errors", [])': "[]",
    'r = one_row()\nr["units"], r.get("tags", [])': "(0, [])",
    'nobody()["result"] is None, counter() is None': "(True, False)",
    "len(all_rows()), len(listing())": "(1, 15)",
    "r = one_row()\n[r[key] for key in r]": "['B-2', 0]",
    "r = one_row()\nrows = [r] if isinstance(r, dict) else r\nlen(rows)": "1",
    "from skillful import parse_data\nrows = select()\nrows = parse_data(rows)\nlen(rows)": "1",
  };
  for (const [code, expected] of Object.entries(quiet)) expect(await agent.value(code), code).toBe(expected);
});

test("a result that is read only as MCP's blocks is given as those, unless it has a list of that name", async () => {
  const tools = [
    tool("words", { text: "two words" }),
    tool("row", { text: '{"a": 1}' }),
    tool("page", { text: '{"content": [{"text": "its own"}]}' }),
  ];
  const { agent } = await start({}, (box) => ({ data: box.server({ tools }) }));
  const code = `import json
r = await row()
words()["content"][0]["text"], json.loads(r["content"][0]["text"]), page()["content"][0]["text"]`;
  expect(await agent.value(code)).toBe("('two words', {'a': 1}, 'its own')");
  const careful = 'r = row()\ntry: v = r["content"][0]["text"]\nexcept KeyError: v = r\nv["a"]';
  expect(await agent.value(careful)).toBe("1");
});

describe("hints", () => {
  test("say that a result has no content blocks", async () => {
    const { agent } = await start();
    for (const call of ["tracker.list()", "fine()"]) {
      for (const path of ['["content"][0]["text"]', ".content[0].text"])
        expect(await failure(agent, `r = ${call}\nprint(r)\nr${path}`)).toContain(`Leave out ${path}.`);
    }
    expect(await failure(agent, 'fine.raw()["content"][0]["text"]["ok"]')).toContain("json.loads");
  });

  test("say that a script cannot read what use_skill shows", async () => {
    const { agent } = await start();
    for (const code of ['print(use_skill("tracker"))\n1', 'use_skill("tracker")\nuse_skill("paint")'])
      expect(await failure(agent, code)).toContain("Call it outside the script");
  });

  test("give every certain mistake at once", async () => {
    const { agent, box } = await start();
    const text = await failure(
      agent,
      'from tracker import nope\nr = tracker.list_issues({"asignee": "me", "limit": "ten"})\ntracker.close_isue(1)\njson.dumps(r)',
    );
    for (const part of [
      "has no tool 'nope'",
      "'asignee'",
      "must be int",
      "Did you mean 'close_issue'",
      "import 'json'",
    ])
      expect(text).toContain(part);
    expect(text).not.toContain("session");
    expect(calledTools(box)).toEqual([]);
    expect(await failure(agent, 'listIssues(**{"limit": [], "stat": 1})')).toMatch(/'stat'.*\n.*must be int/);
  });

  test("lead somewhere", async () => {
    const { agent } = await start({}, (box) => ({
      files: box.server({ tools: [tool("read_file"), tool("write_file")] }),
    }));
    expect(await failure(agent, '{"1": 0, 2: 0}[1]')).toContain("keys are '1', 2.");
    expect(await failure(agent, 'open("a.txt").read()')).toMatch(/Nothing is mounted.*read_file/);
    expect(await failure(agent, 'open("a.txt", "w")')).toMatch(/Nothing is mounted.*write_file/);
    expect(await failure(agent, "rows")).toContain("`session`");
    expect(await failure(agent, "list_isues()")).not.toContain("`session`");
    expect(await agent.value("help(shot)")).toMatch(/^shot\(scale: str = "css"\).*\n {2}The shot tool/);
    expect(await agent.value("tracker.shot.__doc__")).toContain("The shot tool.");
    expect(await agent.value("help(files)")).toMatch(/read_file\([\s\S]*write_file\(/);
  });

  test("and listings leave out what is disabled, but a call of it names the setting", async () => {
    const box = workspace();
    const agent = await box.start(shop(box));
    expect((await agent.call("use_skill", { skill_name: "runs" })).text).not.toContain("create_schedule");
    expect((await agent.call("list_skills", { query: "create schedule" })).text).not.toContain("create_schedule");
    expect(await failure(agent, "create_schedul()")).not.toContain("create_schedule");
    for (const name of ["create_schedule", "runs.create_schedule"])
      expect(await failure(agent, `${name}("1", every_secs=60)`)).toContain("allowSchedules");
  });
});

test("a signature shows bounds and effects, and a long enum when asked in full", async () => {
  const zones = Array.from({ length: 150 }, (_, index) => `zone${index}`);
  const { agent } = await start({}, (box) => ({
    clock: box.server({ tools: [tool("at", {}, { zone: { enum: zones } })] }),
  }));
  const { text } = await agent.call("use_skill", { skill_name: "tracker" });
  expect(text).toMatch(/^listIssues\(.*limit: int \(1\.\.100\) = None.* # read-only$/m);
  expect(text).toMatch(/^close_issue\(.* # destructive$/m);
  expect(text).toMatch(/^get_issue\([^#\n]*$/m);
  expect((await agent.call("use_skill", { skill_name: "clock" })).text).not.toContain("zone149");
  expect((await agent.call("use_skill", { skill_name: "clock", tools: ["at"] })).text).toContain("zone149");
});
