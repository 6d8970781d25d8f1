import { unescape as unescapePercents } from "node:querystring";
import type { ServerConfig } from "../config/config.js";
import type { Listing } from "../downstream/offer.js";
import { type Matcher, matcherFor } from "../text/globs.js";

/** An entry may be a template as the server lists it. A plain `{name}` stands for one part of a path, `{+name}` for any. */
function fillsIn(template: string, uri: string): boolean {
  const glob = template.replace(/\{[^{}]*\}/g, "*");
  const spansParts = /\{[+#/]|\*\}/.test(template);
  const partsIn = (text: string): number => unescapePercents(text).split(/[/\\]/).length;
  return glob !== template && matcherFor([glob])(uri) && (spansParts || partsIn(uri) === partsIn(glob));
}

/** What a server's config lets an agent see and do. */
export class Access {
  readonly needsApproval: Matcher;
  private readonly isAllowedTool: Matcher;
  private readonly isBlockedTool: Matcher;
  private readonly isAllowedResource: Matcher;

  constructor(private readonly config: ServerConfig) {
    const orAll = (globs: readonly string[]): Matcher => (globs.length > 0 ? matcherFor(globs) : () => true);
    this.needsApproval = matcherFor(config.confirmTools);
    this.isAllowedTool = orAll(config.allowedTools);
    this.isBlockedTool = matcherFor(config.blockedTools);
    const matchesGlob = orAll(config.allowedResources);
    this.isAllowedResource = (uri) => matchesGlob(uri) || config.allowedResources.some((entry) => fillsIn(entry, uri));
  }

  visiblePartOf(listing: Listing): Listing {
    return {
      ...listing,
      tools: listing.tools.filter(({ name }) => this.isAllowedTool(name) && !this.isBlockedTool(name)),
      resources: listing.resources.filter(({ uri }) => this.mayRead(uri)),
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
  unmatchedNames({ tools }: Listing): Array<{ field: string; glob: string }> {
    return (["allowedTools", "blockedTools", "confirmTools"] as const).flatMap((field) =>
      this.config[field]
        .filter((glob) => !tools.some(({ name }) => matcherFor([glob])(name)))
        .map((glob) => ({ field, glob })),
    );
  }
}
