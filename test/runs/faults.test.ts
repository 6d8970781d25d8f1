import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { runPlanSchema, seal, unseal } from "../../src/store/records.js";
import { prlimit, redis, testNeeding } from "../fixtures/parts.js";
import { calledTools, crash, eventually, getRun, inBackground, recipients, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { stored, storeSettings, tamper } from "./stores.js";

test.each([
  ["script", "UPDATE parts SET content = replace(content, 'after', 'other') WHERE name = 'plan'"],
  ["snapshot", "UPDATE parts SET content = substr(content, 1, length(content) - 9) WHERE name = 'snapshot'"],
  ["record of a call", "UPDATE calls SET content = 'x' WHERE true"],
])("a damaged %s fails its run clearly, and no other", async (_part, damage) => {
  const box = workspace();
  const config = box.file({ mcpServers: shop(box, { confirmTools: ["send"] }) });
  const agent = await box.startWith(config);
  const ids = [await inBackground(agent, 'send("after")'), await inBackground(agent, 'send("after")')];
  const path = join(box.home, "runs.db");
  await eventually(
    () => stored(path, "SELECT id FROM runs WHERE status = 'needs_approval' AND lease IS NULL").length === 2,
  );
  tamper(path, `${damage} AND run = '${ids[0]}'; UPDATE runs SET due_at = 0`);
  expect(await runOnce(agent, ids[0])).toMatchObject({
    status: "failed",
    error: expect.stringMatching(/damaged|cannot be loaded/),
  });
  await box.command(["runs", "approve", ids[1]]);
  expect((await runOnce(agent, ids[1])).result).toBe("sent");
  expect(recipients(box)).toEqual(["after"]);
});

test("a replay that does something else than the journal says fails, and sends nothing", async () => {
  const box = workspace();
  const config = box.file({ mcpServers: shop(box), settings: { runs: { leaseSecs: 1 } } });
  const agent = await box.startWith(config);
  const id = await inBackground(agent, 'send("ann")\nhang()');
  await eventually(() => calledTools(box).includes("hang"));
  await crash(agent.product);
  const path = join(box.home, "runs.db");
  const [{ content }] = z.array(z.object({ content: z.string() })).parse(stored(path, "SELECT content FROM parts"));
  const plan = unseal(runPlanSchema, content, "script");
  tamper(path, `UPDATE parts SET content = '${seal({ ...plan, script: { ...plan.script, code: 'send("bo")' } })}'`);
  expect((await runOnce(await box.startWith(config), id)).error).toMatch(/did not do what the journal says/);
  expect(recipients(box)).toEqual(["ann"]);
});

// A limit on the size of the server's files stands in for a full disk.
testNeeding(prlimit)("a run that cannot be saved fails before its next call, and no other does", async () => {
  const box = workspace();
  const agent = await box.start(shop(box));
  await runOnce(agent, await inBackground(agent, 'price("x")'));
  execFileSync("prlimit", [`--pid=${agent.product.child.pid}`, `--fsize=${2 ** 21}`]);
  const id = await inBackground(agent, 'print("x" * 8_000_000)\nsend("unsaved")');
  expect(await runOnce(agent, id)).toMatchObject({
    status: "failed",
    error: expect.stringMatching(/runs\.db cannot be used/),
  });
  expect((await runOnce(agent, await inBackground(agent, 'send("small")'))).result).toBe("sent");
  expect(await agent.value('"y" * 8_000_000')).toMatch(/could not be stored/);
  expect(recipients(box)).toEqual(["small"]);
});

test("a store that cannot be opened stops only the scripts that need it, and says what they did", async () => {
  const box = workspace();
  mkdirSync(box.home);
  writeFileSync(
    join(box.home, "runs.db"),
    "This is no database, though it is long enough to be taken for one.".repeat(9),
  );
  const agent = await box.start(shop(box, { confirmTools: ["send"] }));
  expect(await agent.value("6 * 7")).toBe("42");
  expect((await agent.run("1", { background: true })).text).toMatch(/runs\.db cannot be used/);
  expect((await agent.run('price("x")\nsend("a")')).text).toMatch(
    /runs\.db cannot be used[\s\S]*price\(sku="x"\)[\s\S]*never approved/,
  );
});

test("a Redis that is away is named without its password, and short scripts still run", async () => {
  const box = workspace();
  // The product's own HTTP port, once it has stopped, is one on which nothing listens.
  const gone = await box.listen({});
  await gone.stop();
  const config = box.file({
    mcpServers: {},
    settings: { runs: { redisUrl: `redis://:hunter22@127.0.0.1:${gone.url?.port}` } },
  });
  const agent = await box.startWith(config);
  expect(await agent.value("6 * 7")).toBe("42");
  const { text } = await agent.run("1", { background: true });
  const worker = await box.command(["worker", "--config", config]);
  expect([text, worker.code]).toEqual([expect.stringMatching(/Redis at 127\.0\.0\.1:\d+ .*ECONNREFUSED/), 1]);
  expect(text + worker.stderr + agent.product.stderr).not.toContain("hunter22");
});

testNeeding(redis)("with Redis, any front end answers for a run, stored output or session", async () => {
  const settings = { runs: storeSettings("redis", { workersOnly: true }), maxOutputChars: 500 };
  // Three homes, as on three machines.
  const [first, second, third] = [workspace(), workspace(), workspace()];
  const one = await first.start(shop(first), { transport: "http", settings });
  const other = await second.start(shop(second), { transport: "http", settings });
  third.spawn(["worker", "--config", third.file({ mcpServers: shop(third), settings })]);

  const [uri] = (await one.value('total = 1\n"x" * 5000', { session: "s" })).match(/output:\/\/\w+/) ?? [];
  expect(await other.value(`len(read_resource("runs", "${uri}")) + total`, { session: "s" })).toBe("5001");
  const id = await inBackground(one, 'total = send("far")', { session: "s" });
  await eventually(async () => (await other.value(`get_run("${id}")["status"]`)) === "succeeded");
  expect([await other.value("total", { session: "s" }), recipients(third)]).toEqual(["sent", ["far"]]);
});

test("a run fails when its token has left the config", async () => {
  const box = workspace();
  const write = (tokens: object, workersOnly: boolean): string =>
    box.file({ mcpServers: shop(box), settings: { http: { tokens }, runs: { workersOnly } } }, "mcp.json");
  const agent = await box.startWith(write({ ann: { token: "ann-secret" } }, true), {
    transport: "http",
    token: "ann-secret",
  });
  const id = await inBackground(agent, 'send("a")');
  await agent.product.stop();
  const person = await box.startWith(write({}, false));
  await expect(getRun(person, id)).rejects.toThrow(/There is no run/);
  await eventually(async () => /failed[\s\S]*token "ann"/.test((await box.command(["runs", "show", id])).stdout));
  expect(recipients(box)).toEqual([]);
});

test("small calls add to the journal, and do not save a large heap again", async () => {
  const box = workspace();
  const agent = await box.start(shop(box));
  await inBackground(agent, 'heap = [str(n) for n in range(100_000)]\nfor n in range(200):\n    price("x")\nhang()');
  await eventually(() => calledTools(box).includes("hang"));
  // Each snapshot empties the journal.
  const pages = stored(join(box.home, "runs.db"), "SELECT position FROM pages WHERE name = 'journal'");
  expect(pages.length).toBeGreaterThan(200);
});

test("without a store, a slow script finishes in the foreground, and one that needs approval is stopped", async () => {
  const box = workspace();
  box.file("in the way of the store", "state/runs.db/file");
  const agent = await box.start(shop(box, { confirmTools: ["send"] }), { settings: { waitSecs: 0.2 } });
  const { content } = await agent.run("slow()");
  expect(content).toMatchObject([{ text: "ok" }, { text: expect.stringMatching(/^Note: .* background\. .*runs\.db/) }]);
  expect((await agent.run('slow()\nsend("ann")')).text).toMatch(/could not, and was stopped\. .*runs\.db/);
  expect(recipients(box)).toEqual([]);
});
