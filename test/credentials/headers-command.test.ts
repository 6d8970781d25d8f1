import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { redact } from "../../src/logging/redaction.js";
import { posix, testNeeding } from "../fixtures/parts.js";
import { isAlive } from "../fixtures/product.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { logIn } from "../skills/fixtures/log-in.js";
import { PlainIssuer } from "../skills/fixtures/plain-issuer.js";
import { bearerOf, protectedServer } from "../skills/fixtures/protected-server.js";
import { callForText, eventually, openRegistry } from "../skills/fixtures/registry.js";

const onPosix = testNeeding(posix);

const node = (box: Workspace, code: string): string[] => [process.execPath, box.file(code, "headers.cjs")];

const COUNTING = `const fs = require("node:fs");
fs.appendFileSync("runs", "x");
console.log(JSON.stringify({ Authorization: "Bearer run-" + fs.readFileSync("runs").length }));`;

test.each(["json", "sse"] as const)("it runs on connecting, and once more after a 401, over %s", async (dialect) => {
  const box = workspace();
  let valid = "run-1";
  const { url } = await protectedServer({ issuers: [], dialect, admits: (headers) => bearerOf(headers) === valid });
  const type = dialect === "sse" ? "sse" : "http";
  const s = { type, url, headers: { Authorization: "Bearer stale" }, headersCommand: node(box, COUNTING) };
  const registry = await openRegistry(box, { s });
  const runs = (): number => readFileSync(join(box.folder, "runs")).length;
  const callThrice = (): Promise<string[]> => Promise.all([1, 2, 3].map(() => callForText(registry, "whoami")));
  expect([await callThrice(), runs()]).toEqual([["me", "me", "me"], 1]);
  valid = "run-2";
  expect([await callThrice(), runs()]).toEqual([["me", "me", "me"], 2]);
  expect(redact("run-1 run-2")).toBe("[redacted] [redacted]");
  valid = "none";
  await expect(callForText(registry, "whoami")).rejects.toThrow(/refused the headers that its headersCommand printed/);
  expect(runs()).toBe(3);
});

onPosix("headersHelper is a line for the shell, in which a variable stays text", async () => {
  const box = workspace();
  const account = "$(touch ran); touch ran";
  vi.stubEnv("ACCOUNT", account);
  const { url } = await protectedServer({ issuers: [], admits: (headers) => headers["x-key"] === `s ${account}` });
  const headersHelper = `printf '{"X-Key": "%s %s"}' "$CLAUDE_CODE_MCP_SERVER_NAME" "\${ACCOUNT}"`;
  expect(await callForText(await openRegistry(box, { s: { url, headersHelper } }), "whoami")).toBe("me");
  expect(existsSync(join(box.folder, "ran"))).toBe(false);
});

test("a gateway's header goes along with a log-in", async () => {
  const box = workspace();
  const issuer = await PlainIssuer.start();
  const { url } = await protectedServer({
    issuers: [issuer.url],
    admits: (headers) => headers["x-gate"] === "gate-1" && issuer.accessTokens.has(bearerOf(headers)),
  });
  const servers = { s: { url, headersCommand: node(box, `console.log('{"X-Gate": "gate-1"}')`) } };
  await expect(callForText(await openRegistry(box, servers), "whoami")).rejects.toThrow(/needs a log-in/);
  expect(await logIn(box, servers)).toMatchObject({ code: 0 });
});

async function failureOf(box: Workspace, headersCommand: unknown): Promise<string | undefined> {
  const { url } = await protectedServer({ issuers: [], admits: () => true });
  const registry = await openRegistry(box, { s: { url, headersCommand } });
  await registry.connect("s");
  return registry.current().skill("s").failure;
}

test.each([
  ['console.log("hush-1"); console.error("vault is locked"); process.exit(3)', /code 3\. Its stderr ends: vault is/],
  ['console.log("Bearer hush-1")', /did not print a JSON object/],
  ['console.log(`{"A": ["hush-1"]}`)', /a value for A that is not a string/],
  ['console.log(JSON.stringify({ A: "hush-2\\r\\nB: 1" }))', /a value for A with a line break/],
  ['console.log(`{"Bearer hush-1": ""}`)', /not a header name/],
  ['setInterval(() => console.log("hush-1".repeat(9999)))', /printed more than 64 KiB/],
])("the failure of `%s` is explained without its output", async (code, cause) => {
  const box = workspace();
  const failure = await failureOf(box, node(box, code));
  expect(failure).toMatch(cause);
  expect(failure).toMatch(/^Its headersCommand (?!.*hush)/s);
});

onPosix("a missing program is named", async () => {
  expect(await failureOf(workspace(), ["no-such-helper"])).toMatch(/'no-such-helper' was not found/);
});

onPosix("a command that hangs is ended, with what it started", async () => {
  const box = workspace();
  expect(await failureOf(box, "sleep 60 & echo $! > pid; wait")).toMatch(/did not finish in 10 s/);
  const pid = Number(readFileSync(join(box.folder, "pid"), "utf8"));
  await eventually(() => expect(isAlive(pid)).toBe(false));
});
