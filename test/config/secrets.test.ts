import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { redact } from "../../src/logging/redaction.js";
import { workspace } from "../fixtures/workspace.js";

const load = (s: object, env = {}): Promise<unknown> => loadConfig(workspace().file({ mcpServers: { s } }), env);

// What is registered stays for the life of the process, so each case has a secret of its own.
const TEXTS: Array<[text: string, secret: string]> = [
  ["Server=db;User Id=sa;Password=first horse#;Encrypt=true", "first horse#"],
  ["Password = second horse# ; Server=db", "second horse#"],
  ['Server=db;Password="a;b""c#"', 'a;b"c#'],
  ["Driver={ODBC Driver 18};UID=sa;PWD={d;e}}f#};", "d;e}f#"],
  ["AccountName=a;AccountKey=/bm90+YQ#==;EndpointSuffix=example.net", "/bm90+YQ#=="],
  ["jdbc:sqlserver://db:1433;user=sa;password=semi#;encrypt=true", "semi#"],
  ["jdbc:postgresql://db/app?user=app&password=que%21ry#&ssl=true", "que!ry#"],
  ["jdbc:mysql://app:in-jdbc#@db/app", "in-jdbc#"],
  ["jdbc:oracle:thin:scott/tiger#@db:1521/app", "tiger#"],
  ["app:go-pass#@tcp(db:3306)/app", "go-pass#"],
  ["host=db password=libpq# dbname=app", "libpq#"],
  ["host=db password = 'it\\'s mine#' dbname=app", "it's mine#"],
  ["cache:6379,password=comma#,ssl=True", "comma#"],
  ["mongodb://app:many#@one:27017,two:27017/app", "many#"],
  ["exec server --db postgres://app:in%2Ftext#@db/app --quiet", "in/text#"],
  ["exec server --api-key in-shell# --quiet", "in-shell#"],
  ['{"Authorization": "Bearer in-json#", "Version": "2022-06-28"}', "in-json#"],
  ['{"db": [{"password": "e\\u0073caped#"}]}', "escaped#"],
  ['{"apiKeys": ["listed#"]}', "listed#"],
  ['{"dsn": "Server=db;Pwd=nested#"}', "nested#"],
  ['{"inner": "{\\"token\\": \\"twice#\\"}"}', "twice#"],
  ['--config={"clientSecret": "after-flag#"}', "after-flag#"],
  ["{'password': 'nearly#', }", "nearly#"],
];

const PLACES: Array<[string, (text: string) => [entry: object, env?: object]]> = [
  ["a variable", (text) => [{ command: "x", env: { SETTING: text } }]],
  ["an argument", (text) => [{ command: "x", args: [text] }]],
  ["a header", (text) => [{ url: "http://h/", headers: { "X-Setting": text } }]],
  ["an inherited variable", (text) => [{ command: "x", inheritEnv: ["SET*"] }, { SETTING: text }]],
];

test.each(PLACES)("a secret inside a longer text is hidden, in %s", async (place, configOf) => {
  const own = (text: string): string => text.replace("#", `_${PLACES.findIndex(([name]) => name === place)}`);
  for (const [text, secret] of TEXTS) {
    expect(redact(own(secret))).toBe(own(secret));
    await load(...configOf(own(text)));
    expect.soft(redact(`said ${own(secret)}.`), text).toBe("said [redacted].");
  }
});

test("inherited credentials are hidden, and the rest of the environment is not", async () => {
  const secrets = { API_TOKEN: "plainword", STRIPE_KEY: "sk-1", PGPASSWORD: "/slash", GH: "ghp_aB3dE6gH9jK2mN5pQ8sT" };
  const ordinary = {
    TERM: "xterm-256color",
    PWD: "/srv/project",
    SSH_AUTH_SOCK: "/run/agent.1",
    MAX_TOKENS: "4096",
    HOSTNAME: "build-host-17",
    XDG_SESSION_DESKTOP: "ubuntu-wayland",
    KEYMAP: "dvorak",
  };
  await load({ command: "x", inheritEnv: ["*"] }, { ...secrets, ...ordinary });
  expect(Object.values(secrets).map(redact)).toEqual(Object.values(secrets).map(() => "[redacted]"));
  expect(Object.values(ordinary).map(redact)).toEqual(Object.values(ordinary));
});

test("the ordinary parts of a text stay readable", async () => {
  const args = [
    "Server=warehouse;Authentication=ActiveDirectoryPassword;Integrated Security=SSPI;Password=correct horse",
    "host=db user=postgres password=postgres sslkey=/etc/client.key",
    '{"sort_key": "name", "max_tokens": 8192, "model": "gpt-4o-mini", "token_uri": "https://example.com/token"}',
    "see http://example.com:8080/find?who=ann@example.com",
  ];
  await load({ command: "x", args });
  const words = "warehouse ActiveDirectoryPassword SSPI correct postgres /etc/client.key name 8192 gpt-4o-mini";
  for (const text of [words, args[2], args[3]]) expect(redact(text)).toBe(text);
  expect(redact(args[1])).toBe("host=db user=postgres [redacted] sslkey=/etc/client.key");
});

test("a failing server's stderr shows no secret, in the listing or line by line in the log", async () => {
  const box = workspace();
  const script = "console.error(process.env.API_TOKEN, JSON.parse(process.env.ACCOUNT).private_key); process.exit(1)";
  const ACCOUNT = JSON.stringify({ private_key: "-----BEGIN KEY-----\nTWFkZVVwTGluZU9mQUtleQ\n-----END KEY-----\n" });
  const s = { command: process.execPath, args: [box.file(script, "s.cjs")], inheritEnv: ["API_*"], env: { ACCOUNT } };
  const args = ["skills", "--log-level", "debug", "--config", box.file({ mcpServers: { s } })];
  const { stdout, stderr } = await box.command(args, { env: { API_TOKEN: "inherited-1" } });
  expect(stdout).toContain("[redacted] [redacted]");
  expect(stderr).toContain("debug: [redacted]");
  expect(stdout + stderr).not.toMatch(/inherited-1|TWFk/);
});
