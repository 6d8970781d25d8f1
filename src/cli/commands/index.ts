import type { Command } from "commander";

export interface CommandEntry {
  readonly summary: string;
  /** `define` adds the arguments, options and action to a command that already has its name and summary. */
  load(): Promise<{ define(command: Command): void }>;
}

/** The subcommands, in the order of `--help`. Only the one that is asked for is loaded. */
export const commands: Readonly<Record<string, CommandEntry>> = {
  run: { summary: "run Python with the configured tools", load: () => import("./run.js") },
  repl: { summary: "run Python interactively, with the configured tools", load: () => import("./repl.js") },
  check: { summary: "report a script's mistakes without running it", load: () => import("./check.js") },
  runs: { summary: "inspect, cancel, approve and schedule durable runs", load: () => import("./runs.js") },
  worker: { summary: "execute durable runs and fire schedules", load: () => import("./worker.js") },
  skills: { summary: "show each server's state and tools, and the tokens saved", load: () => import("./skills.js") },
  init: { summary: "write an mcp.json of the servers that your clients have", load: () => import("./init.js") },
  install: { summary: "register this program with a client", load: () => import("./install.js") },
  uninstall: { summary: "undo install, and put the client's servers back", load: () => import("./uninstall.js") },
  search: { summary: "set up search by meaning", load: () => import("./search.js") },
  auth: { summary: "log in to a remote server with OAuth", load: () => import("./auth.js") },
};
