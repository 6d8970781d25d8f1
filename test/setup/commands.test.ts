import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { parse as parseJson } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { describe, expect, onTestFinished, test } from "vitest";
import { posix, testNeeding } from "../fixtures/parts.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";

const APPLICATIONS = { darwin: "Library/Application Support", win32: "." }[String(process.platform)] ?? ".config";
const read = (box: Workspace, name: string): string => readFileSync(join(box.folder, name), "utf8");

describe("init", () => {
  test("gathers every client's servers, and names what it cannot use", async () => {
    const box = workspace();
    const shared = { command: "npx", args: ["shared"] };
    const projects = {
      [box.folder]: { mcpServers: { local: { command: "./run" } } },
      "/elsewhere": { mcpServers: { no: shared } },
    };
    box.file(
      {
        mcpServers: {
          shared: { ...shared, type: "stdio", env: {} },
          me: { command: "npx", args: ["-y", "skillful-mcp@1"] },
        },
        projects,
      },
      ".claude.json",
    );
    box.file(
      { mcpServers: { shared, db: { command: "one", env: { TOKEN: "kept-secret" } } } },
      `${APPLICATIONS}/Claude/claude_desktop_config.json`,
    );
    box.file('{"mcpServers": {', ".cursor/mcp.json");
    box.file(
      {
        servers: { files: { command: "f", args: ["${workspaceFolder}/a", "${input:n}"] } },
        inputs: [{ id: "n", default: "1" }],
      },
      ".vscode/mcp.json",
    );
    box.file(
      { mcpServers: { web: { serverUrl: "https://example.test/" }, bad: { command: "${NOT_SET}" } } },
      ".codeium/windsurf/mcp_config.json",
    );
    box.file({ mcpServers: { db: { command: "two", excludeTools: ["drop"], trust: true } } }, ".gemini/settings.json");
    box.file('[mcp_servers.off]\ncommand = "x"\nenabled = false', ".codex/config.toml");

    const dry = await box.command(["init", "--dry-run"]);
    expect([dry.stdout.includes("kept-secret"), existsSync(join(box.folder, "mcp.json"))]).toEqual([false, false]);
    const { code, stderr } = await box.command(["init"]);
    expect(code).toBe(0);
    expect(stderr).toMatch(/Left alone: .*\.cursor.mcp\.json:1:.*'bad' is written as disabled.*NOT_SET/s);
    const { mcpServers, inputs, $schema } = JSON.parse(read(box, "mcp.json"));
    const inheritEnv = expect.arrayContaining(["PATH", "HOME"]);
    expect(mcpServers).toEqual({
      local: { command: "./run", cwd: box.folder, inheritEnv: ["*"] },
      shared: { ...shared, type: "stdio", env: {}, inheritEnv: ["*"] },
      db: { command: "one", env: { TOKEN: "kept-secret" }, inheritEnv },
      files: { command: "f", args: [`${box.folder}/a`, "${input:n}"], inheritEnv: ["*"] },
      web: { url: "https://example.test/" },
      bad: { command: "${NOT_SET}", disabled: true, inheritEnv },
      "db-gemini": { command: "two", blockedTools: ["drop"], inheritEnv },
      off: { command: "x", disabled: true, inheritEnv },
    });
    expect([inputs.length, existsSync(new URL($schema)), statSync(join(box.folder, "mcp.json")).mode & 0o077]).toEqual([
      1,
      true,
      0,
    ]);
  });

  test("leaves an existing file alone", async () => {
    const box = workspace();
    box.file("mine", "mcp.json");
    expect(await box.command(["init"])).toMatchObject({ code: 1, stderr: expect.stringContaining("already exists") });
    expect(read(box, "mcp.json")).toBe("mine");
  });
});

describe("install", () => {
  test("writes an entry that a client can start from anywhere", async () => {
    const box = workspace();
    box.file({ mcpServers: { shop: box.server({ instructions: "Sells." }) } }, "mcp.json");
    expect(await box.command(["install", "claude-code"])).toMatchObject({ code: 0, stderr: "" });
    const client = new Client({ name: "test", version: "1" });
    onTestFinished(() => client.close());
    await client.connect(
      new StdioClientTransport({ ...JSON.parse(read(box, ".claude.json")).mcpServers["skillful-mcp"], cwd: "/" }),
    );
    expect(JSON.stringify(await client.callTool({ name: "list_skills" }))).toContain("- shop: Sells.");
  });

  test("keeps comments, encoding, mode and links, makes a backup, and does nothing the second time", async () => {
    const box = workspace();
    const text =
      '\uFEFF{\r\n\t// top\r\n\t"servers": {\r\n\t\t"a": { "command": "x" }, // about a\r\n\t},\r\n\t"big": 12345678901234567890\r\n}\r\n';
    const real = box.file(Buffer.from(text, "utf16le"), "dotfiles/mcp.json");
    chmodSync(real, 0o640);
    box.file("older", ".vscode/mcp.json.bak");
    const link = join(box.folder, ".vscode/mcp.json");
    symlinkSync(real, link);

    expect((await box.command(["install", "vscode", "--project", "--dry-run"])).stdout).toContain("Would add");
    expect(readFileSync(real, "utf16le")).toBe(text);
    await box.command(["install", "vscode", "--project"]);
    const edited = readFileSync(real, "utf16le");
    expect(edited.replace(/\t\t"skillful-mcp": \{.*?\r\n\t\t\},\r\n/s, "")).toBe(text);
    expect(parseJson(edited.slice(1)).servers["skillful-mcp"]).toMatchObject({ type: "stdio" });
    expect([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o640]);
    expect([read(box, ".vscode/mcp.json.bak"), readFileSync(`${link}.2.bak`, "utf16le")]).toEqual(["older", text]);
    expect((await box.command(["install", "vscode", "--project"])).stdout).toContain("already has this entry");
  });

  test("appends to Codex's TOML, with the variables that the config needs", async () => {
    const box = workspace();
    box.file({ mcpServers: { s: { command: "x", env: { K: "${MY_KEY}" } } } }, "mcp.json");
    const text = '# mine\nmodel = "m"\n[mcp_servers.a]\ncommand = "x" # kept';
    box.file(text, ".codex/config.toml");
    await box.command(["install", "codex"]);
    expect(read(box, ".codex/config.toml").startsWith(text)).toBe(true);
    expect(parseToml(read(box, ".codex/config.toml"))).toMatchObject({
      mcp_servers: { a: {}, "skillful-mcp": { env_vars: ["MY_KEY"] } },
    });
  });

  test.each([
    ["cursor", ".cursor/mcp.json", '{"mcpServers": {', /mcp\.json:1:\d+: invalid JSON/],
    [
      "cursor",
      ".cursor/mcp.json",
      '{"mcpServers": {"skillful-mcp": {"command": "other"}}}',
      /already has a different server/,
    ],
    ["gemini", ".gemini/settings.json", '{"mcpServers": []}', /Add it by hand/],
    ["codex", ".codex/config.toml", 'mcp_servers = { a = { command = "x" } }', /Add it by hand/],
    ["cursr", ".cursor/mcp.json", "{}", /Did you mean 'cursor'/],
  ])("%s leaves %s alone: %s", async (client, name, text, message) => {
    const box = workspace();
    box.file(text, name);
    expect(await box.command(["install", client])).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    expect(read(box, name)).toBe(text);
  });
});

test("skills shows each server's state and the tokens saved, and fails if one does", async () => {
  const box = workspace();
  const tools = Array.from({ length: 100 }, (_, n) => tool(`tool_${n}`, {}, { page: { type: "integer" } }));
  box.file({ mcpServers: { big: box.server({ tools }), gone: { command: "no-such-program" } } }, "mcp.json");
  const all = await box.command(["skills"]);
  expect(all.stdout).toMatch(
    /^big +ready +100 tools.*tool_99.*^gone +failed .*no-such-program.*[\d,]+ tokens saved \(\d\d%\)/ms,
  );
  expect(all.code).toBe(1);
  expect(await box.command(["skills", "big"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("tool_7(page: int = None) -> Any"),
  });
  expect(box.seen("started")).toHaveLength(2);
  expect(await box.command(["skills", "bgi"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Did you mean 'big'"),
  });
});

test("skills and auth say so when the config has no servers", async () => {
  const box = workspace();
  box.file({ mcpServers: {} }, "mcp.json");
  expect((await box.command(["skills"])).stdout).toMatch(/^There are no skills.*mcp\.json\.\n$/);
  expect((await box.command(["auth", "tracker"])).stderr).toMatch(/There are none in .*mcp\.json/);
});

testNeeding(posix)("skills helps with a launcher that does not start", async () => {
  const box = workspace();
  const command = box.file("#!/bin/sh\necho looking for the package >&2\nexit 1", "bin/npx");
  chmodSync(command, 0o755);
  const inheritEnv = ["PATH", "SSL_CERT_FILE"];
  box.file({ mcpServers: { denied: { command }, given: { command, inheritEnv } } }, "mcp.json");
  const { stdout, stderr } = await box.command(["skills", "--log-level", "debug"], {
    env: { SSL_CERT_FILE: "ca.pem" },
  });
  expect(stdout).toMatch(/^denied +failed .*inheritEnv.*SSL_CERT_FILE/m);
  expect(stdout).toMatch(/^given +failed +it exited with code 1\. Its stderr/m);
  expect(stderr).toContain("debug: looking for the package skill=denied");
});
