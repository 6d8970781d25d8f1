import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Client } from "@modelcontextprotocol/client";

export const ECHO_SERVER = fileURLToPath(new URL("echo-server.mjs", import.meta.url));
const PRODUCT = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

const ECHO_CONFIG = { mcpServers: { bare: { command: process.execPath, args: [ECHO_SERVER] } } };

export interface Launch {
  readonly args: string[];
  readonly env: Record<string, string>;
}

/** What Node needs to start the built product, by default in front of the echo server. Its state is removed at exit. */
export function productLaunch(content: object = ECHO_CONFIG): Launch {
  const folder = mkdtempSync(join(tmpdir(), "skillful-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const config = join(folder, "mcp.json");
  writeFileSync(config, JSON.stringify(content));
  return { args: [PRODUCT, "--config", config], env: { SKILLFUL_MCP_HOME: join(folder, "state") } };
}

export async function answerOf(client: Client, name: string, input: Record<string, unknown>): Promise<string> {
  const { content } = await client.callTool({ name, arguments: input });
  return content.map((block) => (block.type === "text" ? block.text.trim() : "")).join("");
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Does the work once, and gives the milliseconds that count. */
export type Trial = () => Promise<number>;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The median of each. They take turns, so that a busy moment on the machine weighs on both. The first fifth only warms up. */
export async function inTurns(rounds: number, one: Trial, other: Trial): Promise<number[]> {
  const pairs: [number, number][] = [];
  for (let round = 0; round < rounds; round++) pairs.push([await one(), await other()]);
  return [0, 1].map((side) => median(pairs.slice(rounds / 5).map((pair) => pair[side])));
}
