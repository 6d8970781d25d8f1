import { equals, isPlainKey } from "./compare.js";
import { typeError } from "./errors.js";
import { exceptions, PyException } from "./exception.js";
import { shortHash } from "./hash.js";
import { interned } from "./interning.js";
import { declareKind } from "./kinds.js";
import { noItems } from "./sequences.js";
import { typeName, type Value } from "./value.js";
import { charge, exert, freshStamp, LONG_TEXT } from "./vm.js";

/** What a key is for, in the error about an unhashable one. */
export type KeyRole = "dict key" | "set element";

/** Up to this many keys, a scan beats a `Map`. */
const FEW = 8;
/** Up to this many keys, making a `Map` costs about as much as this many scans, and many tables get fewer. */
const SEVERAL = 32;
/** Beyond this many, text is found by our own hashes: a `Map` reads each key that it passes, and so misses the cache. */
const MANY = 2 ** 17;
const ENTRY_BYTES = 48;
/** What looking at one more key costs, for `exert`. */
const PROBE_BYTES = 16;
const MOST_SHARED_KEYS = 32;
const MOST_TABLES_IN_FAMILY = 96;
const LONGEST_SHARED_KEY = 64;

/**
 * The keys of a dict or set, in order of insertion. Each has a position, at which a dict keeps its value.
 *
 * Plain keys (`str`, `int`, `None`) are found by JavaScript's own equality. Once any other key is stored or sought,
 * all keys also get Python's hashes, so that `1`, `1.0`, `True` and `Decimal(1)` find one another.
 *
 * Dicts with the same keys, such as the rows of a table, share one key table. A shared table never changes.
 */
export class KeyTable {
  size: number;
  /** The last measurement of memory that met it. */
  mark = 0;
  isShared = false;
  /** The position before which all keys are gone. */
  first = 0;
  /** Whether any key is not plain. */
  isMixed = false;
  hashes: number[] | undefined = undefined;
  /** Zero, or a number that stands for exactly these keys at these positions. */
  stamp = 0;
  /**
   * The stamps from before and after the last key was added. A key that comes and goes, as the name of an `except`
   * clause does among the globals, then switches between two stamps and does not empty every cache each time.
   */
  private lastChange: { key: Value; position: number; before: number; after: number } | undefined = undefined;
  /** The shared tables that have one more key than this one, where tables are meant to grow alike. */
  private successors: Map<string, KeyTable> | undefined = undefined;
  /** The one of those that was last asked for. */
  private likelySuccessor: KeyTable | undefined = undefined;
  /** Counts the tables that have grown from one root. They are not measured, and may outlive a run, so they are few. */
  private family: { size: number } | undefined = undefined;
  /** Whether it has ever had more than `MANY` keys, so that `positions` may lack text. */
  private isLarge = false;
  /** How often it has been scanned with more than a few keys. */
  scans = 0;
  /** Where a key was last found through `positions`. A script often asks for one key twice running. */
  lastFound = 0;
  private positions: Map<Value, number> | undefined = undefined;
  /** Open addressing over `hashes`: a position plus one, or zero. Entries of removed keys stay until it is rebuilt. */
  private buckets: Int32Array | undefined = undefined;
  private freeBuckets = 0;

  /** `keys` must be plain and distinct. A removed key leaves `undefined`. */
  constructor(public keys: (Value | undefined)[] = noItems()) {
    this.size = keys.length;
  }

  /** A table for all the dicts with these keys, which must be distinct. Those that add the same keys keep sharing. */
  static sharedRoot(keys: string[] = []): KeyTable {
    const table = new KeyTable(keys).share();
    table.family = { size: 1 };
    return table;
  }

  share(): this {
    this.isShared = true;
    return this;
  }

  /** The stamp, made if need be. */
  currentStamp(): number {
    this.stamp ||= freshStamp();
    return this.stamp;
  }

  /** The position of a key, or -1. */
  find(key: Value, role: KeyRole): number {
    if (isPlainKey(key) && !this.hashesText(key)) {
      const position = this.findPlain(key);
      if (position >= 0 || !this.isMixed) return position;
    }
    return this.findHashed(key, hashKey(key, role));
  }

  /** The position of a key, which is appended if it is new. The table must not be shared: -1 if an `__eq__` shares it. */
  insert(key: Value, role: KeyRole): number {
    const isPlain = isPlainKey(key);
    const isMapped = isPlain && !this.hashesText(key);
    let position = isMapped ? this.findPlain(key) : -1;
    if (position >= 0) return position;
    // Before anything changes, since a session outlives a limit.
    charge(ENTRY_BYTES);
    if (!isMapped || this.hashes !== undefined) {
      const hash = hashKey(key, role);
      position = this.findHashed(key, hash);
      if (position >= 0 || this.isShared) return position;
      this.place(hash, this.keys.length);
      this.hashes?.push(hash);
    }
    if (isMapped) this.positions?.set(key, this.keys.length);
    if (!isPlain) this.isMixed = true;
    this.size++;
    if (this.stamp !== 0) this.restampForAdding(key);
    return this.keys.push(key) - 1;
  }

  private restampForAdding(key: Value): void {
    const { lastChange, stamp } = this;
    const position = this.keys.length;
    if (typeof key !== "string") this.lastChange = undefined;
    else if (lastChange?.before !== stamp || lastChange.key !== key || lastChange.position !== position) {
      this.lastChange = { key, position, before: stamp, after: freshStamp() };
    }
    this.stamp = this.lastChange?.after ?? 0;
  }

  /** The table must not be shared. Later positions stay as they are, but `keys` never ends in a gap. */
  removeAt(position: number): void {
    const { keys, lastChange } = this;
    this.positions?.delete(keys[position] ?? null);
    keys[position] = undefined;
    this.size--;
    this.stamp = lastChange?.after === this.stamp && lastChange.position === position ? lastChange.before : 0;
    while (keys.length > 0 && keys[keys.length - 1] === undefined) {
      keys.pop();
      this.hashes?.pop();
    }
    this.lastFound = 0;
    this.first = Math.min(this.first, keys.length);
    while (this.first < keys.length && keys[this.first] === undefined) this.first++;
  }

  /** Whether removed keys have left so many gaps that a `copy` should take this table's place. */
  get isSparse(): boolean {
    return this.keys.length > 2 * this.size + FEW;
  }

  /** An unshared table of the same keys, without gaps. */
  copy(): KeyTable {
    charge(ENTRY_BYTES * this.size);
    const table = new KeyTable(this.withoutGaps(this.keys));
    table.isMixed = this.isMixed;
    table.hashes = this.hashes && this.withoutGaps(this.hashes);
    return table;
  }

  /** Of an array that runs parallel to `keys`, the items whose keys are still there. */
  withoutGaps<T>(parallel: readonly T[]): T[] {
    const { keys } = this;
    return this.size === keys.length
      ? parallel.slice()
      : parallel.filter((_, position) => keys[position] !== undefined);
  }

  /** What `successor` gave last, if that was for this key. The key is then known to be new. */
  expectedSuccessor(key: string): KeyTable | undefined {
    const { likelySuccessor } = this;
    return likelySuccessor !== undefined && likelySuccessor.keys[this.size] === key ? likelySuccessor : undefined;
  }

  /** The shared table that is this one plus a new key, if this is a family that still has room. */
  successor(key: string): KeyTable | undefined {
    this.likelySuccessor = this.successors?.get(key) ?? this.newSuccessor(key);
    return this.likelySuccessor;
  }

  private newSuccessor(key: string): KeyTable | undefined {
    const { family } = this;
    if (family === undefined) return undefined;
    if (family.size >= MOST_TABLES_IN_FAMILY || this.size >= MOST_SHARED_KEYS || key.length > LONGEST_SHARED_KEY) {
      return undefined;
    }
    const table = new KeyTable([...this.keys, interned(key)]).share();
    table.family = family;
    family.size++;
    this.successors ??= new Map();
    this.successors.set(interned(key), table);
    return table;
  }

  private hashesText(key: Value): boolean {
    if (this.size > MANY) this.isLarge = true;
    return this.isLarge && typeof key === "string";
  }

  private findPlain(key: Value): number {
    if (isCostly(key)) this.exertOn(key);
    const { keys, positions } = this;
    if (positions === undefined) {
      if (keys.length <= FEW || (keys.length <= SEVERAL && this.scans++ < SEVERAL)) return keys.indexOf(key);
      this.positions = this.mapPositions();
      return this.findPlain(key);
    }
    if (keys[this.lastFound] === key) return this.lastFound;
    const position = positions.get(key);
    if (position === undefined) return -1;
    this.lastFound = position;
    return position;
  }

  private mapPositions(): Map<Value, number> {
    const { keys } = this;
    const positions = new Map<Value, number>();
    for (let position = 0; position < keys.length; position++) {
      const known = keys[position];
      if (known === undefined || !isPlainKey(known)) continue;
      if (isCostly(known)) this.exertOn(known);
      positions.set(known, position);
    }
    return positions;
  }

  /** V8 hashes a `bigint` by its lowest word and very long text by its length, so such a key may meet every other. */
  private exertOn(key: string | bigint): void {
    if (typeof key === "bigint") exert(this.size * PROBE_BYTES);
    else exert(key.length < 2 ** 14 ? key.length : (this.size + 1) * key.length);
  }

  private findHashed(key: Value, hash: number): number {
    this.hashes ??= this.keys.map((known) => (known === undefined ? 0 : shortHash(known)));
    const { hashes } = this;
    const buckets = this.buckets ?? this.rebuild(hashes);
    const mask = buckets.length - 1;
    for (let bucket = scatter(hash) & mask; buckets[bucket] !== 0; bucket = (bucket + 1) & mask) {
      const position = buckets[bucket] - 1;
      const known = hashes[position] === hash ? this.keys[position] : undefined;
      // An `__eq__` may remove the very key that it is asked about.
      if (known !== undefined && equals(known, key) && this.keys[position] === known) return position;
      exert(PROBE_BYTES);
    }
    return -1;
  }

  private rebuild(hashes: readonly number[]): Int32Array {
    const buckets = new Int32Array(2 ** Math.max(4, Math.ceil(Math.log2(3 * this.size + 1))));
    for (let position = 0; position < hashes.length; position++) {
      if (this.keys[position] !== undefined) exert(PROBE_BYTES * occupy(buckets, hashes[position], position));
    }
    // Only now, since a session outlives a limit that stops the loop.
    this.buckets = buckets;
    this.freeBuckets = buckets.length / 2 - this.size;
    return buckets;
  }

  private place(hash: number, position: number): void {
    const { buckets } = this;
    if (buckets === undefined) return;
    occupy(buckets, hash, position);
    if (--this.freeBuckets <= 0) this.buckets = undefined;
  }
}
declareKind(KeyTable, "key table", ["keys", "hashes", "isShared"], (table) => {
  table.size = table.keys.filter((key) => key !== undefined).length;
  table.isMixed = table.keys.some((key) => key !== undefined && !isPlainKey(key));
  table.first = Math.max(
    0,
    table.keys.findIndex((key) => key !== undefined),
  );
  // An iterator that was revived earlier may have asked for one.
  table.stamp ??= 0;
  table.scans = table.lastFound = 0;
});

const isCostly = (key: Value): key is string | bigint =>
  typeof key === "string" ? key.length > LONG_TEXT : typeof key === "bigint";

/** Enters a position in the first free bucket for its hash, and gives the number of buckets tried. */
function occupy(buckets: Int32Array, hash: number, position: number): number {
  const mask = buckets.length - 1;
  let bucket = scatter(hash) & mask;
  let tried = 1;
  for (; buckets[bucket] !== 0; tried++) bucket = (bucket + 1) & mask;
  buckets[bucket] = position + 1;
  return tried;
}

/** Integers hash to themselves, and would otherwise crowd into a few buckets. */
function scatter(hash: number): number {
  const mixed = Math.imul(hash, 0x9e3779b1);
  return mixed ^ (mixed >>> 16);
}

export function hashKey(key: Value, role: KeyRole): number {
  try {
    return shortHash(key);
  } catch (error) {
    if (!(error instanceof PyException) || error.type !== exceptions.TypeError) throw error;
    const [cause] = error.args;
    throw typeof cause === "string" ? typeError(`cannot use '${typeName(key)}' as a ${role} (${cause})`) : error;
  }
}
