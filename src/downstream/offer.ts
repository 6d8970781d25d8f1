// What a server says that it offers.
import { objectOf, type PlainObject } from "../json/value.js";

export const SKILLS_EXTENSION = "io.modelcontextprotocol/skills";
export const APPS_EXTENSION = "io.modelcontextprotocol/ui";
export const APP_MIME_TYPE = "text/html;profile=mcp-app";

/** A tool as its server declares it. */
export interface ToolDefinition {
  readonly name: string;
  readonly description?: string;
  readonly inputSchema: PlainObject;
  readonly outputSchema?: PlainObject;
  readonly annotations?: {
    readonly readOnlyHint?: boolean;
    readonly idempotentHint?: boolean;
    readonly destructiveHint?: boolean;
  };
  /** Its title, annotations and `_meta` as they were written, for a client that is shown the tool itself. */
  readonly display?: PlainObject | undefined;
  /** A 2025 server wants to be asked for a task. A modern one decides for itself. */
  readonly runsAsTask?: true | undefined;
}

/** A resource, or with `{placeholders}` in its URI a template for resources. */
export interface Resource {
  readonly uri: string;
  readonly description?: string;
}

export interface Prompt {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  readonly arguments: ReadonlyArray<{
    readonly name: string;
    readonly description?: string;
    readonly required: boolean;
  }>;
}

/** A skill of the skills extension. */
export interface SkillOffer {
  /** That of its SKILL.md. */
  readonly uri: string;
  readonly name: string;
  readonly description: string;
  readonly frontMatter: PlainObject;
  /** Absent if the server makes them as they are read. */
  readonly files?: ReadonlyArray<{ readonly uri: string; readonly digest: string; readonly size: number }> | undefined;
}

/** Everything that a skill offers. */
export interface Listing {
  readonly instructions: string;
  readonly tools: readonly ToolDefinition[];
  /** Those that only the page of an MCP App may call. Agents never see them. */
  readonly appTools?: readonly ToolDefinition[] | undefined;
  readonly resources: readonly Resource[];
  readonly templates: readonly Resource[];
  readonly prompts: readonly Prompt[];
  readonly skills?: readonly SkillOffer[] | undefined;
}

export const EMPTY_LISTING: Listing = { instructions: "", tools: [], resources: [], templates: [], prompts: [] };

/** Work that may change what is on offer, and that a request for the catalog therefore waits for. It never rejects. */
export interface Pending {
  readonly since: number;
  readonly done: Promise<unknown>;
}

export const isSafeToRepeat = ({ annotations }: ToolDefinition): boolean =>
  annotations?.readOnlyHint === true || annotations?.idempotentHint === true;

export const uiOf = ({ display }: ToolDefinition): PlainObject => objectOf(objectOf(display?._meta).ui);

export function isVisibleTo(audience: "model" | "app", tool: ToolDefinition): boolean {
  const { visibility } = uiOf(tool);
  return !Array.isArray(visibility) || visibility.includes(audience);
}

/** `idle` is not running, but known from its cached catalog and started on first use. */
export type SkillState = "starting" | "ready" | "idle" | "failed";
