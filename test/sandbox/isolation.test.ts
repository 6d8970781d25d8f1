import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { linux, posix, testNeeding } from "../fixtures/parts.js";
import { isAlive } from "../fixtures/product.js";
import { calledTools, eventually, poolProcesses, recipients, runId, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

const SLOW_REGEX = 'import re\nre.match(r"(\\w+\\s?)*\\1$", "word" * 40 + "!")';
const onPosix = testNeeding(posix);

/** With one process, every script has the others for neighbours. */
async function start(settings: object = {}) {
  const box = workspace();
  return { box, agent: await box.start(shop(box), { settings: { sandbox: { processes: 1 }, ...settings } }) };
}

describe("a runaway script", () => {
  test.each([
    ["a loop", "while True: pass"],
    ["a regular expression", SLOW_REGEX],
  ])("in %s holds up no other, and stops when its client cancels", async (_kind, runaway) => {
    const { box, agent } = await start({ limits: { maxDurationSecs: 600 }, waitSecs: 600 });
    const cancel = new AbortController();
    const spinning = agent.run(`kept = send("spin")\n${runaway}`, { session: "s" }, { signal: cancel.signal });
    await eventually(() => recipients(box).length > 0);
    expect(await agent.value("slow()\nsum(price(s)['cents'] for s in 'abcd')")).toBe("1000");
    cancel.abort();
    await expect(spinning).rejects.toThrow();
    // Calls on a session go in order, so this one is answered only if the first has ended.
    expect(await agent.value("1", { session: "s" })).toBe("1");
    expect(recipients(box)).toEqual(["spin"]);
  });

  test.each([
    ["maxDurationSecs", 0.5, "while True:\n    try:\n        while True: pass\n    except BaseException: pass"],
    ["maxDurationSecs", 0.5, SLOW_REGEX],
    ["maxMemory", 2e7, "rows = []\nwhile True: rows.append([0] * 1000)"],
    ["maxMemory", 2e6, "while True: print('x' * 1000)"],
    ["maxRecursionDepth", 50, "def f(n): return n and f(n - 1)\nf(60)"],
    ["maxToolCalls", 3, "while True: price('x')"],
    ["maxSteps", 10_000, "while True: pass"],
    ["maxAllocations", 10_000, "while True: x = [[]]"],
  ])("ends alone at %s = %d, and is told which setting that is", async (setting, limit, code) => {
    const { box, agent } = await start({ limits: { [setting]: limit } });
    const neighbour = agent.value("x = 41\nslow()\nx + 1");
    await eventually(() => calledTools(box).includes("slow"));
    expect(await agent.run(code)).toMatchObject({ isError: true, text: expect.stringContaining(setting) });
    expect(await neighbour).toBe("42");
    expect(calledTools(box).filter((name) => name === "slow")).toHaveLength(1);
  });
});

onPosix("a script that moves to a process of its own keeps its output and its calls in flight", async () => {
  const { box, agent } = await start();
  agent.run("hang()").catch(() => {});
  await eventually(() => calledTools(box).includes("hang"));
  const code = `import asyncio, re
print("before")
pending = asyncio.ensure_future(slow())
send("once")
found = re.match(r"(a+)+$", "a" * 27 + "!")
found, await pending`;
  expect(await agent.value(code)).toBe("before\n(None, 'ok')");
  expect(poolProcesses(agent.product)).toHaveLength(2);
  expect(calledTools(box).sort()).toEqual(["hang", "send", "slow"]);
});

onPosix(
  "a second process starts for a script that would share with a busy one, but not with a waiting one",
  async () => {
    const { box, agent } = await start({ sandbox: { processes: 2 } });
    agent.run("hang()").catch(() => {});
    await eventually(() => calledTools(box).includes("hang"));
    agent.run('send("a")\nwhile True: pass').catch(() => {});
    await eventually(() => recipients(box).length > 0);
    expect(poolProcesses(agent.product)).toHaveLength(1);
    await eventually(async () => (await agent.value("1")) === "1" && poolProcesses(agent.product).length === 2);
  },
);

onPosix("a process that dies is replaced, and its callers hear of the calls already made", async () => {
  const { box, agent } = await start();
  await agent.value("total = 5", { session: "s" });
  const doomed = agent.run('total = 6\nprint("so far")\nsend("ann")\nhang()', { session: "s" });
  await eventually(() => calledTools(box).includes("hang"));
  process.kill(poolProcesses(agent.product)[0], "SIGKILL");
  const { isError, text } = await doomed;
  expect(isError).toBe(true);
  expect(text).toMatch(/^so far\n.*killed by SIGKILL[\s\S]*send\(to="ann"\) -> "sent"\n.*hang\(\).*may or may not/);
  expect(await agent.value("total", { session: "s" })).toBe("5");
});

onPosix("a process ends with its server, even one that was killed while a script spun", async () => {
  const { box, agent } = await start();
  agent.run('send("a")\nwhile True: pass').catch(() => {});
  await eventually(() => recipients(box).length > 0);
  const pids = poolProcesses(agent.product);
  expect(pids).toHaveLength(1);
  agent.product.child.kill("SIGKILL");
  await eventually(() => !isAlive(pids[0]));
});

testNeeding(linux)("a process has no variables of the server's, and cannot generate code", async () => {
  const box = workspace();
  const agent = await box.start({}, { env: { SECRET: "hunter22" } });
  await agent.value("1");
  const [pid] = poolProcesses(agent.product);
  expect(readFileSync(`/proc/${pid}/environ`, "utf8")).not.toMatch(/SECRET|PATH|HOME/);
  expect(readFileSync(`/proc/${pid}/cmdline`, "utf8")).toMatch(/--max-old-space-size=.*--disallow-code-generation/);
});

test("introspection reaches nothing of the host", async () => {
  const { agent } = await start();
  const code = `def function(): pass
subjects = [send, send.raw, price("x"), function, function.__class__, "", (), type, ToolError("x"), print]
names = ["constructor", "__proto__", "prototype", "toString", "valueOf", "__defineGetter__", "process", "require"]
reached = [(subject, name) for subject in subjects for name in names if hasattr(subject, name)]
for name in names:
    for template in ["{0.%s}", "{0.__class__.%s}", "{1[%s]}", "{2.__globals__[%s]}"]:
        try:
            reached.append((template % name).format(send, price("x"), function))
        except (AttributeError, KeyError):
            pass
reached`;
  expect(await agent.value(code)).toBe("[]");
  expect(await agent.value('echo({"__proto__": {"x": 1}, "constructor": 2})')).toContain(
    '{"__proto__":{"x":1},"constructor":2}',
  );
});

test("one script cannot change what the next one sees", async () => {
  const { agent } = await start({ env: { REGION: "eu" } });
  const meddling = `import json, math, os, sys, collections, decimal, random
for change in [
    lambda: setattr(json, "dumps", None), lambda: setattr(math, "pi", 3), lambda: setattr(str, "upper", None),
    lambda: setattr(collections.Counter, "total", None), lambda: setattr(send, "raw", None),
    lambda: setattr(ToolError, "mark", 1), lambda: os.environ.update(REGION="us"), lambda: random.seed(1),
    lambda: setattr(decimal.getcontext(), "prec", 2), lambda: sys.modules.clear(),
]:
    try:
        change()
    except (TypeError, AttributeError):
        pass
len = send = None`;
  await agent.value(meddling);
  const looking = `import json, math, os, collections, decimal, random
(json.dumps(1), math.pi > 3, "a".upper(), collections.Counter("ab").total(), len(send.raw("a")["content"]),
 hasattr(ToolError, "mark"), os.environ["REGION"], decimal.getcontext().prec, random.random() == random.Random(1).random())`;
  expect(await agent.value(looking)).toBe("('1', True, 'A', 2, 1, False, 'eu', 28, False)");
});

test("when scripts fill a process together, the largest ends and the process lives", async () => {
  const { box, agent } = await start({ limits: { maxMemory: 2 ** 27 } });
  // Bytes that are never written count in full, and take no real memory. Each script waits until all have started.
  const hog = (size: number) => agent.run(`send("ready")\nslow()\nheld = bytes(${size})\nslow()\nslow()\n"kept"`);
  await agent.call("use_skill", { skill_name: "shop" });
  const answers = await Promise.all([hog(1), hog(1.3e8), ...Array.from({ length: 7 }, () => hog(1e8))]);
  const [small, largest] = answers.map(({ text }) => text);
  expect([small, largest]).toEqual(["kept", expect.stringMatching(/memory limit.*together/)]);
  expect(answers.filter(({ text }) => text === "kept").length).toBeGreaterThan(5);
  expect([await agent.value("1"), recipients(box).length]).toEqual(["1", 9]);
});

test("scripts past the cap wait their turn, and past the queue they are refused", async () => {
  const { box, agent } = await start({ sandbox: { maxScripts: 1, maxQueuedScripts: 1 } });
  const first = agent.value('slow()\nsend("first")');
  await eventually(() => calledTools(box).includes("slow"));
  const [second, third] = await Promise.all([agent.run('send("second")'), agent.run('send("third")'), first]);
  expect([second.text, third.isError, third.text]).toEqual(["sent", true, expect.stringContaining("maxQueuedScripts")]);
  expect(recipients(box)).toEqual(["first", "second"]);
});

test("a script that is still queued at the end of the wait becomes a run", async () => {
  const { box, agent } = await start({ sandbox: { maxScripts: 1 }, waitSecs: 0.3 });
  await agent.call("use_skill", { skill_name: "shop" });
  const [, queued] = await Promise.all([agent.value("slow()"), agent.value('send("queued")')]);
  await eventually(() => recipients(box).length > 0);
  await eventually(async () => (await box.command(["runs", "show", runId(queued)])).stdout.includes("succeeded"));
  expect(recipients(box)).toEqual(["queued"]);
});

describe("files and environment", () => {
  test("are denied by default", async () => {
    const { box, agent } = await start();
    const path = box.file("private", "private.txt");
    expect((await agent.run(`open(${JSON.stringify(path)}).read()`)).text).toMatch(/PermissionError/);
    expect(await agent.value("import os\ndict(os.environ)")).toBe("{}");
  });

  onPosix("come from the settings, and nothing leads out of a mount", async () => {
    const box = workspace();
    box.file("hello", "in/a.txt");
    symlinkSync(box.file("private", "private.txt"), join(box.folder, "in/link"));
    mkdirSync(join(box.folder, "out"));
    const mounts = { "/in": { path: "in" }, "/out": { path: "out", mode: "read-write" } };
    const agent = await box.start({}, { settings: { mounts, env: { REGION: "eu" } } });
    await agent.value(
      'import os, pathlib\npathlib.Path("/out/b.txt").write_text(open("/in/a.txt").read() + os.getenv("REGION"))',
    );
    expect(readFileSync(join(box.folder, "out/b.txt"), "utf8")).toBe("helloeu");
    for (const code of [
      'open("/in/link").read()',
      'open("/in/../private.txt").read()',
      'open("/in/a.txt", "w").close()',
    ]) {
      expect((await agent.run(code)).text).toMatch(/PermissionError|OSError/);
    }
  });

  test("a mount whose folder is missing fails alone, and works once the folder is there", async () => {
    const box = workspace();
    box.file("hello", "here/a.txt");
    const mounts = { "/here": { path: "here", mode: "read-write" }, "/late": { path: "here/late" } };
    const agent = await box.start({}, { settings: { mounts } });
    const code = `import os
try:
    os.listdir("/late")
except FileNotFoundError:
    os.mkdir("/here/late")
    print(open("/here/a.txt").read(), os.listdir("/late"))`;
    expect(await agent.value(code)).toBe("hello []");
  });

  test("an overlay lasts as long as its script, session or run, and never reaches the disk", async () => {
    const box = workspace();
    box.file("old", "data/a.txt");
    const agent = await box.start({}, { settings: { mounts: { "/data": { path: "data", mode: "overlay" } } } });
    const write =
      'import os\nwith open("/data/a.txt", "a") as file:\n    file.write("new")\nos.rename("/data/a.txt", "/data/b.txt")';
    const read = 'import os\n[open("/data/" + name).read() for name in os.listdir("/data")]';
    await agent.value(write, { session: "s" });
    expect([await agent.value(read, { session: "s" }), await agent.value(read)]).toEqual(["['oldnew']", "['old']"]);
    const sleeper = await agent.value(`${write}\nimport time\ntime.sleep(3.5)\n${read}`, { background: true });
    expect((await runOnce(agent, runId(sleeper))).result).toEqual(["oldnew"]);
    expect(readdirSync(join(box.folder, "data"))).toEqual(["a.txt"]);
  });
});
