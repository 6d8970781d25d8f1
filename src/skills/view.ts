import { OutcomeUnknown, ToolError } from "../errors/call-errors.js";
import type { JsonObject } from "../json/value.js";
import { log } from "../logging/log.js";
import { atMost, unlessAborted } from "../waiting/patience.js";
import { SkillCatalog } from "./catalog/catalog.js";
import { Toolset } from "./catalog/toolset.js";
import type { Provider } from "./provider.js";
import { scriptFunctions } from "./script-functions.js";
import type {
  CallOptions,
  Catalog,
  CatalogOptions,
  RequestOptions,
  ResourceContents,
  Skill,
  Skills,
  ToolReference,
  ToolValue,
} from "./types.js";

/** Counted from when a server began to start, so a straggler holds requests up once and not each time. */
const STRAGGLER_MS = 4800;
/** Fewer tools than this are indexed in a few milliseconds, when the first search comes. */
const LARGE_CATALOG_TOOLS = 300;

/** Every provider there is, and a way to tell when any of them has changed. */
export interface Inventory {
  readonly providers: readonly Provider[];
  readonly revision: number;
  readonly logsCalls: boolean;
  /** Sets going whatever is needed to bring the providers up to date. */
  discover(): void;
}

/** The part of an inventory that one caller may use. What it cannot see causes no clash of names. */
export class SkillsView implements Skills {
  private readonly functions = scriptFunctions((name) => this.provider(name));
  private latest: { revision: number; catalog: SkillCatalog; providers: ReadonlyMap<string, Provider> } | undefined;

  constructor(
    private readonly inventory: Inventory,
    private readonly isVisible: (provider: Provider) => boolean,
  ) {}

  current(): Catalog {
    return this.snapshot().catalog;
  }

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

  async skill(name: string, { signal }: RequestOptions = {}): Promise<Skill> {
    this.inventory.discover();
    await unlessAborted(this.provider(name).settle?.() ?? Promise.resolve(), signal);
    return this.current().skill(name);
  }

  async callTool(reference: ToolReference, args: JsonObject, options: CallOptions = {}): Promise<ToolValue> {
    const began = performance.now();
    let outcome = "ok";
    try {
      return await this.call(reference, args, options);
    } catch (error) {
      outcome = options.signal?.aborted ? "cancelled" : error instanceof OutcomeUnknown ? "unknown" : "error";
      throw error;
    } finally {
      const ms = Math.round(performance.now() - began);
      const fields = { skill: reference.skill, tool: reference.name, ms, outcome, caller: options.owner };
      (this.inventory.logsCalls ? log.info : log.debug)("tool call", fields);
    }
  }

  async readResource(skill: string, uri: string, options: RequestOptions = {}): Promise<ResourceContents[]> {
    const provider = this.provider(skill);
    if (!provider.readResource) throw new ToolError(`The skill '${skill}' has no resources.`);
    return provider.readResource(uri, options);
  }

  /** Indexes a large catalog ahead of its first search. */
  protected async prepareSearch(): Promise<void> {
    const { toolset } = this.snapshot().catalog;
    if (toolset.size >= LARGE_CATALOG_TOOLS) await toolset.indexed();
  }

  private async call(reference: ToolReference, args: JsonObject, options: CallOptions): Promise<ToolValue> {
    const { skill, name } = reference;
    // A run that is taken up after a restart calls its tools before anything has asked for a catalog.
    const found =
      this.current().tool(reference) ?? (await this.skill(skill, options)).tools.find((tool) => tool.name === name);
    const provider = skill === this.functions.name ? this.functions : this.provider(skill);
    if (!found || !provider.callTool) {
      const reason = provider.failure === undefined ? `has no tool '${name}'.` : `is unavailable: ${provider.failure}`;
      throw new ToolError(`The skill '${skill}' ${reason}`);
    }
    if (found.needsApproval && !options.approved) throw new ToolError(`${found.scriptName} needs a person's approval.`);
    return provider.callTool(found.definition, args, options);
  }

  private providers(): Provider[] {
    return [...this.snapshot().providers.values()];
  }

  private provider(name: string): Provider {
    const { providers, catalog } = this.snapshot();
    const provider = providers.get(name);
    if (!provider) throw catalog.unknownSkill(name);
    return provider;
  }

  private snapshot(): NonNullable<SkillsView["latest"]> {
    const { revision } = this.inventory;
    if (this.latest?.revision === revision) return this.latest;
    const listed = this.inventory.providers.filter(this.isVisible);
    const withFunctions = [...listed, this.functions];
    const previous = this.latest?.catalog.toolset;
    const toolset = previous?.isCurrentFor(withFunctions) ? previous : new Toolset(withFunctions);
    const providers = new Map(listed.map((provider) => [provider.name, provider]));
    this.latest = { revision, catalog: new SkillCatalog(listed, toolset), providers };
    return this.latest;
  }
}
