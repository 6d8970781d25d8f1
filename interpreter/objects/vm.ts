import { type Host, Realm } from "./realm.js";

/** As much of a call frame as the layers below the evaluator need. */
export interface Activation {
  readonly depth: number;
}

/** The largest fuel or allowance that stays a small integer in V8, and so is cheap to count down. */
export const PLENTY = 2 ** 30 - 1;

function noScript(): never {
  throw new Error("No script is running");
}

/** In place between scripts, when constants and results are built. */
const idleHost: Host = {
  write: noScript,
  now: noScript,
  randomBytes: noScript,
  request: noScript,
  resolveName: noScript,
  declaredFunction: noScript,
  functionsUnder: noScript,
  checkpoint: noScript,
  guard: (work) => work(),
  refuel() {
    vm.fuel = PLENTY;
    return false;
  },
  allow() {
    vm.allowance = PLENTY;
  },
  allowUnbuilt() {
    vm.unbuiltAllowance = PLENTY;
  },
  look() {},
};

/**
 * The registers of whichever script is running now. Scripts run synchronously, so the scheduler loads these before it
 * drives one and puts the old ones back afterwards; that spares every operation a context argument.
 */
class Registers {
  realm = new Realm(1000);
  host: Host = idleHost;
  frame: Activation = { depth: 0 };
  /** A call deeper than this takes the slow path, which checks the recursion limit and frees the JavaScript stack. */
  depthLimit = 0;
  /** Steps until the host checks the limits. */
  fuel = PLENTY;
  /** Bytes until the host checks the memory limit. */
  allowance = PLENTY;
  /** The same for the strings that V8 has yet to build. */
  unbuiltAllowance = PLENTY;
  /** Whether the native operation under way was declared `repeatable`. */
  isRepeatable = false;
  /** When that operation is given up. Its first guarded part sets this, so that many brief parts count together. */
  givesUpAt = Number.POSITIVE_INFINITY;
}

export const vm = new Registers();

/** Accounts for work in a native loop that cannot pause. A step is about one turn of a short Python loop. */
export function spend(steps: number): void {
  // Whole and bounded, so that the fuel stays a small integer.
  vm.fuel -= steps < MOST_STEPS_AT_ONCE ? steps | 0 : MOST_STEPS_AT_ONCE;
  if (vm.fuel < 0) vm.host.refuel();
}

const MOST_STEPS_AT_ONCE = 2 ** 28;

/** The host hears of each allocation of at least this size. */
export const LARGE_BYTES = 256;

/** Accounts for an allocation. Where a script chooses the size, call this first, so that a huge one is never made. */
export function charge(bytes: number): void {
  if (bytes < LARGE_BYTES && bytes < vm.allowance) vm.allowance -= bytes;
  else vm.host.allow(bytes);
}

/** Accounts for a joined string, which takes next to no memory until something reads it. */
export function chargeUnbuilt(length: number): void {
  if (length < vm.unbuiltAllowance) vm.unbuiltAllowance -= length;
  else vm.host.allowUnbuilt(length);
}

/** A few milliseconds' worth. */
const BYTES_PER_LOOK = 2 ** 22;
let bytesUntilLook = BYTES_PER_LOOK;

/**
 * Accounts for going through memory where the work cannot count as steps, since it depends on caches or on V8, and
 * steps must be alike on every run. The host still checks the time and the heap.
 */
export function exert(bytes: number): void {
  if (bytes < bytesUntilLook) {
    bytesUntilLook -= bytes;
  } else {
    bytesUntilLook = BYTES_PER_LOOK;
    vm.host.look();
  }
}

/** Text is long from here on: shorter text is read in about the time of a step. */
export const LONG_TEXT = 256;

/** Accounts for one of many readings in a native loop, any of which may have to build the text first. */
export function exertOn(text: string): void {
  if (text.length > LONG_TEXT) exert(text.length);
}

let lastStamp = 0;

/** A number never given before, by which an inline cache recognises one state of one type or key table. */
export const freshStamp = (): number => ++lastStamp;
