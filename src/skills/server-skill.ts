import type { Caller } from "../caller.js";
import type { ServerConfig } from "../config/config.js";
import type { Listing, Pending, SkillState, ToolDefinition } from "../downstream/offer.js";
import { EMPTY_LISTING } from "../downstream/offer.js";
import type { DownstreamServer } from "../downstream/server.js";
import { log } from "../logging/log.js";
import { Access } from "./access.js";
import type { Provider } from "./provider.js";
import type { ShapeMemory } from "./shape-memory.js";

/** A server as a skill, under one version of its config: what is visible, and what is guarded. */
export class ServerSkill implements Provider {
  readonly kind = "server";
  readonly name: string;
  readonly access: Access;
  private filtered = { from: EMPTY_LISTING, visible: EMPTY_LISTING };

  constructor(
    readonly config: ServerConfig,
    /** This and `shapes` outlast an edit of the config that leaves the endpoint alone. */
    readonly server: DownstreamServer,
    readonly shapes: ShapeMemory,
  ) {
    this.name = config.name;

    this.access = new Access(config);
  }

  get state(): SkillState {
    return this.server.state;
  }

  get failure(): string | undefined {
    return this.server.failure;
  }

  get description(): string {
    return this.config.description || this.listing.instructions;
  }

  get listing(): Listing {
    const from = this.server.listing.value ?? EMPTY_LISTING;
    if (from !== this.filtered.from) {
      this.filtered = { from, visible: this.access.visiblePartOf(from) };
      for (const { field, glob } of this.access.unmatchedNames(from)) {
        log.warn(`'${glob}' in ${field} matches none of the server's tools.`, { skill: this.name });
      }
    }
    return this.filtered.visible;
  }

  get pending(): Pending | undefined {
    return this.server.listing.pending;
  }

  settle(): Promise<void> {
    return this.server.settle();
  }

  get isUnconfirmed(): boolean {
    return this.state === "idle" && !this.server.listing.isConfirmed;
  }

  lookFor(names: readonly string[], since: number): Promise<void> {
    return this.server.lookFor(names, since);
  }

  needsApproval(tool: ToolDefinition): boolean {
    return this.access.needsApproval(tool);
  }

  observedType(caller: Caller, tool: string): string | undefined {
    return this.shapes.typeOf(caller, tool);
  }

  /** A server's connection is found by who calls it, although for now every caller shares one. */
  serverFor(_caller: Caller): DownstreamServer {
    return this.server;
  }
}
