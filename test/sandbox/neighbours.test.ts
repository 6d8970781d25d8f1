import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { Claims } from "../../src/sandbox/claims.js";
import { allTestsNeed, posix } from "../fixtures/parts.js";
import { tool } from "../fixtures/scripted.js";
import { calledTools, eventually, poolProcesses, recipients, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

const LARGE_TEXT = 3_000_000;

/** With one process, every script has the others for neighbours. */
async function start(env: Record<string, string> = {}) {
  const box = workspace();
  const log = box.file("", "out/log.txt");
  const agent = await box.start(shop(box, {}, [tool("large", { text: "x".repeat(LARGE_TEXT) })]), {
    env,
    settings: {
      sandbox: { processes: 1 },
      mounts: { "/out": { path: "out", mode: "read-write" } },
      limits: { maxDurationSecs: 600 },
      waitSecs: 600,
    },
  });
  /** Leaves a script waiting in the first process, and gives that process's id. */
  async function occupy(): Promise<number> {
    agent.run("hang()").catch(() => {});
    await eventually(() => calledTools(box).includes("hang"));
    return poolProcesses(agent.product)[0];
  }
  return { box, agent, occupy, written: () => readFileSync(log, "utf8") };
}

const AWAIT_WRITING = 'import time\nwhile not open("/out/log.txt").read(): time.sleep(0.05)';

const writing = (text: string): string => `with open("/out/log.txt", "a") as file: file.write("${text}")`;

/** To the server, a suspended process is like one in a native operation of any length. Gives the way to end that. */
function suspend(pid: number): () => void {
  process.kill(pid, "SIGSTOP");
  let isSuspended = true;
  const resume = (): void => {
    if (isSuspended) process.kill(pid, "SIGCONT");
    isSuspended = false;
  };
  onTestFinished(resume);
  return resume;
}

test("a script is either begun or withdrawn", () => {
  const server = Claims.create();
  onTestFinished(() => server.close());
  const child = new Claims(server.descriptor);
  expect(child.begin(1)).toBe(true);
  expect(server.withdraw(3)).toBe(1);
  expect([child.begin(2), child.begin(3), child.begin(4)]).toEqual([false, false, true]);
});

describe("the pool", () => {
  allTestsNeed(posix);

  test("takes new scripts back from a silent process, and runs each once", async () => {
    const { box, agent, written } = await start();
    const earlier = agent.value(`send("a")\n${AWAIT_WRITING}\n"done"`);
    await eventually(() => recipients(box).length > 0);
    const resume = suspend(poolProcesses(agent.product)[0]);
    const answers = await Promise.all([..."123"].map((digit) => agent.value(`${writing(digit)}\n${digit}`)));
    expect(answers).toEqual(["1", "2", "3"]);
    resume();
    expect(await earlier).toBe("done");
    await agent.value("slow()");
    expect([...written()].sort()).toEqual(["1", "2", "3"]);
  });

  test("runs every script once while its processes stop and go", async () => {
    const { agent, occupy, written } = await start();
    await occupy();
    const answers: Promise<string>[] = [];
    for (let round = 0; round < 10; round++) {
      const resumes = poolProcesses(agent.product).map(suspend);
      for (let count = 0; count < 5; count++) answers.push(agent.value(writing(`${answers.length} `)));
      await new Promise((resolve) => setTimeout(resolve, 90 + 3 * round));
      for (const resume of resumes) resume();
      await Promise.all(answers);
    }
    await agent.value("slow()");
    const numbers = written().trim().split(" ").map(Number);
    expect(numbers.sort((left, right) => left - right)).toEqual([...answers.keys()]);
  });

  test.each([
    ["a factorial", "import math\nmath.factorial(10**8)"],
    ["a modular power", "pow(3, 7**300000, 11**20000)"],
  ])("answers a new script during %s", async (_kind, runaway) => {
    const { agent, written } = await start();
    const first = agent.run(`${writing("begun")}\n${runaway}`).catch(() => {});
    await eventually(() => written() !== "");
    expect(await Promise.race([first, agent.value("1 + 1")])).toBe("2");
  });

  test("moves a script away from small ones before it is given a large result", async () => {
    const { box, agent, occupy } = await start();
    const first = await occupy();
    const answer = agent.value(`print("before")\nsend("a")\ntext = large()\nsend("b")\n${AWAIT_WRITING}\nlen(text)`);
    await eventually(() => recipients(box).length > 1);
    suspend(first);
    await agent.value(writing("go"));
    expect([await answer, recipients(box)]).toEqual([`before\n${LARGE_TEXT}`, ["a", "b"]]);
  });

  test.each([
    ["grows large", "rows = []\nfor n in range(500_000): rows.append([n])"],
    ["has kept the process to itself", "pow(3, 7**3000, 11**3000)"],
  ])("moves small scripts away from one that %s", async (_kind, trouble) => {
    const { box, agent, written } = await start();
    // A process that is slow with its first imports could lose the second script to another.
    await agent.value(`import time\n${writing("")}\nopen("/out/log.txt").read()`);
    const small = agent.value(`x = 41\nprint("before")\nsend("a")\n${AWAIT_WRITING}\nx + 1`, { session: "s" });
    await eventually(() => recipients(box).length > 0);
    const [first] = poolProcesses(agent.product);
    agent.run(`${trouble}\nslow()\nhang()`).catch(() => {});
    await eventually(() => calledTools(box).includes("hang"));
    suspend(first);
    await agent.value(writing("go"));
    expect([await small, await agent.value("x", { session: "s" })]).toEqual(["before\n42", "41"]);
    expect([recipients(box), written()]).toEqual([["a"], "go"]);
  });

  test("keeps one spare while a script computes, and none for small scripts", async () => {
    const { agent } = await start();
    for (let count = 0; count < 20; count++) await agent.value("price('a')");
    await agent.value("slow()");
    expect(poolProcesses(agent.product)).toHaveLength(1);
    agent.run("while True: pass").catch(() => {});
    await eventually(() => poolProcesses(agent.product).length === 2);
  });

  test("still runs scripts where no temporary file can be made", async () => {
    const { agent, occupy } = await start({ TMPDIR: "/nonexistent" });
    await occupy();
    expect(await agent.value("1 + 1")).toBe("2");
  });
});
