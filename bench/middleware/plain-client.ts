import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { lineSplitter } from "../../src/text/lines.js";
import type { Launch } from "./setup.js";

interface Answer {
  readonly id?: number;
  readonly result?: { readonly content?: readonly { readonly text?: string }[]; readonly isError?: boolean };
}

/** The least that speaks MCP over stdio. An SDK's client adds the same time to both sides of a ratio, and so flatters it. */
export class PlainClient {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly waiting = new Map<number | undefined, (answer: Answer) => void>();
  private lastId = 0;

  private constructor({ args, env }: Launch) {
    this.child = spawn(process.execPath, args, { env, stdio: ["pipe", "pipe", "inherit"] });
    const hear = (answer: Answer): void => this.waiting.get(answer.id)?.(answer);
    this.child.stdout.on(
      "data",
      lineSplitter(Number.POSITIVE_INFINITY, (line) => hear(JSON.parse(String(line)))),
    );
  }

  static async connect(launch: Launch): Promise<PlainClient> {
    const client = new PlainClient(launch);
    const clientInfo = { name: "bench", version: "1" };
    await client.request("initialize", { protocolVersion: "2025-06-18", capabilities: {}, clientInfo });
    client.send({ method: "notifications/initialized" });
    await client.request("tools/list", {});
    return client;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** The text of the result's first block. */
  async call(name: string, input: object): Promise<string> {
    const answer = await this.request("tools/call", { name, arguments: input });
    const text = answer.result?.content?.[0]?.text;
    if (text === undefined || answer.result?.isError) throw new Error(`${name} failed: ${JSON.stringify(answer)}`);
    return text;
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await once(this.child, "exit");
  }

  private request(method: string, params: object): Promise<Answer> {
    const id = ++this.lastId;
    this.send({ id, method, params });
    return new Promise<Answer>((resolve) => this.waiting.set(id, resolve)).finally(() => this.waiting.delete(id));
  }

  private send(message: object): void {
    this.child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }
}
