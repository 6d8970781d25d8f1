import { findAttribute, getAttribute } from "../../objects/attributes.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { toArray } from "../../objects/iteration.js";
import { PyModule } from "../../objects/module.js";
import { now } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import { vm } from "../../objects/vm.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Frame } from "../frame.js";
import { hostModule } from "../host-modules.js";
import { importFrom, importModule, loadedModules, moduleExists } from "../imports.js";
import { isSkipped } from "../skipped-imports.js";
import { compileBind } from "../variables.js";

export function compileImport(node: ast.Import): Execute {
  const binds = node.names.map((alias) => alias.variable && compileBind(node, alias.variable));
  return (frame): undefined => {
    frame.at = node;
    for (const [index, alias] of node.names.entries()) {
      const { name, asname } = alias;
      const module = findModule(frame, name);
      if (module === undefined && isSkipped(frame.code.unit, node, alias)) continue;
      const imported = module === undefined ? importModule(name) : callableIfAny(name, module);
      const top = asname === null && name.includes(".") ? name.split(".")[0] : undefined;
      binds[index]?.(frame, top === undefined ? imported : (findModule(frame, top) ?? importModule(top)));
    }
  };
}

export function compileImportFrom(node: ast.ImportFrom): Execute {
  const binds = node.names.map((alias) => alias.variable && compileBind(node, alias.variable));
  return (frame): undefined => {
    frame.at = node;
    const moduleName = absoluteName(frame, node);
    const found = findModule(frame, moduleName);
    const isOffered = found !== undefined && !moduleExists(moduleName);
    for (const [index, alias] of node.names.entries()) {
      if (!isOffered && isSkipped(frame.code.unit, node, alias)) continue;
      const module = found ?? importModule(moduleName);
      const bind = binds[index];
      if (bind === null) importAll(frame, module);
      else bind(frame, importFrom(module, moduleName, alias.name));
    }
  };
}

/** For a lenient script, a module of the host's functions or one that has been loaded already. */
const findModule = ({ code }: Frame, name: string): Value | undefined =>
  code.unit.isLenient ? (hostModule(name) ?? loadedModules().get(name)) : undefined;

/** Where the host has both `a` and `a.b`, `import a` leaves `a` callable. The function has the others as attributes. */
const callableIfAny = (name: string, module: Value): Value =>
  moduleExists(name) || vm.host.functionsUnder(name).size === 0 ? module : (vm.host.declaredFunction(name) ?? module);

function absoluteName({ globals }: Frame, { level, module }: ast.ImportFrom): string {
  if (level === 0) return module ?? "";
  const home = globals.get("__package__");
  if (typeof home !== "string" || home === "") {
    throw new PyException(exceptions.ImportError, ["attempted relative import with no known parent package"]);
  }
  const parts = home.split(".");
  return [...parts.slice(0, parts.length - level + 1), ...(module === null ? [] : [module])].join(".");
}

function importAll(frame: Frame, module: Value): void {
  const listed = now(findAttribute(module, "__all__"));
  const names = listed === undefined ? (module instanceof PyModule ? module.names() : []) : toArray(listed);
  for (const name of names) {
    if (typeof name !== "string" || (listed === undefined && name.startsWith("_"))) continue;
    frame.globals.set(name, now(getAttribute(module, name)));
  }
}
