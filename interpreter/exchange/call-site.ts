import type { CallEvent } from "../boundary/events.js";
import { lineAt } from "../builtins/tracebacks/entries.js";
import { Frame } from "../evaluator/frame.js";
import { builtin } from "../evaluator/variables.js";
import { vm } from "../objects/vm.js";
import {
  type ast,
  callsReadAsBlocks,
  callsTestedForNone,
  callsUsedAsLists,
  discardedCalls,
  guessedKeys,
} from "../syntax/index.js";

/** Where a lenient script is calling the host's function `name` from. */
export function callSite(name: string): CallEvent["site"] {
  let frame = vm.frame;
  while (frame instanceof Frame && frame.code.unit.mode !== "script") frame = frame.caller;
  if (!(frame instanceof Frame && frame.code.unit.isLenient)) return undefined;
  const { at, code } = frame;
  const isDirect = frame === vm.frame && at.kind === "Call" && mayBe(at.func, name);
  return {
    line: lineAt(frame),
    isDiscarded: isDirect && discardedCalls(code.unit.tree).has(at),
    isTestedForNone: isDirect && callsTestedForNone(code.unit.tree).has(at),
    isUsedAsList: isDirect && callsUsedAsLists(code.unit.tree).has(at),
    isReadAsBlocks: isDirect && callsReadAsBlocks(code.unit.tree).has(at),
    guessedKeys: (isDirect && guessedKeys(code.unit.tree).get(at)) || [],
  };
}

/** In `rows.extend(map(tool, ids))` the statement's own call is not the tool's, and the results are kept. */
function mayBe(callee: ast.Expression, name: string): boolean {
  if (callee.kind === "Attribute") return name.endsWith(`.${callee.attr}`);
  return callee.kind !== "Name" || callee.id === name || builtin(callee.id) === undefined;
}
