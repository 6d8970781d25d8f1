import { expect, test } from "vitest";
import { inBackground } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "../runs/stores.js";

const KEPT = 8 * 2 ** 20;
const flood = (lines: number): string => `for n in range(${lines}): print(f"{n:999}")`;

test("of a flood of output, the start and the end are kept, and the answer counts the rest", async () => {
  const agent = await workspace().start({});
  const answer = await agent.value(flood(20_000));
  expect(answer).toMatch(/ 19999\n/);
  const [uri] = answer.match(/output:\/\/\w+/) ?? [];
  const code = `import re
head, dropped, tail = re.split(r"\\n\\[Of the output.*\\n\\[… (\\d+) characters were not kept …\\]\\n", read_resource("runs", "${uri}"))
len(head), len(head) + int(dropped) + len(tail)`;
  expect(await agent.value(code)).toBe(`(${KEPT}, ${20_000 * 1000 - 1})`);
});

test("a vast error message loses its middle", async () => {
  const { text } = await (await workspace().start({})).run('raise ValueError("a" * 30_000_000 + "z")');
  expect(text).toMatch(/aaaz\n/);
  expect(Number(text.match(/(\d+) characters left out/)?.[1])).toBeLessThan(2 ** 20);
});

test("output that is streamed is not cut", async () => {
  const { stdout } = await workspace().command(["run", "-c", flood(10_000)]);
  expect(stdout.length).toBe(10_000 * 1000);
});

describeBothStores("a run that floods its output", (kind) => {
  test("stays within the bound across a sleep in the store", async () => {
    const settings = { runs: storeSettings(kind) };
    const agent = await workspace().start({}, { settings });
    const id = await inBackground(agent, `import time\n${flood(10_000)}\ntime.sleep(3.2)\n${flood(9000)}`);
    const code = `import re
run = get_run("${id}", wait_secs=45)
dropped, tail = re.split(r"(\\d+) characters were not kept …\\]\\n", run["output"])[1:]
run["status"], int(dropped) + len(tail)`;
    expect(await agent.value(code)).toBe(`('succeeded', ${19_000 * 1000 - KEPT})`);
  });
});
