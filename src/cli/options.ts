import { InvalidArgumentError, Option } from "commander";
import { LOG_LEVELS, type LogLevel } from "../logging/log.js";

export const DEFAULT_CONFIG_PATH = "./mcp.json";

/** `--config`. It has no default value, so that a command can tell a named file that is missing from no file at all. */
export const configOption = (): Option =>
  new Option("--config <file>", `the servers to use (default: ${DEFAULT_CONFIG_PATH})`);

export const logLevelOption = (usual: LogLevel = "info"): Option =>
  new Option("--log-level <level>", "what goes to stderr").choices(LOG_LEVELS).default(usual);

/** Reads an option's value as a whole number within bounds. */
export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
