import { atMost, unlessAborted } from "../waiting/patience.js";
import { SkillCatalog } from "./catalog/catalog.js";
import { Toolset } from "./catalog/toolset.js";
import { drawsOn, type Groups } from "./groups.js";
import type { Meanings } from "./meaning/meanings.js";
import type { Provider } from "./provider.js";
import { SCRIPT_FUNCTIONS } from "./script-functions.js";
import type { Catalog, CatalogOptions, Skill } from "./types.js";
import { askAfresh, type SearchOptions, type SoughtTool, searchServers } from "./unknown-names.js";

/** Counted from when a server began to start, so a straggler holds requests up once and not each time. */
const STRAGGLER_MS = 4800;
/** Fewer tools than this are indexed in a few milliseconds, when the first search comes. */
const LARGE_CATALOG_TOOLS = 300;

interface SkillOptions {
  readonly signal?: AbortSignal | undefined;
  readonly tools?: readonly string[] | undefined;
}

/** Every provider there is, and a way to tell when any of them has changed. */
export interface Inventory {
  readonly providers: readonly Provider[];
  readonly groups: Groups;
  /** Absent unless search by meaning is configured. */
  readonly meanings: Promise<Meanings> | undefined;
  readonly revision: number;

  /** Sets going whatever is needed to bring the providers up to date. */
  discover(): void;
}

/** The part of an inventory that one caller may use. What it cannot see causes no clash of names. */
export class Skills {
  private latest: { revision: number; catalog: SkillCatalog; providers: ReadonlyMap<string, Provider> } | undefined;

  constructor(
    private readonly inventory: Inventory,
    private readonly isVisible: (provider: Provider) => boolean,
  ) {}

  /** What is known now, with no waiting. */
  current(): Catalog {
    return this.snapshot().catalog;
  }

  /** What is known once the servers that are starting have had a few seconds. */
  async catalog({ signal, isEnough }: CatalogOptions = {}): Promise<Catalog> {
    this.inventory.discover();
    const pending = this.providers().flatMap((provider) => provider.pending ?? []);
    await unlessAborted(
      Promise.all(pending.map(({ since, done }) => atMost(since + STRAGGLER_MS - Date.now(), done))),
      signal,
    );
    for (;;) {
      const catalog = this.current();
      const starting = this.providers().flatMap(
        (provider) => (provider.state === "starting" && provider.pending?.done) || [],
      );
      if (starting.length === 0 || !isEnough || (await isEnough(catalog))) return catalog;
      await unlessAborted(Promise.race(starting), signal);
    }
  }

  /**
   * One skill, waiting for its server alone, which is asked afresh if it seems to lack one of `tools`. Throws if it is
   * unknown; a failed one is returned with its cause.
   */
  async skill(name: string, { signal, tools = [] }: SkillOptions = {}): Promise<Skill> {
    const since = Date.now();
    this.inventory.discover();
    // It may be one that a server is about to offer.
    if (!this.snapshot().providers.has(name)) await this.catalog({ signal });
    await unlessAborted(Promise.all(this.providersOf(name).map((provider) => provider.settle?.())), signal);
    const known = this.current()
      .skill(name)
      .tools.flatMap((tool) => [tool.name, tool.scriptName]);
    const unknown = tools.filter((tool) => !known.includes(tool));
    if (unknown.length > 0) await unlessAborted(askAfresh(this.providersOf(name), unknown, since), signal);
    return this.current().skill(name);
  }

  /** Asks servers afresh for tools that the catalog lacks. */
  lookFor(sought: readonly SoughtTool[], options: SearchOptions): Promise<void> {
    return searchServers(this.providers(), sought, options);
  }

  /** Throws `ToolError` if this caller has no such skill. */
  provider(name: string): Provider {
    const { providers, catalog } = this.snapshot();
    const provider = providers.get(name);
    if (!provider) throw catalog.unknownSkill(name);
    return provider;
  }

  /** Indexes a large catalog ahead of its first search, and any catalog that is searched by meaning. */
  protected async prepareSearch(): Promise<void> {
    const { toolset } = this.snapshot().catalog;
    const { meanings } = this.inventory;
    if (toolset.size < LARGE_CATALOG_TOOLS && !meanings) return;
    const { tools } = await toolset.indexed();
    await (await meanings)?.prepare(tools);
  }

  /** A skill's own provider, or those that a group draws on. */
  private providersOf(name: string): Provider[] {
    if (!this.current().groups.some((group) => group.name === name)) return [this.provider(name)];
    return this.providers().filter((provider) => drawsOn(this.inventory.groups[name].tools, provider.name));
  }

  private providers(): Provider[] {
    return [...this.snapshot().providers.values()];
  }

  private snapshot(): NonNullable<Skills["latest"]> {
    const { revision, groups, meanings } = this.inventory;
    if (this.latest?.revision === revision) return this.latest;
    const listed = this.inventory.providers.filter(this.isVisible);
    const withFunctions = [...listed, SCRIPT_FUNCTIONS];
    const previous = this.latest?.catalog.toolset;
    const toolset = previous?.isCurrentFor(withFunctions) ? previous : new Toolset(withFunctions);
    const providers = new Map(listed.map((provider) => [provider.name, provider]));
    this.latest = { revision, catalog: new SkillCatalog(listed, toolset, groups, meanings), providers };
    return this.latest;
  }
}
