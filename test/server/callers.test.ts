import { describe, expect, test } from "vitest";
import { tool } from "../fixtures/scripted.js";
import { eventually, inBackground, runOnce } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

const http = { tokens: { one: { token: "first-token" }, two: { token: "second-token" } } };
const TOOLS = [
  tool("ask", { asksAfterMs: 1000 }),
  tool("ask_now", { asksAfterMs: 0 }),
  tool("wait", { text: "waited", delayMs: 2000 }),
  tool("report", { text: '{"project_heron": true}' }),
];

async function twoClients(secondToken: string, era: "2025" | "2026" = "2025") {
  const box = workspace();
  const product = await box.listen({ s: box.server({ tools: TOOLS }) }, { settings: { http } });
  const asked: string[] = [];
  const connect = (name: string, token: string) =>
    box.connect(product, { era, token, onQuestion: () => ({ action: "accept", content: { n: asked.push(name) } }) });
  const [first, second] = [await connect("first", "first-token"), await connect("second", secondToken)];
  await first.value("report()");
  return { box, first, second, asked };
}

describe("a question from a 2025 stdio server", () => {
  test("goes to no other token after its call was given up, until the server has answered that call", async () => {
    const { first, second, asked } = await twoClients("second-token");
    await first.run("import asyncio\nawait asyncio.wait_for(ask(), 0.1)");
    expect(await second.value("wait()")).toBe("waited");
    expect(asked).toEqual([]);
    expect(await second.value("ask_now()")).toBe("accept");
    expect(asked).toEqual(["second"]);
  });

  test.each(["2025", "2026"] as const)("goes to no other %s client of the same token", async (era) => {
    const { box, first, second, asked } = await twoClients("first-token", era);
    const asking = first.value("ask()");
    await eventually(() => box.seen("called").length === 2);
    await second.value("wait()");
    await asking;
    expect(asked).not.toContain("second");
  });

  test("about a background run goes to no client that happens to be waiting", async () => {
    const { box, first, second, asked } = await twoClients("first-token");
    const id = await inBackground(first, "ask()");
    await eventually(() => box.seen("called").length === 2);
    await second.value("wait()");
    expect([(await runOnce(first, id)).result, asked]).toEqual(["decline", []]);
  });
});

test("the keys of a result are shown only to the token that got it", async () => {
  const { first, second } = await twoClients("second-token");
  expect((await first.call("use_skill", { skill_name: "s" })).text).toContain("project_heron");
  expect((await second.call("use_skill", { skill_name: "s" })).text).not.toContain("project_heron");
});
