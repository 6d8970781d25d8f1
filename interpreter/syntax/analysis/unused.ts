/** What a script asks for and never looks at. Few scripts raise either question, so each is answered on demand. */
import type * as ast from "../ast.js";
import { children, walk } from "../children.js";
import { AsyncioNames } from "./asyncio-calls.js";

function remembered<T>(find: (module: ast.Module) => T): (module: ast.Module) => T {
  const answers = new WeakMap<ast.Module, T>();
  return (module) => {
    const answer = answers.get(module) ?? find(module);
    answers.set(module, answer);
    return answer;
  };
}

const REACHES_ANY_NAME = ["globals", "locals", "vars", "eval", "exec", "modules"];

/** The imported names that nothing mentions, except where the import may be a test of whether the module exists. */
export const unusedImports = remembered((module): ReadonlySet<ast.Alias> => {
  const mentioned = new Set<string>();
  const guarded = new Set<string>();
  const mentionInto = (names: Set<string>) => (node: ast.Node) => {
    if (node.kind === "Name" || node.kind === "Attribute") names.add(node.kind === "Name" ? node.id : node.attr);
  };
  const isGuard = ({ kind }: ast.Node): boolean => ["Try", "TryStar", "With", "AsyncWith"].includes(kind);
  walk(module, mentionInto(mentioned));
  if (REACHES_ANY_NAME.some((name) => mentioned.has(name))) return new Set();
  walk(module, (node) => isGuard(node) && walk(node, mentionInto(guarded)));

  const unused = new Set<ast.Alias>();
  const visit = (node: ast.Node): void => {
    if (node.kind === "alias") {
      if (node.name !== "*" && !mentioned.has(node.asname ?? node.name.split(".")[0])) unused.add(node);
    } else if (!isGuard(node) && !("decoratorList" in node && guarded.has(node.name))) children(node).forEach(visit);
  };
  visit(module);
  return unused;
});

/** The calls that are a statement of their own, or are gathered by one. The script's last statement is its value. */
export const discardedCalls = remembered((module): ReadonlySet<ast.Node> => {
  const discarded = new Set<ast.Node>();
  let asyncio: AsyncioNames | undefined;
  const discardEach = (node: ast.Expression): void => {
    if (node.kind === "ListComp" || node.kind === "GeneratorExp") discard(node.elt);
    else if (node.kind === "List" || node.kind === "Tuple") node.elts.forEach(discard);
  };
  const discard = (node: ast.Expression): void => {
    if (node.kind === "Await") discard(node.value);
    else if (node.kind === "Starred") discardEach(node.value);
    else if (node.kind !== "Call") discardEach(node);
    else {
      discarded.add(node);
      if (!node.awaited) return;
      asyncio ??= new AsyncioNames(module);
      if (asyncio.functionName(node.func) === "gather") node.args.forEach(discard);
    }
  };
  walk(module, (node) => {
    if (node.kind === "Expr" && node !== module.body.at(-1)) discard(node.value);
  });
  return discarded;
});
