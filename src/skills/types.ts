import type { Caller, Requester } from "../caller.js";
import type { Listing, Resource, SkillState, ToolDefinition } from "../downstream/offer.js";
import type { JsonObject, JsonType } from "../json/value.js";
import type { TextRange } from "../text/code-points.js";

/** Names a tool for good, whatever scripts come to call it. */
export interface ToolReference {
  readonly skill: string;
  /** The server's own name for the tool. */
  readonly name: string;
  /** It is among its skill's `appTools`, which a script's reference never reaches. */
  readonly isForApp?: boolean;
}

export interface Parameter {
  readonly name: string;
  /** The name as Python can spell it. Both are accepted as keywords. */
  readonly scriptName: string;
  readonly required: boolean;
  readonly schema: unknown;
  /** Undefined when the schema allows any type. */
  readonly types: ReadonlySet<JsonType> | undefined;
  /** The JSON to send if a required parameter is left out: its default, if it has one. */
  readonly fallback: string | undefined;
}

export interface Tool extends ToolReference {
  /** The name to show, which always works in a script. */
  readonly scriptName: string;
  readonly definition: ToolDefinition;
  /** In positional order. */
  readonly parameters: readonly Parameter[];
  /** Whether keywords beyond `parameters` are passed on. */
  readonly acceptsOtherKeywords: boolean;
  readonly needsApproval: boolean;
  /** A setting has turned it off. It is not shown or suggested, but a call still reaches it, to be told why. */
  readonly isDisabled: boolean;
  /** It manages the product's own work, and gives way to the user's tools in a search. */
  readonly isAuxiliary: boolean;
  /** Read-only or idempotent: a call whose outcome is unknown may be sent again. */
  readonly safeToRepeat: boolean;
  /** The Python type of the JSON that the tool has returned to this caller, if it declares no output schema. */
  observedType(caller: Caller): string | undefined;
}

export interface Skill extends Omit<Listing, "tools" | "appTools"> {
  readonly name: string;
  readonly kind: "server" | "folder" | "served" | "builtin" | "group";
  readonly state: SkillState;
  /** Why it failed, with the tail of its stderr or the command that logs in. */
  readonly failure: string | undefined;
  /** From the config, or else the instructions. */
  readonly description: string;
  readonly tools: readonly Tool[];
  readonly appTools: readonly Tool[];
}

export interface Matches {
  /** Best first. */
  readonly tools: readonly Tool[];
  /** No tool fits the query well, and these are only the nearest. */
  readonly isWeak: boolean;
}

/** What is on offer at one moment. It never changes, and stays the same object until something on offer does. */
export interface Catalog {
  readonly skills: readonly Skill[];
  /** Their tools are those of `skills` over again. `skill` finds a group too. */
  readonly groups: readonly Skill[];
  /** Every name that a script can call: shown names, prefixed names, `read_resource` and `get_prompt`. */
  readonly functions: ReadonlyMap<string, Tool>;
  /** Throws a `ToolError` that lists the known skills. */
  skill(name: string): Skill;
  tool(reference: ToolReference): Tool | undefined;
  search(query: string, limit?: number): Promise<Matches>;
}

export type ResourceContents =
  | {
      readonly uri: string;
      readonly mimeType?: string;
      readonly text: string;
      /** Present if `text` is only the part from `offset` on, of a text of `total` code points. */
      readonly excerpt?: { readonly offset: number; readonly total: number };
    }
  | { readonly uri: string; readonly mimeType?: string; readonly blob: string };

/** An MCP content block that is not text. `data` and `blob` are base64. */
export type MediaBlock =
  | { readonly type: "image" | "audio"; readonly data: string; readonly mimeType: string }
  | {
      readonly type: "resource_link";
      readonly uri: string;
      readonly name: string;
      readonly description?: string;
      readonly mimeType?: string;
    }
  | { readonly type: "resource"; readonly resource: Extract<ResourceContents, { blob: string }> };

/** A block of a result, where text needs no more than itself. */
export type Block = string | MediaBlock;

/** What a script gets from a call. Plain data, so it can be stored or sent to another process as it is. */
export type ToolValue =
  | { readonly kind: "text"; readonly text: string }
  /** `source` is JSON for the interpreter to parse; `text` is what came with it, and stands in for a `str`. */
  | {
      readonly kind: "json";
      readonly source: string;
      readonly text?: string;
      /** An object whose one field is the tool's real result. */
      readonly isWrapper?: boolean;
      /** What came beside structured content, and says something else. */
      readonly extras?: readonly Block[];
    }
  | { readonly kind: "media"; readonly block: MediaBlock }
  /** Only for a result with media among several blocks. */
  | { readonly kind: "list"; readonly items: readonly ToolValue[] };

export interface CatalogOptions {
  readonly signal?: AbortSignal;
  /** While this says that something is missing and a server is still starting, the wait goes on past its 5 seconds. */
  readonly isEnough?: (catalog: Catalog) => boolean | Promise<boolean>;
}

/** A skill that the product itself provides. Its names give way to those of the user's servers. */
export interface BuiltinSkill {
  readonly name: string;
  readonly description: string;
  readonly instructions?: string;
  readonly tools: readonly ToolDefinition[];
  readonly templates?: readonly Resource[];
  readonly isAuxiliary?: boolean;
  isDisabled?(tool: string): boolean;
  callTool(name: string, args: JsonObject, requester: Requester): Promise<ToolValue>;
  /** If only a part of a long text is `wanted`, it may give an excerpt. */
  readResource?(uri: string, requester: Requester, wanted?: TextRange): Promise<ResourceContents[]>;
}
