import { execFileSync } from "node:child_process";
import { setMaxListeners } from "node:events";
import { readFileSync } from "node:fs";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import type { Launch } from "./setup.js";

// The SDK adds a listener for each request that waits for room in the pipe.
setMaxListeners(0);

export interface Memory {
  /** Resident MiB. */
  readonly server: number;
  readonly pool: number;
  /** The most that the server has had resident. Only Linux keeps that figure; elsewhere it is the present one. */
  readonly serverPeak: number;
}

/** Starts the product on stdio. `memory` leaves the downstream servers out. */
export async function startProduct(launch: Launch): Promise<{ client: Client; memory(): Memory }> {
  const client = new Client({ name: "bench", version: "1" });
  const transport = new StdioClientTransport({ command: process.execPath, ...launch });
  await client.connect(transport);
  return { client, memory: () => memoryOf(transport.pid ?? undefined) };
}

export function memoryOf(pid: number | undefined): Memory {
  const rows = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,rss=,args="], { encoding: "utf8" }).split("\n");
  const total = (lines: readonly string[], column: number): number => {
    const numbers = lines.map((line) => line.trim().split(/\s+/, 3).map(Number));
    return Math.round(numbers.reduce((sum, row) => sum + (row[column] === pid ? row[2] : 0), 0) / 1024);
  };
  const poolRows = rows.filter((row) => row.includes("sandbox/process/main.js"));
  const server = total(rows, 0);
  const status = process.platform === "linux" ? readFileSync(`/proc/${pid}/status`, "utf8") : "";
  const peakKib = /VmHWM:\s*(\d+)/.exec(status)?.[1];
  return { server, pool: total(poolRows, 1), serverPeak: peakKib ? Math.round(Number(peakKib) / 1024) : server };
}
