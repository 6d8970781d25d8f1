import type { ChildProcess } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import type { JSONRPCMessage } from "@modelcontextprotocol/client";
import type { StdioEndpoint } from "../config/config.js";
import { StaleConnection } from "../errors/call-errors.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import { lineSplitter } from "../text/lines.js";
import { launch, launchFailure, networkAdvice } from "./launch.js";
import type { Link } from "./link.js";
import { endTree } from "./process-tree.js";
import { decodeMessages, encodeMessage, MAX_MESSAGE_BYTES } from "./wire.js";

/** Much more is kept than shown, so that a secret is still whole when it is looked for. */
const STDERR_KEPT = 16_384;
const STDERR_SHOWN = 500;
/** Time for last output to arrive. A grandchild may hold the pipes open, so their closing cannot be waited for. */
const LINGER_MS = 100;

export class StdioLink implements Link {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  failure: Error | undefined;
  private launching: Promise<ChildProcess> | undefined;
  private child: ChildProcess | undefined;
  private closing: Promise<void> | undefined;
  private stderrTail = "";

  constructor(
    private readonly skill: string,
    private readonly endpoint: StdioEndpoint,
  ) {}

  async start(): Promise<void> {
    this.launching = launch(this.endpoint);
    const child = await this.launching;
    this.child = child;
    const lost = (reason: string): void => {
      this.failure = new Error(reason);
      setTimeout(() => void this.close(), LINGER_MS);
    };
    // On Windows a command is started through cmd.exe, so one that is missing shows only here.
    child.on("error", (error) => lost(launchFailure(this.endpoint.command, error)));
    child.on("exit", (code, signal) => lost(signal ? `it was ended by ${signal}` : `it exited with code ${code}`));
    // A failed write is reported to its own callback.
    child.stdin?.on("error", () => {});
    child.stdout?.on("close", () => lost(this.failure?.message ?? "it closed its output"));
    child.stdout?.on(
      "data",
      lineSplitter(MAX_MESSAGE_BYTES, (line) => {
        for (const message of decodeMessages(line)) this.onmessage?.(message);
      }),
    );
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      const lines = (this.stderrTail.slice(this.stderrTail.lastIndexOf("\n") + 1) + text).split("\n");
      for (const line of lines.slice(0, -1)) log.debug(line, { skill: this.skill });
      this.stderrTail = (this.stderrTail + text).slice(-STDERR_KEPT);
    });
  }

  send(message: JSONRPCMessage): Promise<void> {
    return new Promise((resolve, reject) => {
      const undelivered = (): void => reject(new StaleConnection("The server had stopped."));
      if (!this.child?.stdin || this.failure || this.closing) undelivered();
      else this.child.stdin.write(`${encodeMessage(message)}\n`, (error) => (error ? undelivered() : resolve()));
    });
  }

  close(): Promise<void> {
    if (!this.closing) {
      this.closing = this.endProcess();
      this.onclose?.();
    }
    return this.closing;
  }

  lastWords(): string {
    const text = redact(stripVTControlCharacters(this.stderrTail))
      // Stack frames would crowd out the message above them.
      .replace(/^[ \t]+at .*\n/gm, "")
      .trim();
    return text && ` Its stderr ends: ${text.length > STDERR_SHOWN ? "…" : ""}${text.slice(-STDERR_SHOWN)}`;
  }

  startAdvice(): string {
    return this.child ? networkAdvice(this.endpoint, this.stderrTail) : "";
  }

  private async endProcess(): Promise<void> {
    const child = await this.launching?.catch(() => undefined);
    if (!child) return;
    await endTree(child);
    for (const stream of child.stdio) stream?.destroy();
  }
}
