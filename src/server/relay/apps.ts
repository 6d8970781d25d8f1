// MCP Apps. A direct tool may name a `ui://` page for the client to show, and that page calls its server's tools by the
// server's own names. Nothing says which page a call comes from, so each name must lead to one server.

import { APP_MIME_TYPE, APPS_EXTENSION, isVisibleTo, uiOf } from "../../downstream/offer.js";
import { listOf, objectOf, type PlainObject, textOf } from "../../json/value.js";
import type { Catalog, Skill, Tool } from "../../skills/types.js";

/** The key that the extension's drafts had for `ui.resourceUri`. Servers still write both. */
const OLDER_PAGE_KEY = "ui/resourceUri";

export const showsApps = (capabilities: { extensions?: PlainObject } | undefined): boolean =>
  listOf(objectOf(capabilities?.extensions?.[APPS_EXTENSION]).mimeTypes).includes(APP_MIME_TYPE);

const metaOf = ({ definition }: Tool): PlainObject => objectOf(definition.display?._meta);
const pageOf = (tool: Tool): string | undefined =>
  textOf(uiOf(tool.definition).resourceUri) ?? textOf(metaOf(tool)[OLDER_PAGE_KEY]);

const toolsForApp = ({ tools, appTools }: Skill): Tool[] =>
  [...tools, ...appTools].filter(({ definition }) => isVisibleTo("app", definition));

/** A resource as its own server knows it. */
interface Origin {
  readonly skill: string;
  readonly uri: string;
}

/** The apps of one caller's direct tools. */
export class Apps {
  /** What pages may call beside the direct tools, by name. */
  readonly tools = new Map<string, Tool>();
  /** Skills whose pages are not shown, each with a name of its own that would lead elsewhere. */
  readonly withheld = new Map<string, string>();
  private readonly skills: Skill[] = [];
  private readonly pages: Origin[] = [];

  /** `isTaken` says whether a tool's own name already means something else here. */
  constructor(catalog: Catalog, direct: ReadonlyMap<string, Tool>, isTaken: (tool: Tool) => boolean) {
    for (const name of new Set([...direct.values()].filter(pageOf).map(({ skill }) => skill))) {
      const skill = catalog.skill(name);
      const misleading = toolsForApp(skill).find(isTaken);
      if (misleading) this.withheld.set(name, misleading.name);
      else this.skills.push(skill);
    }
    const wanted = this.skills.flatMap(toolsForApp);
    for (const tool of wanted) {
      const isUnique = wanted.every((other) => other === tool || other.name !== tool.name);
      if (isUnique && !direct.has(tool.name)) this.tools.set(tool.name, tool);
    }
    for (const tool of this.skills.flatMap(({ tools, appTools }) => [...tools, ...appTools])) {
      const uri = pageOf(tool);
      if (uri !== undefined) this.pages.push({ skill: tool.skill, uri });
    }
  }

  get areShown(): boolean {
    return this.skills.length > 0;
  }

  /** A tool's `_meta` as the client gets it. */
  metaFor(tool: Tool, listedFor: "agent" | "app"): PlainObject {
    const { ui, [OLDER_PAGE_KEY]: olderPage, ...rest } = metaOf(tool);
    // To the client all of our tools are one server's, so it would let a page call those of other servers.
    if (!this.skills.some(({ name }) => name === tool.skill)) return this.areShown ? hiddenFromApps(rest) : rest;
    const uri = pageOf(tool);
    const resourceUri = uri && this.shownUri({ skill: tool.skill, uri });
    const shown = {
      ...objectOf(ui),
      ...(resourceUri && { resourceUri }),
      ...(listedFor === "app" && { visibility: ["app"] }),
    };
    return {
      ...rest,
      ...(Object.keys(shown).length > 0 && { ui: shown }),
      ...(olderPage !== undefined && { [OLDER_PAGE_KEY]: resourceUri }),
    };
  }

  /** Where a page is, or another resource that a page reads, if only one of the apps' servers can have it. */
  originOf(uri: string): Origin | undefined {
    const page = this.pages.find((candidate) => this.shownUri(candidate) === uri);
    if (page) return page;
    const mayHave = ({ resources, templates }: Skill): boolean =>
      resources.some((resource) => resource.uri === uri) ||
      templates.some((template) => uri.startsWith(template.uri.split("{")[0]));
    const owners = this.skills.length === 1 ? this.skills : this.skills.filter(mayHave);
    return owners.length === 1 ? { skill: owners[0].name, uri } : undefined;
  }

  /** A page keeps its URI, unless another server has one like it. */
  private shownUri({ skill, uri }: Origin): string {
    const isShared = this.pages.some((other) => other.uri === uri && other.skill !== skill);
    return isShared ? `ui://${encodeURIComponent(skill.toWellFormed())}/${uri.replace(/^ui:\/\//, "")}` : uri;
  }
}

export const hiddenFromApps = (meta: PlainObject | undefined): PlainObject => ({
  ...meta,
  ui: { visibility: ["model"] },
});
