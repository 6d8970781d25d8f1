import type { Module } from "../ast.js";
import type { Scope } from "../scope.js";
import { markAwaitedCalls } from "./awaited-calls.js";
import { Collector } from "./collector.js";
import { futureFeatures } from "./futures.js";
import { Names } from "./names.js";
import { Resolver } from "./resolver.js";

/**
 * Fills in the tree's variables, scopes and marks, and returns the module's scope. Throws `SourceError`.
 * With `ownNamespace`, top-level names are class variables, as `exec` needs when it is given separate locals.
 * With `isLenient`, `return` may stand at the top level.
 */
export function analyse(
  module: Module,
  { ownNamespace = false, isLenient = false }: { ownNamespace?: boolean; isLenient?: boolean } = {},
): Scope {
  module.futureAnnotations = futureFeatures(module).has("annotations");
  const names = new Names(module.source);
  new Collector(names, isLenient).body(module);
  new Resolver(names, ownNamespace).resolve();
  markAwaitedCalls(module);
  return module.scope;
}
