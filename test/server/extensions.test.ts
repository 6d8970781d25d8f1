// The tasks and skills extensions, and the corners of HTTP.
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { z } from "zod";
import { objectOf, type PlainObject } from "../../src/json/value.js";
import type { Product } from "../fixtures/product.js";
import { workspace } from "../fixtures/workspace.js";
import { INITIALIZE, openSession, PING, send } from "./raw-http.js";
import { RelayClient, relayServer, serve } from "./relay-client.js";

const PATIENTLY = { timeout: 20_000 };
const WITH_TASKS = { elicitation: {}, extensions: { "io.modelcontextprotocol/tasks": {} } };
const tokens = { a: { token: "a".repeat(32) }, b: { token: "b".repeat(32), skills: ["one"] } };

function message(method: string, params: PlainObject, capabilities: object): object {
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientCapabilities": capabilities,
  };
  return { ...PING, method, params: { ...params, _meta } };
}

/** Sends a 2026 request as it is written, and gives the HTTP status with the result or the error. */
async function request(
  product: Product,
  method: string,
  params: PlainObject,
  { capabilities = WITH_TASKS, token = tokens.a.token }: { capabilities?: object; token?: string } = {},
): Promise<PlainObject> {
  const headers = {
    authorization: `Bearer ${token}`,
    "mcp-protocol-version": "2026-07-28",
    "mcp-method": method,
    "mcp-name": String(params.name ?? params.taskId ?? ""),
  };
  const { status, body } = await send(product, { headers, body: message(method, params, capabilities) });
  const { result, error } = JSON.parse(body);
  return { http: status, ...(result ?? error) };
}

test("a background run is a task, which only its own caller can poll, answer and cancel", async () => {
  const servers = { one: relayServer("one 2025", { confirmTools: ["guarded"], directTools: ["guarded"] }) };
  const product = await serve(workspace(), "http", servers, { http: { tokens } });
  const script = (code: string): PlainObject => ({ name: "execute_code", arguments: { code, background: true } });
  const start = async (code: string): Promise<{ taskId: unknown }> => {
    const { resultType, taskId } = await request(product, "tools/call", script(code));
    expect(resultType).toBe("task");
    return { taskId };
  };
  const reach = async (task: PlainObject, status: string): Promise<PlainObject> => {
    await expect.poll(() => request(product, "tasks/get", task), PATIENTLY).toMatchObject({ status });
    return request(product, "tasks/get", task);
  };
  const answers = async (task: PlainObject, action: string): Promise<PlainObject> => {
    const [[key, question]] = Object.entries(objectOf((await reach(task, "input_required")).inputRequests));
    expect(question).toMatchObject({
      method: "elicitation/create",
      params: { message: expect.stringContaining("guarded of one") },
    });
    return { ...task, inputResponses: { [key]: { action } } };
  };

  const task = await start('print("before")\nguarded()');
  const approval = await answers(task, "accept");
  for (const method of ["tasks/get", "tasks/update", "tasks/cancel"]) {
    expect(await request(product, method, approval, { token: tokens.b.token })).toMatchObject({ code: -32602 });
    expect(await request(product, method, approval, { capabilities: {} })).toMatchObject({ http: 400, code: -32021 });
  }
  expect(await request(product, "tasks/update", await answers(task, "perhaps"))).toMatchObject({ code: -32602 });
  await request(product, "tasks/update", await answers(task, "cancel"));
  const mute = await request(product, "tasks/get", task, { capabilities: { extensions: WITH_TASKS.extensions } });
  expect(mute).toMatchObject({ status: "working", statusMessage: expect.stringContaining("runs approve") });
  await request(product, "tasks/update", approval);
  expect((await reach(task, "completed")).result).toMatchObject({ content: [{ text: "before\ndone" }] });

  const denied = await start("guarded()");
  await request(product, "tasks/update", await answers(denied, "decline"));
  expect((await reach(denied, "completed")).result).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining("denied") }],
  });

  const sleeper = await start("import time\ntime.sleep(600)");
  await request(product, "tasks/cancel", sleeper);
  await reach(sleeper, "cancelled");
  expect(await request(product, "tools/call", script("1"), { capabilities: {} })).toMatchObject({
    resultType: "complete",
  });

  const asked = { name: "guarded", arguments: { a: 1, b: 2 } };
  const { requestState } = await request(product, "tools/call", asked);
  const answered = { requestState, inputResponses: { "question-1": { action: "accept" } } };
  for (const [method, other] of [
    ["tools/call", { ...asked, name: "list_skills" }],
    ["tools/call", { ...asked, arguments: { a: 1, b: 3 } }],
    ["prompts/get", { name: "standup" }],
  ] as const) {
    expect((await request(product, method, { ...other, ...answered })).message).toContain(
      "another name or other arguments",
    );
  }
  const again = await request(product, "tools/call", { ...asked, arguments: { b: 2, a: 1 }, ...answered });
  expect(again).toMatchObject({ content: [{ text: "done" }] });
});

test("a run is a task on stdio too", async () => {
  const { child } = await serve(workspace(), "stdio", {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (method: string, params: PlainObject): Promise<PlainObject> => {
    child.stdin.write(`${JSON.stringify(message(method, params, WITH_TASKS))}\n`);
    return JSON.parse((await lines.next()).value).result;
  };
  const { taskId } = await ask("tools/call", { name: "execute_code", arguments: { code: "6 * 7", background: true } });
  const completed = { status: "completed", result: { content: [{ text: "42" }] } };
  await expect.poll(() => ask("tasks/get", { taskId }), PATIENTLY).toMatchObject(completed);
});

test("servers' skills stand beside ours, and ours are served", async () => {
  const space = workspace();
  const manifest = "---\nname: greeting\ndescription: How to greet.\n---\nSay hello.\n";
  space.file(manifest, "skills/greeting/SKILL.md");
  space.file("Hello", "skills/greeting/some words.txt");
  space.file("secret", "skills/greeting/.env");
  space.file("No front matter.", "skills/loose/SKILL.md");
  const servers = { one: relayServer("one 2025"), two: relayServer("two 2026", { allowedResources: ["*/SKILL.md"] }) };
  const product = await serve(space, "http", servers, { skillPaths: ["skills"], http: { tokens } });
  const all = await RelayClient.connect(product, { era: "2026", token: tokens.a.token });
  await all.open("one", "two");
  const read = (skill_name: string, resource_uri: string): Promise<string> =>
    all.text("read_resource", { skill_name, resource_uri });

  expect(await all.text("list_skills")).toContain("- two/refunds: How to refund. (from two)");
  for (const skill_name of ["one/refunds", "two/refunds"]) {
    expect(await all.text("use_skill", { skill_name })).toMatch(/^Follow policy\.md\./);
  }
  expect(await read("one/refunds", "policy.md")).toContain("Thirty days.");
  expect(await read("one/refunds", "forged.md")).toContain("does not match its listed digest");
  expect(await read("one/refunds", "unlisted.md")).toContain("has no resource");
  expect(await read("two/refunds", "policy.md")).toContain("has no resource");

  const { skills } = await all.client.request(
    { method: "skills/list" },
    z.object({ skills: z.array(z.looseObject({})) }),
  );
  const uri = "skill://greeting/SKILL.md";
  const digest = `sha256:${createHash("sha256").update(manifest).digest("hex")}`;
  const words = "skill://greeting/some%20words.txt";
  expect(skills).toMatchObject([
    { uri, frontmatter: { name: "greeting" }, resources: [{ uri, digest }, { uri: words }] },
  ]);
  expect((await request(product, "skills/get", { uri })).skill).toEqual(skills[0]);
  expect((await all.client.readResource({ uri: words })).contents).toMatchObject([{ text: "Hello" }]);
  await expect(all.client.readResource({ uri: "skill://greeting/.env" })).rejects.toThrow("has no resource");

  const narrow = await RelayClient.connect(product, { era: "2025", token: tokens.b.token });
  const listed = await narrow.text("list_skills");
  expect([listed.includes("one/refunds"), /two|greeting/.test(listed)]).toEqual([true, false]);
  expect((await request(product, "skills/get", { uri }, { token: tokens.b.token })).code).toBe(-32601);
});

test("HTTP answers in a form that the client accepts, and with the status that the protocol asks for", async () => {
  const product = await workspace().listen({});
  const stream = "text/event-stream";
  const json = "application/json";
  for (const [accept, type] of [
    ["*/*", stream],
    [stream, stream],
    [json, json],
    [`*/*, ${stream};q=0`, json],
  ]) {
    const { status, headers, body } = await send(product, { headers: { accept }, body: INITIALIZE });
    expect([status, headers["content-type"], typeof headers["mcp-session-id"]]).toEqual([200, type, "string"]);
    expect(body).toContain('"serverInfo"');
  }
  const session = await openSession(product);
  const { body } = await send(product, { headers: { ...session, accept: json }, body: PING });
  expect(JSON.parse(body)).toEqual({ jsonrpc: "2.0", id: PING.id, result: {} });
  expect(await send(product, { method: "GET" })).toMatchObject({ status: 405, headers: { allow: "POST" } });
  expect(await request(product, "no/such", {})).toMatchObject({ http: 404, code: -32601 });
  expect(await request(product, "resources/list", {})).toMatchObject({ http: 200, resources: [] });
});
