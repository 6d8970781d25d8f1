import { delimiter } from "node:path";
import { UserError } from "../errors/user-error.js";

/** Set only for a child that is this product again: the configs that its ancestors serve. */
const ANCESTORS = "SKILLFUL_MCP_PARENT_CONFIGS";

const ancestorsIn = (env: NodeJS.ProcessEnv): string[] => env[ANCESTORS]?.split(delimiter) ?? [];

export function environmentForNestedProxy(configPath: string | undefined): Record<string, string> {
  return { [ANCESTORS]: [...ancestorsIn(process.env), configPath ?? ""].join(delimiter) };
}

export function refuseEndlessNesting(configPath: string, env: NodeJS.ProcessEnv): void {
  if (!ancestorsIn(env).includes(configPath)) return;
  throw new UserError(`${configPath} lists skillful-mcp itself, which would start itself for ever. Remove that entry.`);
}
