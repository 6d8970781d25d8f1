import type { PyDict } from "./dict.js";
import type { KeyTable } from "./key-table.js";
import { declareKind } from "./kinds.js";
import type { Outcome, Resumption } from "./pause.js";
import type { Unstarted } from "./unstarted.js";
import type { Value } from "./value.js";

/** All that one run or session can change. Nothing outside a realm is mutable from a script. */
export class Realm {
  /** `sys.modules`, made by the first import. */
  modules: PyDict | undefined = undefined;
  /** State of native code, under keys such as `"re.cache"`. */
  state: Map<string, Value> | undefined = undefined;
  lastIdentity = 0;
  /** Whether awaiting a plain value gives that value. */
  lenientAwait = false;
  /** Whether the module `skillful` can be imported. */
  offersSkillful: boolean | undefined = undefined;
  unstarted: Unstarted | undefined = undefined;
  /** The lists whose sort has paused, with the items that they get back if it never goes on. */
  beingSorted: Map<{ items: Value[] }, Value[]> | undefined = undefined;

  /** The root of the key tables of `newRow`. It is only a cache. */
  rowKeys: KeyTable | undefined = undefined;

  constructor(public recursionLimit: number) {}
}
declareKind(Realm, "realm", [
  "modules",
  "state",
  "lastIdentity",
  "recursionLimit",
  "lenientAwait",
  "offersSkillful",
  "unstarted",
  "beingSorted",
]);

/** The interpreter's only way out. Whoever drives a script provides it, and enforces the limits in it. */
export interface Host {
  write(text: string, stream: "stdout" | "stderr"): Outcome<null>;
  /** Milliseconds since the epoch. */
  now(): number;
  randomBytes(count: number): Uint8Array;
  /**
   * Asks for a file or environment operation, and raises the fitting `OSError`. A relative path is relative to `/`.
   * - `read(path)` gives bytes; `write(path, bytes)` and `append(path, bytes)` create the file if need be
   * - `stat(path)` gives `("file" or "directory", size, seconds of the last change, whether a link led there)`
   * - `list(path)` gives sorted names
   * - `mkdir(path)`, `rmdir(path)`, `unlink(path)`, `rename(path, target)`; `environment()` gives a new dict
   */
  request(operation: string, args: Value[]): Outcome;
  /** The meaning of a script's name that is neither a global nor a builtin, if the host gives it one. */
  resolveName(name: string): Outcome<Value | undefined>;
  declaredFunction(name: string): Value | undefined;
  /** The host's functions whose names are `prefix`, a dot and one more word, by that word. */
  functionsUnder(prefix: string): ReadonlyMap<string, Value>;

  /** `vm.fuel` has run out: checks the limits and refills it. True asks for a checkpoint, if one is possible here. */
  refuel(): boolean;
  /** A checkpoint inside native code, which will go on at once. `records` hold the values being worked on. */
  checkpoint(records: Resumption | undefined): void;
  /** An allocation is large, or `vm.allowance` does not cover it: refuses it, or refills the allowance. */
  allow(bytes: number): void;
  /** `vm.unbuiltAllowance` does not cover a joined string of this length: refills it. */
  allowUnbuilt(length: number): void;
  /** Checks the time and the memory in the middle of native work. */
  look(): void;
  /** Runs side-effect-free native work that cannot spend fuel as it goes, and interrupts it at the time limit. */
  guard<T>(work: () => T): T;
}
