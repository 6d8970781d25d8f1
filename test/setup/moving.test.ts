import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { parse as parseToml } from "smol-toml";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";

const read = (box: Workspace, name: string): string => readFileSync(join(box.folder, name), "utf8");
const CURSOR = ".cursor/mcp.json";

const json = (section: string, entry: string, off: string): string => `{
  // top
  "${section}": {
    // about first
    "first": {
      // inside
      ${entry}
    },
    "off": { ${entry.replace('"x"', '"z"')}, ${off} }, // about off
    "last": { ${entry.replace('"x"', '"y"')} } // about last
  }
}
`;
const usual = (section: string): string => json(section, '"command": "x"', '"disabled": true');

const FILES: Array<[client: string, file: string, text: string]> = [
  ["opencode", ".config/opencode/opencode.jsonc", json("mcp", '"type": "local", "command": ["x"]', '"enabled": false')],
  ["zed", ".config/zed/settings.json", json("context_servers", '"command": "x"', '"enabled": false')],
  ["cline", ".cline/data/settings/cline_mcp_settings.json", usual("mcpServers")],
  ["roo", ".config/Code/User/globalStorage/rooveterinaryinc.roo-cline/settings/mcp_settings.json", usual("mcpServers")],
  ["kiro", ".kiro/settings/mcp.json", usual("mcpServers").replaceAll("\n", "\r\n")],
  ["amp", ".config/amp/settings.json", usual("amp.mcpServers")],
  [
    "codex",
    ".codex/config.toml",
    `# top
note = """
[mcp_servers.first]
"""

# about first
[mcp_servers.first]
# inside
command = "x"
args = [
  "[a]",
]

[mcp_servers.first.env]
A = "1"

[mcp_servers.off] # about off
command = "z"
enabled = false

# about last
[mcp_servers."last"]
command = "y"
`,
  ],
  [
    "goose",
    ".config/goose/config.yaml",
    `# top
extensions:
  # about first
  first:
    # inside
    type: stdio
    cmd: x
    args:
    - a
    enabled: true
  "off": {type: stdio, cmd: z, enabled: false} # about off
  # about last
  last:
    type: stdio
    cmd: y
    enabled: true
GOOSE_MODEL: m
`,
  ],
  [
    "continue",
    ".continue/config.yaml",
    `# top
name: Mine
version: 1.0.0
mcpServers:
# about first
- name: first
  # inside
  command: x
- uses: someone/off # about off
# about last
- command: y
  name: last
`,
  ],
];

describe.runIf(process.platform === "linux").each(FILES)("%s", (client, file, text) => {
  test("is moved in, and put back as it was, also after an edit", async () => {
    const box = workspace();
    box.file(text, file);
    await box.command(["init"]);
    expect((await box.command(["install", client, "--replace"])).stdout).toContain("Took out 'first', 'last'.");
    const moved = read(box, file);
    expect(moved).toMatch(/top.*about first.*off.*about off.*about last/s);
    expect([moved.includes("inside"), moved.includes("--config")]).toEqual([false, true]);
    await box.command(["uninstall", client]);
    expect(read(box, file)).toBe(text);

    await box.command(["install", client, "--replace"]);
    box.file(read(box, file).replace("top", "edited"), file);
    expect((await box.command(["uninstall", client])).stdout).toContain("Put back 'first', 'last'.");
    expect(read(box, file)).toBe(text.replace("top", "edited"));
  });

  test("gets a file that loads, which uninstall deletes again", async () => {
    const box = workspace();
    box.file({ mcpServers: {} }, "mcp.json");
    await box.command(["install", client]);
    const created = file.replace(/jsonc$/, "json");
    const { stdout } = await box.command(["skills", "--config", join(box.folder, created)]);
    expect(stdout).toMatch(/^skillful-mcp +ready +4 tools/);
    await box.command(["uninstall", client]);
    expect(existsSync(join(box.folder, created))).toBe(false);
  });
});

describe("--replace", () => {
  test("takes out only what the config serves as well, and says why the rest stays", async () => {
    const box = workspace();
    const theirs = {
      same: { command: "a" },
      differs: { command: "b", env: { KEY: "mine" } },
      unknown: { command: "c" },
      guarded: { command: "d", disabledTools: ["drop"] },
      off: { command: "e", disabled: true },
      waiting: { command: "f", args: ["${input:key}"] },
      unused: { command: "g" },
      google: { url: "http://127.0.0.1/", authProviderType: "google_credentials" },
    };
    box.file({ mcpServers: theirs }, CURSOR);
    const { same, waiting, google } = theirs;
    const ours = { differs: { command: "b" }, guarded: { command: "d" }, off: { command: "e" } };
    box.file(
      { mcpServers: { renamed: same, waiting, google, unused: { command: "g", disabled: true }, ...ours } },
      "mcp.json",
    );

    expect((await box.command(["install", "cursor"])).stdout).toMatch(
      /Left to do: .* still has 'same', which.*--replace/,
    );
    const { stdout, stderr } = await box.command(["install", "cursor", "--replace"]);
    expect(stdout).toMatch(
      /Took out 'same'\..*Kept 'differs'.*Kept 'unknown'.*Kept 'waiting'.*KEY.*Kept 'unused'.*authProviderType/s,
    );
    expect(stderr).toMatch(/'guarded'.*lacks its guard "blockedTools": \["drop"\].*'off'.*switched off/s);
    expect(JSON.parse(read(box, CURSOR)).mcpServers).toEqual({
      ...theirs,
      same: undefined,
      "skillful-mcp": expect.anything(),
    });
    await box.command(["uninstall", "cursor"]);
    expect(read(box, CURSOR)).toBe(JSON.stringify({ mcpServers: theirs }));
  });

  test("changes nothing if the config does not load", async () => {
    const box = workspace();
    box.file({ mcpServers: { a: { command: "a" } } }, CURSOR);
    box.file({ mcpServers: { a: { command: "a" }, b: { command: "${NOT_SET}" } } }, "mcp.json");
    const outcome = await box.command(["install", "cursor", "--replace"]);
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/Nothing was changed.*NOT_SET/) });
    expect(readdirSync(join(box.folder, ".cursor"))).toEqual(["mcp.json"]);
  });

  test("takes nothing out while the client would refuse our entry", async () => {
    const box = workspace();
    box.file({ mcpServers: { a: { command: "a" } }, mcp: { allowed: ["a"] } }, ".gemini/settings.json");
    await box.command(["init"]);
    expect((await box.command(["install", "gemini", "--replace"])).stderr).toContain("leaves it out of mcp.allowed");
    expect(JSON.parse(read(box, ".gemini/settings.json")).mcpServers).toHaveProperty("a");
  });

  test("--dry-run writes nothing, in either direction", async () => {
    const box = workspace();
    box.file({ mcpServers: { a: { command: "a" } } }, CURSOR);
    await box.command(["init"]);
    expect((await box.command(["install", "cursor", "--replace", "--dry-run"])).stdout).toContain("Would take out 'a'");
    expect([readdirSync(join(box.folder, ".cursor")), existsSync(box.home)]).toEqual([["mcp.json"], false]);
    await box.command(["install", "cursor", "--replace"]);
    const moved = read(box, CURSOR);
    expect((await box.command(["uninstall", "cursor", "--dry-run"])).stdout).toContain("Would put back 'a'");
    expect(read(box, CURSOR)).toBe(moved);
    expect((await box.command(["uninstall", "cursor"])).stdout).toContain("Put back 'a'");
  });
});

describe("uninstall", () => {
  test("keeps what was added since, and both servers where a name was taken again", async () => {
    const box = workspace();
    const [a, b, local] = ["a", "b", "local"].map((command) => ({ command }));
    box.file({ mcpServers: { a, b }, projects: { [box.folder]: { mcpServers: { local } } } }, ".claude.json");
    await box.command(["init"]);
    await box.command(["install", "claude-code", "--replace"]);
    const since = { a: { command: "newer" }, b, added: { command: "added" } };
    const { mcpServers, projects } = JSON.parse(read(box, ".claude.json"));
    expect(projects[box.folder].mcpServers).toEqual({});
    box.file({ starts: 2, mcpServers: { ...mcpServers, ...since } }, ".claude.json");

    expect((await box.command(["uninstall", "claude-code"])).stdout).toContain("'a' (as 'a-restored'");
    expect(JSON.parse(read(box, ".claude.json"))).toEqual({
      starts: 2,
      mcpServers: { ...since, "a-restored": a },
      projects: { [box.folder]: { mcpServers: { local } } },
    });
  });

  test("puts an inline TOML entry back as it was written", async () => {
    const box = workspace();
    const text = '[mcp_servers]\na = { command = "a" } # about a\n';
    box.file(text, ".codex/config.toml");
    await box.command(["init"]);
    await box.command(["install", "codex", "--replace"]);
    box.file(`model = "m"\n${read(box, ".codex/config.toml")}`, ".codex/config.toml");
    expect((await box.command(["uninstall", "codex"])).stdout).toContain("Put back 'a'");
    expect(read(box, ".codex/config.toml")).toBe(`model = "m"\n${text}`);
  });

  test("can be run again once a broken file is mended", async () => {
    const box = workspace();
    box.file({ mcpServers: { a: { command: "a" } } }, CURSOR);
    await box.command(["init"]);
    await box.command(["install", "cursor", "--replace"]);
    box.file("{", CURSOR);
    expect(await box.command(["uninstall", "cursor"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("JSON"),
    });
    box.file("{}", CURSOR);
    await box.command(["uninstall", "cursor"]);
    expect(JSON.parse(read(box, CURSOR))).toEqual({ mcpServers: { a: { command: "a" } } });
  });

  test("takes out an entry written by hand, but not another program of that name", async () => {
    const box = workspace();
    const other = { command: "other" };
    box.file({ mcpServers: { "skillful-mcp": other, mine: { command: "skillful-mcp" } } }, CURSOR);
    expect((await box.command(["uninstall", "cursor"])).stdout).toContain("has no entry of this program");
    await box.command(["uninstall", "cursor", "--name", "mine"]);
    expect(JSON.parse(read(box, CURSOR))).toEqual({ mcpServers: { "skillful-mcp": other } });
  });
});

describe("our entry", () => {
  test.skipIf(process.platform === "win32")("finds the user's programs when Goose gives it a bare PATH", async () => {
    const box = workspace();
    box.file(
      { mcpServers: { s: box.server({ tools: [tool("ping", { text: "pong" })] }, { command: "node" }) } },
      "mcp.json",
    );
    await box.command(["install", "goose"]);
    const { cmd, args, envs } = parseYaml(read(box, ".config/goose/config.yaml")).extensions["skillful-mcp"];
    const client = new Client({ name: "test", version: "1" });
    onTestFinished(() => client.close());
    await client.connect(new StdioClientTransport({ command: cmd, args, env: { ...envs, PATH: box.folder } }));
    const answer = await client.callTool({ name: "execute_code", arguments: { code: "ping()" } });
    expect(answer.content).toEqual([{ type: "text", text: "pong" }]);
  });

  test("is brought up to date, with what the user added to it", async () => {
    const box = workspace();
    const args = ["--config", box.file({ mcpServers: {} }, "mcp.json"), "--log-level", "debug"];
    box.file({ mcpServers: { "skillful-mcp": { command: "skillful-mcp", args, env: { MINE: "1" } } } }, CURSOR);
    const env = { PATH: [box.folder, ".", "bin"].join(delimiter), SSL_CERT_FILE: "/ca.pem" };
    expect((await box.command(["install", "cursor"], { env })).stdout).toContain("Updated");
    expect(JSON.parse(read(box, CURSOR)).mcpServers["skillful-mcp"]).toMatchObject({
      args: [expect.stringMatching(/main\.js$/), ...args],
      env: { MINE: "1", PATH: [box.folder, dirname(process.execPath)].join(delimiter), SSL_CERT_FILE: "/ca.pem" },
    });
  });

  test("has the client forward what the servers need, without writing its value", async () => {
    const box = workspace();
    const s = {
      command: "x",
      inheritEnv: ["PATH", "HOME", "NAMED", "AWS_*"],
      env: { A: "$BARE", B: "${input:api-key}" },
    };
    box.file({ mcpServers: { s, off: { command: "${UNUSED}", disabled: true } } }, "mcp.json");
    const env = { AWS_SECRET: "hidden", OTHER: "1" };
    await box.command(["install", "codex"], { env });
    expect(parseToml(read(box, ".codex/config.toml"))).toMatchObject({
      mcp_servers: { "skillful-mcp": { env_vars: ["BARE", "API_KEY", "NAMED", "AWS_SECRET"] } },
    });
    await box.command(["install", "gemini"], { env });
    expect(JSON.parse(read(box, ".gemini/settings.json")).mcpServers["skillful-mcp"].env.AWS_SECRET).toBe(
      "$AWS_SECRET",
    );
  });
});
