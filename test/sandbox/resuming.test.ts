import { describe, expect, test } from "vitest";
import { tool } from "../fixtures/scripted.js";
import { calledTools, crash, eventually, inBackground, recipients, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "../runs/stores.js";

const READ_ONLY = { annotations: { readOnlyHint: true } };
const TOOLS = [tool("look", { text: "seen" }, { at: {} }, [], READ_ONLY), tool("export", { size: 5_000_000 })];

async function start(entry = {}, options = {}) {
  const box = workspace();
  return { box, agent: await box.start(shop(box, entry, TOOLS), options) };
}

function attemptIn(text: string | null): string {
  const id = text?.match(/attempt_\w+/)?.[0];
  if (!id) throw new Error(`No attempt in: ${text}`);
  return id;
}

describe("the report of a failure", () => {
  test("lists every write and failure, counts only what succeeded, and collapses reads", async () => {
    const { agent } = await start();
    const code = "for n in range(200):\n    look(n)\n    send(f'to {n}')\nrefuse.raw()\nrefuse()";
    const { text } = await agent.run(code);
    expect(text).toContain("Reads that succeeded: 200 × look.");
    expect(text).toContain("(200 × send; 2 did not succeed); the effects of those that succeeded stand:");
    expect(text.match(/^\d+\. send\(/gm)).toHaveLength(200);
    expect(text).not.toMatch(/^\d+\. look/m);
  });

  test("tells a call that never left from one that got no answer", async () => {
    const { agent } = await start({ maxConcurrency: 1 });
    const code = "import asyncio\nprice('warm')\nawait asyncio.wait_for(asyncio.gather(hang(), send('ann')), 0.3)";
    expect((await agent.run(code)).text).toMatch(/hang\(\) was sent but not answered.*\n.*send.* was not sent$/);
  });

  test("offers no attempt when no call was made", async () => {
    expect((await (await start()).agent.run("1 / 0")).text).not.toContain("resume");
  });
});

describe("a resumed script", () => {
  test("uses each record once, however the call is spelled, and makes the other calls", async () => {
    const { box, agent } = await start();
    const resume = attemptIn((await agent.run('send("a")\nsend("a")\nlook({"x": 1, "y": 2**70})\nrefuse()')).text);
    const code = 'look(at={"y": 2**70, "x": 1})\n[shop_send(to="a"), send.raw("a")["content"][0]["text"], send("a")]';
    const { content } = await agent.run(code, { resume });
    expect(content).toMatchObject([
      { text: "['sent', 'sent', 'sent']" },
      { text: expect.stringMatching(/^Reused 3 calls/) },
    ]);
    expect(calledTools(box)).toEqual(["send", "send", "look", "refuse", "send"]);
  });

  test("that fails sooner than its attempt did forgets none of that attempt's writes", async () => {
    const { box, agent } = await start();
    const first = attemptIn((await agent.run('send("a")\nsend("b")\n1 / 0')).text);
    const second = attemptIn((await agent.run('send("a")\nsend("c")\n1 / 0', { resume: first })).text);
    const third = attemptIn((await agent.run("not_a_name", { resume: second })).text);
    for (const resume of [third, first]) await agent.value('for to in "abcd": send(to)', { resume });
    expect(recipients(box)).toEqual(["a", "b", "c", "d"]);
  });

  test("is told again of a write whose outcome is unknown, or whose result was too large to keep", async () => {
    const { box, agent } = await start();
    const resume = attemptIn((await agent.run("import asyncio\nexport()\nawait asyncio.wait_for(hang(), 0.3)")).text);
    expect((await agent.run("hang()", { resume })).text).toMatch(/OutcomeUnknown: .* It was not sent again/);
    expect((await agent.run("export()", { resume })).text).toMatch(/ToolError: .* too large to keep/);
    expect(calledTools(box)).toEqual(["export", "hang"]);
  });

  test("says which earlier writes it did not match, and needs no second approval for those that it did", async () => {
    let questions = 0;
    const onQuestion = () => ({ action: "accept", content: { asked: ++questions } });
    const { agent } = await start({ confirmTools: ["send"] }, { onQuestion });
    const resume = attemptIn((await agent.run('send("a")\nsend("b")\n1 / 0')).text);
    expect(await agent.value('send("a")', { resume })).toMatch(
      /Note: this script did not match 1 call.*\nsend\(to="b"\)/,
    );
    expect(questions).toBe(2);
  });

  test("is not started with an attempt that is unknown, another token's, in use or misnamed", async () => {
    const box = workspace();
    const tokens = { one: { token: "first-token" }, two: { token: "second-token" } };
    const product = await box.listen(shop(box), { settings: { http: { tokens } } });
    const [one, two] = await Promise.all(
      ["first-token", "second-token"].map((token) => box.connect(product, { token })),
    );
    const resume = attemptIn((await one.run('send("a")\n1 / 0')).text);
    expect((await two.run('send("b")', { resume })).text).toMatch(/^There is no attempt/);
    expect((await one.run('send("b")', { resume: "attempt_0" })).text).toMatch(/^There is no attempt/);
    expect((await one.run('send("b")', { attempt: resume })).text).toMatch(/attempt: no such argument/);
    one.run("hang()", { resume }).catch(() => {});
    await eventually(() => calledTools(box).includes("hang"));
    expect((await one.run('send("b")', { resume })).text).toMatch(/^Another script is resuming/);
    expect(recipients(box)).toEqual(["a"]);
  });
});

describeBothStores("resuming and durable runs", (kind) => {
  test("a resumed run keeps its records across a crash, and a failed run can be resumed by another process", async () => {
    const settings = { runs: storeSettings(kind, { leaseSecs: 0.5 }) };
    const box = workspace();
    const config = box.file({ mcpServers: shop(box), settings });
    const first = await box.startWith(config);
    const resume = attemptIn((await first.run('for to in "aabz": send(to)\n1 / 0')).text);
    const id = await inBackground(
      first,
      'import time\nsend("a")\nsend("c")\ntime.sleep(2)\nfor to in "aab": send(to)\n1 / 0',
      { resume },
    );
    await eventually(() => recipients(box).includes("c"));
    await eventually(async () => (await first.value(`get_run("${id}")["calls"][-1]["status"]`)) === "succeeded");
    await crash(first.product);

    const second = await box.startWith(config);
    const { error, output } = await runOnce(second, id);
    expect(output).toMatch(/^Reused 3 calls/);
    await second.value('for to in "aaabczd": send(to)', { resume: attemptIn(error) });
    expect(recipients(box).join("")).toBe("aabzcad");
  });
});
