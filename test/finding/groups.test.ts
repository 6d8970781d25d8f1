import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { namesIn, searchOf } from "../fixtures/finding.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { eventually } from "../skills/fixtures/registry.js";

const serversIn = (box: Workspace) => ({
  web: box.server({ tools: [tool("ping"), tool("deploy")] }),
  "acme/disk": box.server({ tools: [tool("check_space"), tool("check_secret")] }, { blockedTools: ["*_secret"] }),
});
const groups = {
  health: { description: "Is anything down?", tools: ["web/ping", "acme/disk/check_*", "web/pnig"] },
  storage: { tools: ["*/check_space"] },
};

test("a group is listed, found and opened like a skill", async () => {
  const box = workspace();
  const config = box.file({ mcpServers: serversIn(box), settings: { groups } });
  const agent = await box.startWith(config);
  const open = async (input: object): Promise<string> =>
    (await agent.call("use_skill", { skill_name: "health", ...input })).text;
  expect(agent.client.getInstructions()).toContain("- health: Is anything down?");
  expect(namesIn(await open({}))).toEqual(["ping", "check_space"]);
  expect(namesIn(await open({ tools: ["ping"] }))).toEqual(["ping"]);
  expect(await open({ tools: ["deploy"] })).toContain("It belongs to 'web'");
  expect((await agent.call("list_skills")).text).toMatch(
    /^- health: Is anything down\?\n- storage: 1 tool: check_space/,
  );
  expect((await searchOf(agent)("anything down")).text).toMatch(/^- health: /);
  expect((await searchOf(agent)("ping")).names).toEqual(["ping"]);
  const reading = await agent.call("read_resource", { skill_name: "health", resource_uri: "memo://a" });
  expect(reading.text).toContain("is a group");

  const warning = "'web/pnig' in the group 'health' matches no tool.";
  await eventually(() => expect(agent.product.stderr).toContain(warning));
  const { stdout } = await box.command(["skills", "--config", config]);
  expect(stdout).toMatch(/^health +group +2 tools/);
  expect(stdout).toContain(warning);
});

test("a group never widens a token's rights", async () => {
  const box = workspace();
  const tokens = { a: { token: "token-a", skills: ["web"] }, b: { token: "token-b", skills: ["health"] } };
  const only = { ...groups, storage: { tools: ["acme/disk/*"] } };
  const product = await box.listen(serversIn(box), { settings: { groups: only, http: { tokens } } });
  const partial = await box.connect(product, { token: "token-a" });
  const { text } = await partial.call("use_skill", { skill_name: "health" });
  expect(namesIn(text)).toEqual(["ping"]);
  expect(text + (await partial.call("list_skills")).text + partial.client.getInstructions()).not.toMatch(
    /disk|storage/,
  );
  expect((await partial.run("check_space()")).isError).toBe(true);

  const named = await box.connect(product, { token: "token-b" });
  expect((await named.call("use_skill", { skill_name: "health" })).text).toContain("Unknown skill");
  expect((await named.run("ping()")).isError).toBe(true);
  expect(box.seen("called")).toEqual([]);
});

test.each([
  [{ groups: { web: { tools: ["web/*"] } } }, 'the group "web" has the name of a server'],
  [{ groups: { all: { tools: ["ping"] } } }, 'expected "skill/glob"'],
  [{ search: { model: "a/b", endpoint: { url: "http://localhost", model: "m" } } }, "not both"],
  [{ search: { endpoint: { url: "localhost:11434", model: "m" } } }, "http://"],
])("%j is refused", async (settings, message) => {
  const file = workspace().file({ mcpServers: { web: { command: "web" } }, settings });
  await expect(loadConfig(file)).rejects.toThrow(message);
});
