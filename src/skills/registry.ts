import type { Config } from "../config/config.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { unmatchedEntries } from "./groups.js";
import { ConfiguredInventory } from "./inventory.js";
import { ShownNames } from "./shown-names.js";
import { Skills } from "./skills.js";
import type { BuiltinSkill } from "./types.js";

/** Servers report their tools in a burst, and each report would make a new index stale. */
const SETTLING_MS = 100;

/** All the skills of a config. Creating it reads cached catalogs and skill folders, and starts no server. */
export class SkillRegistry extends Skills {
  readonly shownNames = new ShownNames();
  /** Called after each burst of changes, once `keepSearchReady` has been. */
  onSettled: (() => void) | undefined;
  private readonly configured: ConfiguredInventory;
  private readonly views = new Map<string, Skills>();
  private readonly warnings = new Set<string>();
  private settling: NodeJS.Timeout | undefined;

  constructor(config: Config) {
    const inventory = new ConfiguredInventory();
    super(inventory, () => true);
    this.configured = inventory;
    inventory.apply(config);
  }

  /** Connects, in the background, to the servers whose catalogs are not cached. Asking for a catalog does so too. */
  start(): void {
    this.configured.discover();
  }

  /** From now on, a large catalog is indexed in the background whenever it has settled. */
  keepSearchReady(): void {
    this.configured.onChange = () => {
      clearTimeout(this.settling);
      this.settling = setTimeout(() => {
        this.onSettled?.();
        this.checkGroups();
        this.prepareSearch().catch((error) => log.error("could not index the tools", { cause: messageOf(error) }));
      }, SETTLING_MS).unref();
    };
    this.configured.onChange();
  }

  /** Calls in flight finish on the server that they were sent to. */
  reload(config: Config): void {
    this.configured.apply(config);
  }

  /** Gives the name that the skill has for now. */
  addBuiltin(skill: BuiltinSkill): string {
    this.configured.addBuiltin(skill);
    return this.builtinName(skill.name);
  }

  /** What a built-in skill is called: its own name, with `_` added while a user's skill has that. */
  builtinName(ownName: string): string {
    return this.configured.builtinName(ownName);
  }

  /** Only these skills and the built-in ones; all of them if `skills` is undefined. */
  restrictedTo(skills: readonly string[] | undefined): Skills {
    if (skills === undefined) return this;
    const key = JSON.stringify(skills);
    const view =
      this.views.get(key) ??
      new Skills(
        this.configured,
        ({ kind, name, servedBy }) => kind === "builtin" || skills.includes(servedBy ?? name),
      );
    this.views.set(key, view);
    return view;
  }

  /** Starts a server whatever is cached, and waits until it is ready or has failed. */
  connect(skill: string): Promise<void> {
    return this.configured.connect(skill);
  }

  /** Ends every connection and process tree. */
  close(): Promise<void> {
    this.configured.onChange = undefined;
    clearTimeout(this.settling);
    return this.configured.close();
  }

  private checkGroups(): void {
    for (const warning of unmatchedEntries(this.configured.groups, this.current().skills)) {
      if (!this.warnings.has(warning)) log.warn(warning);
      this.warnings.add(warning);
    }
  }
}
