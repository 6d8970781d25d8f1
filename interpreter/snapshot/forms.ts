/**
 * The evaluator's own objects are saved in the terms of the language: source text, places in it, and variables by name.
 * Those outlast any change to the evaluator.
 */
import { Code, SiteStep, type UnitOptions } from "../evaluator/code.js";
import { compileModule } from "../evaluator/compile.js";
import { Frame } from "../evaluator/frame.js";
import { libraryCode, librarySource } from "../evaluator/library.js";
import { Traceback } from "../evaluator/traceback.js";
import { type ast, walk } from "../syntax/index.js";
import { damaged } from "./container.js";

/** An entry of the object table: a tag, and values that the reader builds before the entry itself. */
export type Form = readonly [tag: string, ...parts: unknown[]];

export function formOf(object: object): Form | undefined {
  if (object instanceof SiteStep) return ["step", object.code, object.key];
  if (!(object instanceof Code)) return undefined;
  if (object.parent !== undefined) return ["code", object.parent, object.key];
  const { tree, mode, ownNamespace = false, isLenient } = object.unit;
  return ["source", tree.source.name, isLenient ? LENIENT_MODE : mode, ownNamespace, tree.source.text];
}

/** A mode of its own, so that a release which lacks it refuses the snapshot. */
const LENIENT_MODE = "lenient script";

const modes: readonly UnitOptions["mode"][] = ["script", "library", "exec", "eval"];

/** A host tends to load the same few scripts over and over, and code holds nothing of any run. */
const recentlyCompiled = new Map<string, Code>();
const MOST_REMEMBERED = 32;
const LONGEST_REMEMBERED = 20_000;

export function compileSource([name, savedMode, ownNamespace, text]: readonly unknown[]): Code {
  const isLenient = savedMode === LENIENT_MODE;
  const mode = isLenient ? "script" : modes.find((known) => known === savedMode);
  if (typeof name !== "string" || typeof text !== "string" || mode === undefined)
    throw damaged("a source is malformed");
  const current =
    mode === "library" ? librarySource(name.replace(/(\/__init__)?\.py$/, "").replaceAll("/", ".")) : undefined;
  // A module that has changed since runs on as it was.
  if (current?.text === text && current.path === name) return libraryCode(current);
  const unit = `${savedMode} ${ownNamespace === true} ${name.length} ${name} ${text}`;
  const code =
    recentlyCompiled.get(unit) ?? compileModule(text, name, { mode, ownNamespace: ownNamespace === true, isLenient });
  if (recentlyCompiled.size >= MOST_REMEMBERED) recentlyCompiled.clear();
  if (text.length <= LONGEST_REMEMBERED) recentlyCompiled.set(unit, code);
  return code;
}

const partsByKey = new WeakMap<Code, Map<string, object>>();

export function findWithin(tag: "code" | "step", [code, key]: readonly unknown[]): object {
  if (!(code instanceof Code)) throw damaged(`a ${tag} belongs to no code`);
  let parts = partsByKey.get(code);
  if (parts === undefined) {
    // Reading the body compiles it, which is what makes its parts.
    void code.body;
    parts = new Map();
    for (const child of code.children) parts.set(`code ${child.key}`, child);
    for (const step of code.steps) parts.set(`step ${step.key}`, step);
    partsByKey.set(code, parts);
  }
  const found = parts.get(`${tag} ${String(key)}`);
  if (found === undefined) throw damaged(`its source has no ${tag} '${String(key)}'`);
  return found;
}

const placeOf = ({ kind, start, end }: ast.Node): string => `${kind} ${start} ${end}`;

const nodesByPlace = new WeakMap<ast.Module, Map<string, ast.Node>>();

function nodeAt({ unit: { tree } }: Code, place: unknown): ast.Node {
  const nodes = nodesByPlace.get(tree) ?? new Map<string, ast.Node>();
  if (nodes.size === 0) {
    walk(tree, (node) => nodes.set(placeOf(node), node));
    nodesByPlace.set(tree, nodes);
  }
  // The `return` of a script's last expression is in no tree, and has that statement's span.
  const node = nodes.get(String(place)) ?? nodes.get(String(place).replace(/^Return/, "Expr"));
  if (node === undefined) throw damaged(`its source has no '${String(place)}'`);
  return node;
}

export const frameFields = ["code", "globals", "caller", "depth", "at", "handling", "namespace", "variables"] as const;

/** The value to save for a field, which for these few is not the one that the object holds. */
export function savedField(object: object, field: string): unknown {
  if (field === "at" && (object instanceof Frame || object instanceof Traceback)) return placeOf(object.at);
  if (field !== "variables" || !(object instanceof Frame)) return Reflect.get(object, field);
  const { slotNames } = object.code;
  return new Map(
    slotNames.map((name, slot) => [name, object.slots[slot]] as const).filter(([, value]) => value !== undefined),
  );
}

/** Builds a frame through its constructor's order of fields, so that it is as fast as any other. */
export function blankFrame(code: unknown): Frame {
  if (!(code instanceof Code)) throw damaged("a frame has no code");
  return new Frame(code, new Array(code.slotCount), undefined as never); // The reader fills in `globals` next.
}

/** Undoes `savedField`, once every object has its fields. */
export function restoreFrame(frame: Frame, variables: unknown): void {
  if (!(variables instanceof Map)) throw damaged("a frame has no variables");
  frame.at = nodeAt(frame.code, frame.at);
  for (const [name, value] of variables) {
    const slot = frame.code.slotNames.indexOf(name);
    if (slot < 0) throw damaged(`its source has no variable '${String(name)}'`);
    frame.slots[slot] = value;
  }
}

export function restoreTraceback(traceback: Traceback): void {
  Object.assign(traceback, { at: nodeAt(traceback.frame.code, traceback.at) });
}
