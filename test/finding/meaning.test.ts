import { appendFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { MODEL_FOLDER } from "../../scripts/files.js";
import { LocalModel } from "../../src/skills/meaning/local-model.js";
import { described, searchOf } from "../fixtures/finding.js";
import { sentenceModel, testNeeding } from "../fixtures/parts.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { listen } from "../skills/fixtures/loopback.js";
import { eventually } from "../skills/fixtures/registry.js";

const KEY = "sk-made-up-0123456789";
const TOOLS = [described("git_reset", "Unstages all changes."), described("get_forecast", "The weather for a city.")];

/** An embeddings service that knows two topics. */
async function service() {
  const state = { mode: "working", padding: 0, inputs: [] as string[], requests: [] as string[] };
  const vectorOf = (text: string): number[] => {
    const topics = [/undo|reset/, /umbrella|weather/].map((topic) => Number(topic.test(text)));
    return [...topics, topics.includes(1) ? 0 : 1, ...Array(state.padding).fill(0)];
  };
  const server = createServer(async (request, response) => {
    // Only the product calls this server.
    const { model, input } = (await json(request)) as { model: string; input: string[] };
    state.inputs.push(...input);
    state.requests.push(`${request.url} ${model} ${request.headers.authorization}`);
    const data = input.map((text, index) => ({ index, embedding: vectorOf(text) })).reverse();
    if (state.mode === "refusing") response.writeHead(401).end(`Wrong key ${KEY}`);
    else if (state.mode !== "silent") response.end(state.mode === "working" ? JSON.stringify({ data }) : "<html>");
  });
  return { state, search: { endpoint: { url: `${await listen(server)}/v1`, model: "topics", apiKey: KEY } } };
}

async function start(box: Workspace, search: object, tools = TOOLS) {
  const agent = await box.start({ desk: box.server({ tools }) }, { settings: { search } });
  await agent.call("use_skill", { skill_name: "desk" });
  const find = searchOf(agent);
  const finds = (query: string, name: string) =>
    eventually(async () => expect((await find(query)).names[0]).toBe(name));
  const logs = (text: string) => eventually(() => expect(agent.product.stderr).toContain(text));
  return { agent, find, finds, logs };
}

test("an endpoint finds paraphrases, and is asked for each tool's text once", async () => {
  const box = workspace();
  const { state, search } = await service();
  const first = await start(box, search);
  await first.finds("undo it", "git_reset");
  expect((await first.find("umbrella")).names).toEqual(["get_forecast"]);
  expect(new Set(state.requests)).toEqual(new Set([`/v1/embeddings topics Bearer ${KEY}`]));
  await first.agent.product.stop();

  const [file] = readdirSync(join(box.home, "vectors"));
  appendFileSync(join(box.home, "vectors", file), "\n0123 3 cutshor");
  state.inputs.length = 0;
  const second = await start(box, search, [TOOLS[0], described("get_forecast", `Tomorrow's weather, with ${KEY}.`)]);
  await second.finds("umbrella", "get_forecast");
  expect(state.inputs.filter((text) => text !== "umbrella")).toEqual([expect.stringContaining("Tomorrow")]);
  expect(state.inputs.join()).not.toContain(KEY);

  state.padding = 2;
  await second.finds("undo it", "git_reset");
  await second.logs("changed their length");
});

test("while the endpoint fails, the words answer and the log says why", async () => {
  const { state, search } = await service();
  state.mode = "refusing";
  const { agent, find, finds, logs } = await start(workspace(), search);
  await logs("HTTP 401");
  expect(agent.product.stderr).not.toContain(KEY);
  expect((await find("weather")).names).toEqual(["get_forecast"]);

  state.mode = "working";
  await finds("umbrella", "get_forecast");
  state.mode = "garbled";
  expect((await find("weather")).names).toEqual(["get_forecast"]);
  await logs("one embedding for each text");

  state.mode = "working";
  await finds("umbrella", "get_forecast");
  state.mode = "silent";
  state.inputs.length = 0;
  for (const query of ["weather", "city"]) expect((await find(query)).names).toEqual(["get_forecast"]);
  await logs("took more than");
  expect(state.inputs).toEqual(["weather"]);
});

test.each([
  ["Xenova/all-MiniLM-L6-v2", "Run `skillful-mcp search setup`"],
  ["./broken", "broken failed: "],
])("without a usable model at %s, the words answer and the log says why", async (model, cause) => {
  const box = workspace();
  for (const name of ["model.onnx", "tokenizer.json", "tokenizer_config.json"]) box.file("{}", `broken/${name}`);
  const { find, logs } = await start(box, { model });
  await logs(cause);
  expect((await find("weather")).names).toEqual(["get_forecast"]);
});

testNeeding(sentenceModel)("the default model finds paraphrases, and knows when nothing fits", async () => {
  const { find, finds } = await start(workspace(), { model: MODEL_FOLDER });
  await finds("will it rain tomorrow", "get_forecast");
  await finds("undo my last commit", "git_reset");
  expect((await find("knit a sweater")).text).toMatch(/^No tool matches/);
});

testNeeding(sentenceModel)("the model's process ends when idle, and starts again on demand", async () => {
  const processes = (): number => process.getActiveResourcesInfo().filter((kind) => kind === "ProcessWrap").length;
  const model = new LocalModel(MODEL_FOLDER);
  onTestFinished(() => model.close());
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const vectors = await model.embed(["a text"]);
  const running = processes();
  vi.advanceTimersByTime(60_000);
  vi.useRealTimers();
  await eventually(() => expect(processes()).toBeLessThan(running));
  expect(await model.embed(["a text"])).toEqual(vectors);
});
