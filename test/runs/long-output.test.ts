import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { emptyConfig } from "../../src/config/load.js";
import { Outputs } from "../../src/runs/outputs.js";
import { LazyStore } from "../../src/store/lazy-store.js";
import { SqliteStore } from "../../src/store/sqlite/store.js";
import { inBackground, jsonOf, runOnce } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { newRun, place } from "./places.js";
import { describeBothStores, storeSettings } from "./stores.js";

const MI = 2 ** 20;

describeBothStores("long output", (kind) => {
  test("is whole up to 1 Mi characters, however many pages hold it", async () => {
    const { runs } = await place(kind).open();
    const lease = await runs.hold(newRun(), {});
    const lines = Array.from({ length: 1100 }, (_, line) => `${line}\n`);
    await Promise.all(lines.map((output) => lease.save({ output })));
    const rest = "😀".repeat(MI - lines.join("").length);
    await lease.save({ output: rest });
    const whole = await runs.details(lease.id);
    expect([whole?.output === lines.join("") + rest, whole?.outputTail]).toEqual([true, undefined]);

    await lease.finish({ status: "succeeded", output: "!" }, {});
    const { output = "", outputTail = "" } = (await runs.details(lease.id)) ?? {};
    expect([output.slice(0, 4), [...output].length, outputTail.slice(-3)]).toEqual(["0\n1\n", MI / 2, "😀!"]);
    expect([output.isWellFormed(), outputTail.isWellFormed()]).toEqual([true, true]);
  });

  test("of a run is read in pages by a script, and whole at a terminal", async () => {
    const runs = storeSettings(kind);
    const box = workspace();
    const config = box.file({ mcpServers: {}, settings: { runs } });
    const agent = await box.startWith(config);
    const text = '"".join(f"{n:07} é😀\\n" for n in range(220_000))';
    const id = await inBackground(agent, `print(${text}, end="")`);
    const read = `import re
expected = ${text}
head, offset, tail = re.split(r'\\n\\[.*get_run\\("${id}", output_offset=(\\d+)\\).*\\]\\n', get_run("${id}", wait_secs=40)["output"])
pages = [head]
offset = int(offset)
while page := get_run("${id}", output_offset=offset)["output"]:
    pages.append(page)
    offset += len(page)
len(pages), "".join(pages) == expected, len(tail) > 1000 and expected.endswith(tail)`;
    expect(await agent.value(read)).toBe("(3, True, True)");

    const expected = Array.from({ length: 220_000 }, (_, n) => `${String(n).padStart(7, "0")} é😀\n`).join("");
    const show = async (...flags: string[]) =>
      (await box.command(["runs", "show", id, "--config", config, ...flags])).stdout;
    expect([(await show()).includes(expected), JSON.parse(await show("--json")).output === expected]).toEqual([
      true,
      true,
    ]);
  });

  test("that was stored for an answer gives any page, counted in code points", async () => {
    const { outputs } = await place(kind).open();
    await outputs.put("ann", "long", `${"a".repeat(MI - 1)}😀${"b".repeat(MI)}c`, 60_000);
    const page = (offset: number, owner = "ann") => outputs.page(owner, "long", { offset, length: 3 });
    const total = 2 * MI + 1;
    expect(await Promise.all([page(MI - 2), page(total - 2), page(total), page(0, "bo")])).toEqual([
      { text: "a😀b", total },
      { text: "bc", total },
      { text: "", total },
      undefined,
    ]);
  });
});

test("an output that is larger than the server's heap, as release 0.1.0 stored them, can be read", async () => {
  const box = workspace();
  const config = box.file({ mcpServers: {} });
  const env = { NODE_OPTIONS: "--max-old-space-size=100" };
  const agent = await box.startWith(config, { env });
  await runOnce(agent, await inBackground(agent, "1"));
  const scope = { config, visible: config, variables: () => new Map() };
  const store = await SqliteStore.open(join(box.home, "runs.db"), scope, 60_000);
  const text = `${"x".repeat(110 * MI)}end`;
  const lease = await store.runs.hold(newRun("default"), {});
  await lease.finish({ status: "failed", output: text }, {});
  await store.outputs.put("default", "old", text, 60_000);
  await store.close();

  const ends = `[get_run("${lease.id}")["output"][-4:], get_run("${lease.id}", output_offset=${110 * MI})["output"]]`;
  expect(await jsonOf(agent, ends)).toEqual(["xend", "end"]);
  const page = await agent.call("read_resource", {
    skill_name: "runs",
    resource_uri: "output://old",
    offset: 110 * MI,
  });
  expect(page.text).toBe("end");
});

test("of a text that is too long to store, the start and the end are kept", async () => {
  vi.stubEnv("SKILLFUL_MCP_HOME", workspace().home);
  const config = emptyConfig();
  const store = new LazyStore(() => config);
  onTestFinished(async () => {
    await store.close();
    vi.unstubAllEnvs();
  });
  const outputs = new Outputs(store, () => config.settings);
  const kept = await outputs.keep("ann", `${"x".repeat(33 * MI)}end`);
  const { text, total } = await outputs.page("ann", "uri" in kept ? kept.uri : "", { offset: 32 * MI - 1, length: MI });
  expect(text).toMatch(/^x\n\[… The text was too long to store whole.*\]\nx+end$/);
  expect(total).toBeLessThan(33 * MI);
});
