import { type ChildProcess, fork } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Embedder } from "./embedder.js";
import { findModel, findRuntime } from "./model-files.js";
import type { ModelReply, ModelRequest } from "./model-process.js";

const PACKAGE = dirname(createRequire(import.meta.url).resolve("skillful-mcp/package.json"));
const ENTRY_POINT = join(PACKAGE, "dist/src/skills/meaning/model-process.js");
const IDLE_MS = 60_000;
const STUCK_MS = 120_000;

/** A sentence model in a process of its own, which is ended when idle because WebAssembly never gives memory back. */
export class LocalModel implements Embedder {
  readonly batchSize = 8;
  /** Enough to start the process again. */
  readonly patienceMs = 3000;
  private child: ChildProcess | undefined;
  private readonly waiting = new Map<number, { resolve(vectors: Float32Array[]): void; reject(error: Error): void }>();
  private lastId = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly model: string) {}

  identity(): string {
    const { weights } = findModel(this.model);
    const { size, mtimeMs } = statSync(weights);
    return JSON.stringify([weights, size, mtimeMs]);
  }

  embed(texts: readonly string[]): Promise<Float32Array[]> {
    return new Promise((resolve, reject) => {
      this.child ??= this.start();
      const request: ModelRequest = { id: ++this.lastId, texts };
      this.waiting.set(request.id, { resolve, reject });
      this.child.send(request);
      if (this.waiting.size === 1) this.watch();
    });
  }

  close(): void {
    this.stop("it was stopped");
  }

  private start(): ChildProcess {
    const files = findModel(this.model);
    const child = fork(ENTRY_POINT, [findRuntime(), JSON.stringify(files)], {
      execArgv: [],
      env: {},
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const lose = (cause: string): void => {
      if (this.child === child) this.stop(cause);
    };
    child.on("error", (error) => lose(error.message));
    child.on("exit", (code, signal) => lose(`its process ended with ${signal ?? `code ${code}`}`));
    child.on("message", (reply: ModelReply) => {
      if ("error" in reply) return lose(reply.error);
      this.waiting.get(reply.id)?.resolve(reply.vectors);
      if (this.waiting.delete(reply.id)) this.watch();
    });
    return child;
  }

  private watch(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop("it did not answer"), this.waiting.size > 0 ? STUCK_MS : IDLE_MS).unref();
  }

  private stop(cause: string): void {
    clearTimeout(this.timer);
    this.child?.kill("SIGKILL");
    this.child = undefined;
    for (const { reject } of this.waiting.values()) reject(new Error(`The model ${this.model} failed: ${cause}`));
    this.waiting.clear();
  }
}
