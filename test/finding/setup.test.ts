import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { MODEL_FOLDER } from "../../scripts/files.js";
import { downloadModel } from "../../src/skills/meaning/download.js";
import { sentenceModel, testNeeding } from "../fixtures/parts.js";
import { tool } from "../fixtures/scripted.js";
import { workspace } from "../fixtures/workspace.js";
import { listen } from "../skills/fixtures/loopback.js";

const sha256 = createHash("sha256").update("right").digest("hex");
const SMALL = {
  name: "a/b",
  revision: "1",
  files: ["first", "onnx/second"].map((path) => ({ path, bytes: 5, sha256 })),
};

async function useHub(listener: RequestListener, variables: Record<string, string> = {}): Promise<void> {
  onTestFinished(() => void vi.unstubAllEnvs());
  const unset = { HF_TOKEN: "", HF_HUB_OFFLINE: "", HF_HUB_ETAG_TIMEOUT: "", HF_HUB_DOWNLOAD_TIMEOUT: "" };
  const all = { ...unset, HF_ENDPOINT: await listen(createServer(listener)), ...variables };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
}

test.each<[string, RequestListener, Record<string, string>?]>([
  ["digest is not the expected", (_, response) => response.end("wrong")],
  ["longer than the expected", (_, response) => response.end("far too long")],
  ["HTTP 503", (_, response) => response.writeHead(503).end()],
  ["terminated", (_, response) => response.write("ri", () => response.destroy())],
  ["nothing came for 0.5 s", (_, response) => response.write("ri"), { HF_HUB_DOWNLOAD_TIMEOUT: "0.5" }],
  ["HF_HUB_OFFLINE", (_, response) => response.end("right"), { HF_HUB_OFFLINE: "1" }],
])("a download that fails with '%s' leaves nothing", async (cause, second, variables) => {
  const folder = join(workspace().folder, "model");
  await useHub(
    (request, response) => (request.url?.endsWith("first") ? response.end("right") : second(request, response)),
    variables,
  );
  await expect(downloadModel(SMALL, folder)).rejects.toThrow(cause);
  expect(existsSync(folder)).toBe(false);
});

test("a download follows redirects, and fetches only what is missing or damaged", async () => {
  const folder = join(workspace().folder, "model");
  const asked: string[] = [];
  await useHub(
    ({ url, headers }, response) => {
      if (url === "/blob") return response.end("right");
      asked.push(`${url} ${headers.authorization}`);
      return response.writeHead(302, { location: "/blob" }).end();
    },
    { HF_TOKEN: "made-up", HF_HUB_ETAG_TIMEOUT: "1500000000" },
  );
  await downloadModel(SMALL, folder);
  writeFileSync(join(folder, "first"), "rotten");
  await downloadModel(SMALL, folder);
  expect(asked).toEqual(["first", "onnx/second", "first"].map((path) => `/a/b/resolve/1/${path} Bearer made-up`));
  expect(readFileSync(join(folder, "first"), "utf8")).toBe("right");
});

testNeeding(sentenceModel)("search setup downloads the model once, and changes nothing else in a config", async () => {
  const box = workspace();
  const hub = createServer(({ url = "" }, response) =>
    response.end(readFileSync(join(MODEL_FOLDER, url.replace(/.*\/resolve\/\w+/, "")))),
  );
  const env = { HF_ENDPOINT: await listen(hub) };
  const configs = {
    "mcp.json": '{\n\t// Mine\n\t"mcpServers": {},\n\t"settings": {\n\t\t"waitSecs": 5 // Short\n\t}\n}\n',
    "mcp.yaml": "# Mine\nmcpServers: {}\nsettings:\n    waitSecs: 5 # Short\n",
    "mcp.toml": "# Mine\n[settings]\nwaitSecs = 5 # Short\n",
  };
  for (const [name, before] of Object.entries(configs)) {
    const path = box.file(before, name);
    const { code, stderr } = await box.command(["search", "setup", "--config", path], { env });
    expect([code, stderr.includes("100% of 24 MB")]).toEqual([0, name === "mcp.json"]);
    const after = readFileSync(path, "utf8").split("\n");
    expect(after.join()).toContain("Xenova/all-MiniLM-L6-v2");
    expect(after).toEqual(expect.arrayContaining(before.split("\n")));
  }
  expect((await box.command(["search", "setup"], { env })).stdout).toContain("already on");
});

test("search setup leaves the config alone if the download is wrong, or the user has chosen otherwise", async () => {
  const box = workspace();
  const env = { HF_ENDPOINT: await listen(createServer((_, response) => response.end("wrong"))) };
  for (const [settings, cause] of [
    [{}, "digest"],
    [{ search: { model: "./mine" } }, "another model"],
  ] as const) {
    const path = box.file({ mcpServers: {}, settings });
    const outcome = await box.command(["search", "setup", "--config", path], { env });
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({ mcpServers: {}, settings });
  }
});

test("skills and init suggest it only for many tools", async () => {
  const box = workspace();
  const suggests = async (...args: string[]) => (await box.command(args)).stdout.includes("search setup");
  const configOf = (length: number, settings = {}): string => {
    const tools = Array.from({ length }, (_, n) => tool(`report_${n}`));
    return box.file({ mcpServers: { big: box.server({ tools }) }, settings });
  };
  expect(await suggests("skills", "--config", configOf(60))).toBe(true);
  expect(await suggests("skills", "--config", configOf(3))).toBe(false);
  expect(await suggests("skills", "--config", configOf(60, { search: { model: "a/b" } }))).toBe(false);

  expect(await suggests("init", "--config", "none.json")).toBe(false);
  const servers = [..."abcde"].map((name) => [name, { command: name }]);
  box.file({ mcpServers: Object.fromEntries(servers) }, ".cursor/mcp.json");
  expect(await suggests("init", "--config", "many.json")).toBe(true);
});
