// The habits of clients and agent frameworks.
import { expect, test } from "vitest";
import { shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

async function start() {
  const box = workspace();
  return box.start(shop(box));
}

test("arrays, numbers and switches may come as text", async () => {
  const agent = await start();
  for (const tools of ['["price", "send"]', "['price', 'send']", "price, send"]) {
    const { text } = await agent.call("use_skill", { skill_name: "shop", tools });
    expect(text.match(/^\w+(?=\()/gm)).toEqual(["price", "send"]);
  }
  expect(await agent.value("7", { background: "False" })).toBe("7");
  expect(await agent.value("7", { background: "true" })).toMatch(/^Started in the background/);
  expect((await agent.run("7", { background: "maybe" })).text).toMatch(/background: .*expected boolean/);
  const [resource_uri] = (await agent.value('"a" * 40_000 + "end"')).match(/output:\/\/\w+/) ?? [];
  expect((await agent.call("read_resource", { skill_name: "runs", resource_uri, offset: "40000" })).text).toBe("end");
});

test("an argument that the client adds is ignored, with a note after the answer", async () => {
  const { content } = await (await start()).run("7", { toolCallId: "call_1" });
  expect(content).toMatchObject([{ text: "7" }, { text: expect.stringMatching(/^Note: .* ignored toolCallId\.$/) }]);
});

test("the list of tools names the caller's skills, and asks not to be hidden behind a search", async () => {
  const box = workspace();
  const settings = { http: { tokens: { one: { token: "first-token", skills: ["shop"] } } } };
  const product = await box.listen({ ...shop(box), payroll: box.server({}) }, { settings });
  const { tools } = await (await box.connect(product, { token: "first-token" })).client.listTools();
  expect(tools[0].description).toMatch(/ Skills: shop\.$/);
  expect(tools.map(({ _meta }) => _meta?.["anthropic/alwaysLoad"])).toEqual([true, true, true, true]);
});
