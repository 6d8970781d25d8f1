import { expect, onTestFinished, test, vi } from "vitest";
import { Authentication } from "../../src/server/http/authentication.js";
import { resolveListenAddress } from "../../src/server/http/listen-address.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { openSession, PING, send } from "./raw-http.js";

const bearer = (token: string): Record<string, string> => ({ authorization: `Bearer ${token}` });
const tokens = { sales: { token: "sales-secret", skills: ["shop"] }, admin: { token: "admin-secret" } };
const servers = (box: Workspace): object => ({
  shop: box.server({ tools: [tool("price", { text: "250" })] }),
  payroll: box.server({
    tools: [tool("salary", { text: "9000" })],
    resources: [{ uri: "memo://pay", text: "private" }],
  }),
});

test("SKILLFUL_MCP_TOKEN guards everything but the health check, and is never logged", async () => {
  const product = await workspace().listen({}, { env: { SKILLFUL_MCP_TOKEN: "open-sesame" } });
  expect(await send(product)).toMatchObject({ status: 401, headers: { "www-authenticate": "Bearer" } });
  for (const token of ["open-sesam", "open-sesame2", "OPEN-SESAME"])
    expect((await send(product, { headers: bearer(token) })).status).toBe(401);
  expect((await send(product, { headers: { authorization: "bearer open-sesame" } })).status).toBe(200);
  expect((await send(product, { method: "GET", path: "/healthz" })).status).toBe(200);
  expect(product.stderr).not.toContain("sesam");
});

test("an MCP session is its token's alone", async () => {
  const product = await workspace().listen({}, { settings: { http: { tokens } } });
  const own = await openSession(product, bearer("sales-secret"));
  const borrowed = { ...own, ...bearer("admin-secret") };
  expect((await send(product, { headers: borrowed, body: PING })).status).toBe(404);
  expect((await send(product, { headers: borrowed, method: "DELETE" })).status).toBe(404);
  expect((await send(product, { headers: own, body: PING })).status).toBe(200);
});

test.each(["2025", "2026"] as const)("a token sees only its own skills (%s)", async (era) => {
  const box = workspace();
  const product = await box.listen(servers(box), { settings: { http: { tokens } } });
  const admin = await box.connect(product, { era, token: "admin-secret" });
  const sales = await box.connect(product, { era, token: "sales-secret" });
  const memo = { skill_name: "payroll", resource_uri: "memo://pay" };
  expect(admin.client.getInstructions()).toContain("payroll");
  expect((await admin.call("read_resource", memo)).text).toBe("private");

  expect(sales.client.getInstructions()).toContain("shop");
  expect(sales.client.getInstructions()).not.toContain("payroll");
  for (const input of [{}, { query: "salary" }])
    expect((await sales.call("list_skills", input)).text).not.toContain("payroll");
  expect((await sales.call("use_skill", { skill_name: "payroll" })).isError).toBe(true);
  expect((await sales.call("read_resource", memo)).isError).toBe(true);
});

test.each(["2025", "2026"] as const)("a token's scripts reach nothing of another's (%s)", async (era) => {
  const box = workspace();
  const product = await box.listen(servers(box), { settings: { http: { tokens } } });
  const admin = await box.connect(product, { era, token: "admin-secret" });
  const sales = await box.connect(product, { era, token: "sales-secret" });
  expect(await sales.value("price()")).toBe("250");
  expect((await sales.run("salary()")).text).toContain("NameError");
  expect((await sales.run('read_resource("payroll", "memo://pay")')).isError).toBe(true);

  await admin.value("pay = salary()", { session: "same" });
  expect((await sales.run("pay", { session: "same" })).text).toContain("NameError");

  const stored = {
    skill_name: "runs",
    resource_uri: (await admin.value('"x" * 100000')).match(/output:\/\/[\w-]+/)?.[0],
  };
  expect((await admin.call("read_resource", stored)).text).toContain("xxx");
  expect((await sales.call("read_resource", stored)).isError).toBe(true);

  const id = (await admin.value("salary()", { background: true })).match(/run_[\w-]+/)?.[0];
  expect(await admin.value("list_runs()")).toContain(id);
  expect(await sales.value("list_runs()")).not.toContain(id);
  for (const call of ["get_run", "cancel_run"]) expect((await sales.run(`${call}("${id}")`)).isError).toBe(true);
});

test("removing the last token from the config locks everyone out", async () => {
  const box = workspace();
  const path = box.file({ mcpServers: {}, settings: { http: { tokens } } }, "mcp.json");
  const agent = await box.startWith(path, { transport: "http", token: "sales-secret" });
  await agent.call("list_skills");
  box.file({ mcpServers: {} }, "mcp.json");
  const statusWith = async (headers = {}): Promise<unknown> => (await send(agent.product, { headers })).status;
  await expect.poll(() => statusWith(bearer("sales-secret")), { timeout: 20_000 }).toBe(401);
  expect(await statusWith()).toBe(401);
});

test.each([
  [{ SKILLFUL_MCP_TOKEN: "" }, {}, [], "SKILLFUL_MCP_TOKEN must be"],
  [{ SKILLFUL_MCP_TOKEN: "open-sesame" }, {}, ["--no-auth"], "--no-auth contradicts"],
  [{ SKILLFUL_MCP_TOKEN: "sales-secret" }, tokens, [], 'also the token "sales"'],
  [{}, { one: { token: "same-secret" }, two: { token: "same-secret" } }, [], 'same token as "one"'],
  [{}, { one: { token: "a-secret", skill: ["shop"] } }, [], "skill"],
])("a set-up that would guard less than it seems to does not start (%#)", async (env, named, args, message) => {
  await expect(workspace().listen({}, { env, args, settings: { http: { tokens: named } } })).rejects.toThrow(message);
});

// Tests listen on loopback only, so the rest is checked without a socket.
test("every address but loopback's counts as beyond it", async () => {
  for (const host of ["localhost", "127.0.0.2", "::1", "[::1]"])
    expect((await resolveListenAddress(host)).isLoopback).toBe(true);
  for (const host of ["0.0.0.0", "::", "", "192.0.2.1"])
    expect((await resolveListenAddress(host)).isLoopback).toBe(false);
});

test("beyond loopback a token is generated and printed, unless --no-auth is given", () => {
  const written = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => written.mockRestore());
  const guarded = new Authentication({}, { token: undefined, noAuth: false, isLoopback: false });
  const { token } = JSON.parse(String(written.mock.calls[0][0]));
  expect(token).toMatch(/^[\w-]{32}$/);
  expect(guarded.identify(`Bearer ${token}`, {})).toBe("default");
  expect(() => guarded.identify(undefined, {})).toThrow("Authorization");
  const unguarded = new Authentication({}, { token: undefined, noAuth: true, isLoopback: false });
  expect(unguarded.identify(undefined, {})).toBe("default");
});
