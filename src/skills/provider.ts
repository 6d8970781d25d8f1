import type { Listing, Pending, ToolDefinition } from "../downstream/offer.js";
import type { JsonObject } from "../json/value.js";
import type { CallOptions, RequestOptions, ResourceContents, Skill, SkillState, ToolValue } from "./types.js";

/** Where a skill comes from: a server, a folder, or the product itself. It has only the methods that it offers. */
export interface Provider {
  readonly name: string;
  readonly kind: Skill["kind"];
  readonly state: SkillState;
  readonly failure?: string | undefined;
  readonly description: string;
  /** Without what the config hides. It stays the same object until its content changes. */
  readonly listing: Listing;
  /** Whether a script gets JSON in a resource as data. */
  readonly parsesJson?: boolean;
  readonly pending?: Pending | undefined;
  /** Waits until the listing is known, or why it is not. */
  settle?(): Promise<void>;
  needsApproval?(tool: string): boolean;
  observedType?(tool: string): string | undefined;
  callTool?(tool: ToolDefinition, args: JsonObject, options: CallOptions): Promise<ToolValue>;
  readResource?(uri: string, options: RequestOptions): Promise<ResourceContents[]>;
  /** Gives the JSON text of the result. */
  getPrompt?(name: string, args: Readonly<Record<string, string>>, options: RequestOptions): Promise<string>;
}
