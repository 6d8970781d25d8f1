import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Config, ServerConfig } from "../../src/config/config.js";
import { loadConfig } from "../../src/config/load.js";
import { watchConfig } from "../../src/config/watch.js";
import { UserError } from "../../src/errors/user-error.js";
import { redact } from "../../src/logging/redaction.js";
import { workspace } from "../fixtures/workspace.js";

const load = (content: string | Uint8Array | object, name = "mcp.json", env = {}): Promise<Config> =>
  loadConfig(workspace().file(content, name), env);

const server = async (entry: object, env = {}): Promise<ServerConfig> =>
  (await load({ mcpServers: { s: entry } }, "mcp.json", env)).servers[0];

test("the example loads with no variables set", async () => {
  const { servers, warnings } = await load(readFileSync(new URL("../../mcp.json.example", import.meta.url)));
  expect([servers.map(({ name }) => name), warnings]).toEqual([["files", "memory"], []]);
});

describe("forms of the file", () => {
  const text =
    '// mine\r\n{"mcpServers": {\r\n\u00a0\u00a0"s": {"command": "é\u00a0x", "args": [1.10], "env": {"ID": 12345678901234567890},},},}';
  const expected = { command: "é\u00a0x", args: ["1.10"], env: { ID: "12345678901234567890" } };

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("JSON with comments in %s", async (_name, bytes) => {
    expect((await load(bytes)).servers[0].endpoint).toMatchObject(expected);
  });

  test("YAML, where numbers meant as text keep their spelling", async () => {
    const yaml =
      "base: &base\n  timeoutSecs: 5\nmcpServers:\n  s:\n    <<: *base\n    command: x\n    env: {ZIP: 007, V: 1.10, ON: true}";
    expect((await load(yaml, "mcp.yml")).servers).toMatchObject([
      { timeoutSecs: 5, endpoint: { env: { ZIP: "007", V: "1.10", ON: "true" } } },
    ]);
  });
});

describe("other clients", () => {
  test("Codex", async () => {
    const toml = `model = "m"
      [mcp_servers.local]
      command = "x"
      env_vars = ["HOME"]
      env = { ID = 12345678901234567890 }
      startup_timeout_sec = 20
      tool_timeout_sec = 45
      enabled_tools = ["a", "b"]
      disabled_tools = ["b"]
      [mcp_servers.remote]
      url = "https://example.test/mcp"
      bearer_token_env_var = "TOKEN"
      env_http_headers = { X-Team = "TEAM", X-Unset = "UNSET" }
      [mcp_servers.off]
      command = "\${UNSET}"
      enabled = false`;
    const { servers } = await load(toml, "config.toml", { TOKEN: "t", TEAM: "blue" });
    expect(servers).toMatchObject([
      {
        startTimeoutSecs: 20,
        timeoutSecs: 45,
        allowedTools: ["a", "b"],
        blockedTools: ["b"],
        endpoint: { inheritEnv: ["PATH", "HOME"], env: { ID: "12345678901234567890" } },
      },
      { endpoint: { kind: "auto" } },
    ]);
    expect(servers[1].endpoint).toHaveProperty("headers", { authorization: "Bearer t", "x-team": "blue" });
  });

  test("VS Code, where an input with no value costs only its server", async () => {
    const box = workspace();
    box.file("FROM_FILE=1\nKEY=old", ".env");
    const servers = {
      a: {
        type: "stdio",
        command: "x",
        args: ["${workspaceFolder}", "${input:size}"],
        env: { KEY: "${input:api-key}", UNSET: null },
        envFile: "${workspaceFolder}/.env",
        dev: {},
      },
      b: { type: "http", url: "${input:address}" },
    };
    const config = await loadConfig(box.file({ inputs: [{ id: "size", default: "9" }], servers }, ".vscode/mcp.json"), {
      API_KEY: "k",
    });
    expect(config.servers.map(({ endpoint }) => endpoint)).toMatchObject([
      { args: [box.folder, "9"], env: { FROM_FILE: "1", KEY: "k" } },
      { kind: "incomplete", reason: expect.stringContaining("Set the environment variable ADDRESS") },
    ]);
  });

  test.each([
    [
      { httpUrl: "http://h/", includeTools: ["a"], excludeTools: ["b"], timeout: 30000, trust: true },
      { allowedTools: ["a"], blockedTools: ["b"], timeoutSecs: 30, endpoint: { kind: "http" } },
    ],
    [{ command: "x", includeTools: [] }, { blockedTools: ["*"] }],
    [
      { command: "x", env: { A: "$SET", B: "$UNSET", C: "pa$SET" } },
      { endpoint: { env: { A: "1", B: "$UNSET", C: "pa$SET" } } },
    ],
    [
      { type: "streamableHttp", url: "http://h/", timeout: 1800, autoApprove: [], disabled: false },
      { timeoutSecs: 1800, endpoint: { kind: "http" } },
    ],
    [{ command: "x", timeout: 60, args: null }, { timeoutSecs: 60 }],
    [
      { serverUrl: "http://h/", disabledTools: ["b"] },
      { blockedTools: ["b"], endpoint: { url: "http://h/" } },
    ],
    [{ command: 'npx -y "some thing"' }, { endpoint: { command: "npx", args: ["-y", "some thing"] } }],
    [{ command: "/no such/folder/x" }, { endpoint: { command: "/no such/folder/x" } }],
    [{ url: "http://h/", auth: { CLIENT_ID: "c" } }, { endpoint: { oauth: { clientId: "c" } } }],
    [
      { url: "http://me:p%40ss@h/" },
      { endpoint: { url: "http://h/", headers: { authorization: `Basic ${btoa("me:p@ss")}` } } },
    ],
  ])("%j", async (entry, expected) => {
    expect(await server(entry, { SET: "1" })).toMatchObject(expected);
  });
});

test("variables are expanded once, in every string", async () => {
  const args = [
    "${A}",
    "${env:A}",
    "${NO:-d}",
    "${EMPTY:-d}",
    "${NO:-${A}}",
    "${EMPTY}",
    "${TRICKY}",
    "~/x",
    "--dir=~/x",
    "a~/x",
  ];
  const { endpoint, description } = await server(
    { command: "x", args, description: "Of ${A}" },
    { A: "a", EMPTY: "", TRICKY: '${A}"$&' },
  );
  expect(endpoint).toHaveProperty("args", [
    "a",
    "a",
    "d",
    "d",
    "a",
    "",
    '${A}"$&',
    `${homedir()}/x`,
    `--dir=${homedir()}/x`,
    "a~/x",
  ]);
  expect(description).toBe("Of a");
});

test("a number or a switch may come from a variable", async () => {
  const entry = { command: "x", timeoutSecs: "${T:-1.5}", parseJson: "${P:-false}", disabled: "${OFF:-false}" };
  expect(await server(entry)).toMatchObject({ timeoutSecs: 1.5, parseJson: false });
  expect(await server(entry, { OFF: "true" })).toBeUndefined();
});

test("folders are relative to the file", async () => {
  const box = workspace();
  const settings = { skillPaths: ["skills"], mounts: { "/data": { path: "../data" } } };
  const config = await loadConfig(
    box.file({ mcpServers: { s: { command: "x", cwd: "here" } }, settings }, "in/mcp.json"),
  );
  expect(config).toMatchObject({
    servers: [{ endpoint: { cwd: join(box.folder, "in/here") } }],
    settings: { skillPaths: [join(box.folder, "in/skills")], mounts: { "/data": { path: join(box.folder, "data") } } },
  });
});

test("an edit made between loading and watching is not missed", async () => {
  const box = workspace();
  const config = await loadConfig(box.file({ mcpServers: {} }, "mcp.json"));
  box.file({ settings: { waitSecs: 7 } }, "mcp.json");
  const edited = await new Promise<Config>((resolve) => onTestFinished(watchConfig(config, resolve)));
  expect(edited.settings.waitSecs).toBe(7);
});

test("what limits nothing is warned of", async () => {
  const { warnings } = await load(
    '{"mcpServers": {"s": {"command": "x", "command": "y", "allowedTools": [], "forbiddenTools": ["a"]}}}',
  );
  expect(warnings.join("\n")).toMatch(
    /"command" appears twice.*forbiddenTools: .*limits nothing.*allowedTools: an empty list/s,
  );
});

describe("a mistake names the file, the place and the cause", () => {
  const entry = (fields: string): string => `{"mcpServers": {\n"s": {${fields}}}}`;

  test.each<[string | Uint8Array, RegExp, string?]>([
    [entry('"command": "x" "args": []'), /mcp\.json:2:22: invalid JSON: comma expected/],
    [entry('"command": "C:\\tools\\x"'), /:2:18: invalid JSON: a backslash/],
    [
      entry('"command": "x", "alowedTools": []'),
      /:2:38: server "s", alowedTools: unknown field\. Did you mean 'allowedTools'/,
    ],
    [entry('"command": "x", "confirm_tools": []'), /Did you mean 'confirmTools'/],
    [entry('"command": "x", "exludeTools": []'), /Did you mean 'excludeTools'/],
    [
      entry('"command": "x", "env": {"K": "${NOT_SET}"}'),
      /server "s", env\.K: the environment variable NOT_SET is not set/,
    ],
    [entry('"command": "x", "args": "a"'), /args: expected array, received string/],
    [entry('"command": "x", "timeoutSecs": -1'), /timeoutSecs: Too small/],
    [entry(""), /:2:6: server "s": give a "command" or a "url"\./],
    [entry('"command": "x", "url": "http://h/"'), /not both/],
    [entry('"type": "ws", "url": "ws://h/"'), /type: expected one of "stdio"/],
    [entry('"url": "localhost:3000"'), /url: expected an address that starts with http/],
    [entry('"url": "http://h/", "headers": {"A": "1\\nB: 2"}'), /headers\.A: a header cannot hold line breaks/],
    ['{"mcpServer": {}}', /Did you mean 'mcpServers'/],
    ['{"mcpServers": []}', /expected an object of servers/],
    [
      '{"settings": {"limits": {"maxMemroy": 1}}}',
      /settings, limits\.maxMemroy: unknown field\. Did you mean 'maxMemory'/,
    ],
    ["[]", /expected an object/],
    [" \n", /mcp\.json is empty/],
    ["```json\n{}\n```", /remove the ``` lines/],
    [entry('"command": "x", "timeoutSecs": "1,5"'), /timeoutSecs: expected number/],
    ["[mcp_servers.s]\ncommand =\u00a0'x'", /Line 2 has a no-break space/, "mcp.toml"],
    ["[".repeat(100_000), /nested too deeply/],
    [Buffer.from('{\n"a": "caf\xe9"}', "latin1"), /mcp\.json:2: this line is not valid UTF-8/],
    ["mcpServers:\n  s:\n    command: 5\n", /mcp\.yaml:3:14: server "s", command: expected string/, "mcp.yaml"],
    ["mcpServers:\n\ts: {}", /mcp\.yaml:2:1: invalid YAML/, "mcp.yaml"],
    ["mcpServers:\n  s: &s\n    command: x\n    env: *s", /mcp\.yaml: invalid YAML.*circular/, "mcp.yaml"],
    ['[mcp_servers.s]\ncommand = "x', /mcp\.toml:2:\d+: invalid TOML/, "mcp.toml"],
  ])("case %#", async (content, message, name) => {
    const error = await load(content, name).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(String(error)).toMatch(message);
  });

  test("a missing file", async () => {
    await expect(loadConfig(join(workspace().folder, "none.json"))).rejects.toThrow(
      /Cannot read .*none\.json: there is no such file/,
    );
  });
});

test("secrets are told from ordinary values", async () => {
  const env = {
    API_TOKEN: "swordfish",
    OTHER: "x9-Zq/81+abc",
    NODE_ENV: "production",
    AWS_REGION: "us-east-1",
    DATA: "/var/data",
    AUTH_ON: "true",
  };
  const args = [
    "--api-key",
    "arg-secret",
    "postgres://app:db%23pass@db/app",
    "postgres://postgres:postgres@db/",
    "${FROM_ENV}",
  ];
  await server({ command: "x", args, env }, { FROM_ENV: "Zx81-aa-09" });
  await server({ url: "https://h/mcp?key=query-secret", headers: { Authorization: "Bearer head-secret" } });
  const secrets = [
    "swordfish",
    "x9-Zq/81+abc",
    "x9-Zq%2F81%2Babc",
    "arg-secret",
    "db#pass",
    "postgres:postgres",
    "Zx81-aa-09",
    "query-secret",
    "head-secret",
  ];
  expect(secrets.map(redact)).toEqual(secrets.map(() => "[redacted]"));
  const ordinary = "production us-east-1 /var/data true postgres swordfish_search";
  expect(redact(ordinary)).toBe(ordinary);
});

test("a mounted folder that does not exist is warned of", async () => {
  const mounts = { "/here": { path: "." }, "/gone": { path: "nowhere" } };
  const { warnings } = await loadConfig(workspace().file({ mcpServers: {}, settings: { mounts } }));
  expect(warnings).toEqual([expect.stringMatching(/:1:\d+: the mounted folder .*nowhere does not exist/)]);
});
