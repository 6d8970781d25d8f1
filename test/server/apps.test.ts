import { expect, test } from "vitest";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { RelayClient, serve } from "./relay-client.js";

const PAGE = "ui://chart/page.html";
const mimeType = "text/html;profile=mcp-app";
const SHOWS_APPS = { extensions: { "io.modelcontextprotocol/ui": { mimeTypes: [mimeType] } } };
const pageMeta = { ui: { csp: { connectDomains: ["https://tiles.example"] } } };
const says = (name: string, text: string, ui?: object): object => tool(name, { text }, {}, [], ui && { _meta: { ui } });

const appServer = (space: Workspace, name: string, entry: object, more: object[] = []): object =>
  space.server(
    {
      tools: [
        says(`show-${name}`, "shown", { resourceUri: PAGE }),
        says(`refresh-${name}`, `fresh ${name}`, { visibility: ["app"] }),
        ...more,
      ],
      resources: [
        { uri: PAGE, mimeType, text: `<p>${name}</p>`, _meta: pageMeta },
        { uri: `data://${name}`, text: name },
      ],
    },
    entry,
  );

async function connect(
  product: Awaited<ReturnType<typeof serve>>,
  era: string,
  capabilities: object,
  skills: string[],
) {
  const agent = await RelayClient.connect(product, { era, capabilities });
  await agent.open(...skills);
  const { tools } = await agent.client.listTools();
  return { agent, ui: Object.fromEntries(tools.map(({ name, _meta }) => [name, _meta?.ui])) };
}

test.each(["2025", "2026"])("a direct tool's page is served and can call its server, in %s", async (era) => {
  const space = workspace();
  const more = [says("rows", "3 rows"), says("wipe", "gone", { visibility: ["app"] })];
  const product = await serve(space, "http", {
    chart: appServer(space, "chart", { directTools: ["show-*"], blockedTools: ["wipe"] }, more),
    mail: space.server({ tools: [says("send", "sent")] }, { directTools: ["*"] }),
  });
  const { agent, ui } = await connect(product, era, SHOWS_APPS, ["chart", "mail"]);
  const [forApp, forModel] = [{ visibility: ["app"] }, { visibility: ["model"] }];
  expect(ui).toEqual({
    list_skills: forModel,
    use_skill: forModel,
    read_resource: forModel,
    execute_code: forModel,
    send: forModel,
    show_chart: { resourceUri: PAGE },
    "show-chart": { resourceUri: PAGE, ...forApp },
    "refresh-chart": forApp,
    rows: forApp,
  });
  const { contents } = await agent.client.readResource({ uri: PAGE });
  expect(contents).toEqual([{ uri: PAGE, mimeType, text: "<p>chart</p>", _meta: pageMeta }]);
  expect((await agent.client.readResource({ uri: "data://chart" })).contents).toMatchObject([{ text: "chart" }]);
  expect(await agent.text("refresh-chart")).toBe("fresh chart");
  await expect(agent.text("wipe")).rejects.toThrow(/Unknown tool/);
  expect(await agent.run("call_tool('chart', 'refresh-chart')")).not.toContain("fresh chart");
  expect(await agent.text("use_skill", { skill_name: "chart" })).not.toContain("refresh");

  const plain = await connect(product, era, {}, []);
  expect(Object.keys(plain.ui).slice(4).sort()).toEqual(["send", "show_chart"]);
});

test("two servers' pages with one address stay apart, and no page's call reaches another server", async () => {
  const space = workspace();
  const poll = (name: string): object[] => [says("poll", name, { visibility: ["app"] })];
  const all = { directTools: ["*"] };
  const product = await serve(space, "stdio", {
    a: appServer(space, "a", all, poll("a")),
    b: appServer(space, "b", all, poll("b")),
    c: appServer(space, "c", all, [says("send", "from c", { visibility: ["app"] })]),
    mail: space.server({ tools: [says("send", "sent")] }, all),
  });
  const { agent, ui } = await connect(product, "2025", {}, ["a", "b", "c", "mail"]);
  expect(ui.show_c).toEqual({ visibility: ["model"] });
  for (const name of ["a", "b"]) {
    const uri = `ui://${name}/chart/page.html`;
    expect(ui[`show_${name}`]).toEqual({ resourceUri: uri });
    expect(ui[`refresh-${name}`]).toEqual({ visibility: ["app"] });
    expect((await agent.client.readResource({ uri })).contents).toMatchObject([{ uri, text: `<p>${name}</p>` }]);
    expect((await agent.client.readResource({ uri: `data://${name}` })).contents).toMatchObject([{ text: name }]);
  }
  await expect(agent.client.readResource({ uri: PAGE })).rejects.toThrow(/not found/);
  await expect(agent.text("poll")).rejects.toThrow(/Unknown tool/);
});
