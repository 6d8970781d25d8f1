// Servers on the Python SDK and on FastMCP, and two that are published.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { allTestsNeed, pythonServers } from "../fixtures/parts.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { call, callForText, clientThat, openRegistry, readResource } from "./fixtures/registry.js";

allTestsNeed(pythonServers);

const PYTHON = String(process.env.SKILLFUL_MCP_TEST_PYTHON);
const SERVER = fileURLToPath(new URL("fixtures/python/server.py", import.meta.url));

const environmentIn = ({ folder }: Workspace): Record<string, string> => ({
  HOME: folder,
  FASTMCP_CHECK_FOR_UPDATES: "off",
  FASTMCP_SHOW_SERVER_BANNER: "false",
});

const program = (box: Workspace, ...args: string[]): object => ({ command: PYTHON, args, env: environmentIn(box) });

async function entryFor(box: Workspace, name: string, transport: string): Promise<object> {
  if (transport === "stdio") return program(box, SERVER, name, transport);
  const child = spawn(PYTHON, [SERVER, name, transport], { cwd: box.folder, env: environmentIn(box) });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = text(child.stderr).then((words) => Promise.reject(new Error(`The server ended: ${words}`)));
  const [port] = await Promise.race([once(child.stdout, "data"), ended]);
  return { url: `http://127.0.0.1:${Number(port)}/mcp` };
}

describe.each([
  ["mcp", "stdio"],
  ["mcp", "http"],
  ["fastmcp", "stdio"],
  ["fastmcp", "http"],
])("a server on %s over %s", (name, transport) => {
  test.each(["2025", "2026"])("is called, read and heard from in %s", async (era) => {
    const box = workspace();
    const entry = await entryFor(box, name, transport);
    const registry = await openRegistry(box, { s: { ...entry, discoverFirst: era === "2026" } });
    const older = await callForText(registry, "older", '{"person": {"name": "Ann", "age": 9007199254740992}}');
    expect(older).toBe('{"name":"Ann","age":9007199254740993}');
    await expect(call(registry, "fail")).rejects.toThrow("out of paper");
    expect(await readResource(registry, "s", "memo://notes/tea")).toMatchObject([{ text: "About tea" }]);
    const prompt = '{"skill_name": "s", "name": "standup", "arguments": {"team": "blue"}}';
    expect(await callForText(registry, "get_prompt", prompt)).toContain("Stand up, blue");

    const steps: number[] = [];
    const client = clientThat({
      progress: ({ progress }) => steps.push(progress),
      ask: async () => ({ action: "accept", content: { name: "Bo" } }),
    });
    await call(registry, "count", "{}", { client });
    expect(steps).toEqual([1, 2]);
    // These packages can ask from inside a tool only in 2025, and run tasks only in 2026.
    if (era === "2025") expect(await callForText(registry, "greet", "{}", { client })).toContain("Hello, Bo");
    else if (name === "fastmcp")
      expect(await callForText(registry, "research", '{"topic": "tea"}')).toContain("findings on tea");
  });
});

test("one script uses the published git and time servers", async () => {
  const box = workspace();
  const repository = dirname(box.file("hello", "project/greeting.txt"));
  execFileSync("git", ["init", "--quiet", repository], { env: { PATH: process.env.PATH, HOME: box.folder } });
  const agent = await box.start({
    git: program(box, "-m", "mcp_server_git"),
    time: program(box, "-m", "mcp_server_time", "--local-timezone", "UTC"),
  });
  const code = [
    `status = git_status(repo_path=${JSON.stringify(repository)})`,
    'there = convert_time(source_timezone="UTC", time="12:00", target_timezone="Asia/Tokyo")',
    '"greeting.txt" in status, there["time_difference"]',
  ];
  for (const skill_name of ["git", "time"]) await agent.call("use_skill", { skill_name });
  expect(await agent.value(code.join("\n"))).toMatch(/True.*\+9\.0h/);
});
