import { isDeepStrictEqual } from "node:util";
import type { Config, ServerConfig } from "../config/config.js";
import { DownstreamServer } from "../downstream/server.js";
import { log } from "../logging/log.js";
import { builtinProvider } from "./builtin-source.js";
import { SkillFolders } from "./folders/skill-folders.js";
import type { Provider } from "./provider.js";
import { ServerSkill, ServerState } from "./server-skill.js";
import type { BuiltinSkill } from "./types.js";
import type { Inventory } from "./view.js";

/** The providers that a config names, kept in step with it as it is edited. */
export class ConfiguredInventory implements Inventory {
  providers: readonly Provider[] = [];
  revision = 0;
  onChange: (() => void) | undefined;
  private servers: readonly ServerSkill[] = [];
  private folders = new SkillFolders([]);
  private readonly builtins = new Map<BuiltinSkill, Provider | undefined>();
  /** Those that an edit has removed stay here until their last calls have ended. */
  private readonly supervisors = new Set<DownstreamServer>();
  private hasStarted = false;
  private isClosed = false;

  constructor(readonly logsCalls: boolean) {}

  /** A server keeps running unless its command or address has changed. */
  apply(config: Config): void {
    if (this.isClosed) return;
    for (const warning of config.warnings) log.warn(warning);
    const before = this.servers;
    this.servers = config.servers.map((server) => this.serverFor(server, config.path));
    for (const { server } of before) {
      if (this.servers.some((kept) => kept.server === server)) continue;
      void server.slots.drained().then(async () => {
        await server.supervisor.close();
        this.supervisors.delete(server.supervisor);
      });
    }
    this.folders = new SkillFolders(config.settings.skillPaths);
    this.assemble();
    if (this.hasStarted) this.discover();
  }

  addBuiltin(skill: BuiltinSkill): void {
    this.builtins.set(skill, undefined);
    this.assemble();
  }

  builtinName(ownName: string): string {
    return [...this.builtins].find(([skill]) => skill.name === ownName)?.[1]?.name ?? ownName;
  }

  discover(): void {
    if (this.isClosed) return;
    this.hasStarted = true;
    for (const { server } of this.servers) server.supervisor.discover();
    if (this.folders.rescan()) this.assemble();
  }

  /** Starts a server even if its catalog is cached. How that went shows in its state. */
  async connect(name: string): Promise<void> {
    const skill = this.servers.find((server) => server.name === name);
    await skill?.server.supervisor.use(undefined, async () => {}).catch(() => {});
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(Array.from(this.supervisors, (supervisor) => supervisor.close()));
  }

  private serverFor(config: ServerConfig, configPath: string | undefined): ServerSkill {
    const known = this.servers.find(({ name }) => name === config.name);
    if (known && isDeepStrictEqual(known.config, config)) return known;
    if (known && isDeepStrictEqual(known.config.endpoint, config.endpoint)) {
      known.server.supervisor.config = config;
      known.server.supervisor.watchForIdleness();
      return new ServerSkill(config, known.server);
    }
    const supervisor = new DownstreamServer(config, configPath, () => this.noteChange());
    this.supervisors.add(supervisor);
    return new ServerSkill(config, new ServerState(supervisor));
  }

  private assemble(): void {
    const providers = new Map<string, Provider>(this.servers.map((server) => [server.name, server]));
    for (const skill of this.folders.skills) {
      if (!providers.has(skill.name)) providers.set(skill.name, skill);
      else log.warn(`${skill.folder} is left out, since another skill is called '${skill.name}'.`);
    }
    for (const [skill, previous] of this.builtins) {
      let { name } = skill;
      while (providers.has(name)) name += "_";
      const provider = previous?.name === name ? previous : builtinProvider(skill, name);
      this.builtins.set(skill, provider);
      providers.set(name, provider);
    }
    this.providers = [...providers.values()];
    this.noteChange();
  }

  private noteChange(): void {
    this.revision++;
    this.onChange?.();
  }
}
