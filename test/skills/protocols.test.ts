// Servers on the real SDKs, in both eras of the protocol.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { toNodeHandler } from "@modelcontextprotocol/node";
import type { Progress } from "@modelcontextprotocol/server";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { describe, expect, test } from "vitest";
import { everything } from "../fixtures/everything.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { listen } from "./fixtures/loopback.js";
import { createModernServer } from "./fixtures/modern-server.mjs";
import {
  type CallOptions,
  call,
  callForText,
  clientThat,
  eventually,
  openRegistry,
  readResource,
} from "./fixtures/registry.js";

const MODERN_SERVER = fileURLToPath(new URL("fixtures/modern-server.mjs", import.meta.url));

const answering = (name: string, delayMs = 0, progress = () => {}): CallOptions => ({
  caller: { name },
  client: clientThat({ ask: () => sleep(delayMs, { action: "accept", content: { name } }), progress }),
});

async function modern(box: Workspace, transport: string): Promise<object> {
  if (transport === "stdio") return { command: process.execPath, args: [MODERN_SERVER, join(box.folder, "starts")] };
  return { url: await listen(createServer(toNodeHandler(createMcpHandler(createModernServer, { legacy: "reject" })))) };
}

describe.each(["stdio", "http"])("a server of revision 2026-07-28 over %s", (transport) => {
  test("is listed, called and read", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: await modern(box, transport) });
    expect(await registry.skill("s")).toMatchObject({
      state: "ready",
      description: "Speaks the new revision.",
      resources: [{ uri: "memo://note" }],
    });
    expect(await callForText(registry, "locate", '{"region": "north"}')).toBe("in north");
    expect(await readResource(registry, "s", "memo://note")).toEqual([{ uri: "memo://note", text: "hello" }]);
  });

  test("has its questions answered, however long that takes, or declined", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: { ...(await modern(box, transport)), timeoutSecs: 2 } });
    const answers = await Promise.all(
      [answering("Ann", 2300), answering("Bo"), {}].map((options) => callForText(registry, "greet", "{}", options)),
    );
    expect(answers).toEqual(["accept Ann kept", "accept Bo kept", "decline nobody kept"]);
  });

  test("reports progress and hears of cancellation", async () => {
    const box = workspace();
    const registry = await openRegistry(box, { s: await modern(box, transport) });
    const control = new AbortController();
    const onProgress = ({ message }: Progress): void => control.abort(new Error(message));
    await expect(
      call(registry, "hang", "{}", { signal: control.signal, client: clientThat({ progress: onProgress }) }),
    ).rejects.toThrow("busy");
    await eventually(async () => expect(await callForText(registry, "events")).toBe("cancelled"));
  });
});

test("a modern server announces new tools, and its era is remembered", async () => {
  const box = workspace();
  const servers = { s: await modern(box, "stdio") };
  const first = await openRegistry(box, servers);
  await call(first, "grow");
  await eventually(() => expect(first.current().functions.has("grown")).toBe(true));
  const starts = (): number => readFileSync(join(box.folder, "starts"), "utf8").split("\n").length;
  const before = starts();
  await call(await openRegistry(box, servers), "events");
  expect(starts()).toBe(before + 1);
});

describe.each(["stdio", "http", "sse"] as const)("the reference server over %s", (transport) => {
  test("gives progress, images, prompts and raw results, and has its questions relayed or declined", async () => {
    const registry = await openRegistry(workspace(), { s: await everything(transport) });
    const steps: number[] = [];
    const onProgress = ({ progress }: Progress): number => steps.push(progress);
    await call(registry, "trigger_long_running_operation", '{"duration": 0.2, "steps": 2}', {
      client: clientThat({ progress: onProgress }),
    });
    expect(steps).toEqual([1, 2]);
    expect(await call(registry, "get_tiny_image")).toMatchObject({
      items: [{ kind: "text" }, { block: { type: "image" } }, { kind: "text" }],
    });
    expect(JSON.parse(await callForText(registry, "echo", '{"message": "a"}', { raw: true }))).toEqual({
      content: [{ type: "text", text: "Echo: a" }],
    });
    expect(
      await callForText(
        registry,
        "get_prompt",
        '{"skill_name": "s", "name": "args-prompt", "arguments": {"city": "Oslo"}}',
      ),
    ).toContain("Oslo");
    expect(await callForText(registry, "trigger_elicitation_request", "{}", answering("Ann"))).toContain("Ann");
    expect(await callForText(registry, "trigger_elicitation_request")).toMatch(/declined/);
  });

  test("never puts one caller's question to another", async () => {
    const registry = await openRegistry(workspace(), { s: await everything(transport) });
    const control = new AbortController();
    await new Promise((onProgress) => {
      const options = { ...answering("Bo", 0, onProgress), signal: control.signal };
      call(registry, "trigger_long_running_operation", '{"duration": 30, "steps": 300}', options).catch(() => {});
    });
    const answer = await callForText(registry, "trigger_elicitation_request", "{}", answering("Ann"));
    control.abort();
    // Only Streamable HTTP shows which call a question is about.
    expect(answer).toMatch(transport === "http" ? /Ann/ : /declined/);
  });
});

test.each(["2025", "2026"] as const)(
  "a %s client answers servers of both eras, and its script runs once",
  async (era) => {
    const box = workspace();
    const servers = { modern: await modern(box, "http"), legacy: await everything("http") };
    const agent = await box.start(servers, { era, onQuestion: () => ({ action: "accept", content: { name: "Ann" } }) });
    const code = 'print("once")\nprint(greet())\n"Ann" in trigger_elicitation_request()';
    expect(await agent.value(code)).toBe("once\naccept Ann kept\nTrue");
  },
);
