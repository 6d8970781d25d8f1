/** From source text to something that runs. */

import type { PyDict } from "../objects/dict.js";
import { setItem } from "../objects/items.js";
import { now } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import { analyse, type ast, parse, Source, unpackTree } from "../syntax/index.js";
import { Code, type Unit, type UnitOptions } from "./code.js";
import { Compiler, type Dispatch } from "./compiler.js";
import { compileBodyAnnotate } from "./definitions/annotations.js";
import { docstringOf } from "./docstring.js";
import { compileExpression } from "./expressions/index.js";
import { type Flow, run } from "./flow.js";
import type { Frame } from "./frame.js";
import { PyFunction } from "./function.js";
import { compileLibraryWith } from "./library.js";
import { asFlow } from "./linking.js";
import { compileBlock } from "./statements/index.js";
import { compileTarget } from "./targets.js";

const dispatch: Dispatch = {
  expression: compileExpression,
  target: compileTarget,
  block: compileBlock,
};

/** Throws `SourceError` for any invalid source, before anything has run. */
export function compileModule(text: string, name: string, { mode, ownNamespace, isLenient }: UnitOptions): Code {
  const tree = parse(text, name, mode === "eval" ? "eval" : "exec");
  analyse(tree, { ownNamespace, isLenient });
  return compileUnit({ tree, mode, ownNamespace, isLenient });
}

function compileUnit(unit: Unit): Code {
  const { tree } = unit;
  const compile = (code: Code): Flow => compileTopLevel(new Compiler(code, dispatch), tree);
  return new Code(unit, undefined, tree, "body", tree.scope, compile);
}

compileLibraryWith(({ path, text, packedTree }) =>
  compileUnit({ tree: unpackTree(packedTree, new Source(path, text)), mode: "library", ownNamespace: undefined }),
);

/** A frame for `runFrame` or `wholeRunOf`. `namespace` matters only to a unit that has its own. */
export function moduleFrame(code: Code, globals: PyDict, namespace: Value = globals): Frame {
  const frame = new PyFunction(code, globals, []).frameFor();
  frame.namespace = namespace;
  return frame;
}

function compileTopLevel(compiler: Compiler, tree: ast.Module): Flow {
  const { mode } = compiler.code.unit;
  const last = tree.body.at(-1);
  const givesValue = last?.kind === "Expr" && (mode === "script" || mode === "eval");
  const block = compiler.block(givesValue ? tree.body.with(-1, { ...last, kind: "Return" }) : tree.body);
  const docstring = mode === "eval" ? null : docstringOf(tree);
  const annotate = compileBodyAnnotate(compiler, tree);
  const { namespaceCell } = tree.scope;
  return asFlow(tree, (frame) => {
    if (namespaceCell !== null) frame.cellAt(namespaceCell).value = frame.namespace;
    if (docstring !== null) frame.globals.set("__doc__", docstring);
    if (annotate !== undefined) now(setItem(frame.namespace ?? frame.globals, "__annotate__", annotate(frame)));
    return run(frame, block);
  });
}
