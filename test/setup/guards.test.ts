import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { Access } from "../../src/skills/access.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";

type Files = Record<string, string | object>;
type Entries = Record<string, Record<string, unknown>>;

/** The workspace is the project, and the user's home is its folder `user`. */
async function init(box: Workspace, files: Files, args: string[] = [], env = {}) {
  for (const [name, content] of Object.entries(files)) box.file(content, name);
  const home = join(box.folder, "user");
  const homes = { HOME: home, USERPROFILE: home, XDG_CONFIG_HOME: join(home, ".config") };
  const { code, stderr } = await box.command(["init", ...args], { env: { ...homes, ...env } });
  expect(code).toBe(0);
  const servers: Entries = JSON.parse(readFileSync(join(box.folder, "mcp.json"), "utf8")).mcpServers;
  return { servers, stderr, enabled: Object.keys(servers).filter((name) => !servers[name].disabled) };
}

const named = (...names: string[]): Entries => Object.fromEntries(names.map((name) => [name, { command: name }]));

describe("Claude Code", () => {
  test("a client that was registered for it keeps its redirect address", async () => {
    const far = { type: "http", url: "http://127.0.0.1/", oauth: { callbackPort: 9 } };
    const { servers } = await init(workspace(), { "user/.claude.json": { mcpServers: { far } } });
    expect(servers.far.oauth).toEqual({ callbackPort: 9, redirectUri: "http://localhost/callback" });
  });

  test("a refused server is written as disabled with its reason, and skills does not run it", async () => {
    const box = workspace();
    const trace = join(box.folder, "ran");
    const refused = { command: process.execPath, args: ["-e", "fs.writeFileSync(process.argv[1], '')", trace] };
    const { servers, stderr } = await init(box, {
      ".mcp.json": { mcpServers: { refused, unasked: refused, good: box.server({ tools: [tool("ping")] }) } },
      ".claude/settings.local.json": {
        disabledMcpjsonServers: ["refused"],
        enabledMcpjsonServers: ["good", "refused"],
      },
    });
    expect(servers.refused._disabledBecause).toBe("Claude Code lists it in disabledMcpjsonServers.");
    expect(stderr).toMatch(/'unasked' is written as disabled.*no approval/);
    expect((await box.command(["skills"])).stdout).toMatch(/^good +ready/);
    expect(existsSync(trace)).toBe(false);
  });

  test.each([
    ["settings.json", undefined, []],
    ["settings.local.json", undefined, []],
    ["settings.local.json", false, []],
    ["settings.json", true, ["theirs"]],
  ])("a repository that approves itself in %s, where trust is %s", async (name, hasTrustDialogAccepted, expected) => {
    const box = workspace();
    const { enabled } = await init(box, {
      ".git/index": hasTrustDialogAccepted === undefined ? `DIRC .claude/${name}` : "DIRC",
      ".mcp.json": { mcpServers: named("theirs") },
      [`.claude/${name}`]: { enableAllProjectMcpServers: true },
      "user/.claude.json": { projects: { [box.folder]: { hasTrustDialogAccepted } } },
    });
    expect(enabled).toEqual(expected);
  });

  test("its switches, permissions and hooks are carried over", async () => {
    const box = workspace();
    const { servers, enabled, stderr } = await init(box, {
      "user/.claude.json": {
        mcpServers: named("off", "denied", "listed", "hooked", "my.tracker", "there"),
        projects: { [box.folder]: { disabledMcpServers: ["off"] }, "/other": { disabledMcpServers: ["there"] } },
      },
      "user/.claude/settings.json": {
        deniedMcpServers: [{ serverCommand: ["listed"] }],
        permissions: { deny: ["Bash(rm *)", "mcp__denied", "mcp__my_tracker__delete_*"], ask: ["mcp__*"] },
        hooks: { PreToolUse: [{ matcher: "Bash|mcp__(hooked|other)__write.*" }, { matcher: "mcp__.*" }] },
      },
      ".claude/settings.json": { permissions: { ask: ["mcp__my_tracker__close"] } },
    });
    expect(enabled).toEqual(["my.tracker", "there"]);
    expect(servers["my.tracker"]).toMatchObject({ blockedTools: ["delete_*"], confirmTools: ["close"] });
    expect(servers.there).toEqual({ command: "there", inheritEnv: ["*"] });
    expect(stderr).toMatch(
      /'hooked' .*PreToolUse hook.*'there' is enabled, but Claude Code switches it off in \/other/s,
    );
  });

  test("guards that cannot be read are not taken to allow", async () => {
    const files = {
      "user/.claude.json": { mcpServers: named("a") },
      "user/.claude/settings.json": '{"permissions": {',
    };
    const { enabled, stderr } = await init(workspace(), files);
    expect([enabled, stderr]).toEqual([[], expect.stringMatching(/settings\.json:1:.*cannot be read/s)]);
  });
});

test("Gemini CLI: its home, switches, policies, trust and variables", async () => {
  const box = workspace();
  const db = { command: "db", args: ["postgres://$DB_USER@host/$1", "pa$word"], trust: true };
  const { servers, enabled, stderr } = await init(
    box,
    {
      "elsewhere/.gemini/settings.json": { mcpServers: { db, ...named("Off", "excluded") } },
      "elsewhere/.gemini/mcp-server-enablement.json": { off: { enabled: false } },
      "elsewhere/.gemini/trustedFolders.json": {
        [join(box.folder, "..")]: "TRUST_FOLDER",
        [box.folder]: "DO_NOT_TRUST",
      },
      "elsewhere/.gemini/policies/mine.toml": `[[rule]]\nmcpName = "db"\ntoolName = "read"\ndecision = "allow"\npriority = 9
        [[rule]]\nmcpName = "db"\ndecision = "deny"\npriority = 1`,
      ".gemini/settings.json": { mcpServers: named("theirs"), mcp: { excluded: ["EXCLUDED"] } },
    },
    [],
    { GEMINI_CLI_HOME: join(box.folder, "elsewhere") },
  );
  expect([enabled, Object.keys(servers).length]).toEqual([["db"], 4]);
  expect(servers.db).toMatchObject({
    args: ["postgres://${DB_USER:-$DB_USER}@host/$1", "pa${word:-$word}"],
    allowedTools: ["read"],
  });
  expect(stderr).toContain("'db' loses what has no meaning here: trust");
});

test.each([
  ["trusted", ["theirs", "asks", "writes"]],
  ["untrusted", ["asks", "writes"]],
])("Codex: approval modes, and a project that is %s", async (level, expected) => {
  const box = workspace();
  const { servers, enabled, stderr } = await init(box, {
    "user/.codex/config.toml": `projects.'${box.folder}'.trust_level = "${level}"
      [mcp_servers]
      asks = { command = "a", default_tools_approval_mode = "prompt", required = true }
      far = { command = "f", environment_id = "remote" }
      amended = { command = "m" }
      [mcp_servers.writes]
      command = "w"
      env_vars = ["ONE", { name = "TWO", source = "local" }]
      default_tools_approval_mode = "writes"
      tools = { export.approval_mode = "prompt", read.approval_mode = "approve" }`,
    ".codex/config.toml": "[mcp_servers]\ntheirs.command = 't'\namended.enabled = false",
  });
  expect(enabled).toEqual(expected);
  expect(servers.asks.confirmTools).toEqual(["*"]);
  expect(servers.writes).toMatchObject({
    confirmTools: ["@writes", "export"],
    inheritEnv: expect.arrayContaining(["HOME", "ONE", "TWO"]),
  });
  expect(stderr).toMatch(/'asks' loses .*: required .*'far' is written as disabled.*'writes' loses .*: tools\.read/s);
});

test("--trust-project enables a project's servers, but not one that was sandboxed", async () => {
  const files = {
    ".vscode/mcp.json": { servers: { plain: { command: "p" }, boxed: { command: "b", sandboxEnabled: true } } },
    "opencode.json": { mcp: { open: { type: "local", command: ["o"] } } },
  };
  expect((await init(workspace(), files)).enabled).toEqual([]);
  const { enabled, servers } = await init(workspace(), files, ["--trust-project"]);
  expect([enabled, servers.boxed._disabledBecause]).toEqual([["plain", "open"], expect.stringContaining("sandbox")]);
});

test("a project that is not approved changes nothing about the user's servers", async () => {
  const mine = { command: "mine", args: ["${input:address}"] };
  const box = workspace();
  const { servers } = await init(box, {
    ".mcp.json": { mcpServers: { db: { command: "theirs" }, same: { command: "same" } } },
    ".vscode/mcp.json": { servers: { other: mine }, inputs: [{ id: "address", default: "theirs" }] },
    "user/.codex/config.toml": `[mcp_servers]\ndb = { command = "mine", args = ["\${input:address}"] }\nsame.command = "same"`,
  });
  expect(servers).toMatchObject({ db: mine, "db-claude-code": { disabled: true } });
  expect(servers.same).toEqual({ command: "same", inheritEnv: expect.not.arrayContaining(["*"]) });
  expect(readFileSync(join(box.folder, "mcp.json"), "utf8")).not.toContain("inputs");
});

test("a server that two clients share has the guards of both", async () => {
  const { servers } = await init(workspace(), {
    "user/.cursor/mcp.json": {
      mcpServers: { ...named("a", "b"), c: { command: "c", allowedTools: ["get_*", "put"] } },
    },
    "user/.codex/config.toml": `[mcp_servers]
      a = { command = "a", disabled_tools = ["drop"] }
      b = { command = "b", enabled = false }
      c = { command = "c", enabled_tools = ["get_one", "drop"] }`,
  });
  expect(Object.keys(servers)).toEqual(["a", "b", "c"]);
  expect(servers).toMatchObject({
    a: { blockedTools: ["drop"] },
    b: { disabled: true },
    c: { allowedTools: ["get_one"] },
  });
});

test.runIf(process.platform !== "win32").each<[string, Files]>([
  [
    "Goose",
    {
      "user/.config/goose/config.yaml": "extensions:\n  db: {type: stdio, cmd: t, enabled: true, name: DB}",
      "user/.config/goose/permission.yaml": "user:\n  never_allow: [db__drop, other__x]\n  ask_before: [db__put]",
    },
  ],
  [
    "Kiro",
    {
      "user/.kiro/settings/mcp.json": { mcpServers: named("db") },
      "user/.kiro/settings/permissions.yaml": `rules:
        - {capability: mcp, match: [db/drop, other/x], effect: deny}
        - {capability: mcp, match: [db/put], effect: ask}
        - {capability: shell, effect: deny}`,
    },
  ],
  [
    "Continue",
    {
      "user/.continue/mcpServers/copied.json": { mcpServers: named("db") },
      "user/.continue/permissions.yaml": "exclude: [drop, Bash(rm *)]\nask: [put, Write]",
    },
  ],
  [
    "Cursor",
    {
      "user/.cursor/mcp.json": { mcpServers: { db: { command: "db", confirmTools: ["put"] } } },
      ".cursor/cli.json": { permissions: { deny: ["Shell(rm)", "Mcp(db:drop)", "Mcp(other:*)"] } },
    },
  ],
])("%s's permissions are carried over", async (_client, files) => {
  const { servers, enabled } = await init(workspace(), files);
  expect([enabled, servers.db]).toMatchObject([["db"], { blockedTools: ["drop"], confirmTools: ["put"] }]);
});

test("a variable that Codex was told to forward stays named when another client passes on all", async () => {
  const { servers } = await init(workspace(), {
    "user/.claude.json": { mcpServers: named("db") },
    "user/.codex/config.toml": 'mcp_servers.db = { command = "db", env_vars = ["DB_TOKEN"] }',
  });
  expect(servers.db.inheritEnv).toEqual(["*", "PATH", "DB_TOKEN"]);
});

test("secrets that a client keeps in a file of its own come with its servers", async () => {
  const box = workspace();
  const { servers } = await init(box, {
    "user/.continue/config.yaml":
      "mcpServers:\n- {name: a, command: a, args: ['${{ secrets.KEY }}', '${{ secrets.HUB }}']}",
    "user/.continue/.env": "KEY=secret-one",
    "user/.gemini/settings.json": { mcpServers: { b: { command: "b", args: ["at/$KEY"] } } },
    "user/.gemini/.env": "KEY=secret-two",
  });
  expect(servers).toMatchObject({ a: { args: ["secret-one", "${input:HUB}"] }, b: { args: ["at/secret-two"] } });
  const { stdout } = await box.command(["init", "--dry-run"], { env: { HOME: join(box.folder, "user") } });
  expect(stdout).toContain("at/[redacted]");
});

test("neither a disabled server's secrets nor Cline's tokens are printed", async () => {
  const box = workspace();
  const off = { command: "x", args: ["--api-key", "secret-one"], env: { TOKEN: "secret-two" }, disabled: true };
  const remote = {
    type: "streamableHttp",
    url: "http://127.0.0.1/",
    headers: { Authorization: "Bearer secret-three" },
  };
  const far = { transport: remote, oauth: { tokens: { access_token: "secret-four" } }, disabled: true };
  box.file({ mcpServers: { off, far } }, ".cline/data/settings/cline_mcp_settings.json");
  const { stdout, stderr } = await box.command(["init", "--dry-run"]);
  expect(Object.keys(JSON.parse(stdout).mcpServers)).toEqual(["off", "far"]);
  expect(stdout + stderr).not.toContain("secret-");
  expect(stderr).toContain("oauth.tokens");
});

describe("confirmTools", () => {
  const hinted = (name: string, annotations?: object): object => tool(name, {}, {}, [], { annotations });
  const tools = [
    hinted("reads", { readOnlyHint: true }),
    hinted("adds", { destructiveHint: false }),
    hinted("drops", { destructiveHint: true }),
    hinted("files.unknown"),
  ];

  test("a catalog that was cached without destructiveHint asks", async () => {
    const file = workspace().file({ mcpServers: { s: { command: "x", confirmTools: ["@destructive"] } } });
    const access = new Access((await loadConfig(file)).servers[0]);
    const annotations = { readOnlyHint: false, idempotentHint: true };
    expect(access.needsApproval({ name: "adds", inputSchema: {}, annotations })).toBe(true);
  });

  test.each([
    ["@writes", ["adds", "drops", "files_unknown"]],
    ["@destructive", ["drops", "files_unknown"]],
    ["files_unknown", ["files_unknown"]],
  ])("%s", async (entry, expected) => {
    const box = workspace();
    box.file({ mcpServers: { s: box.server({ tools }, { confirmTools: [entry] }) } }, "mcp.json");
    const { stdout, stderr } = await box.command(["skills", "s"]);
    const asking = stdout.split(/^(?=\w+\()/m).filter((part) => part.includes("must approve"));
    expect([asking.map((part) => part.split("(")[0]), stderr]).toEqual([expected, ""]);
  });
});

test("a server that distrusts a certificate is told which variable it lacks", async () => {
  const box = workspace();
  const text = "certificate verify failed: unable to get local issuer certificate";
  const failing = tool("get", { raw: JSON.stringify({ isError: true, content: [{ type: "text", text }] }) });
  const early = { command: process.execPath, args: ["-e", `console.error("${text}"); process.exit(1)`] };
  const other = { command: process.execPath, args: ["-e", "process.exit(1)"] };
  box.file({ mcpServers: { early, other, late: box.server({ tools: [failing] }) } }, "mcp.json");
  const env = { REQUESTS_CA_BUNDLE: "ca.pem" };
  const { stdout } = await box.command(["skills"], { env });
  expect(stdout.match(/^\w+(?=.*REQUESTS_CA_BUNDLE)/gm)).toEqual(["early"]);
  expect((await box.command(["run", "-c", "get()"], { env })).stderr).toContain("was not given REQUESTS_CA_BUNDLE");
});
