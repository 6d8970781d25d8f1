import type { StartOptions } from "../boundary/options.js";
import type { Code } from "../evaluator/code.js";
import { compileModule } from "../evaluator/compile.js";
import { syntaxError } from "../exchange/failure.js";
import { SourceError } from "../syntax/index.js";
import { Budget, checkLimits } from "./budget.js";
import { Machine } from "./machine.js";
import { DEFAULT_RECURSION_DEPTH, Run, type Workspace } from "./run.js";
import type { FunctionNames } from "./surroundings.js";

export function compileScript(text: string, scriptName: string, isLenient = false): Code {
  if (typeof text !== "string") throw new TypeError(`The code must be a string, not ${typeof text}`);
  try {
    return compileModule(text, scriptName, { mode: "script", isLenient });
  } catch (error) {
    throw error instanceof SourceError ? syntaxError(error) : error;
  }
}

const noFunctions: FunctionNames = new Set();

function functionNames(functions: StartOptions["functions"]): FunctionNames {
  if (functions === undefined) return noFunctions;
  if (functions instanceof Set) return functions;
  if (Array.isArray(functions)) return new Set(functions);
  throw new TypeError("To start a script in steps, give `functions` as an array or a Set of names");
}

/** A machine for a new run in `workspace`. */
export function prepareRun(workspace: Workspace, options: StartOptions): Machine {
  const { limits = {}, display = false, askNames = false } = options;
  checkLimits(limits);
  const functions = functionNames(options.functions);
  workspace.realm.recursionLimit = limits.maxRecursionDepth ?? DEFAULT_RECURSION_DEPTH;
  workspace.realm.lenientAwait = options.lenientAwait ?? false;
  workspace.realm.offersSkillful = options.skillfulModule ?? workspace.realm.offersSkillful;
  const machine = new Machine(new Run(workspace, new Budget(limits), display, askNames), options, functions);
  for (const [name, doc] of Object.entries(options.docs ?? {})) machine.surroundings.hostFunction(name).doc = doc;
  return machine;
}
