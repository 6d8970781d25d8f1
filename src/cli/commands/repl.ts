import { createInterface, type Interface } from "node:readline/promises";
import type { Command } from "commander";
import { Session } from "skillful-mcp/interpreter";
import type { App } from "../../app/app.js";
import type { RequestContext } from "../../caller.js";
import type { Config } from "../../config/config.js";
import { UserError } from "../../errors/user-error.js";
import { listSkills } from "../../tools/list-skills.js";
import { useSkill } from "../../tools/use-skill.js";
import { product } from "../../version.js";
import { configOption } from "../options.js";
import { optionalConfig, withApp } from "../scripts/local-app.js";
import { addToHistory, completions, HISTORY_LINES, readHistory } from "../scripts/repl-input.js";
import { type AskLine, isInteractive, ON_TERMINAL, show, terminalRequest } from "../scripts/terminal.js";

const SESSION = "repl";
const BANNER =
  'list_skills(), list_skills("words") and use_skill("name") show the tools. Tab completes, and Ctrl-D exits.';
/** The agent's own two ways to look around, alone on a line. */
const LOOK = /^\s*(list_skills|use_skill)\(\s*(?:(["'])(.*)\2)?\s*\)\s*$/;

export function define(command: Command): void {
  command.addOption(configOption()).action(async (options: { config?: string }) => {
    const config = withoutExpiry(await optionalConfig(options.config));
    await withApp(config, (app) => new Repl(app).run(), { keepsSessionsLocal: true });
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

  constructor(private readonly app: App) {
    const completer = (line: string): ReturnType<typeof completions> =>
      completions(line, app.registry.current(), (owner) => this.dir(owner));
    const editing = isInteractive() && {
      output: process.stderr,
      completer,
      history: readHistory(),
      historySize: HISTORY_LINES,
    };
    this.terminal = createInterface({ input: process.stdin, ...editing });
    this.terminal.on("SIGINT", () => this.interrupt());
    this.terminal.on("close", () => {
      this.isClosed = true;
    });
  }

  async run(): Promise<void> {
    if (isInteractive()) {
      console.error(`${product.name} ${product.version}\n${BANNER}`);
      // Completion needs the tools' names before any script has asked for them.
      this.app.registry.start();
    }
    this.prompt();
    for await (const line of this.terminal) {
      this.lines.push(line);
      if (isInteractive() && line.trim() !== "") addToHistory(line);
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

  private async dir(owner: string): Promise<string[]> {
    if (this.running) return [];
    const submission = { ...ON_TERMINAL, code: `" ".join(dir(${owner}))`, session: SESSION, print() {} };
    const outcome = await this.app.scripts
      .execute(submission, terminalRequest(AbortSignal.timeout(2000)))
      .catch(() => undefined);
    return outcome?.kind === "ended" && outcome.ending.kind === "value" ? (outcome.ending.text?.split(" ") ?? []) : [];
  }

  private async look(name: string, argument: string | undefined, request: RequestContext): Promise<void> {
    const [tool, input] =
      name === "use_skill" ? [useSkill, { skill_name: argument }] : [listSkills, { query: argument }];
    for (const block of (await tool.call(input, request, this.app)).content)
      if (block.type === "text") console.log(block.text);
  }

  private async feed(): Promise<void> {
    const code = this.lines.splice(0).join("\n");
    if (code.trim() === "") return;
    this.running = new AbortController();
    const { signal } = this.running;
    const ask: AskLine = (question, withdrawn) => this.terminal.question(question, { signal: withdrawn });
    const submission = { code, scriptName: "<stdin>", session: SESSION, isAtPrompt: true, ...ON_TERMINAL };
    try {
      const request = terminalRequest(signal, ask);
      const [, looking, , argument] = LOOK.exec(code) ?? [];
      if (looking) return await this.look(looking, argument, request);
      const outcome = await this.app.scripts.execute(submission, request);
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
