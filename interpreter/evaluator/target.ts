import type { Paused } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { Frame } from "./frame.js";

export type Store = (frame: Frame, value: Value) => undefined | Paused;

/** A compiled assignment target. As with `Operand.read`, `write` is inlined, so that a local or a global costs no call. */
export class Target {
  /** For a global: the state of the globals' key table in which it was last found, and where. */
  stamp = -1;
  position = 0;

  /** `store` is the general way, which is always right. `slot` is that of a local. */
  private constructor(
    private readonly store: (frame: Frame, value: Value, site: never) => undefined | Paused,
    private readonly site: unknown,
    private readonly slot: number,
  ) {}

  static computed(store: Store, slot = -1): Target {
    return new Target(store, undefined, slot);
  }

  /** As `Operand.at`. */
  static at<Site>(store: (frame: Frame, value: Value, site: Site) => undefined | Paused, site: Site): Target {
    return new Target(store, site, -1);
  }

  write(frame: Frame, value: Value): undefined | Paused {
    if (this.slot >= 0) frame.slots[this.slot] = value;
    else if (frame.globals.table.stamp === this.stamp) frame.globals.values[this.position] = value;
    else return this.store(frame, value, this.site as never); // `at` has matched the two.
    return undefined;
  }
}
