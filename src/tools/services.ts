import type { Engine } from "../app/app.js";
import type { Caller } from "../caller.js";
import type { Config } from "../config/config.js";
import type { Skills } from "../skills/types.js";

/** What the tools work with. It is loaded and started only after the client has had its first answers. */
export interface Services {
  /** The config now: the file is watched. */
  config(): Config;
  skillsOf(caller: Caller): Skills;
  readonly engine: Engine;
  /** Takes on no more scripts, and lets those under way finish, but for no longer than `graceMs`. */
  drain(graceMs: number): Promise<void>;
  /** Ends every script, process and connection. */
  close(): Promise<void>;
}

export interface ServicesOptions {
  /** Log a line for each downstream call. */
  readonly logCalls: boolean;
}
