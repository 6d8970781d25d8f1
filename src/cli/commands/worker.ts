import type { Command } from "commander";
import { Engine } from "../../app/app.js";
import { loadConfig } from "../../config/load.js";
import { watchConfig } from "../../config/watch.js";
import { configureLog, type LogLevel, log } from "../../logging/log.js";
import { SkillRegistry } from "../../skills/registry.js";
import { configOption, DEFAULT_CONFIG_PATH, logLevelOption } from "../options.js";
import { nextStopSignal } from "../stop-signal.js";

export function define(command: Command): void {
  command.addOption(configOption()).addOption(logLevelOption()).action(work);
}

async function work(options: { config?: string; logLevel: LogLevel }): Promise<void> {
  let config = await loadConfig(options.config ?? DEFAULT_CONFIG_PATH);
  configureLog({ format: "json", level: options.logLevel });
  const registry = new SkillRegistry(config, { logCalls: true });
  const engine = new Engine({ registry, config: () => config });
  const stopWatching = watchConfig(config, (edited) => {
    config = edited;
    registry.reload(edited);
  });
  // Nothing else that a worker waits on keeps a process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  try {
    const stopSignal = nextStopSignal();
    await engine.startAsWorker();
    registry.start();
    log.info("worker ready", { store: config.settings.runs.redisUrl ? "redis" : "sqlite" });
    await stopSignal;
    log.info("worker stopping");
    await Promise.race([engine.close(config.settings.http.shutdownSecs * 1000), nextStopSignal()]);
  } finally {
    stopWatching();
    await engine.close(0);
    await registry.close();
    clearInterval(keepAlive);
  }
}
