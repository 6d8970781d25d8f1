import { isDeepStrictEqual } from "node:util";
import type { Config, ServerConfig, Settings } from "../config/config.js";
import { EMPTY_LISTING, type Listing } from "../downstream/offer.js";
import { DownstreamServer } from "../downstream/server.js";
import { log } from "../logging/log.js";
import { SkillFolders } from "./folders/skill-folders.js";
import type { Groups } from "./groups.js";
import type { Meanings } from "./meaning/meanings.js";
import type { Provider } from "./provider.js";
import { servedSkills } from "./served-skill.js";
import { ServerSkill } from "./server-skill.js";
import { ShapeMemory } from "./shape-memory.js";
import type { Inventory } from "./skills.js";
import type { BuiltinSkill } from "./types.js";

/** The providers that a config names, kept in step with it as it is edited. */
export class ConfiguredInventory implements Inventory {
  providers: readonly Provider[] = [];
  groups: Groups = {};
  meanings: Promise<Meanings> | undefined;
  revision = 0;
  onChange: (() => void) | undefined;
  private servers: readonly ServerSkill[] = [];
  private search: Settings["search"] = {};
  private folders = new SkillFolders([]);
  private readonly builtins = new Map<BuiltinSkill, Provider | undefined>();
  /** Those that an edit has removed stay here until their last calls have ended. */
  private readonly running = new Set<DownstreamServer>();
  /** What the servers offered through the skills extension when the providers were last put together. */
  private offers: ReadonlyArray<Listing["skills"]> = [];
  private hasStarted = false;
  private isClosed = false;

  /** A server keeps running unless its command or address has changed. */
  apply(config: Config): void {
    if (this.isClosed) return;
    for (const warning of config.warnings) log.warn(warning);
    const before = this.servers;
    this.servers = config.servers.map((server) => this.serverFor(server, config.path));
    for (const { server } of before) {
      if (this.servers.some((kept) => kept.server === server)) continue;
      void server.slots.drained().then(async () => {
        await server.close();
        this.running.delete(server);
      });
    }
    this.folders = new SkillFolders(config.settings.skillPaths);
    this.groups = config.settings.groups;
    this.searchWith(config.settings.search);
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
    for (const { server } of this.servers) server.discover();
    if (this.folders.rescan()) this.assemble();
  }

  /** Starts a server even if its catalog is cached. How that went shows in its state. */
  async connect(name: string): Promise<void> {
    const skill = this.servers.find((server) => server.name === name);
    await skill?.server.use(undefined, async () => {}).catch(() => {});
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.searchWith({});
    await Promise.all(Array.from(this.running, (server) => server.close()));
  }

  private searchWith(search: Settings["search"]): void {
    if (isDeepStrictEqual(search, this.search)) return;
    this.search = search;
    void this.meanings?.then((meanings) => meanings.close());
    const isOn = search.model !== undefined || search.endpoint !== undefined;
    this.meanings = isOn ? import("./meaning/meanings.js").then(({ Meanings }) => Meanings.open(search)) : undefined;
  }

  private serverFor(config: ServerConfig, configPath: string | undefined): ServerSkill {
    const known = this.servers.find(({ name }) => name === config.name);
    if (known && isDeepStrictEqual(known.config, config)) return known;
    if (known && isDeepStrictEqual(known.config.endpoint, config.endpoint)) {
      known.server.config = config;
      known.server.watchForIdleness();
      return new ServerSkill(config, known.server, known.shapes);
    }
    const server = new DownstreamServer(config, configPath, () => this.noteServerChange());
    this.running.add(server);
    return new ServerSkill(config, server, new ShapeMemory(server.cache));
  }

  private assemble(): void {
    const providers = new Map<string, Provider>(this.servers.map((server) => [server.name, server]));
    const isTaken = (name: string): boolean => providers.has(name) || Object.hasOwn(this.groups, name);
    for (const skill of this.folders.skills) {
      if (!isTaken(skill.name)) providers.set(skill.name, skill);
      else log.warn(`${skill.folder} is left out, since another skill is called '${skill.name}'.`);
    }
    for (const [skill, previous] of this.builtins) {
      let { name } = skill;
      while (isTaken(name)) name += "_";
      const provider = previous?.name === name ? previous : builtinProvider(skill, name);
      this.builtins.set(skill, provider);
      providers.set(name, provider);
    }
    this.offers = this.servers.map(({ listing }) => listing.skills);
    const taken = new Set([...providers.keys(), ...Object.keys(this.groups)]);
    this.providers = [...providers.values(), ...servedSkills(this.servers, taken)];
    this.noteChange();
  }

  private noteServerChange(): void {
    if (this.servers.every(({ listing }, index) => listing.skills === this.offers[index])) this.noteChange();
    else this.assemble();
  }

  private noteChange(): void {
    this.revision++;
    this.onChange?.();
  }
}

/** `name` differs from the skill's own when a user's skill has taken that. */
function builtinProvider(skill: BuiltinSkill, name: string): Provider {
  const { description, instructions = "", tools, templates = [] } = skill;
  return {
    name,
    kind: "builtin",
    state: "ready",
    description,
    listing: { ...EMPTY_LISTING, instructions, tools, templates },
    isDisabled: skill.isDisabled,
    isAuxiliary: skill.isAuxiliary,
    callTool: skill.callTool,
    readResource: skill.readResource,
  };
}
