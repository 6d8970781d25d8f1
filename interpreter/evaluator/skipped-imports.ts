import { type ast, unusedImports } from "../syntax/index.js";
import type { Unit } from "./code.js";
import { moduleExists } from "./imports.js";
import { isStandardModule } from "./standard-modules.js";

/** Whether a lenient script does without this part of an import: the module is missing, and the name is never used. */
export function isSkipped({ isLenient, tree }: Unit, node: ast.Import | ast.ImportFrom, alias: ast.Alias): boolean {
  return isLenient === true && isMissing(node, alias) && unusedImports(tree).has(alias);
}

function isMissing(node: ast.Import | ast.ImportFrom, { name }: ast.Alias): boolean {
  if (node.kind === "Import") return !moduleExists(name);
  if (node.module === null || node.level > 0) return false;
  const submodule = `${node.module}.${name}`;
  return !moduleExists(node.module) || (isStandardModule(submodule) && !moduleExists(submodule));
}
