import { unescape as unescapePercents } from "node:querystring";
import type { ServerConfig } from "../config/config.js";
import type { Listing, ToolDefinition } from "../downstream/offer.js";
import { type Matcher, matcherFor } from "../text/globs.js";

/** An entry may be a template as the server lists it. A plain `{name}` stands for one part of a path, `{+name}` for any. */
function fillsIn(template: string, uri: string): boolean {
  const glob = template.replace(/\{[^{}]*\}/g, "*");
  const spansParts = /\{[+#/]|\*\}/.test(template);
  const partsIn = (text: string): number => unescapePercents(text).split(/[/\\]/).length;
  return glob !== template && matcherFor([glob])(uri) && (spansParts || partsIn(uri) === partsIn(glob));
}

const writes = ({ annotations }: ToolDefinition): boolean => annotations?.readOnlyHint !== true;

/** A missing hint has the protocol's default, which is the cautious one. An older cached catalog lacks some. */
const KINDS_OF_TOOL = new Map<string, (tool: ToolDefinition) => boolean>([
  ["@writes", writes],
  ["@destructive", (tool) => writes(tool) && tool.annotations?.destructiveHint !== false],
]);

/** Clients respell `files.delete` as `files_delete`, and a guard that came from one of them uses that spelling. */
const respellings = (name: string): string[] => [name.replace(/[^\w-]/g, "_"), name.replace(/\W/g, "_")];

/** What a server's config lets an agent see and do. */
export class Access {
  private readonly isConfirmedTool: Matcher;
  private readonly isAllowedTool: Matcher;
  private readonly isBlockedTool: Matcher;
  private readonly isAllowedResource: Matcher;

  constructor(private readonly config: ServerConfig) {
    const orAll = (globs: readonly string[]): Matcher => (globs.length > 0 ? matcherFor(globs) : () => true);
    this.isConfirmedTool = matcherFor(config.confirmTools);
    this.isAllowedTool = orAll(config.allowedTools);
    this.isBlockedTool = matcherFor(config.blockedTools);
    const matchesGlob = orAll(config.allowedResources);
    this.isAllowedResource = (uri) => matchesGlob(uri) || config.allowedResources.some((entry) => fillsIn(entry, uri));
  }

  needsApproval(tool: ToolDefinition): boolean {
    const isOfListedKind = this.config.confirmTools.some((entry) => KINDS_OF_TOOL.get(entry)?.(tool));
    return isOfListedKind || [tool.name, ...respellings(tool.name)].some(this.isConfirmedTool);
  }

  visiblePartOf(listing: Listing): Listing {
    const names = new Set(listing.tools.map(({ name }) => name));
    const isBlocked = (name: string): boolean =>
      this.isBlockedTool(name) || respellings(name).some((other) => !names.has(other) && this.isBlockedTool(other));
    const isAllowed = ({ name }: ToolDefinition): boolean => this.isAllowedTool(name) && !isBlocked(name);
    return {
      ...listing,
      tools: listing.tools.filter(isAllowed),
      appTools: listing.appTools?.filter(isAllowed),
      resources: listing.resources.filter(({ uri }) => this.mayRead(uri)),
      skills: listing.skills?.filter(({ uri }) => this.mayRead(uri)),
      templates: listing.templates.filter(({ uri }) => this.isAllowedResource(uri)),
    };
  }

  mayRead(uri: string): boolean {
    const { allowedResources } = this.config;
    if (allowedResources.length === 0 || allowedResources.includes(uri)) return true;
    // `file:///public/../secret` matches `file:///public/*`, and the server would resolve it. URL parsers also drop
    // tabs and line breaks, and some servers decode twice.
    const decoded = unescapePercents(unescapePercents(uri)).replace(/\s/g, "");
    return this.isAllowedResource(uri) && !/(^|[/\\])\.\.($|[/\\?#;])/.test(decoded);
  }

  /** A misspelt name in a list guards nothing, so the user should hear of it. */
  unmatchedNames({ tools, appTools = [] }: Listing): Array<{ field: string; glob: string }> {
    const names = [...tools, ...appTools].map(({ name }) => name);
    const spellings = [...names, ...names.flatMap(respellings)];
    const known = { allowedTools: names, blockedTools: spellings, confirmTools: spellings, directTools: names };
    return (["allowedTools", "blockedTools", "confirmTools", "directTools"] as const).flatMap((field) =>
      this.config[field]
        .filter((glob) => !(field === "confirmTools" && KINDS_OF_TOOL.has(glob)))
        .filter((glob) => !known[field].some(matcherFor([glob])))
        .map((glob) => ({ field, glob })),
    );
  }
}
