import { createInterface, type Interface } from "node:readline/promises";
import type { Command } from "commander";
import { Session } from "skillful-mcp/interpreter";
import type { Config } from "../../config/config.js";
import { UserError } from "../../errors/user-error.js";
import type { Scripts } from "../../scripts/scripts.js";
import { product } from "../../version.js";
import { configOption } from "../options.js";
import { optionalConfig, withApp } from "../scripts/local-app.js";
import { type AskLine, isInteractive, ON_TERMINAL, show, terminalRequest } from "../scripts/terminal.js";

export function define(command: Command): void {
  command.addOption(configOption()).action(async (options: { config?: string }) => {
    const config = withoutExpiry(await optionalConfig(options.config));
    await withApp(config, ({ scripts }) => new Repl(scripts).run(), { keepsSessionsLocal: true });
  });
}

/** A person who comes back from lunch expects the variables to be there. */
function withoutExpiry({ settings, ...config }: Config): Config {
  const sessions = { ...settings.sessions, idleSecs: Number.POSITIVE_INFINITY };
  return { ...config, settings: { ...settings, sessions } };
}

class Repl {
  private readonly terminal: Interface;
  private lines: string[] = [];
  private running: AbortController | undefined;
  private isClosed = false;
  private hasExited = false;

  constructor(private readonly scripts: Scripts) {
    this.terminal = createInterface({ input: process.stdin, output: isInteractive() ? process.stderr : undefined });
    this.terminal.on("SIGINT", () => this.interrupt());
    this.terminal.on("close", () => {
      this.isClosed = true;
    });
  }

  async run(): Promise<void> {
    if (isInteractive()) console.error(`${product.name} ${product.version}. Ctrl-D exits.`);
    this.prompt();
    for await (const line of this.terminal) {
      this.lines.push(line);
      if (Session.isComplete(this.lines.join("\n"))) await this.feed();
      if (this.hasExited) break;
      this.prompt();
    }
    await this.feed();
    this.terminal.close();
  }

  private prompt(): void {
    if (this.isClosed) return;
    this.terminal.setPrompt(this.lines.length === 0 ? ">>> " : "... ");
    this.terminal.prompt();
  }

  /** Ctrl-C stops what is running, or else drops what has been typed. */
  private interrupt(): void {
    if (this.running) this.running.abort();
    else {
      this.lines = [];
      this.terminal.write(null, { ctrl: true, name: "e" });
      this.terminal.write(null, { ctrl: true, name: "u" });
      console.error("\nKeyboardInterrupt");
      this.prompt();
    }
  }

  private async feed(): Promise<void> {
    const code = this.lines.splice(0).join("\n");
    if (code.trim() === "") return;
    this.running = new AbortController();
    const { signal } = this.running;
    const ask: AskLine = (question, withdrawn) => this.terminal.question(question, { signal: withdrawn });
    const submission = { code, scriptName: "<stdin>", session: "repl", quotesText: true, ...ON_TERMINAL };
    try {
      const outcome = await this.scripts.execute(submission, terminalRequest(signal, ask));
      const exitCode = show(outcome);
      const ending = outcome.kind === "ended" ? outcome.ending : undefined;
      this.hasExited =
        ending?.kind === "value" ? ending.hasExited === true : ending?.kind === "error" && ending.type === "SystemExit";
      if (this.hasExited) process.exitCode = exitCode;
    } catch (error) {
      if (error instanceof UserError) console.error(error.message);
      else if (!signal.aborted) throw error;
    } finally {
      this.running = undefined;
    }
  }
}
