import type { Caller } from "../caller.js";
import type { Listing, Pending, SkillState, ToolDefinition } from "../downstream/offer.js";
import type { BuiltinSkill, Skill } from "./types.js";

/** Where a skill comes from: a server, a folder, or the product itself. It has only the methods that it offers. */
export interface Provider {
  readonly name: string;
  readonly kind: Skill["kind"];
  /** The server that a skill of the kind `served` comes from. Whoever may use that may use this. */
  readonly servedBy?: string;
  readonly state: SkillState;
  readonly failure?: string | undefined;
  readonly description: string;
  /** Without what the config hides. It stays the same object until its content changes. */
  readonly listing: Listing;
  readonly isAuxiliary?: boolean | undefined;
  readonly pending?: Pending | undefined;
  /** Waits until the listing is known, or why it is not. */
  settle?(): Promise<void>;
  /** Waits for a fresh listing, where names that a request begun at `since` did not find are worth one. */
  lookFor?(names: readonly string[], since: number): Promise<void>;
  /** It is not running, and its listing is what an earlier process cached. */
  readonly isUnconfirmed?: boolean;
  needsApproval?(tool: ToolDefinition): boolean;
  isDisabled?(tool: string): boolean;
  observedType?(caller: Caller, tool: string): string | undefined;
  /** These two are for a skill that answers inside this process. A server is asked through its connection. */
  callTool?: BuiltinSkill["callTool"];
  readResource?: BuiltinSkill["readResource"];
}
