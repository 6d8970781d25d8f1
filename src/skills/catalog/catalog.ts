import { ToolError } from "../../errors/call-errors.js";
import { redact } from "../../logging/redaction.js";
import { didYouMean } from "../../text/spelling.js";
import { type Groups, groupsOf } from "../groups.js";
import type { Meanings } from "../meaning/meanings.js";
import type { Provider } from "../provider.js";
import type { Catalog, Matches, Skill, Tool, ToolReference } from "../types.js";
import type { Toolset } from "./toolset.js";

const DEFAULT_SEARCH_LIMIT = 10;

export class SkillCatalog implements Catalog {
  readonly skills: readonly Skill[];
  readonly groups: readonly Skill[];
  readonly functions: ReadonlyMap<string, Tool>;

  /** `toolset` may hold more than the tools of `listed`: functions that belong to no skill. */
  constructor(
    listed: readonly Provider[],
    readonly toolset: Toolset,
    groups: Groups = {},
    private readonly meanings?: Promise<Meanings>,
  ) {
    this.functions = toolset.functions;
    this.skills = listed.map(({ name, kind, state, failure, description, listing }) => ({
      ...listing,
      name,
      kind,
      state,
      failure: failure === undefined ? undefined : redact(failure),
      description: redact(description),
      instructions: redact(listing.instructions),
      tools: toolset.toolsOf(name).filter((tool) => !tool.isDisabled),
      appTools: toolset.appToolsOf(name),
    }));
    this.groups = groupsOf(groups, this.skills);
  }

  skill(name: string): Skill {
    const skill = [...this.skills, ...this.groups].find((candidate) => candidate.name === name);
    if (!skill) throw this.unknownSkill(name);
    return skill;
  }

  unknownSkill(name: string): ToolError {
    if (this.groups.some((group) => group.name === name))
      return new ToolError(`'${name}' is a group, which holds only tools. Name one of the skills that it draws on.`);
    const names = [...this.groups, ...this.skills].map((known) => known.name);
    const known = names.length > 0 ? `The skills are: ${names.join(", ")}.` : "There are no skills.";
    return new ToolError(`Unknown skill '${name.slice(0, 200)}'.${didYouMean(name, names)} ${known}`);
  }

  tool(reference: ToolReference): Tool | undefined {
    return this.toolset.tool(reference);
  }

  async search(query: string, limit: number = DEFAULT_SEARCH_LIMIT): Promise<Matches> {
    const { tools, search } = await this.toolset.indexed();
    return search(query, limit, await (await this.meanings)?.similarities(query, tools));
  }
}
