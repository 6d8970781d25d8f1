import type { Caller } from "../caller.js";
import type { Settings } from "../config/config.js";
import type { Pool } from "../sandbox/pool.js";
import type { Skills } from "../skills/types.js";
import type { LazyStore } from "../store/lazy-store.js";

/** What running a script takes. */
export interface Runtime {
  readonly pool: Pool;
  readonly store: LazyStore;
  /** False where a session is one terminal's own, whatever the store. */
  readonly sharesSessions: boolean;
  /** The settings now: the config may be edited while scripts run. */
  settings(): Settings;
  skillsOf(caller: Caller): Skills;
}

/** The file name in the tracebacks of a script that came from no file. */
export const SCRIPT_NAME = "main.py";
