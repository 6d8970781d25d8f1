/** Importing. Only our own modules exist, and their top levels never call the host, so an import never pauses. */

import { findAttribute, getAttribute } from "../objects/attributes.js";
import { call } from "../objects/call.js";
import { PyDict } from "../objects/dict.js";
import { exceptions, PyException } from "../objects/exception.js";
import { GAP_NOTE, isGapIn } from "../objects/gaps.js";
import { nativeModule, PyModule } from "../objects/module.js";
import { now, type Outcome } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { PyFunction } from "./function.js";
import { importHint } from "./import-hints.js";
import { type LibrarySource, libraryCode, librarySource } from "./library.js";
import { runFrame } from "./run-frame.js";
import { isStandardModule } from "./standard-modules.js";

/** `sys.modules`. */
export function loadedModules(): PyDict {
  vm.realm.modules ??= new PyDict();
  return vm.realm.modules;
}

export const moduleExists = (name: string): boolean =>
  librarySource(name) !== undefined || nativeModule(name) !== undefined;

/** The module of a dotted name, after its packages. */
export function importModule(name: string): Value {
  const modules = loadedModules();
  const dot = name.lastIndexOf(".");
  const parent = dot < 0 || modules.has(name) ? undefined : importModule(name.slice(0, dot));
  const loaded = modules.get(name);
  if (loaded !== undefined) return loaded;

  const source = name !== "skillful" || vm.realm.offersSkillful ? librarySource(name) : undefined;
  const globals = source === undefined ? nativeModule(name)?.copy() : PyDict.from([["__name__", name]]);
  if (globals === undefined) {
    const error = new PyException(exceptions.ModuleNotFoundError, [`No module named '${name}'`]);
    throw error.withDetail("name", name).withHint(importHint(name, moduleExists));
  }
  const module = new PyModule(globals);
  modules.set(name, module);
  if (source !== undefined) runLibrary(name, source, globals);
  if (parent instanceof PyModule) parent.dict.set(name.slice(dot + 1), module);
  return module;
}

function runLibrary(name: string, source: LibrarySource, globals: PyDict): void {
  globals.set("__package__", source.isPackage ? name : name.replace(/\.?[^.]*$/, ""));
  try {
    now(runFrame(new PyFunction(libraryCode(source), globals, []).frameFor()));
  } catch (thrown) {
    loadedModules().delete(name);
    throw thrown;
  }
}

/** `from moduleName import name`. */
export function importFrom(module: Value, moduleName: string, name: string): Value {
  const member = now(findAttribute(module, name));
  if (member !== undefined) return member;
  const submodule = `${moduleName}.${name}`;
  if (moduleExists(submodule)) return importModule(submodule);
  const isMissingModule = isStandardModule(submodule);
  const isGap = isMissingModule || isGapIn(moduleName, name);
  const message = `cannot import name '${name}' from '${moduleName}' (${isGap ? GAP_NOTE : "unknown location"})`;
  const error = new PyException(exceptions.ImportError, [message]).withDetail("name", moduleName);
  if (isMissingModule) throw error.withHint(importHint(submodule, moduleExists));
  throw isGap ? error : error.withDetail("name_from", name);
}

/** Something from our library that native code needs. */
export const libraryMember = (module: string, name: string): Value => now(getAttribute(importModule(module), name));

export const callLibrary = (module: string, name: string, args: Value[]): Outcome =>
  call(libraryMember(module, name), args);
