import { existsSync } from "node:fs";
import { Engine, type EngineOptions } from "../../app/app.js";
import type { Config } from "../../config/config.js";
import { emptyConfig, loadConfig } from "../../config/load.js";
import { SkillRegistry } from "../../skills/registry.js";
import { DEFAULT_CONFIG_PATH } from "../options.js";

/** The named config; or else the one in the working folder, if there is one. */
export async function optionalConfig(path: string | undefined): Promise<Config> {
  return path === undefined && !existsSync(DEFAULT_CONFIG_PATH)
    ? emptyConfig()
    : loadConfig(path ?? DEFAULT_CONFIG_PATH);
}

/** An engine for the length of one command. It takes up no background runs. */
export async function withEngine(
  config: Config,
  work: (engine: Engine) => Promise<void>,
  options: Pick<EngineOptions, "showsEveryConfig" | "keepsSessionsLocal"> = {},
): Promise<void> {
  const registry = new SkillRegistry(config);
  const engine = new Engine({ registry, config: () => config, ...options });
  try {
    await work(engine);
  } finally {
    // A script that has become a run may have calls under way, whose outcomes are worth waiting for.
    await engine.close(config.settings.http.shutdownSecs * 1000);
    await registry.close();
  }
}
