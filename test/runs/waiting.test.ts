import { expect, test } from "vitest";
import { eventually, inBackground, jsonOf, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "./stores.js";

describeBothStores("get_run with wait_secs", (kind) => {
  test("returns when the run has finished, when it needs a person, or when the time is up", async () => {
    const settings = { runs: storeSettings(kind) };
    const box = workspace();
    const agent = await box.start(shop(box, { confirmTools: ["send"] }), { settings });
    const after = async (code: string, secs: number) =>
      jsonOf(agent, `get_run("${await inBackground(agent, code)}", wait_secs=${secs}, calls=False)`);
    const finished = await after("slow()", 600);
    expect(finished).toMatchObject({ status: "succeeded", result: "ok" });
    expect(finished).not.toHaveProperty("calls");
    expect(await after('slow()\nsend("ann")', 600)).toMatchObject({ status: "needs_approval" });
    expect(await after("hang()", 0.3)).toMatchObject({ finished_at: null });
    expect((await agent.run('get_run("run_none", wait_secs=600)')).text).toMatch(/There is no run/);
  });
});

test("a wait that its script has given up does not go on", async () => {
  const box = workspace();
  const agent = await box.start(shop(box), { transport: "http" });
  const id = await inBackground(agent, "hang()");
  const { text } = await agent.run(`import asyncio\nawait asyncio.wait_for(get_run("${id}", wait_secs=600), 0.3)`);
  expect(text).toMatch(/TimeoutError/);
  // A call is logged when it ends.
  await eventually(() => agent.product.logs().some(({ tool }) => tool === "get_run"));
});
