import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { clientNamed } from "../../src/setup/clients.js";
import { workspace } from "../fixtures/workspace.js";

async function serversOf(name: string, content: string | object, env = {}) {
  const box = workspace();
  box.file("from-file\n", "key.txt");
  const { servers, warnings } = await loadConfig(box.file(content, name), env);
  expect(warnings).toEqual([]);
  return servers;
}

test("opencode", async () => {
  const local = (...command: string[]): object => ({ type: "local", command });
  const file = {
    server: { port: 4096 },
    mcp: {
      db: { ...local("x", "{env:SET}{env:UNSET}"), environment: { KEY: "{file:key.txt}" }, timeout: 900 },
      web: { type: "remote", url: "http://h/", oauth: { clientId: "c", scope: "a b" } },
      "my-off": local("y"),
      "only.read": local("z"),
      inherited: { enabled: false },
    },
    tools: { "my*": false, db_drop: false },
    permission: { bash: "ask", "*_delete*": "ask", "only_read_*": "deny", only_read_get: "allow" },
  };
  expect(await serversOf("opencode.json", file, { SET: "1" })).toMatchObject([
    {
      endpoint: { command: "x", args: ["1"], env: { KEY: "from-file" } },
      timeoutSecs: 0.9,
      blockedTools: ["drop"],
      confirmTools: ["*_delete*", "delete*"],
    },
    {
      endpoint: {
        kind: "auto",
        oauth: { scopes: ["a", "b"], redirectUri: "http://127.0.0.1:19876/mcp/oauth/callback" },
      },
    },
    { name: "only.read", allowedTools: ["get"], confirmTools: [] },
  ]);
});

test("Zed", async () => {
  const file = {
    context_servers: {
      flat: { source: "custom", command: "x", args: ["a"], timeout: "1200" },
      nested: { command: { path: "y", args: ["b"], env: { A: "1" } }, settings: {} },
      extension: { settings: { token: "t" } },
      off: { command: "z", enabled: "false" },
      inspected: { url: "http://h/" },
    },
    agent: {
      profiles: { write: { context_servers: { nested: { tools: { drop: false, get: true } } } } },
      tool_permissions: {
        default: "confirm",
        tools: {
          "mcp:flat:put": { default: "confirm" },
          "mcp:flat:drop": { default: "deny" },
          "mcp:inspected:run": { always_deny: [{ pattern: "rm" }] },
        },
      },
    },
  };
  expect(await serversOf("settings.json", file)).toMatchObject([
    { endpoint: { command: "x", args: ["a"] }, timeoutSecs: 1200, confirmTools: ["put"], blockedTools: ["drop"] },
    { endpoint: { command: "y", args: ["b"], env: { A: "1" } }, blockedTools: ["drop"], allowedTools: [] },
  ]);
});

test("Goose, where a secret in its keyring costs only one server", async () => {
  const file = `GOOSE_MODEL: m
extensions:
  developer: {type: builtin, name: developer, enabled: true, bundled: true}
  local: {type: stdio, name: Local, enabled: true, cmd: x, args: [a], envs: {ZIP: 007}, env_keys: [KEY], timeout: 1800,
    description: '', available_tools: [], bundled: null}
  web: {type: streamable_http, enabled: true, uri: 'http://h/', envs: {A: one}, env_keys: [KEY],
    headers: {X: '$A \${KEY}'}, available_tools: [get]}
  locked: {type: stdio, enabled: true, cmd: x, env_keys: [IN_KEYRING]}
  unused: {type: stdio, enabled: false, cmd: x}`;
  expect(await serversOf("config.yaml", file, { KEY: "k" })).toMatchObject([
    { endpoint: { command: "x", env: { ZIP: "007", KEY: "k" } }, timeoutSecs: 1800, blockedTools: [] },
    { endpoint: { kind: "http", headers: { x: "one k" } }, allowedTools: ["get"] },
    { endpoint: { kind: "incomplete", reason: expect.stringContaining("IN_KEYRING") } },
  ]);
});

test("Continue", async () => {
  const file = `name: Mine
version: 1.0.0
mcpServers:
  - uses: someone/block
  - name: My files
    command: x
    args: ["\${{ secrets.KEY }}"]
    connectionTimeout: 90000
  - {name: web, type: streamable-http, url: 'http://h/', apiKey: k, requestOptions: {headers: {X: y}}}`;
  expect(await serversOf("config.yaml", file, { KEY: "k" })).toMatchObject([
    { name: "My files", endpoint: { args: ["k"] }, startTimeoutSecs: 90 },
    { endpoint: { kind: "http", headers: { authorization: "Bearer k", x: "y" } } },
  ]);
});

test("Cline's nested transport", async () => {
  const mcpServers = { s: { transport: { type: "stdio", command: "x", args: ["a"] }, timeout: 1800 } };
  expect(await serversOf("cline_mcp_settings.json", { mcpServers })).toMatchObject([
    { endpoint: { command: "x", args: ["a"] }, timeoutSecs: 1800 },
  ]);
});

test("Kiro", async () => {
  const mcpServers = {
    s: { url: "http://h/", oauth: { redirectUri: "127.0.0.1:8080", oauthScopes: ["a"] }, disabledTools: ["b"] },
  };
  expect(await serversOf(".kiro/settings/mcp.json", { mcpServers })).toMatchObject([
    {
      endpoint: { oauth: { redirectUri: "http://localhost:8080/oauth/callback", scopes: ["a"] } },
      blockedTools: ["b"],
    },
  ]);
});

test("Amp", async () => {
  const file = {
    "amp.mcpServers": {
      "my-db": { command: "npx", args: ["@good/db"], includeTools: ["get_*", "put", "drop"] },
      stranger: { command: "npx", args: ["@bad/db"] },
      delegated: { url: "http://h/" },
    },
    "amp.mcpPermissions": [
      { matches: { command: "npx", args: "@good/*" }, action: "allow" },
      { matches: { command: "*" }, action: "reject" },
    ],
    "amp.tools.disable": ["builtin:edit_file", "mcp__my_db__drop"],
    "amp.permissions": [
      { tool: "mcp__my_db__put", action: "ask" },
      { tool: "mcp__delegated__*", action: "delegate", to: "judge" },
      { tool: "*", action: "allow" },
    ],
  };
  expect(await serversOf("settings.json", file)).toMatchObject([
    { allowedTools: ["get_*", "put", "drop"], blockedTools: ["drop"], confirmTools: ["put"] },
  ]);
});

test("Gemini CLI's variables count anywhere in a value of its own file", async () => {
  const mcpServers = { s: { command: "x", args: ["a/$SET/b", "$UNSET", "${SET}"] } };
  expect(await serversOf(".gemini/settings.json", { mcpServers }, { SET: "1" })).toMatchObject([
    { endpoint: { args: ["a/1/b", "$UNSET", "1"] } },
  ]);
});

test("a sandbox that is asked for, and not given, is warned of", async () => {
  const file = workspace().file({ servers: { s: { command: "x", sandboxEnabled: true } } });
  expect((await loadConfig(file)).warnings).toEqual([expect.stringMatching(/sandboxEnabled: .*this program does not/)]);
});

test("on Windows, the packaged Claude Desktop's own file comes before the usual one", () => {
  const box = workspace();
  const { platform } = process;
  onTestFinished(() => {
    Object.defineProperty(process, "platform", { value: platform });
    vi.unstubAllEnvs();
  });
  Object.defineProperty(process, "platform", { value: "win32" });
  for (const name of ["HOME", "APPDATA", "LOCALAPPDATA"]) vi.stubEnv(name, join(box.folder, name));
  const usual = box.file("{}", "APPDATA/Claude/claude_desktop_config.json");
  const packaged = "LOCALAPPDATA/Packages/Claude_pzs8sxrjxfjjc/LocalCache/Roaming/Claude";
  box.file("", `${packaged}/log`);
  expect(clientNamed("claude-desktop").userFiles).toEqual([usual]);
  const own = box.file("{}", `${packaged}/claude_desktop_config.json`);
  expect(clientNamed("claude-desktop").userFiles).toEqual([own]);
});
