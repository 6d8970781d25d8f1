import { existsSync } from "node:fs";
import type { AppOptions } from "../../app/app.js";
import { App } from "../../app/app.js";
import type { Config } from "../../config/config.js";
import { emptyConfig, loadConfig } from "../../config/load.js";
import { DEFAULT_CONFIG_PATH } from "../options.js";

/** The named config; or else the one in the working folder, if there is one. */
export async function optionalConfig(path: string | undefined): Promise<Config> {
  return path === undefined && !existsSync(DEFAULT_CONFIG_PATH)
    ? emptyConfig()
    : loadConfig(path ?? DEFAULT_CONFIG_PATH);
}

/** The app for the length of one command. It takes up no background runs. */
export async function withApp(config: Config, work: (app: App) => Promise<void>, options?: AppOptions): Promise<void> {
  const app = new App(config, options);
  try {
    await work(app);
  } finally {
    // A script that has become a run may have calls under way, whose outcomes are worth waiting for.
    await app.drain(config.settings.http.shutdownSecs * 1000);
    await app.close();
  }
}
