import type { Command } from "commander";
import { App } from "../../app/app.js";
import { loadConfig } from "../../config/load.js";
import { configureLog, type LogLevel, log } from "../../logging/log.js";
import { configOption, DEFAULT_CONFIG_PATH, logLevelOption } from "../options.js";
import { nextStopSignal } from "../stop-signal.js";

export function define(command: Command): void {
  command.addOption(configOption()).addOption(logLevelOption()).action(work);
}

async function work(options: { config?: string; logLevel: LogLevel }): Promise<void> {
  const config = await loadConfig(options.config ?? DEFAULT_CONFIG_PATH);
  configureLog({ format: "json", level: options.logLevel });
  const app = new App(config, { logCalls: true });
  // Nothing else that a worker waits on keeps a process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  try {
    const stopSignal = nextStopSignal();
    await app.startAsWorker();
    log.info("worker ready", { store: config.settings.runs.redisUrl ? "redis" : "sqlite" });
    await stopSignal;
    log.info("worker stopping");
    await Promise.race([app.drain(app.config.settings.http.shutdownSecs * 1000), nextStopSignal()]);
  } finally {
    await app.close();
    clearInterval(keepAlive);
  }
}
