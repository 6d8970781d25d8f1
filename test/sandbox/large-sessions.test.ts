import { expect, test } from "vitest";
import type { Agent } from "../fixtures/agent.js";
import { allTestsNeed, posix, redis, testNeeding } from "../fixtures/parts.js";
import { isAlive } from "../fixtures/product.js";
import {
  calledTools,
  eventually,
  inBackground,
  poolProcesses,
  recipients,
  runId,
  runOnce,
  shop,
} from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "../runs/stores.js";

const session = "main";
const FILL = `import asyncio, os, random, time, uuid
class Thing: pass
rows = [{"id": n} for n in range(40_000)]
things, numbers = {Thing() for _ in range(9)}, set(range(0, 900, 7))
numbers -= set(range(0, 900, 3))
log = []`;

/** Each leaves something in `log` that would come out otherwise if it were simply run again. */
const CHANGES = [
  'log.append([send("ann"), time.time(), random.random(), uuid.uuid4(), os.environ.get("REGION")])',
  'log.append([await call for call in asyncio.as_completed([echo(1), price("x"), asyncio.sleep(0.01, 2)])])',
  "things.add(Thing())\nlog.append([things.pop(), id(Thing()), numbers.pop(), list(things), hash(Thing())])",
  'print("so far")\nlog.append(rows.pop())\nrefuse()',
];

async function killPool({ product }: Agent): Promise<void> {
  const pids = poolProcesses(product);
  for (const pid of pids) process.kill(pid, "SIGKILL");
  await eventually(() => !pids.some(isAlive));
}

describeBothStores("a large session", (kind) => {
  allTestsNeed(posix);

  async function start(settings: object = {}) {
    const runs = storeSettings(kind);
    const box = workspace();
    const agent = await box.start(shop(box), { settings: { runs, env: { REGION: "eu" }, ...settings } });
    await agent.value(FILL, { session });
    return { box, agent };
  }

  test("is exactly as it was after its process has died, and nothing is sent or printed again", async () => {
    const { box, agent } = await start();
    for (const code of CHANGES) await agent.run(code, { session });
    expect((await agent.run("log.append(", { session })).text).toMatch(/SyntaxError/);
    const before = await agent.value("len(log), len(rows), log", { session });
    expect(before).toMatch(/^\(4, 39999, /);
    const doomed = agent.run("log.clear()\nhang()", { session });
    await eventually(() => calledTools(box).includes("hang"));
    await killPool(agent);
    expect((await doomed).text).toMatch(/killed by SIGKILL/);
    expect(await agent.value("len(log), len(rows), log", { session })).toBe(before);
    expect(recipients(box)).toEqual(["ann"]);
  });

  test("keeps what a script did before a limit, a long result and a change to an overlay", async () => {
    const mounts = { "/data": { path: ".", mode: "overlay" } };
    const { agent } = await start({ limits: { maxSteps: 200_000 }, mounts });
    for (const code of [
      "log.append(0)\nwhile True: log[0] += 1",
      'log.append(len(str(echo("x" * 300_000))))',
      'with open("/data/new.txt", "w") as file:\n    file.write("kept")',
    ]) {
      await agent.run(code, { session });
      const read = 'log, os.path.exists("/data/new.txt")';
      const before = await agent.value(read, { session });
      await killPool(agent);
      expect(await agent.value(read, { session })).toBe(before);
    }
    expect(await agent.value('len(log), open("/data/new.txt").read()', { session })).toBe("(2, 'kept')");
  });

  test("goes to the background with its latest changes, and is as it was if the run is cancelled", async () => {
    const { agent } = await start({ waitSecs: 20 });
    await agent.value("log.append(1)", { session });
    await runOnce(agent, await inBackground(agent, "log.append(2)", { session }));
    await agent.value("log.append(3)", { session });
    await agent.value("log.append(4)", { session });
    await agent.value(`cancel_run("${runId(await agent.value("log.clear()\ntime.sleep(600)", { session }))}")`);
    expect(await agent.value("log, len(rows)", { session })).toBe("([1, 2, 3, 4], 40000)");
  });
});

testNeeding(redis)(
  "front ends take turns at a large session in Redis, and one that is killed loses nothing",
  async () => {
    const settings = { runs: storeSettings("redis") };
    const box = workspace();
    const [first, second] = [await box.start({}, { settings }), await box.start({}, { settings })];
    await first.value(FILL, { session });
    for (const [n, agent] of [first, second, first, first].entries())
      await agent.value(`log.append(${n})`, { session });
    first.product.child.kill("SIGKILL");
    expect(await second.value("log, len(rows)", { session })).toBe("([0, 1, 2, 3], 40000)");
  },
);

test("a large session that is used in turn with another never sees the other's variables", async () => {
  const agent = await workspace().start({});
  for (const name of "ab") await agent.value(FILL, { session: name });
  for (const name of "abab") await agent.value(`log.append("${name}")`, { session: name });
  expect(await agent.value("log", { session: "a" })).toBe("['a', 'a']");
});
