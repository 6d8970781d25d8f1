import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { messageOf, UserError } from "../errors/user-error.js";

/** Where caches, tokens and runs live. Nothing is created. */
export function stateHome(env: NodeJS.ProcessEnv = process.env): string {
  if (env.SKILLFUL_MCP_HOME) return resolve(env.SKILLFUL_MCP_HOME.replace(/^~(?=$|[/\\])/, () => homedir()));
  switch (process.platform) {
    case "win32":
      return join(env.LOCALAPPDATA || join(homedir(), "AppData", "Local"), "skillful-mcp");
    case "darwin":
      return join(homedir(), "Library", "Application Support", "skillful-mcp");
    default:
      return join(env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "skillful-mcp");
  }
}

/** A folder under the state home, created for its owner alone if it is missing. */
export function stateFolder(...names: string[]): string {
  const folder = join(stateHome(), ...names);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(`Cannot create ${folder} (${messageOf(error)}). Set SKILLFUL_MCP_HOME to a writable folder.`);
  }
  return folder;
}
