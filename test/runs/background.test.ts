import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { posix, testNeeding } from "../fixtures/parts.js";
import { tool } from "../fixtures/scripted.js";
import {
  calledTools,
  crash,
  eventually,
  getRun,
  inBackground,
  jsonOf,
  poolProcesses,
  recipients,
  runId,
  runOnce,
  shop,
} from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "./stores.js";

const lookup = tool("lookup", { text: "found", delayMs: 1500 }, {}, [], { annotations: { readOnlyHint: true } });

describeBothStores("a background run", (kind) => {
  async function start({ runs = {}, ...settings }: Record<string, unknown> = {}) {
    const stored = storeSettings(kind, { leaseSecs: 1.5, ...Object(runs) });
    const box = workspace();
    const config = box.file({ mcpServers: shop(box, {}, [lookup]), settings: { runs: stored, ...settings } });
    return { box, config, agent: await box.startWith(config) };
  }

  test("shows its output, exact result and calls, to an agent and to a person", async () => {
    const { box, config, agent } = await start();
    const id = await inBackground(agent, 'print("hi \\x1b[2J")\n{"n": 2**70, "f": 1.0, "s": send("ann")}');
    expect(await runOnce(agent, id)).toMatchObject({
      status: "succeeded",
      output: "hi \x1b[2J\n",
      error: null,
      calls: [{ tool: "send", arguments: 'to="ann"', status: "succeeded", duration_ms: expect.any(Number) }],
    });
    expect(await agent.value(`get_run("${id}")["result"]`)).toBe(
      "{'n': 1180591620717411303424, 'f': 1.0, 's': 'sent'}",
    );
    expect(await jsonOf(agent, '[run["id"] for run in list_runs(status="succeeded")]')).toEqual([id]);
    const { stdout } = await box.command(["runs", "show", id, "--config", config]);
    expect(stdout).toMatch(/succeeded[\s\S]*send\(to="ann"\) -> "sent" \(\d+ ms\)[\s\S]*hi \uFFFD\[2J[\s\S]*'n': 118/);
  });

  test("that fails has its traceback, and a syntax error is reported at once", async () => {
    const { agent } = await start();
    expect(await runOnce(agent, await inBackground(agent, "1 / 0"))).toMatchObject({
      status: "failed",
      error: expect.stringMatching(/line 1[\s\S]*ZeroDivisionError/),
    });
    expect(await agent.run("1 +", { background: true })).toMatchObject({ isError: true });
    expect(await agent.value("len(list_runs())")).toBe("1");
    expect((await agent.run('get_run("run_0")')).text).toMatch(/ToolError: There is no run "run_0"/);
  });

  test("comes of a script that outlasts the wait, with its call still in flight", async () => {
    const { box, agent } = await start({ waitSecs: 1 });
    await agent.call("use_skill", { skill_name: "shop" });
    const answer = await agent.value('print("so far")\nfirst = slow()\nprint("later")\nfirst + send("a")');
    expect(answer).toMatch(/background[\s\S]*get_run/);
    await eventually(() => recipients(box).length > 0);
    expect(await runOnce(agent, runId(answer))).toMatchObject({ result: "oksent", output: "so far\nlater\n" });
    expect(calledTools(box)).toEqual(["slow", "send"]);
  });

  test("can be cancelled while it calls, computes or sleeps", async () => {
    const { box, config, agent } = await start();
    const waits = ["hang()", "while True: pass", "import time; time.sleep(1e9)"];
    const ids = await Promise.all(waits.map((wait) => inBackground(agent, `send("before")\n${wait}\nsend("after")`)));
    await eventually(() => calledTools(box).length === 4);
    expect((await runOnce(agent, ids[2], "waiting")).status).toBe("waiting");
    expect((await box.command(["runs", "cancel", ids[0], "--config", config])).code).toBe(0);
    expect(await jsonOf(agent, `[cancel_run(id) for id in ${JSON.stringify(ids)}]`)).toEqual([false, true, true]);
    await eventually(() => box.seen("notified").some(({ notified }) => notified === "notifications/cancelled"));
    expect(await getRun(agent, ids[0])).toMatchObject({ status: "cancelled", calls: [{}, { status: "unknown" }] });
    expect(recipients(box)).toEqual(["before", "before", "before"]);
  });

  test("survives a killed server: the same clock, randomness and output, and no call twice", async () => {
    const { box, config, agent } = await start();
    const code = `import asyncio, random, time, uuid
mark = f"{random.random()} {time.time()} {uuid.uuid4()}"
print("once")
send(mark)
outcomes = await asyncio.gather(slow(), lookup(), return_exceptions=True)
send(mark)
[type(outcomes[0]).__name__, outcomes[1]]`;
    const id = await inBackground(agent, code);
    await eventually(() => calledTools(box).length === 3);
    await crash(agent.product);
    const run = await runOnce(await box.startWith(config), id);
    expect(run).toMatchObject({ status: "succeeded", result: ["OutcomeUnknown", "found"], output: "once\n" });
    expect(calledTools(box).sort()).toEqual(["lookup", "lookup", "send", "send", "slow"]);
    expect(new Set(recipients(box)).size).toBe(1);
  });

  test("recovers from a checkpoint and a journal after many large results", async () => {
    const { box, config, agent } = await start();
    const code = `sizes = []
for n in range(60):
    sizes.append(len(echo("x" * 20000)) > 20000)
    print(n)
try:
    hang()
except OutcomeUnknown:
    pass
sum(sizes)`;
    const id = await inBackground(agent, code);
    await eventually(() => calledTools(box).includes("hang"));
    await crash(agent.product);
    const output = Array.from({ length: 60 }, (_, n) => `${n}\n`).join("");
    expect(await runOnce(await box.startWith(config), id)).toMatchObject({ result: 60, output });
    expect(calledTools(box)).toHaveLength(61);
  });

  testNeeding(posix)("goes on when its sandbox process dies, and its call in flight is not lost", async () => {
    const { box, agent } = await start();
    const id = await inBackground(agent, 'send("a") + slow()');
    await eventually(() => calledTools(box).includes("slow"));
    for (const pid of poolProcesses(agent.product)) process.kill(pid, "SIGKILL");
    await eventually(() => agent.product.stderr.includes("SIGKILL"));
    expect((await runOnce(agent, id)).result).toBe("sentok");
    expect(calledTools(box)).toEqual(["send", "slow"]);
  });

  testNeeding(posix)("is handed from a stopping worker to the next, with its call finished", async () => {
    const { box, config, agent } = await start({ runs: { workersOnly: true } });
    const id = await inBackground(agent, 'slow() + send("a")');
    await sleep(700);
    expect((await getRun(agent, id)).status).toBe("queued");
    const first = box.spawn(["worker", "--config", config]);
    await eventually(() => calledTools(box).includes("slow"));
    first.child.kill("SIGTERM");
    expect(await first.exited).toBe(0);
    box.spawn(["worker", "--config", config]);
    expect((await runOnce(agent, id)).result).toBe("oksent");
    expect(calledTools(box)).toEqual(["slow", "send"]);
  });

  test("stays bound to its tool when another server takes the name", async () => {
    const runs = storeSettings(kind);
    const box = workspace();
    const write = (servers: object, workersOnly: boolean): string =>
      box.file({ mcpServers: servers, settings: { runs: { ...runs, workersOnly } } }, "mcp.json");
    const first = await box.startWith(write(shop(box), true));
    const id = await inBackground(first, 'send("a")');
    await first.product.stop();
    const rival = box.server({ tools: [tool("send", { text: "wrong" })] });
    expect((await runOnce(await box.startWith(write({ rival, ...shop(box) }, false)), id)).result).toBe("sent");
  });

  test("is refused past the cap on the backlog, and pruned once it is old", async () => {
    const { box, config, agent } = await start({ runs: { workersOnly: true, maxQueued: 1, keepSecs: 1 } });
    await inBackground(agent, 'send("a")');
    expect((await agent.run("2", { background: true })).text).toMatch(/settings\.runs\.maxQueued/);
    box.spawn(["worker", "--config", config]);
    await eventually(async () => (await agent.value("list_runs()")) === "[]");
    expect(recipients(box)).toEqual(["a"]);
  });
});
