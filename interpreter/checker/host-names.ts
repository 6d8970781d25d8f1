import { membersUnder, starredMembers } from "../evaluator/host-modules.js";
import { moduleExists } from "../evaluator/imports.js";
import type { CheckOptions, HostSignature } from "./options.js";

/** The host's functions, and the modules that they make up for a lenient script. */
export class HostNames {
  readonly signatures = new Map<string, HostSignature>();
  /** The first word of each name. */
  readonly globals = new Set<string>();

  constructor(
    functions: CheckOptions["functions"] = [],
    readonly isLenient: boolean,
  ) {
    for (const declared of functions) {
      const signature = typeof declared === "string" ? { name: declared } : declared;
      this.signatures.set(signature.name, signature);
      this.globals.add(signature.name.split(".")[0]);
    }
  }

  membersOf(module: string): string[] {
    return this.isLenient && this.globals.has(module.split(".")[0]) ? membersUnder(module, this.signatures.keys()) : [];
  }

  /** Whether the host's functions are all that this module has. */
  isOwnModule(module: string): boolean {
    return !moduleExists(module) && this.membersOf(module).length > 0;
  }

  /** What `from module import *` binds, where that is known. */
  starred(module: string): string[] | undefined {
    return this.isOwnModule(module) ? starredMembers(this.membersOf(module)) : undefined;
  }
}
