/** In a lenient script, the host's functions `a.b` and `a.c` are the members of a module `a`, and `a.d.e` gives it a submodule. */
import { PyDict } from "../objects/dict.js";
import { nativeModule, PyModule } from "../objects/module.js";
import { PyList } from "../objects/sequences.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { importModule, loadedModules, moduleExists } from "./imports.js";

export function membersUnder(prefix: string, functions: Iterable<string>): string[] {
  const start = `${prefix}.`;
  const below = [...functions].filter((name) => name.startsWith(start));
  return [...new Set(below.map((name) => name.slice(start.length).split(".")[0]))];
}

/** What `import *` takes. A function called `list` would hide the builtin from the rest of the script. */
export const starredMembers = (members: Iterable<string>): string[] =>
  [...members].filter((member) => !nativeModule("builtins")?.has(member));

/** A module of the library keeps all that it has, and gains only the functions whose names it lacks. */
export function hostModule(name: string): Value | undefined {
  const functions = vm.host.functionsUnder(name);
  if (functions.size === 0) return undefined;
  const isOwn = !moduleExists(name);
  if (isOwn && !loadedModules().has(name)) loadedModules().set(name, new PyModule(PyDict.from([["__name__", name]])));
  const module = importModule(name);
  if (!(module instanceof PyModule)) return module;
  const present = new Set(module.names());
  const added = [...functions].filter(([member]) => !present.has(member));
  for (const [member, value] of added) module.dict.set(member, value);
  if (isOwn && added.length > 0) module.dict.set("__all__", new PyList(starredMembers(functions.keys())));
  return module;
}

/** A module that an earlier feed of a session imported gains the functions that are declared for this one. */
export function refreshHostModules(): void {
  for (const name of loadedModules().allKeys()) if (typeof name === "string") hostModule(name);
}
