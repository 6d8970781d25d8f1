import type { Caller } from "../../caller.js";
import type { ToolDefinition } from "../../downstream/offer.js";
import { isSafeToRepeat } from "../../downstream/offer.js";
import type { Provider } from "../provider.js";
import { SCRIPT_FUNCTIONS_SKILL } from "../script-functions.js";
import type { Parameter, Tool, ToolReference } from "../types.js";
import { type ParameterList, parametersOf } from "./parameters.js";
import { assignScriptNames } from "./script-names.js";
import type { ToolIndex } from "./search.js";

class CatalogTool implements Tool {
  readonly skill: string;
  readonly name: string;
  readonly needsApproval: boolean;
  readonly safeToRepeat: boolean;
  scriptName: string;
  /** Worked out on first use, since most of thousands of tools are never looked at. */
  private parameterList: ParameterList | undefined;

  constructor(
    private readonly provider: Provider,
    readonly definition: ToolDefinition,
    readonly isForApp = false,
  ) {
    this.skill = provider.name;
    this.name = definition.name;
    this.scriptName = definition.name;
    this.needsApproval = provider.needsApproval?.(definition) ?? false;
    this.safeToRepeat = isSafeToRepeat(definition);
  }

  get parameters(): readonly Parameter[] {
    return this.listParameters().parameters;
  }

  get acceptsOtherKeywords(): boolean {
    return this.listParameters().acceptsOtherKeywords;
  }

  get isDisabled(): boolean {
    return this.provider.isDisabled?.(this.name) ?? false;
  }

  get isAuxiliary(): boolean {
    return this.provider.isAuxiliary ?? false;
  }

  observedType(caller: Caller): string | undefined {
    return this.provider.observedType?.(caller, this.name);
  }

  private listParameters(): ParameterList {
    this.parameterList ??= parametersOf(this.definition.inputSchema);
    return this.parameterList;
  }
}

/** The tools of some providers, named and searchable. It outlives changes of a server's state, which cost it nothing. */
export class Toolset {
  readonly functions: ReadonlyMap<string, Tool>;
  private readonly bySkill = new Map<string, ReadonlyMap<string, CatalogTool>>();
  private readonly appTools = new Map<string, Tool[]>();
  private readonly definitions: ReadonlyArray<readonly ToolDefinition[]>;
  private index: Promise<ToolIndex> | undefined;

  constructor(private readonly providers: readonly Provider[]) {
    this.definitions = providers.map(({ listing }) => listing.tools);
    const userTools: CatalogTool[] = [];
    const builtinTools: CatalogTool[] = [];
    for (const provider of providers) {
      const tools = provider.listing.tools.map((definition) => new CatalogTool(provider, definition));
      this.bySkill.set(provider.name, new Map(tools.map((tool) => [tool.name, tool])));
      const forApp = provider.listing.appTools?.map((definition) => new CatalogTool(provider, definition, true));
      if (forApp) this.appTools.set(provider.name, forApp);
      for (const tool of tools) (provider.kind === "builtin" ? builtinTools : userTools).push(tool);
    }
    const { shown, callable } = assignScriptNames(userTools, builtinTools);
    for (const [tool, scriptName] of shown) tool.scriptName = scriptName;
    this.functions = callable;
  }

  isCurrentFor(providers: readonly Provider[]): boolean {
    return (
      providers.length === this.providers.length &&
      providers.every(
        (provider, index) => provider === this.providers[index] && provider.listing.tools === this.definitions[index],
      )
    );
  }

  toolsOf(skill: string): Tool[] {
    return [...(this.bySkill.get(skill)?.values() ?? [])];
  }

  appToolsOf(skill: string): Tool[] {
    return this.appTools.get(skill) ?? [];
  }

  tool({ skill, name, isForApp }: ToolReference): Tool | undefined {
    return isForApp ? this.appToolsOf(skill).find((tool) => tool.name === name) : this.bySkill.get(skill)?.get(name);
  }

  get size(): number {
    return this.definitions.reduce((count, tools) => count + tools.length, 0);
  }

  /** Builds the search index, unless that has been done or begun. */
  indexed(): Promise<ToolIndex> {
    const tools = (): Tool[] =>
      this.providers.flatMap(({ name }) => (name === SCRIPT_FUNCTIONS_SKILL ? [] : this.toolsOf(name)));
    this.index ??= import("./search.js").then(({ indexTools }) => indexTools(tools()));
    return this.index;
  }
}
