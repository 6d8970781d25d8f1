import { Engine } from "../app/app.js";
import type { Config } from "../config/config.js";
import { watchConfig } from "../config/watch.js";
import { SkillRegistry } from "../skills/registry.js";
import type { Services, ServicesOptions } from "./services.js";

export function startServices(firstConfig: Config, { logCalls }: ServicesOptions): Services {
  let config = firstConfig;
  const registry = new SkillRegistry(config, { logCalls });
  const engine = new Engine({ registry, config: () => config });
  const stopWatching = watchConfig(config, (edited) => {
    config = edited;
    registry.reload(edited);
  });
  registry.start();
  registry.keepSearchReady();
  engine.startWorking();
  return {
    config: () => config,
    skillsOf: ({ skills }) => registry.restrictedTo(skills),
    engine,
    drain: (graceMs) => engine.close(graceMs),
    async close() {
      stopWatching();
      await engine.close(0);
      await registry.close();
    },
  };
}
